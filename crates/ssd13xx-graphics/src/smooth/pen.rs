//! Where the rasterisers put their pixels.

use core::ops::Range;

use embedded_graphics::geometry::Size;
use ssd13xx_core::text::OPAQUE;

use super::vector::{Bounds, PIXEL};

/// One of the two colours of a style.
#[derive(Clone, Copy, Debug)]
pub enum Ink {
    Fill,
    Stroke,
}

/// Paints runs along the rows of a window, in the colours of a style.
pub trait Brush {
    /// Takes up `ink`, and returns whether the style has it.
    fn dip(&mut self, ink: Ink) -> bool;
    fn blend(&mut self, x: usize, y: usize, alphas: &[u8]);
    fn fill(&mut self, x: usize, y: usize, len: usize);
}

/// A brush, and the window of pixels that the canvas stores. It cuts off what lies outside.
#[allow(missing_debug_implementations)] // Users cannot name it.
pub struct Pen<'a> {
    brush: &'a mut dyn Brush,
    width: i32,
    height: i32,
    /// On a one-bit display, a pixel is painted if the shape covers its centre.
    pub(super) is_sharp: bool,
    alphas: [u8; 32],
}

impl<'a> Pen<'a> {
    /// Up to this length, a run of ink is quicker to blend than to fill.
    pub(super) const SHORT_RUN: i32 = 8;

    pub(super) fn new(brush: &'a mut dyn Brush, window: Size, is_sharp: bool) -> Self {
        Self {
            brush,
            width: window.width as i32,
            height: window.height as i32,
            is_sharp,
            alphas: [0; 32],
        }
    }

    pub(super) fn dip(&mut self, ink: Ink) -> bool {
        self.brush.dip(ink)
    }

    /// The columns and the rows of the window that `bounds` touches, if there are any.
    pub(super) fn pixels_in(&self, bounds: &Bounds) -> Option<(Range<i32>, Range<i32>)> {
        let cut = |min: i64, max: i64, len: i32| {
            let pixel = |at: i64| (at >> PIXEL.ilog2()).max(0).min(len.into()) as i32;
            Some(pixel(min)..pixel(max + PIXEL - 1)).filter(|pixels| !pixels.is_empty())
        };
        let rows = cut(bounds.min.y, bounds.max.y, self.height)?;
        Some((cut(bounds.min.x, bounds.max.x, self.width)?, rows))
    }

    /// Blends the `columns` of row `y`, each by the alpha that `alpha_at` gives it.
    #[inline(always)]
    pub(super) fn shade(&mut self, columns: Range<i32>, y: i32, alpha_at: impl Fn(i32) -> u8) {
        let (mut x, end) = (columns.start.max(0), columns.end.min(self.width));
        while x < end {
            let (first, len) = (x, ((end - x) as usize).min(self.alphas.len()));
            let alphas = &mut self.alphas[..len];
            for alpha in &mut *alphas {
                *alpha = alpha_at(x);
                x += 1;
            }
            self.brush.blend(first as usize, y as usize, alphas);
        }
    }

    /// Blends the pixels of row `y` from `x` on.
    #[inline(always)]
    pub(super) fn blend(&mut self, x: i32, y: i32, alphas: &[u8]) {
        let (first, end) = (x.max(0), self.width.min(x + alphas.len() as i32));
        if first < end {
            let alphas = alphas.get((first - x) as usize..(end - x) as usize);
            (self.brush).blend(first as usize, y as usize, alphas.unwrap_or_default());
        }
    }

    /// Paints the `columns` of row `y`.
    pub(super) fn fill(&mut self, columns: Range<i32>, y: i32) {
        const SOLID: [u8; Pen::SHORT_RUN as usize] = [OPAQUE; Pen::SHORT_RUN as usize];
        let (x, end) = (columns.start.max(0), columns.end.min(self.width));
        if x < end {
            let (x, y, len) = (x as usize, y as usize, (end - x) as usize);
            match SOLID.get(..len) {
                Some(alphas) => self.brush.blend(x, y, alphas),
                None => self.brush.fill(x, y, len),
            }
        }
    }
}

/// The alpha of a pixel of which `covered / 2^bits` is covered.
#[inline(always)]
pub fn alpha(covered: i32, bits: u32) -> u8 {
    ((covered * i32::from(OPAQUE) + (1 << (bits - 1))) >> bits) as u8
}

/// Moves `x` to the first place in `range` that `is_past` a border, or else to its end.
///
/// A border moves little from row to row, so this is quicker than a root or a division.
#[inline(always)]
pub fn seek(x: &mut i32, range: &Range<i32>, is_past: impl Fn(i32) -> bool) {
    while *x < range.end && !is_past(*x) {
        *x += 1;
    }
    while *x > range.start && is_past(*x - 1) {
        *x -= 1;
    }
}
