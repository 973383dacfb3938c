//! What a column's heading says.

use std::collections::HashMap;

use itertools::Itertools;

use super::cells::angles::Angle;
use super::cells::units::LengthUnit;

/// Headings of a column of names, best first.
pub const NAME_HEADINGS: [&str; 13] = [
    "name", "label", "city", "id", "node", "point", "site", "station", "index", "no", "nr", "#", "",
];

/// Words that may stand beside a coordinate's letter without changing what it is. So may a unit.
const FILLERS: &str = "coordinates coordinate coords coord koordinate position pos point mid \
    centroid center centre location loc value utm stage sym";
const IDS: &str = "id fid oid gid uid objectid geonameid index idx no nr number code zip";
const HEIGHTS: &str = "z h w ele elev elevation alt altitude height hgt depth level rl focus \
    höhe hoehe kote tiefe hoogte altura altitud cota hauteur quota высота 標高";
const PLACES: &str = "wkt wkb geom geometry geo geojson geohash shape location position point \
    coordinates coordinate coords coord address mgrs utm gridref grid pluscode plus h3 locator";

const LATITUDES: &str = "lat lati latitude latitudes latitud latitudine latitudo lattitude breite \
    breitengrad breedte breedtegraad bredd breddgrad bredde breddegrad leveysaste szerokość šířka \
    szélesség enlem lintang широта πλάτος 緯度 纬度 위도";
const LONGITUDES: &str = "lon lng long longi longitude longitudes longitud longitudine longitudo \
    longtitude länge laenge längengrad laengengrad lengte lengtegraad längd längdgrad lengde \
    lengdegrad længde længdegrad pituusaste długość délka hosszúság boylam bujur долгота довгота \
    μήκος 経度 經度 经度 경도";
/// Alone, these may well mean a width or a length.
const EVERYDAY_WORDS: &str = "long longitud breite länge laenge breedte lengte bredd bredde längd \
    lengde længde szerokość długość šířka délka szélesség hosszúság πλάτος μήκος";

fn is_in(list: &str, word: &str) -> bool {
    list.split_whitespace().contains(&word)
}

fn words(heading: &str) -> impl DoubleEndedIterator<Item = &str> {
    heading
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
}

/// The words in lower case, also parted where a capital or a digit starts, as in `decimalLatitude`
/// and `lat1`.
fn parts(heading: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut before = ' ';
    for c in super::labels::comparable(heading).chars() {
        if before.is_lowercase() && c.is_uppercase() || c.is_numeric() {
            spaced.push(' ');
        }
        spaced.push(c);
        before = c;
    }
    words(&spaced.to_lowercase()).map(String::from).collect()
}

/// Whether the heading has one of the words of a list.
pub fn mentions(heading: &str, list: &str) -> bool {
    parts(heading).iter().any(|word| is_in(list, word))
}

fn axis_named(word: &str) -> Option<usize> {
    match word {
        "x" | "east" | "easting" | "eastings" | "rechtswert" | "ostwert" => Some(0),
        "y" | "north" | "northing" | "northings" | "hochwert" | "nordwert" => Some(1),
        "z" => Some(2),
        _ => None,
    }
}

/// The axis and the number of a heading that clearly names a coordinate, such as `X`, `y (m)`,
/// `PosX`, `x3` or `easting`. They sort into the order of the coordinates.
pub fn axis_of(heading: &str) -> Option<(usize, usize)> {
    let heading = heading.split(['(', '[']).next()?.to_lowercase();
    let mut word = words(&heading)
        .filter(|word| !is_in(FILLERS, word) && LengthUnit::named(word).is_none())
        .exactly_one()
        .ok()?;
    for filler in FILLERS.split_whitespace() {
        let stripped = word.strip_prefix(filler).or(word.strip_suffix(filler));
        word = stripped.unwrap_or(word);
    }
    let letters = word.trim_end_matches(|c: char| c.is_ascii_digit());
    let number = match &word[letters.len()..] {
        "" => 0,
        digits => digits.parse().ok()?,
    };
    Some((axis_named(letters)?, number))
}

/// The axis of a heading that may name a coordinate, such as `Pad X`, `z_score` or `N`, and the
/// heading's other words.
pub fn possible_axis_of(heading: &str) -> Option<(usize, String)> {
    let mut words = parts(heading);
    let (at, axis) = words.iter().enumerate().find_map(|(at, word)| {
        let initial = ["e", "n"].iter().position(|letter| letter == word);
        Some((at, axis_named(word).or(initial)?))
    })?;
    words.remove(at);
    Some((axis, words.join(" ")))
}

/// The unit of a heading such as `x (mm)` or `x_in_km`.
pub fn unit_of(heading: &str) -> Option<LengthUnit> {
    // A heading of one word, such as `m`, is the column's name.
    let after_name = words(heading).skip(1).collect_vec();
    after_name.into_iter().rev().find_map(LengthUnit::named)
}

