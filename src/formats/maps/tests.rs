use crate::formats::public::read_from;
use crate::formats::{Instance, ReadOptions, parse_points};
use crate::io::{Fault, MapPart, Setting};
use crate::testing::seeded::{garbled, rounds};

const TWO_PLACES: [f64; 4] = [1.5, 2.0, 3.0, -4.0];
const WAYPOINTS: &str = r#"<wpt lat="2" lon="1.5"/><wpt lat="-4" lon="3"/>"#;

fn gpx(body: &str) -> String {
    format!(
        "<?xml version='1.0'?>\n<gpx xmlns='http://www.topografix.com/GPX/1/1' xmlns:v='urn:v'>\n\
         {body}\n</gpx>"
    )
}

fn kml(body: &str) -> String {
    format!(
        "<kml xmlns='http://www.opengis.net/kml/2.2' xmlns:v='urn:v'\n\
         xmlns:gx='http://www.google.com/kml/ext/2.2'><Document><name>map</name>\n\
         {body}\n</Document></kml>"
    )
}

fn shape(kind: &str, coordinates: &str) -> String {
    format!("<{kind}><coordinates>{coordinates}</coordinates></{kind}>")
}

fn placemark(contents: &str) -> String {
    format!("<Placemark>{contents}</Placemark>")
}

fn pin(coordinates: &str) -> String {
    placemark(&shape("Point", coordinates))
}

