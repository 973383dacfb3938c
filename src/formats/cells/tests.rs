use super::angles::{self, Angle};
use super::{places, units};

#[test]
fn angles_in_every_spelling() {
    let south = [
        "0°30'S",
        "S 0 30",
        "-0:30:00",
        "−0.5°",
        "0-30-00.0S",
        "0,5 s",
        "0º 29′ 60″ South",
        "0 deg 30' 0.00\" S",
        "0°30'0''S",
        "-0.5 S",
        "5E-01 S",
    ];
    for text in south {
        let angle = angles::parse(text).expect(text);
        assert!(
            (angle.degrees + 0.5).abs() < 1e-15 && angle.kind != Some(Angle::Longitude),
            "{text}"
        );
    }
    let broken = [
        "",
        "N",
        "1°75'",
        "1.5°30'",
        "1°30\"",
        "1 2 3 4",
        "-1 N",
        "N 1 E",
        "0030N",
        "1 O",
        "1:",
        "2024-01-05",
        "1d30m0s",
        "1.2.3",
    ];
    for text in broken {
        assert_eq!(angles::parse(text), None, "{text}");
    }
}

#[test]
fn numbers_with_units() {
    let symbol = |cell| units::split(cell).map(|(digits, unit)| (digits, unit.symbol));
    assert_eq!(symbol("10.5mm"), Some(("10.5", "mm")));
    assert_eq!(symbol("-1e3 UM"), Some(("-1e3", "µm")));
    assert_eq!([symbol("10k"), symbol("mm"), symbol("10")], [None; 3]);
    let unit = |word| units::LengthUnit::named(word).unwrap();
    assert_eq!(unit("inch").in_units_of(unit("mm")), Some(25.4));
    assert_eq!(unit("px").in_units_of(unit("mm")), None);
}

#[test]
fn places_in_one_cell() {
    let parts = |cell| places::parse(cell).map(|place| place.parts.join("|"));
    for (cell, expected) in [
        ("POINT (1 2)", "1|2"),
        ("Point(1 2 3)", "1|2|3"),
        ("POINT ZM (1 2 3 4)", "1|2|3"),
        ("POINTM(1 2 4)", "1|2"),
        ("SRID=4326;MULTIPOINT((1 2))", "1|2"),
        ("Elm St (1.5, -2)", "1.5|-2"),
        ("1,5; 2,5", "1,5|2,5"),
        ("N 61 12 E 10 6", "N 61 12|E 10 6"),
    ] {
        assert_eq!(parts(cell).as_deref(), Some(expected), "{cell}");
    }
    for cell in [
        "POINT (1 2",
        "POINT (1)",
        "LINESTRING (1 2, 3 4)",
        "POINT EMPTY",
        "1 N 2 S",
    ] {
        assert_eq!(parts(cell), None, "{cell}");
    }
    for cell in [
        "1,5",
        "1 000",
        "1 234,5",
        "1,234.5",
        "1,234,567",
        "61 12 30",
        "Well (1, 2)",
    ] {
        assert!(!places::is_pair(cell), "{cell}");
    }
}
