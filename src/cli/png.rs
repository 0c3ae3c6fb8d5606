//! SVG to PNG. The DejaVu faces that scenes are measured for are built in, so a figure comes out
//! the same anywhere.

use super::input::Failure;
use resvg::{tiny_skia, usvg};

/// Pixels to a unit of the scene, for print; and the most pixels in an image.
const SCALE: f32 = 3.0;
const PIXELS: f32 = 100e6;

pub fn render(svg: &str) -> Result<Vec<u8>, Failure> {
    let mut options = usvg::Options::default();
    for face in [dejavu::sans::regular(), dejavu::sans_mono::regular(), dejavu::serif::regular()] {
        options.fontdb_mut().load_font_data(face.to_vec());
    }
    // Beyond Latin, Greek, Cyrillic and mathematics, the system's fonts may know more.
    if svg.chars().any(|letter| matches!(letter, '\u{530}'..'\u{1d00}' | '\u{2c00}'..)) {
        options.fontdb_mut().load_system_fonts();
    }
    let tree = usvg::Tree::from_str(svg, &options).map_err(Failure::plain)?;
    let (width, height) = (tree.size().width(), tree.size().height());
    let scale = SCALE.min((PIXELS / (width * height)).sqrt());
    let canvas = (scale >= 1.0)
        .then(|| {
            tiny_skia::Pixmap::new((width * scale).ceil() as u32, (height * scale).ceil() as u32)
        })
        .flatten();
    let mut canvas = canvas.ok_or(Failure::plain(
        "limit: a PNG may have at most 100 million pixels; use SVG, or hide some rows",
    ))?;
    resvg::render(&tree, tiny_skia::Transform::from_scale(scale, scale), &mut canvas.as_mut());
    canvas.encode_png().map_err(Failure::plain)
}
