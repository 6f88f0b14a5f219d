//! Anti-aliased shapes, in integers.
//!
//! `shapes` turns a primitive and its style into geometry. That goes to one of four rasterisers:
//!
//! | Module | Draws | By |
//! |---|---|---|
//! | `area` | Any outline | Adding up the area to the right of each edge |
//! | `polyline` | Pieces that overlap | Sampling, so that no place counts twice |
//! | `line`, `round` | The most usual shapes | Each pixel's distance from the edge, which is quicker |
//!
//! They paint runs of pixels through a [`Pen`], so they exist once for all formats. What they make
//! of a pixel never depends on the window, so bands and clips show the same picture.

mod angle;
mod area;
mod chart;
mod line;
mod path;
mod pen;
mod polyline;
mod round;
mod shapes;
mod triangle;
mod vector;

pub use angle::polar;
pub use chart::AreaChart;
use embedded_graphics::primitives::{PrimitiveStyle, Styled};
use pen::{Brush, Ink, Pen};
pub use shapes::SmoothShape;
use shapes::Style;
use ssd13xx_core::{
    ColorLevels,
    canvas::{Surface, ViewOf},
};
use vector::{Grid, PIXEL};

/// The steps into which [`draw_subpixel`](crate::Canvas::draw_subpixel) divides a pixel.
pub const SUBPIXELS: i32 = 16;

/// Draws a `shape` whose lengths count `STEPS` to a pixel.
pub(crate) fn draw<const STEPS: i32, S: Surface<Color: ColorLevels> + ?Sized>(
    canvas: &mut S,
    shape: &Styled<impl SmoothShape, PrimitiveStyle<S::Color>>,
) {
    let (window, style) = (canvas.stored_area(), &shape.style);
    let Some(ink) = style.stroke_color.or(style.fill_color) else {
        return;
    };
    let grid = Grid::new(window.top_left, (PIXEL / i64::from(STEPS)).ilog2());
    let is_sharp = S::Color::MAX_LEVELS == [1; 3];
    let view = canvas.as_view();
    let mut brush = ViewBrush::<S> { view, style, ink };
    let mut pen = Pen::new(&mut brush, window.size, is_sharp);
    let style = Style::new(grid, style.stroke_width, style.stroke_alignment, is_sharp);
    shape.primitive.draw_with(&mut pen, &style);
}

struct ViewBrush<'a, S: Surface + ?Sized> {
    view: ViewOf<'a, S>,
    style: &'a PrimitiveStyle<S::Color>,
    ink: S::Color,
}

impl<S: Surface<Color: ColorLevels> + ?Sized> Brush for ViewBrush<'_, S> {
    fn dip(&mut self, ink: Ink) -> bool {
        let color = match ink {
            Ink::Fill => self.style.fill_color,
            Ink::Stroke => (self.style.stroke_color).filter(|_| self.style.stroke_width != 0),
        };
        self.ink = color.unwrap_or(self.ink);
        color.is_some()
    }

    fn blend(&mut self, x: usize, y: usize, alphas: &[u8]) {
        self.view.blend_run(x, y, alphas, self.ink);
    }

    fn fill(&mut self, x: usize, y: usize, len: usize) {
        self.view.fill_run(x, y, len, self.ink);
    }
}
