//! Tables as other programs export them. Each holds the same two places, at 10.5°E 61.25°N and at
//! 11.75°W 3.5°S, or the points of those numbers in a plane.

use crate::formats::{Instance, ReadOptions, parse_points};
use crate::geometry::Metric;

pub const PLACES: [f64; 4] = [10.5, 61.25, -11.75, -3.5];

fn read(text: &str) -> Instance {
    parse_points(text, &ReadOptions::default()).unwrap_or_else(|fault| panic!("{text}: {fault:?}"))
}

fn assert_read_as(metric: Metric, texts: &[&str]) {
    for text in texts {
        let points = read(text).points;
        assert_eq!(
            (points.coordinates(), points.metric()),
            (&PLACES[..], metric),
            "{text}"
        );
    }
}

#[test]
fn places_on_the_globe() {
    let texts = [
        "stop_id,stop_lat,stop_lon,type,parent\nS0,61.25,10.5,0,\nS1,-3.5,-11.75,0,\n",
        "lat,lon,elevation,note\n61.25,10.5,120\n-3.5,-11.75,80,shut\n",
        "X,Y,OBJECTID,LATITUDE,LONGITUDE\n10.5,61.25,1,61.25,10.5\n-11.75,-3.5,2,-3.5,-11.75\n",
        "GEOID\tALAND\tINTPTLAT\tINTPTLONG\n01\t500\t61.25\t10.5\n02\t700\t-3.5\t-11.75\n",
        "lat,lon,long_name\n61.25,10.5,Alder Lane\n-3.5,-11.75,Birch Road\n",
        "lat,lon,2019,2020\n61.25,10.5,4,5\n-3.5,-11.75,6,7\n",
        "latitude,longitude,t\ndegrees_north,degrees_east,C\n61.25,10.5,4\n-3.5,-11.75,6\n",
        "# stations\n# columns: lon lat height\n10.5 61.25 120\n-11.75 -3.5 80\n",
        "\"lat\" \"long\"\n\"1\" 61.25 10.5\n\"2\" -3.5 -11.75\n",
        "lat,lon\n61°15'0\"N,10°30'0\"E\n3°30'0\"S,11°45'0\"W\n",
        "61°15'0\"N,10°30'0\"E\n3°30'0\"S,11°45'0\"W\n",
        "name,lat,lon\na,61 15 0,10 30 0\nb,-3 30 0,-11 45 0\n",
        "a 61.25N 10.5E 120\nb 3.5S 11.75W 80\n",
        "#a,61.25N,10.5E\n#b,3.5S,11.75W\n",
        "a 61.25 N 10.5 E\nb 3.5 S 11.75 W\n",
        "NS,lat,EW,lon\nN,61.25,E,10.5\nS,3.5,W,11.75\n",
        "\"lat\", \"a\", \"lon\", \"b\"\n61.25, \"N\", 10.5, \"E\"\n3.5, \"S\", 11.75, \"W\"\n",
        "Latitude;LatitudeRef;Longitude;LongitudeRef\n61,25;North;10,5;East\n\
         3,5;South;11,75;West\n",
        "lat,lon,bound\n61.25,10.5,S\n-3.5,-11.75,N\n",
        "lat_d,lat_m,lon_d,lon_m,lat,lon\n61,15,10,30,61.25,10.5\n-3,30,-11,45,-3.5,-11.75\n",
        "a,b,where\n1,2,61°15'N 10°30'E\n3,4,3°30'S 11°45'W\n",
        "a,b,latlng\n1,2,\"61.25,10.5\"\n3,4,\"-3.5,-11.75\"\n",
        "a,b,geom\n1,2,SRID=4326;POINT(10.5 61.25)\n3,4,SRID=4326;POINT(-11.75 -3.5)\n",
        "[{\"lat\": 61.25, \"lng\": 10.5, \"n\": 3}, {\"lng\": -11.75, \"lat\": \"-3.5\"}]",
        "{\"at\": {\"lat\": 61.25, \"lon\": 10.5}}\n{\"at\": {\"lat\": -3.5, \"lon\": -11.75}}\n",
    ];
    assert_read_as(Metric::GreatCircle, &texts);
}

