//! What a column's heading says.

use itertools::Itertools;

/// Headings of a column of names, best first.
pub const NAME_HEADINGS: [&str; 13] = [
    "name", "label", "city", "id", "node", "point", "site", "station", "index", "no", "nr", "#", "",
];

/// Words that may stand beside a coordinate's letter in a heading.
const FILLERS: &str =
    "pos position coord coordinate point mid center centre value km m cm mm um µm ft in px";

fn words(heading: &str) -> impl Iterator<Item = &str> {
    heading
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
}

/// The place of a coordinate among the others, from a heading such as `X`, `y (m)`, `x3` or
/// `easting`.
pub fn axis_of(heading: &str) -> Option<(usize, usize)> {
    let heading = heading.split(['(', '[']).next()?.to_lowercase();
    let word = words(&heading)
        .filter(|word| !FILLERS.split(' ').contains(word))
        .exactly_one()
        .ok()?;
    let word = ["coordinate", "coord", "pos"]
        .iter()
        .fold(word, |word, suffix| {
            word.strip_suffix(suffix).unwrap_or(word)
        });
    let (letters, digits) = word.split_at(
        word.find(|c: char| c.is_ascii_digit())
            .unwrap_or(word.len()),
    );
    let axis = match letters {
        "x" | "east" | "easting" => 0,
        "y" | "north" | "northing" => 1,
        "z" => 2,
        _ => return None,
    };
    Some((
        axis,
        if digits.is_empty() {
            0
        } else {
            digits.parse().ok()?
        },
    ))
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Angle {
    Longitude,
    Latitude,
}

const LATITUDES: &str = "lat lati latitude latitudes latitud latitudine latitudo lattitude breite breitengrad breedte breedtegraad \
    bredd breddgrad bredde breddegrad leveysaste szerokość šířka szélesség enlem lintang широта πλάτος 緯度 纬度 위도";
const LONGITUDES: &str = "lon lng long longi longitude longitudes longitud longitudine longitudo longtitude länge laenge längengrad \
    laengengrad lengte lengtegraad längd längdgrad lengde lengdegrad længde længdegrad pituusaste długość délka hosszúság boylam \
    bujur долгота довгота μήκος 経度 經度 经度 경도";
/// Alone, these may well mean a width or a length.
const EVERYDAY_WORDS: &str = "long longitud breite länge laenge breedte lengte bredd bredde längd lengde længde szerokość długość \
    šířka délka szélesség hosszúság πλάτος μήκος";

/// The words in lower case, also parted where a capital or a digit starts, as in `decimalLatitude`
/// and `lat1`.
fn parts(heading: &str) -> Vec<String> {
    let heading = super::labels::comparable(heading);
    let spaced: String = [' ']
        .into_iter()
        .chain(heading.chars())
        .tuple_windows()
        .flat_map(|(before, c)| {
            (before.is_lowercase() && c.is_uppercase() || c.is_numeric())
                .then_some(' ')
                .into_iter()
                .chain([c])
        })
        .collect();
    words(&spaced.to_lowercase()).map(String::from).collect()
}

/// The angle that a heading such as `Lat`, `LonDD`, `GPSLATITUDE` or `Breite (°)` names, and
/// whether it can mean nothing else.
pub fn angle_of(heading: &str) -> Option<(Angle, bool)> {
    let is_in = |list: &str, word: &str| list.split_whitespace().contains(&word);
    let found = parts(heading).into_iter().flat_map(|word| {
        let stem = ["gps", "geo", "decimal", "dec", "dd", "x", "y"]
            .iter()
            .find_map(|prefix| word.strip_prefix(prefix))
            .unwrap_or(&word);
        let stem = ["degrees", "deg", "decimal", "dec", "dd", "wgs"]
            .iter()
            .find_map(|suffix| stem.strip_suffix(suffix))
            .unwrap_or(stem);
        let lists = [(Angle::Latitude, LATITUDES), (Angle::Longitude, LONGITUDES)];
        lists
            .into_iter()
            .find(|(_, list)| is_in(list, stem))
            .map(|(angle, _)| (angle, !is_in(EVERYDAY_WORDS, stem)))
    });
    found.max_by_key(|&(_, is_certain)| is_certain)
}

/// Whether a heading speaks of degrees or of the globe, without saying which angle it is.
pub fn hints_at_degrees(heading: &str) -> bool {
    heading.contains('°')
        || parts(heading)
            .iter()
            .any(|word| ["deg", "degrees", "wgs", "gps"].contains(&word.as_str()))
}
