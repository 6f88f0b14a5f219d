//! Runs of pixels along a row of the screen, of which smooth shapes are made.

use super::{View, blend::blend_pixel};
use crate::pixels::{
    area::Area,
    damage::Tracker,
    format::Format,
    kernel::{Kernel, Plane},
    levels::{ColorLevels, OPAQUE, fifteenths},
};

/// `x` and `y` count from the corner of the view's stored area. A run that leaves it is dropped.
#[doc(hidden)]
impl<F: Format<Color: ColorLevels>, B: AsMut<[u8]>, T: Tracker> View<'_, F, B, T> {
    /// Blends `ink` with one pixel for each of `alphas`.
    #[inline(always)]
    pub fn blend_run(&mut self, x: usize, y: usize, alphas: &[u8], ink: F::Color) -> Option<()> {
        if self.frame.transposed {
            return self.blend_turned_run(x, y, alphas, ink);
        }
        let area = self.frame.touch(self.run(x, y, alphas.len())?)?;
        let plane = self.frame.plane();
        let line = (plane.bytes).get_mut(area.top / F::Layout::LINE_HEIGHT * plane.stride..)?;
        blend_line::<F>(
            line,
            alphas,
            area.left,
            area.top % F::Layout::LINE_HEIGHT,
            ink,
        )
    }

    #[inline(never)]
    fn blend_turned_run(&mut self, x: usize, y: usize, alphas: &[u8], ink: F::Color) -> Option<()> {
        let area = self.frame.touch(self.run(x, y, alphas.len())?)?;
        let mut plane = self.frame.plane();
        for (y, &alpha) in (area.top..area.bottom).zip(alphas) {
            blend_pixel::<F>(&mut plane, area.left, y, ink, alpha)?;
        }
        Some(())
    }

    /// Paints `len` pixels in `ink`.
    #[inline(always)]
    pub fn fill_run(&mut self, x: usize, y: usize, len: usize, ink: F::Color) -> Option<()> {
        self.frame.fill_held(self.run(x, y, len)?, F::encode(ink));
        Some(())
    }

    #[inline(always)]
    fn run(&self, x: usize, y: usize, len: usize) -> Option<Area> {
        let (x, y, width, height) = match self.frame.transposed {
            false => (x, y, len, 1),
            true => (y, x, 1, len),
        };
        let (left, top) = (self.bounds.left + x, self.bounds.top + y);
        let (right, bottom) = (left + width, top + height);
        (right <= self.bounds.right && bottom <= self.bounds.bottom).then_some(Area {
            left,
            top,
            right,
            bottom,
        })
    }
}

/// Blends the pixels from `x` on, in one `row` of a `line`. Apart from its caller, the loop keeps
/// its values in a Cortex-M0's registers.
#[inline(never)]
fn blend_line<F: Format<Color: ColorLevels>>(
    line: &mut [u8],
    alphas: &[u8],
    mut x: usize,
    row: usize,
    ink: F::Color,
) -> Option<()> {
    if F::Layout::BITS == 4 && F::KEEPS_RAW && F::Color::MAX_LEVELS == [15; 3] {
        return blend_nibbles::<F::Layout>(line, alphas, x, F::encode(ink) as i32);
    }
    let (mut plane, row) = (Plane::line(line), row % F::Layout::LINE_HEIGHT);
    for &alpha in alphas {
        match alpha {
            0 => {}
            OPAQUE => F::Layout::set(&mut plane, x, row, F::encode(ink))?,
            _ => blend_pixel::<F>(&mut plane, x, row, ink, alpha)?,
        }
        x += 1;
    }
    Some(())
}

/// The same for nibbles that are gray levels. A byte at a time, this takes half as long.
#[inline(always)]
fn blend_nibbles<L: Kernel>(
    line: &mut [u8],
    mut alphas: &[u8],
    x: usize,
    level: i32,
) -> Option<()> {
    let (left, right) = if L::LOW_FIRST { (0, 4) } else { (4, 0) };
    let blend = |pair: u8, shift: u32, alpha: u8| {
        let change = fifteenths(level - i32::from(pair >> shift & 0xF), alpha);
        pair.wrapping_add((change << shift) as u8)
    };
    let mut pairs = line.get_mut(x / 2..)?.iter_mut();
    if let (1, [first, rest @ ..]) = (x % 2, alphas) {
        let pair = pairs.next()?;
        (*pair, alphas) = (blend(*pair, right, *first), rest);
    }
    for pair in pairs {
        match alphas {
            [a, b, rest @ ..] => (*pair, alphas) = (blend(blend(*pair, left, *a), right, *b), rest),
            [last] => {
                *pair = blend(*pair, left, *last);
                break;
            }
            [] => break,
        }
    }
    Some(())
}