/// Each feature is on a line of its own, from line 2.
fn geojson(geometries: &[&str]) -> String {
    let feature = |geometry| format!(r#"{{"type": "Feature", "geometry": {geometry}}}"#);
    let features: Vec<String> = geometries.iter().map(feature).collect();
    let features = features.join(",\n");
    format!("{{\"type\": \"FeatureCollection\", \"features\": [\n{features}]}}")
}

fn point(coordinates: &str) -> String {
    format!(r#"{{"type": "Point", "coordinates": {coordinates}}}"#)
}

fn read(text: &str, options: &ReadOptions) -> Instance {
    parse_points(text, options).unwrap_or_else(|fault| panic!("{text}: {fault:?}"))
}

fn coordinates(instance: &Instance) -> Vec<f64> {
    instance.points.iter().flatten().copied().collect()
}

#[track_caller]
fn refusal(text: &str, line: usize, words: &str) -> Fault {
    let fault = parse_points(text, &ReadOptions::default()).expect_err(text);
    assert!(
        fault.line == Some(line) && fault.cause.contains(words),
        "{text:.500}: {fault:?}"
    );
    fault
}

#[test]
fn gpx_of_every_kind_is_read() {
    let second = r#"<wpt lat="-4" lon="3"/>"#;
    let with_first = |inside: &str| gpx(&format!("<wpt lat='2' lon='1.5'>{inside}</wpt>{second}"));
    let vertices = |name: &str| WAYPOINTS.replace("wpt", name);
    for text in [
        with_first("<url>a?b&amp;c</url><urlname/><sym/><ele></ele><time>noon</time>"),
        with_first("<desc><![CDATA[<wpt lat='9' lon='9'/>]]></desc><!-- <wpt> -->"),
        with_first("<extensions><wpt lat='9' lon='9'/></extensions><v:wpt lat='9' lon='9'/>"),
        gpx(&format!(
            "<metadata><bounds minlat='0'/></metadata>{WAYPOINTS}<rte/><trk><trkseg/></trk>"
        )),
        gpx(&format!(
            "<trk><trkseg>{}<extensions/></trkseg></trk>",
            vertices("trkpt")
        )),
        gpx(&format!("<trk>{}</trk>", vertices("trkpt"))),
        gpx(&format!(
            "<rte>{}<rtept lon='1.5' lat='2'/></rte>",
            vertices("rtept")
        )),
        gpx(&WAYPOINTS.replace("<wpt", "<wpt xmlns=''")),
        gpx(&WAYPOINTS.replace("<wpt", "<wpt xmlns='http://www.topografix.com/GPX/1/0'")),
        gpx(&WAYPOINTS.replace("\"2\"", "\" +&#50;.0 \"")),
        format!("<p:gpx xmlns:p='urn:any'>{}</p:gpx>", vertices("p:wpt")),
        format!("<!DOCTYPE gpx>\n<?style a?><gpx>{WAYPOINTS}</gpx><!-- end -->\n"),
    ] {
        let instance = read(&text, &ReadOptions::default());
        assert_eq!(coordinates(&instance), TWO_PLACES, "{text}");
    }
}

#[test]
fn kml_of_every_kind_is_read() {
    let (first, second) = (shape("Point", "1.5,2"), shape("Point", "3,-4,80"));
    let pins = placemark(&first) + &placemark(&second);
    let view = "<LookAt><longitude>9</longitude><latitude>9</latitude></LookAt>";
    let ring = shape("LinearRing", "1.5,2 3,-4 1.5,2");
    let model =
        "<Model><Location><latitude>-4</latitude><longitude>3</longitude></Location></Model>";
    let track = "<when/><gx:coord>1.5 2 0</gx:coord><gx:coord/><gx:coord>3 -4 0</gx:coord>";
    for body in [
        format!("<Folder>{view}<Folder>{pins}</Folder></Folder><Folder/>"),
        pin("\n  1.5, 2, 0\n") + &pin("<![CDATA[3 ,-4]]>"),
        placemark(&format!(
            "{view}<MultiGeometry>{first}{second}</MultiGeometry>"
        )),
        placemark(&first) + &placemark(model),
        format!("<S_towns>{first}</S_towns><S_towns>{second}</S_towns>"),
        placemark(&shape("LineString", "1.5,2,0\n\t3, -4,0 ")),
        placemark(&format!(
            "<Polygon><outerBoundaryIs>{ring}</outerBoundaryIs></Polygon>"
        )),
        placemark(&format!(
            "<gx:MultiTrack><gx:Track>{track}</gx:Track></gx:MultiTrack>"
        )),
        format!(
            "{pins}<GroundOverlay>{}</GroundOverlay>",
            shape("gx:LatLonQuad", "9,9")
        ),
        format!("{pins}<gx:Tour><Update>{}</Update></gx:Tour>", pin("9,9")),
        format!("{pins}<v:copy>{pins}</v:copy><ExtendedData>{first}</ExtendedData>"),
    ] {
        let instance = read(&kml(&body), &ReadOptions::default());
        assert_eq!(coordinates(&instance), TWO_PLACES, "{body}");
    }
}

#[test]
fn a_place_has_its_own_name_or_else_its_number() {
    let name = "<name> A &amp; <![CDATA[<B>]]>&#xe9;\n</name><v:name>other</v:name>";
    for text in [
        gpx(&format!(
            "<wpt lat='0' lon='0'><name/></wpt><wpt lat='1' lon='1'>{name}</wpt>"
        )),
        kml(&(pin("0,0") + &placemark(&(shape("Point", "1,1") + name)))),
    ] {
        let names = read(&text, &ReadOptions::default()).labels.names();
        assert_eq!(names.unwrap(), ["1", "A & <B>é"], "{text}");
    }
}

#[test]
fn only_a_last_vertex_closes_a_line() {
    let lines = [
        shape("LineString", "0,0 1,1 0,0 0,0 2,2 0,0"),
        shape("LineString", "0,0"),
    ];
    let instance = read(&kml(&placemark(&lines.concat())), &ReadOptions::default());
    let longitudes: Vec<f64> = instance.points.iter().map(|place| place[0]).collect();
    assert_eq!(longitudes, [0.0, 1.0, 0.0, 0.0, 2.0, 0.0]);
}

#[test]
fn a_map_with_both_parts_needs_a_choice() {
    let text = kml(&(placemark(&shape("LineString", "5,6 7,8")) + &pin("1,2")));
    let fault = parse_points(&text, &ReadOptions::default()).unwrap_err();
    let expected = [&[1.0, 2.0][..], &[5.0, 6.0, 7.0, 8.0]];
    assert_eq!(fault.remedies.len(), expected.len());
    for (remedy, expected) in fault.remedies.iter().zip(expected) {
        let mut options = ReadOptions::default();
        options.apply(remedy);
        assert_eq!(coordinates(&read(&text, &options)), expected);
    }
}

#[test]
fn a_feature_without_a_place_is_refused_or_skipped_and_keeps_its_row() {
    let in_gpx = |gap: &str| (gpx(&WAYPOINTS.replace("/><", &format!("/>\n{gap}<"))), 4);
    let in_kml = |gap: &str| (kml(&format!("{}\n{gap}{}", pin("1.5,2"), pin("3,-4"))), 4);
    let in_geojson = |gap: &str| (geojson(&[&point("[1.5, 2]"), gap, &point("[3, -4]")]), 3);
    for (text, line) in [
        in_gpx("<wpt><name>a</name></wpt>"),
        in_gpx("<wpt lat='' lon='1'/>"),
        in_gpx("<wpt lat='NaN' lon='NaN'/>"),
        in_kml("<Placemark><address>a</address></Placemark>"),
        in_kml(&pin(" ")),
        in_kml("<NetworkLink><Link><href>more.kml</href></Link></NetworkLink>"),
        in_geojson("null"),
        in_geojson("{}"),
        in_geojson(&point("[]")),
        in_geojson(&point("null")),
        in_geojson(&point("[null, null]")),
        in_geojson(&point(r#"["", ""]"#)),
        in_geojson(r#"{"type": "MultiPoint", "coordinates": []}"#),
        in_geojson(r#"{"type": "GeometryCollection", "geometries": []}"#),
    ] {
        let remedy = &refusal(&text, line, "").remedies[0];
        assert_eq!(remedy.settings, [Setting::SkipMissing]);
        let mut options = ReadOptions::default();
        options.apply(remedy);
        let instance = read(&text, &options);
        assert_eq!(coordinates(&instance), TWO_PLACES, "{text}");
        assert_eq!(
            (instance.labels.row(1), instance.labels.name(1)),
            (2, "3".into())
        );
        assert!(instance.notes[0].text.contains("skipped 1"), "{text}");
    }
}

#[test]
fn a_gap_in_the_part_that_is_not_taken_does_no_harm() {
    let options = ReadOptions {
        take: Some(MapPart::Points),
        ..ReadOptions::default()
    };
    let instance = read(&gpx(&format!("<rte><rtept/></rte>{WAYPOINTS}")), &options);
    assert_eq!((instance.labels.row(1), instance.notes.len()), (1, 0));
}

#[test]
fn faults_in_xml_name_their_line() {
    for (text, line, words) in [
        (
            gpx("<wpt lat='2,5' lon='1'/>"),
            3,
            "\"2,5\" is not a number",
        ),
        (gpx("<wpt lat='inf' lon='1'/>"), 3, "is not a number"),
        (gpx("<wpt lat='1' lat='2' lon='1'/>"), 3, "duplicated"),
        (gpx("<wpt lat='1' lon='1'>"), 4, "expected `</wpt>`"),
        (gpx("\n<WPT lat='1' lon='1'/>"), 4, "has a latitude"),
        (
            gpx(WAYPOINTS) + "\n" + &gpx(WAYPOINTS),
            6,
            "second document",
        ),
        (gpx(WAYPOINTS) + "</gpx>", 4, "not valid XML"),
        (gpx("<extensions>&more;</extensions>"), 3, "entity \"more\""),
        ("<?xml version='1.0'?>\n<osm/>".into(), 2, "not GPX or KML"),
        (
            "<svg xmlns='urn:svg'>\n1 2\n3 4\n</svg>".into(),
            1,
            "not GPX or KML",
        ),
        (
            gpx(&format!("<a xmlns='{}'/>", "u".repeat(1001))),
            3,
            "limit of 1000",
        ),
        ("<!-- a -->".into(), 1, "no element"),
        (kml(&pin("10,1,61,2")), 3, "decimal points"),
        (kml(&pin("10,1 61,2")), 3, "more than one position"),
        (kml(&pin("10.1 61.2")), 3, "\"10.1\" is not a longitude"),
        (kml(&pin("61,100")), 3, "swapped"),
        (
            kml(&placemark(&shape("LineString", "\n1,2\n3,x\n5,6"))),
            5,
            "\"x\"",
        ),
        (kml(&placemark(&shape("point", "1,2"))), 3, "not in a Point"),
    ] {
        refusal(&text, line, words);
    }
}

#[test]
fn declared_entities_and_deep_nesting_are_refused() {
    for declaration in ["<!ENTITY a 'b'>", "<!ENTITY % a SYSTEM 'a.dtd'>"] {
        let text = format!("\n<!DOCTYPE gpx [{declaration}]><gpx>{WAYPOINTS}</gpx>");
        refusal(&text, 2, "declares an entity");
    }
    let nested = |name: &str, levels| {
        format!("<{name}>").repeat(levels) + &format!("</{name}>").repeat(levels)
    };
    for name in ["a", "v:a", "extensions", "name", "Folder", "MultiGeometry"] {
        // With the root, these are 128 levels.
        let deepest = gpx(&(nested(name, 127) + WAYPOINTS));
        assert_eq!(
            coordinates(&read(&deepest, &ReadOptions::default())),
            TWO_PLACES
        );
        refusal(&gpx(&nested(name, 128)), 3, "limit of 128");
        refusal(&kml(&nested(name, 100_000)), 3, "limit of 128");
    }
    let brackets = "[".repeat(100_000) + &"]".repeat(100_000);
    refusal(&geojson(&[&point(&brackets)]), 2, "limit of 128");
}

#[test]
fn faults_in_geojson_name_their_feature_and_line() {
    let quoted_line = r#"{"type": "LineString", "coordinates": [[1, 2], [3, "4"]]}"#;
    let projected = r#"[1, 2], "crs": {"properties": {"name": "EPSG:3857"}}"#;
    for (geometry, words) in [
        (
            point(r#"["10.1", "61.2"]"#),
            "the coordinate \"10.1\" is text",
        ),
        (
            point(r#""10.1, 61.2""#),
            "the coordinate \"10.1, 61.2\" is text",
        ),
        (
            format!(r#"{{"type": "GeometryCollection", "geometries": [{quoted_line}]}}"#),
            "the coordinate \"4\" is text",
        ),
        (point("[[1, 2]]"), "not GeoJSON"),
        (point("[1]"), "not GeoJSON"),
        (point(projected), "the reference system"),
    ] {
        let text = geojson(&[&point("[0, 0]"), &geometry]);
        let fault = refusal(&text, 3, &format!("feature 2: {words}"));
        assert!(fault.remedies.is_empty());
    }
}

#[test]
fn a_map_behind_other_text_is_not_read_as_a_table() {
    let json = geojson(&[&point("[1, 2, 3, 4]")]).replace('\n', "");
    for (text, line) in [
        (format!("// exported\n{json}"), 2),
        (format!("var map = {json};"), 1),
        (format!("```xml\n{}\n```", kml(&pin("\n1,2\n"))), 2),
    ] {
        refusal(&text, line, "a map starts here");
    }
    let table = format!("# {json}\nx,y,tag\n1.5,2,<kml>\n3,-4,{{}}\n");
    assert_eq!(
        coordinates(&read(&table, &ReadOptions::default())),
        TWO_PLACES
    );
}

#[test]
fn xml_streams_within_the_memory_limit() {
    // About 5 MB on one line, so that tags and characters meet the ends of pieces.
    let count = 100_000;
    let waypoint = |row| format!("<wpt lat='{}' lon='0'><name>é€{row}</name></wpt>", row % 90);
    let text = format!(
        "<gpx>{}</gpx>",
        (0..count).map(waypoint).collect::<String>()
    );
    let within = |mebibytes: usize, text: &str| {
        let options = ReadOptions {
            memory_limit: Some(mebibytes << 20),
            ..ReadOptions::default()
        };
        read_from(text.as_bytes(), &options)
    };
    let instance = within(32, &text).unwrap();
    assert_eq!(instance.points.len(), count);
    for (row, place) in instance.points.iter().enumerate() {
        assert_eq!(place, [0.0, (row % 90) as f64]);
        assert_eq!(instance.labels.name(row), format!("é€{row}"));
    }
    assert_eq!(within(1, &text).unwrap_err().census().unwrap().count, count);
    for filler in ["aaaaa", "aaaa<b/>"] {
        let long_name = kml(&format!("<name>{}</name>", filler.repeat(800_000)));
        let error = within(1, &long_name).unwrap_err();
        assert!(error.note().text.contains("longer than 2 MiB"), "{error}");
    }
}

#[test]
fn garbled_maps_give_points_or_a_fault() {
    let texts = [
        String::from("<!DOCTYPE gpx [<!ELEMENT é ANY>]>")
            + "<gpx><wpt lat='1' lon='2'><name>&#233;</name></wpt></gpx>",
        kml(&(pin("1,2") + &placemark(&shape("Point", "<![CDATA[3, 4]]>")))),
        geojson(&[&point("[1, 2]"), &point("[3, 4]")]),
    ];
    let mut read = 0;
    for seed in rounds(6000) {
        let text = garbled(&texts[seed as usize % texts.len()], seed);
        match parse_points(&text, &ReadOptions::default()) {
            Ok(_) => read += 1,
            Err(fault) => {
                let lines = text.split(['\n', '\r']).count();
                assert!(fault.line.is_none_or(|line| line <= lines), "{text:?}");
            }
        }
    }
    assert!(read > 30, "{read}");
}
