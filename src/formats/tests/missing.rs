//! Rows that have no place.

use crate::formats::{ReadOptions, parse_points};
use crate::io::Setting;

fn skipping() -> ReadOptions {
    ReadOptions {
        skip_missing: true,
        ..ReadOptions::default()
    }
}

#[test]
fn they_are_refused_or_left_out_and_counted() {
    for text in [
        "x,y,n\n,,a\n1,2,b\n5,,c\n3,4,d\n",
        "n,x,y\na,,\nb,1,2\nc\nd,3,4\n",
        "x y\nNA NA\n1 2\n- -\n3 4\n",
        "a NA NA\nb 1 2\nc nan nan\nd 3 4\n",
        "x;y\n#N/A;#DIV/0!\n1;2\nNULL;NULL\n3;4\n",
        "lat,NS,lon,EW\n,,,E\n2,N,1,E\nNone,N,None,E\n4,N,3,E\n",
        "n,g\na,POINT EMPTY\nb,POINT (1 2)\nc,\nd,POINT (3 4)\n",
        "[{\"x\": null}, {\"x\": 1, \"y\": 2}, {}, {\"x\": 3, \"y\": 4}]",
        "[(None, None), (1, 2), (nan, 0), (3, 4)]",
    ] {
        let fault = parse_points(text, &ReadOptions::default()).expect_err(text);
        assert_eq!(fault.remedies[0].settings, [Setting::SkipMissing], "{text}");
        let file = parse_points(text, &skipping()).expect(text);
        assert_eq!(file.points.coordinates(), [1.0, 2.0, 3.0, 4.0], "{text}");
        assert_eq!([file.labels.row(0), file.labels.row(1)], [1, 3], "{text}");
        assert!(
            file.notes
                .iter()
                .any(|note| note.text.starts_with("skipped 2 rows")),
            "{text}"
        );
    }
}

#[test]
fn a_row_of_empty_cells_counts_and_a_broken_one_is_still_refused() {
    let labels = parse_points("x,y\n,\n1,2\n\n,\n3,4\n", &skipping())
        .unwrap()
        .labels;
    assert_eq!([labels.row(0), labels.row(1)], [1, 3]);
    for text in [
        "x,y\n1,2\n3,four\n",
        "x,y\n1,2\n3,inf\n",
        "x y n\n1 2 a\n3 b\n",
    ] {
        assert_eq!(
            parse_points(text, &skipping()).unwrap_err().line,
            Some(3),
            "{text}"
        );
    }
    let fault = parse_points("x,y,n\n,,a\n", &skipping()).unwrap_err();
    assert!(fault.cause.contains("no row has a place"));
}

#[test]
fn rows_and_names_stay_together_across_blocks() {
    let line = |row: usize| match row % 3 {
        0 => format!("\"p{row}\",,\n"),
        _ => format!("\"p{row}\",{row},0\n"),
    };
    let text = "name,x,y\n".to_owned() + &(0..60_000).map(line).collect::<String>();
    let file = parse_points(&text, &skipping()).unwrap();
    assert_eq!(file.points.len(), 40_000);
    for (point, coordinates) in file.points.iter().enumerate() {
        let row = file.labels.row(point);
        assert_eq!(
            (coordinates[0], file.labels.name(point)),
            (row as f64, format!("p{row}"))
        );
    }
}
