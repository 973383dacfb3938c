//! Each doubt is refused, every remedy for it reads the file, and one gives the points it holds.

use super::exports::PLACES;
use crate::formats::{Instance, ReadOptions, parse_points};
use crate::geometry::Metric;

/// The file as each remedy reads it.
fn by_each_remedy(text: &str, options: &ReadOptions, cause: &str) -> Vec<Instance> {
    let fault = parse_points(text, options).expect_err(text);
    assert!(
        fault.cause.contains(cause) && !fault.cause.contains("--"),
        "{text}: {fault:?}"
    );
    let read = |remedy| {
        let mut options = options.clone();
        options.apply(remedy);
        parse_points(text, &options).unwrap_or_else(|fault| panic!("{text}: {remedy:?}: {fault:?}"))
    };
    fault.remedies.iter().map(read).collect()
}

/// Each case has a text, words of its doubt, and the number of the remedy that is true of it.
fn assert_remedied(metric: Metric, options: &ReadOptions, cases: &[(&str, &str, usize)]) {
    for &(text, cause, right) in cases {
        let points = &by_each_remedy(text, options, cause)[right].points;
        assert_eq!(
            (points.coordinates(), points.metric()),
            (&PLACES[..], metric),
            "{text}"
        );
    }
}

#[test]
fn doubts_about_places_on_the_globe() {
    let cases = [
        (
            "a,b,at\n1,2,\"(61.25, 10.5)\"\n3,4,\"(-3.5, -11.75)\"\n",
            "column 3",
            0,
        ),
        ("a;b;at\n1;2;61.25, 10.5\n3;4;-3.5, -11.75\n", "column 3", 0),
        (
            "a,b,at\n1,2,\"1 Elm St\n(61.25, 10.5)\"\n3,4,\"(-3.5, -11.75)\"\n",
            "column 3",
            0,
        ),
        (
            "[{\"at\": [10.5, 61.25]}, {\"at\": [-11.75, -3.5]}]",
            "column 1",
            1,
        ),
        (
            "POINT Z (10.5 61.25 7)\nPOINT Z (-11.75 -3.5 9)\n",
            "have a z",
            0,
        ),
        (
            "lat,Min,Sec,lon,Min,Sec\n61,15,0,10,30,0\n-3,30,0,-11,45,0\n",
            "minutes",
            0,
        ),
        ("lat,,lon,,n\n61,15,10,30,5\n-3,30,-11,45,6\n", "minutes", 0),
        (
            "lat_deg,lon_deg,lat_min,lon_min\n61,10,15,30\n-3,-11,30,45\n",
            "minutes",
            0,
        ),
        (
            "LatD,LatM,NS,LonD,LonM,EW\n61,15,N,10,30,E\n3,30,S,11,45,W\n",
            "minutes",
            0,
        ),
        ("a,61°15',10°30'\nb,-3°30',-11°45'\n", "angles", 0),
        ("lat,h,lon\n61.25,N,10.5\n3.5,S,-11.75\n", "hemisphere", 0),
        ("x,y\n10.5°,61.25°\n-11.75°,-3.5°\n", "angles", 0),
        (
            "x,y,lat,lon\n500,900,61.25,10.5\n700,800,-3.5,-11.75\n",
            "both",
            0,
        ),
        (
            "lat0,lon0,lat1,lon1\n,,61.25,10.5\n,,-3.5,-11.75\n",
            "several",
            0,
        ),
        (
            "n,Y_WGS84,X_WGS84\n4,61.25,10.5\n5,-3.5,-11.75\n",
            "degrees",
            0,
        ),
        ("lat long\n1 61.25 10.5\n2 -3.5 -11.75\n", "latitudes", 0),
        (
            "Site Name Lon Lat\na 10.5 61.25\nb -11.75 -3.5\n",
            "latitudes",
            0,
        ),
    ];
    assert_remedied(Metric::GreatCircle, &ReadOptions::default(), &cases);
}

#[test]
fn doubts_about_points_in_a_plane() {
    let cases = [
        (
            "id,X,Y,elevation\n1,10.5,61.25,120\n2,-11.75,-3.5,80\n",
            "coordinate too",
            0,
        ),
        (
            "x (mm),y (mm),z (um)\n10.5,61.25,1\n-11.75,-3.5,2\n",
            "units",
            1,
        ),
        ("x,y\n10.5cm,612.5mm\n-11.75cm,-35mm\n", "units", 0),
        (
            "P,N,E,Z\n1,61.25,10.5,7\n2,-3.5,-11.75,8\n",
            "do not say",
            0,
        ),
        (
            "people,u,v\n900,10.5,61.25\n80,-11.75,-3.5\n",
            "do not say",
            0,
        ),
        (
            "x1,y1,x2,y2\n10.5,61.25,0,0\n-11.75,-3.5,1,1\n",
            "same coordinate",
            0,
        ),
        ("R1 10.5 61.25 90 10k\nR2 -11.75 -3.5 0 1k\n", "rotation", 0),
        ("R1 10.5mm 61.25mm 7\nR2 -11.75mm -3.5mm 8\n", "units", 0),
        (
            "# x y\n10.5 61.25 7.5\n-11.75 -3.5 8.5\n",
            "fewer coordinates",
            0,
        ),
        ("1 10.5 61.25\n2 -11.75 -3.5\n", "whole numbers", 0),
        (
            "a,b\nPOINT (0 0),POINT (10.5 61.25)\nPOINT (1 1),POINT (-11.75 -3.5)\n",
            "each",
            1,
        ),
        ("10.5 61.25 -11.75 -3.5\n", "one line", 0),
        ("7\n10.5 61.25\n-11.75 -3.5\n", "number of points", 0),
        ("10,500\t61,250\n-11,750\t-3,500\n", "comma", 0),
        ("x,y\n10.5,61.25\n5,NA\n-11.75,-3.5\n", "not a number", 0),
    ];
    assert_remedied(Metric::Euclidean, &ReadOptions::default(), &cases);
}

