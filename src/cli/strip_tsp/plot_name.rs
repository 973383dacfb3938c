//! A plot is always SVG, so its name must not promise anything else.

use std::path::Path;

use crate::cli::Failure;

/// Any other ending, such as that of `plot.1` or `run-0.5`, names no format and is left alone.
const OTHER_FORMATS: [&str; 7] = [
    // Pictures in pixels.
    "png apng jpg jpeg jpe jfif jxl jp2 gif bmp tif tiff webp avif heic heif ico tga pbm pgm ppm pnm",
    // Drawings.
    "pdf ps eps ai emf wmf dxf dwg pgf tikz dot psd raw rgba",
    // Documents.
    "html htm md tex rtf doc docx odt odg ppt pptx xls xlsx ods",
    // Data.
    "csv tsv json toml yaml yml tsp tour",
    // Maps.
    "geojson gpx kml kmz shp gpkg",
    // Archives, and compressed SVG.
    "svgz gz bz2 xz zst zip tar",
    // Films.
    "mp4 webm mov avi",
];

/// Refuses a plot whose ending names another format.
pub fn require_svg(plot: Option<&Path>) -> Result<(), Failure> {
    let Some(path) = plot else {
        return Ok(());
    };
    let ending = path.extension().unwrap_or_default();
    for format in OTHER_FORMATS.iter().flat_map(|group| group.split(' ')) {
        if ending.eq_ignore_ascii_case(format) {
            return Err(Failure::bad_input(format!(
                "{}: --plot writes SVG, and not {}; name the file {}",
                path.display(),
                format.to_uppercase(),
                path.with_extension("svg").display()
            )));
        }
    }
    Ok(())
}
