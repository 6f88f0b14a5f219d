//! Packing kernels: the loops that read and write a frame's bytes.
//!
//! Callers clip first. Every index is checked all the same, and a miss ends the call with `None`,
//! so that no panic code is linked.

mod bits;
mod bytes;
mod expand;
mod nibbles;
mod pages;
pub(crate) mod planes;
mod runs;
pub(crate) mod strip;

use core::ops::Range;

pub use bits::Bits;
pub use bytes::Bytes;
pub use nibbles::{HighNibbleFirst, LowNibbleFirst, Nibbles};
pub use pages::Pages;
use runs::fill_run;

use crate::pixels::{area::Area, image::Crop};

/// The most rows that a chip may have, as damage is tracked in a fixed array.
pub(crate) const MAX_ROWS: usize = 160;

/// A way to pack pixels into bytes: [`Pages`], [`Bits`], [`Nibbles`] or [`Bytes`]. This trait is sealed.
pub trait Layout: Kernel {}

impl<K: Kernel> Layout for K {}

/// The bytes of a frame, and how many of them make a line.
#[derive(Debug)]
pub struct Plane<'a> {
    pub(crate) bytes: &'a mut [u8],
    pub(crate) stride: usize,
}

impl<'a> Plane<'a> {
    /// A plane of a single line.
    pub(crate) fn line(bytes: &'a mut [u8]) -> Self {
        Self { bytes, stride: 0 }
    }

    /// Some `bytes` of a line.
    #[inline(always)]
    fn run(&mut self, line: usize, bytes: Range<usize>) -> Option<&mut [u8]> {
        let start = line * self.stride;
        self.bytes.get_mut(start + bytes.start..start + bytes.end)
    }

    /// Repeats `pattern`, lowest byte first, over some `bytes` of each of `lines`.
    #[inline(always)]
    fn fill(&mut self, lines: Range<usize>, bytes: Range<usize>, pattern: u32) -> Option<()> {
        let (mut start, end) = (
            lines.start * self.stride + bytes.start,
            lines.end * self.stride,
        );
        let mut len = bytes.end - bytes.start;
        // Whole lines make a single run.
        if len == self.stride {
            len = end - start;
        }
        while start + len <= end {
            fill_run(self.bytes.get_mut(start..start + len)?, pattern);
            start += self.stride;
        }
        Some(())
    }

    /// Everything down to the bottom of `area`, in a layout whose lines are rows.
    #[inline(always)]
    fn down_to(&mut self, area: &Area) -> Option<&mut [u8]> {
        self.bytes.get_mut(..area.bottom * self.stride)
    }

    /// Copies `bytes` of line `from` to byte `first` of line `to`. They may overlap.
    fn copy(&mut self, from: usize, bytes: Range<usize>, to: usize, first: usize) -> Option<()> {
        let (start, target) = (from * self.stride + bytes.start, to * self.stride + first);
        // Checked in this form, the optimiser sees that `copy_within` cannot panic.
        let end = start.checked_add(bytes.len())?;
        let last_target = self.bytes.len().checked_sub(bytes.len())?;
        (end <= self.bytes.len() && target <= last_target)
            .then(|| self.bytes.copy_within(start..end, target))
    }
}

/// The operations of a [`Layout`]. Areas are not empty, and values fit in [`Self::BITS`].
pub trait Kernel: Sized {
    /// Bits a pixel.
    const BITS: usize;
    /// Rows that share their bytes.
    const LINE_HEIGHT: usize;
    /// Whether the first of the pixels that share a byte has its lowest bits.
    const LOW_FIRST: bool = true;
    /// A word of damage marks for each line of the tallest chip.
    type Masks: AsRef<[u32]> + AsMut<[u32]>;
    const NO_DAMAGE: Self::Masks;

    fn get(bytes: &[u8], stride: usize, x: usize, y: usize) -> Option<u32>;

    fn set(plane: &mut Plane<'_>, x: usize, y: usize, value: u32) -> Option<()>;

    fn fill(plane: &mut Plane<'_>, area: &Area, value: u32) -> Option<()>;

    /// Takes one value for each pixel of `columns` in row `y`.
    fn pack_row(
        plane: &mut Plane<'_>,
        columns: Range<usize>,
        y: usize,
        values: &mut impl Iterator<Item = u32>,
    ) -> Option<()>;

    /// Copies an image that has [`Self::BITS`] bits a pixel.
    fn copy_image(plane: &mut Plane<'_>, area: &Area, image: &Crop<'_>) -> Option<()>;

    /// Like [`copy_image`](Self::copy_image), with the image's rows running down the plane.
    fn copy_turned_image(plane: &mut Plane<'_>, area: &Area, image: &Crop<'_>) -> Option<()>;

    /// Paints `ink` for the ones of a 1-bit image, and any `paper` for its zeros.
    fn stamp(
        plane: &mut Plane<'_>,
        area: &Area,
        image: &Crop<'_>,
        ink: u32,
        paper: Option<u32>,
    ) -> Option<()> {
        for (row, y) in (area.top..area.bottom).enumerate() {
            let bits = image.values(row, 1)?;
            let columns = area.left..area.right;
            if let Some(paper) = paper {
                let mut values = bits.map(|bit| if bit == 0 { paper } else { ink });
                Self::pack_row(plane, columns, y, &mut values)?;
            } else {
                for (x, _) in columns.zip(bits).filter(|&(_, bit)| bit != 0) {
                    Self::set(plane, x, y, ink)?;
                }
            }
        }
        Some(())
    }

    /// Fills `line` with one pixel for each of the `columns` of a page: `colors[1]` where its bit
    /// `row` is set, and `colors[0]` elsewhere. It is for layouts whose lines are rows.
    #[inline(never)]
    fn expand(line: &mut [u8], columns: &[u8], row: usize, colors: [u32; 2]) -> Option<()> {
        let done = Self::expand_fours(line, columns, row, colors).unwrap_or(0);
        let rest = columns.get(done..).filter(|rest| !rest.is_empty())?;
        let mut values = (rest.iter()).map(|&column| colors[usize::from(column >> row & 1)]);
        Self::pack_row(&mut Plane::line(line), done..columns.len(), 0, &mut values)
    }

    /// Does as much of [`expand`](Self::expand) as is possible four pixels at a time, and returns how
    /// many columns that was.
    fn expand_fours(
        _line: &mut [u8],
        _columns: &[u8],
        _row: usize,
        _colors: [u32; 2],
    ) -> Option<usize> {
        None
    }

    /// Copies the pixels of `from` to `to`. The areas have one size, and may overlap.
    fn copy_area(plane: &mut Plane<'_>, from: &Area, to: &Area) -> Option<()>;
}

/// `0..len` in an order that reads each element before a move from `from` to `to` overwrites it.
fn safe_order(len: usize, from: usize, to: usize) -> impl Iterator<Item = usize> {
    (0..len).map(move |index| if to > from { len - 1 - index } else { index })
}