#[test]
fn doubts_about_long_rows_without_a_header() {
    let minutes = |rows| (rows, "minutes", Metric::GreatCircle);
    let gazetteer = "7\ta\t10.5\t61.25\tNO\t900\n8\tb\t-11.75\t-3.5\tSE\t80\n";
    for (rows, cause, metric) in [
        minutes("a 61 15 0 N 10 30 0 E\nb 3 30 0 S 11 45 0 W\n"),
        minutes("a 61° 15' 0\"N 10° 30' 0\"E\nb 3° 30' 0\"S 11° 45' 0\"W\n"),
        minutes("a E 10 30 N 61 15\nb W 11 45 S 3 30\n"),
        minutes("a N61 15.0 E10 30.0\nb S3 30.0 W11 45.0\n"),
        minutes("a,61,15,0,10,30,0\nb,-3,30,0,-11,45,0\n"),
        (gazetteer, "text stands", Metric::Euclidean),
    ] {
        // Only two such rows would look transposed.
        let points = &by_each_remedy(&rows.repeat(2), &ReadOptions::default(), cause)[0].points;
        let expected = PLACES.repeat(2);
        assert_eq!(
            (points.coordinates(), points.metric()),
            (&expected[..], metric),
            "{rows}"
        );
    }
}

#[test]
fn the_users_own_choice_is_checked_too() {
    let cases = [
        (&[][..], "61.25,10.5\n-3.5,-11.75\n", "which column"),
        (
            &["lat", "lon"],
            "lat,lon\n61.25,10.5\n-3.5,-11.75\n",
            "and then the latitude",
        ),
        (
            &["at"],
            "n;at\na;61.25, 10.5\nb;-3.5, -11.75\n",
            "what its numbers are",
        ),
        (
            &["lon", "lat"],
            "lat,min,lon,min\n61,15,10,30\n-3,30,-11,45\n",
            "minutes",
        ),
    ];
    for (columns, text, cause) in cases {
        let options = ReadOptions {
            sphere: true,
            columns: columns.iter().map(|&column| column.into()).collect(),
            ..ReadOptions::default()
        };
        assert_remedied(Metric::GreatCircle, &options, &[(text, cause, 0)]);
    }
}

#[test]
fn a_remedy_that_would_fail_is_not_offered() {
    let offered = |text, cause| by_each_remedy(text, &ReadOptions::default(), cause);
    // 139.7 is no latitude.
    let readings = offered("n;at\na;139.7, 35.6\n", "column 2");
    let metrics: Vec<Metric> = readings.iter().map(|one| one.points.metric()).collect();
    assert_eq!(metrics, [Metric::GreatCircle, Metric::Euclidean]);
    assert_eq!(readings[0].points.point(0), [139.7, 35.6]);
    let plane = offered("lat,lon\n6700000,500000\n", "beyond");
    assert_eq!(
        (plane.len(), plane[0].points.metric()),
        (1, Metric::Euclidean)
    );
    let zones = "zone,easting,northing\n32V,700000,6700000\n33V,300000,6700000\n";
    assert_eq!(offered(zones, "UTM zones").len(), 1);
}

#[test]
fn the_remedy_of_a_note_puts_the_places_on_the_globe() {
    for text in [
        "g\nPOINT (10.5 61.25)\nPOINT (10.75 61.5)\n",
        "X,Y\n10.5,61.25\n10.75,61.5\n",
        "a,61.25,10.5,120\nb,61.5,10.75,80\n",
        "x,y,lat,lon\n500,900,61°15'N,10°30'E\n700,800,61°30'N,10°45'E\n",
    ] {
        let mut options = ReadOptions::default();
        let flat = parse_points(text, &options).unwrap();
        options.apply(&flat.notes[0].remedies[0]);
        let points = parse_points(text, &options).unwrap().points;
        assert_eq!(
            (points.point(0), points.metric()),
            (&PLACES[..2], Metric::GreatCircle),
            "{text}"
        );
    }
}
