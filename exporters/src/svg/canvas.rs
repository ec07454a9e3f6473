//! SVG elements, in points from the top left.
//!
//! There is no style sheet, script or id, so the picture can stand inside any page beside others like it.

use super::font::{FAMILY, Face, Text};

/// Pixels to the point, which makes the text 16 px high.
const ZOOM: f32 = 1.6;
const MARGIN: f32 = 10.0;
/// From one line of text to the next, and from the top of a line to its baseline.
pub(super) const LINE: f32 = 13.0;
pub(super) const ASCENT: f32 = 9.8;

pub(super) type Point = (f32, f32);

#[derive(Default)]
pub(super) struct Canvas {
    body: String,
    /// How far what has been drawn reaches to the left and to the right.
    extent: Option<(f32, f32)>,
}

impl Canvas {
    pub fn raw(&mut self, markup: &str) {
        self.body += markup;
        self.body.push('\n');
    }

    /// How far to the right anything has been drawn.
    pub fn width(&self) -> f32 {
        self.extent.unwrap_or_default().1
    }

    fn reach(&mut self, left: f32, right: f32) {
        self.extent = Some(self.extent.map_or((left, right), |(a, b)| (a.min(left), b.max(right))));
    }

    /// A line of text that starts at `x`, with its top at `y`, in this fraction of the usual size.
    pub fn text(&mut self, text: Text, (x, y): Point, scale: f32) {
        let text = text.trimmed();
        let width = text.width() * scale;
        if width == 0.0 {
            return;
        }
        self.reach(x, x + width);
        let runs = text.0.iter().map(|(face, text)| match face {
            Face::Upright => escape(text),
            Face::Italic => format!("<tspan font-style=\"italic\">{}</tspan>", escape(text)),
            Face::Bold => format!("<tspan font-weight=\"bold\">{}</tspan>", escape(text)),
        });
        let size = if scale == 1.0 { String::new() } else { format!(" font-size=\"{:.1}\"", 10.0 * scale) };
        self.raw(&format!(
            "<text x=\"{x:.1}\" y=\"{:.1}\"{size} textLength=\"{width:.1}\" lengthAdjust=\"spacingAndGlyphs\">{}</text>",
            y + ASCENT * scale,
            String::from_iter(runs)
        ));
    }

    pub fn centred(&mut self, text: Text, (x, y): Point) {
        let text = text.trimmed();
        let left = x - text.width() / 2.0;
        self.text(text, (left, y), 1.0);
    }

    pub fn rule(&mut self, (left, right): (f32, f32), y: f32) {
        self.reach(left, right);
        self.stroke(&format!("M{left:.1} {y:.1}H{right:.1}"), false);
    }

    pub fn stroke(&mut self, path: &str, is_dashed: bool) {
        self.raw(&format!("<path d=\"{path}\" fill=\"none\" stroke=\"#000\"{}/>", dashes(is_dashed)));
    }

    /// The head of an arrow that points straight up or down.
    pub fn head(&mut self, (x, y): Point, is_upward: bool) {
        let back = if is_upward { y + 5.0 } else { y - 5.0 };
        self.raw(&format!("<polygon points=\"{x:.1},{y:.1} {:.1},{back:.1} {:.1},{back:.1}\"/>", x - 2.0, x + 2.0));
    }

    pub fn frame(&mut self, (x, y): Point, (width, height): Point, is_dashed: bool, is_heavy: bool) {
        self.reach(x, x + width);
        let (fill, heavy) = if is_heavy { ("#fdf0e0", " stroke-width=\"1.4\"") } else { ("#f5f5f5", "") };
        self.raw(&format!(
            "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" rx=\"4\" fill=\"{fill}\" \
             stroke=\"#000\"{heavy}{}/>",
            dashes(is_dashed)
        ));
    }

    /// The whole picture. It has a white ground, or it could not be read on a dark page.
    pub fn finish(self, title: &str, bottom: f32) -> String {
        let (left, right) = self.extent.unwrap_or_default();
        let (x, y) = ((left - MARGIN).floor(), -MARGIN);
        let (width, height) = ((right + MARGIN - x).ceil(), (bottom + 2.0 * MARGIN).ceil());
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{:.0}\" height=\"{:.0}\" viewBox=\"{x} {y} {width} {height}\" \
             role=\"img\" font-family=\"{FAMILY}\" font-size=\"10\" fill=\"#000\" stroke-width=\"0.5\" direction=\"ltr\" \
             text-rendering=\"geometricPrecision\">\n<title>{}</title>\n\
             <rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n{}</svg>\n",
            width * ZOOM,
            height * ZOOM,
            escape(title),
            self.body
        )
    }
}

fn dashes(is_dashed: bool) -> &'static str {
    if is_dashed { " stroke-dasharray=\"3 2\"" } else { "" }
}

/// Text that has no hidden character, for an element.
pub(super) fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('\u{200e}', "&#x200e;")
}