/// The angle that one word names, and whether it can mean nothing else.
fn angle_named(word: &str) -> Option<(Angle, bool)> {
    let stem = ["gps", "geo", "decimal", "dec", "dd", "x", "y"]
        .iter()
        .find_map(|prefix| word.strip_prefix(prefix))
        .unwrap_or(word);
    let stem = [
        "degrees", "deg", "decimal", "dec", "dd", "dms", "wgs", "min", "sec",
    ]
    .iter()
    .find_map(|suffix| stem.strip_suffix(suffix))
    .unwrap_or(stem);
    let angle = match stem {
        _ if is_in(LATITUDES, stem) => Angle::Latitude,
        _ if is_in(LONGITUDES, stem) => Angle::Longitude,
        _ => return None,
    };
    Some((angle, !is_in(EVERYDAY_WORDS, stem)))
}

/// The angle that a heading such as `Lat`, `LonDD`, `GPSLATITUDE` or `Breite (°)` names, and
/// whether it can mean nothing else.
pub fn angle_of(heading: &str) -> Option<(Angle, bool)> {
    let words = parts(heading);
    let found = words.iter().filter_map(|word| angle_named(word));
    let (angle, is_certain) = found.max_by_key(|&(_, is_certain)| is_certain)?;
    // `Breite (mm)` is a width.
    (is_certain || unit_of(heading).is_none()).then_some((angle, is_certain))
}

/// The angle of each heading. Two that differ only in `lat` and `lon`, as `INTPTLAT` and
/// `INTPTLONG` do, name the angles too.
pub fn angles_of(headings: &[impl AsRef<str>]) -> Vec<Option<Angle>> {
    let headings = headings.iter().map(AsRef::as_ref);
    let named = |heading| angle_of(heading).map(|(angle, _)| angle);
    let mut angles = headings.clone().map(named).collect_vec();
    let lower = headings.map(str::to_lowercase).collect_vec();
    let columns: HashMap<&String, usize> = lower.iter().zip(0..).collect();
    for (latitude, heading) in lower.iter().enumerate() {
        let spellings = [
            ("latitude", "longitude"),
            ("lat", "lon"),
            ("lat", "long"),
            ("lat", "lng"),
        ];
        for (own, other) in spellings {
            let Some((before, after)) = heading.rsplit_once(own) else {
                continue;
            };
            if let Some(&longitude) = columns.get(&format!("{before}{other}{after}")) {
                angles[latitude] = Some(Angle::Latitude);
                angles[longitude] = Some(Angle::Longitude);
            }
        }
    }
    angles
}

/// The angle that comes first in a text that names both, such as `lat_lon` or `LNGLAT`.
pub fn first_of_both_angles(text: &str) -> Option<Angle> {
    let mut named = Vec::new();
    for word in parts(text) {
        match word.as_str() {
            "latlon" | "latlng" | "latlong" => named.extend([Angle::Latitude, Angle::Longitude]),
            "lonlat" | "lnglat" | "longlat" => named.extend(Angle::BOTH),
            word => named.extend(angle_named(word).map(|(angle, _)| angle)),
        }
    }
    let first = *named.first()?;
    named.contains(&first.other()).then_some(first)
}

/// Whether a heading speaks of degrees or of the globe, without saying which angle it is.
pub fn hints_at_degrees(heading: &str) -> bool {
    heading.contains('°') || mentions(heading, "deg degrees wgs gps")
}

/// Whether a heading such as `Min`, `lat_sec` or `LonM` may name a part of a degree.
pub fn names_subdivision(heading: &str) -> bool {
    let is_of_angle = angle_of(heading).is_some();
    let lower = heading.to_lowercase();
    mentions(
        heading,
        "min mins minute minutes minuten sec secs second seconds sek sekunden",
    ) || ["'", "\"", "′", "″"].contains(&heading)
        || is_of_angle && (mentions(heading, "m s") || lower.ends_with("min"))
        || is_of_angle && lower.ends_with("sec")
}

/// Whether a heading such as `NS`, `E/W` or `GPSLatitudeRef` may stand over hemispheres.
pub fn may_name_hemispheres(heading: &str) -> bool {
    let letters = parts(heading).concat();
    is_in("ns sn ew we eo ow northsouth eastwest", &letters)
        || letters.contains("hem")
        || angle_of(heading).is_some()
}

/// Whether the heading's last word makes it a key, as in `fid` or `stop_id`.
pub fn names_id(heading: &str) -> bool {
    parts(heading).last().is_some_and(|word| is_in(IDS, word))
}

pub fn may_name_height(heading: &str) -> bool {
    mentions(heading, HEIGHTS)
}

/// Whether a heading such as `the_geom` or `Grid ref` may stand over whole places.
pub fn may_name_place(heading: &str) -> bool {
    mentions(heading, PLACES)
        || is_in(PLACES, &heading.to_lowercase())
        || angle_of(heading).is_some_and(|(_, is_certain)| is_certain)
        || first_of_both_angles(heading).is_some()
}

/// The columns that these headings give for coordinates, if they give two or more: different axes,
/// or a longitude and a latitude.
pub fn coordinates_among(headings: &[impl AsRef<str>]) -> Option<Vec<usize>> {
    let angles = angles_of(headings);
    let axes = headings.iter().map(|heading| axis_of(heading.as_ref()));
    let axes = axes.collect_vec();
    let has_both_angles = Angle::BOTH.iter().all(|&one| angles.contains(&Some(one)));
    let is_named = |&column: &usize| axes[column].is_some() || angles[column].is_some();
    (has_both_angles || axes.iter().flatten().unique().count() >= 2)
        .then(|| (0..headings.len()).filter(is_named).collect())
}