#[test]
fn points_in_a_plane() {
    let texts = [
        "POINT_X,POINT_Y,fid,demand\n10.5,61.25,1,7\n-11.75,-3.5,2,9\n",
        "## Unit = mm\n# Ref Val PosX PosY Rot\nR1 100 10.5 61.25 90\nR2 22 -11.75 -3.5 0\n\
         ## End\n",
        "Designator Mid X Mid Y Pad X Pad Y\nR1 10.5mm 61.25mm 1mm 2mm\n\
         R2 -11.75mm -3.5mm 3mm 4mm\n",
        "Pick and place\nDate: 12/03/24\nTime: 10:00\nUnits used: mm\nVariant: none\n\n\
         \"Ref\",\"Center-X(mm)\",\"Center-Y(mm)\",\"Rotation\"\n\
         \"R1\",\"10.5\",\"61.25\",\"90\"\n\"R2\",\"-11.75\",\"-3.5\",\"0\"\n",
        "x (mm);y (mm)\n10,5 mm;61,25\n-11,75;-3,5mm\n",
        "Länge (mm),Breite (mm)\n10.5,61.25\n-11.75,-3.5\n",
        "WKT,depth,flow\nPOINT (10.5 61.25),1.5,2.5\nPOINT (-11.75 -3.5),3.5,4.5\n",
        "POINT M (10.5 61.25 7)\nMULTIPOINT ((-11.75 -3.5))\n",
        "WKT,x,y\n\"LINESTRING (0 0, 1 1)\",10.5,61.25\n\"LINESTRING (2 2, 1 1)\",-11.75,-3.5\n",
        "S0,10.5,61.25\nS1,-11.75,-3.5\n",
    ];
    assert_read_as(Metric::Euclidean, &texts);
}

#[test]
fn the_columns_read_and_those_left_are_named() {
    let file = read("WKT,name,id,depth\nPOINT (1 2),a,1,3.5\n");
    assert_eq!(
        (file.columns, file.labels.name(0)),
        (vec!["WKT:1".into(), "WKT:2".into()], "a".into())
    );
    assert_eq!(
        file.notes[1].text,
        "the numbers in column 4 \"depth\" were not used"
    );
    assert_eq!(
        read("lat,NS,lon,EW\n1,S,2,W\n").columns,
        ["lon+EW", "lat+NS"]
    );
    assert_eq!(read("a 0 0\nb 3 4\n").columns, ["2", "3"]);
    assert_eq!(read("id,name,x,y\n1,a,0,0\n").notes, []);
    assert!(
        read("site,racks,spaces\na,1,2\n").notes[0]
            .text
            .contains("name no coordinates")
    );
}

#[test]
fn what_cannot_be_read_is_refused_without_a_false_hint() {
    let faults = [
        (
            "geom,a,b\n\"POLYGON ((0 0, 1 0, 1 1, 0 0))\",1.5,2.5\n",
            1,
            "column 1",
        ),
        (
            "g,a,b\n0101000000000000000000F03F0000000000000040,1,2\n",
            1,
            "column 1",
        ),
        ("a,b,geohash\n1,2,u4xsq7x\n", 1, "column 3"),
        ("a,b,link\n1,2,map?q=61.25+10.5\n", 1, "column 3"),
        ("a POINT (10.5 61.25) 3 4\n", 1, "column 3"),
        (&"a 61 12 0 N 10 75 0 E\n".repeat(4), 1, "column 5"),
        ("lat_rad,lon_rad\n1.1,0.2\n", 1, "radians"),
        ("lat,NS,lon,OW\n1,N,2,W\n1,N,2,O\n", 3, "N, S, E or W"),
        ("lat,lon\n1°N,2°E\n1°E,2°N\n", 3, "wrong hemisphere"),
        ("lat,lon\n1°N,2°E\n1°75'N,2°E\n", 3, "nor an angle"),
        ("x,y\n1mm,2mm\n3mm,4mm\n5mil,6mm\n", 4, "different units"),
        ("x,y\n1mm,2mm\n3mm,4mm\n5,6mm\n", 4, "different units"),
        ("x (mm),y (mm)\n1in,2in\n", 2, "different units"),
        (
            "g\nPOINT (1 2)\nPOINT (3 4)\nPOINT Z (1 2 3)\n",
            4,
            "dimension",
        ),
        (
            "g\nSRID=4326;POINT(1 2)\nSRID=3857;POINT(3 4)\n",
            3,
            "reference system",
        ),
        (
            "g,n\nPOINT (1 2),a\n\"MULTIPOINT (1 2, 3 4)\",b\n",
            3,
            "single point",
        ),
        ("; holes\nM48\nMETRIC\nT1C0.8\n%\nX10.5Y2\n", 2, "Excellon"),
        ("%\nT01\nX01050Y-00200\n", 3, "Excellon"),
        ("%FSLAX46Y46*%\nX100Y200D03*\n", 2, "Gerber"),
        (
            "[{\"x\": 1, \"y\": 2},\n {\"x\": 3, \"y\": true}]",
            2,
            "not a number",
        ),
        ("[{\"x\": 1, \"y\": 2},\n 7]", 2, "expected a record"),
        ("[{\"x\": 1, \"y\": 2},\n {\"x\": 3", 2, "not JSON"),
    ];
    for (text, line, words) in faults {
        let fault = parse_points(text, &ReadOptions::default()).expect_err(text);
        let is_named = fault.line == Some(line) && fault.cause.contains(words);
        assert!(is_named && fault.remedies.is_empty(), "{text}: {fault:?}");
    }
}
