//! The position in the window that is being sent, and the ways to fetch the pixels there.

use core::ops::Range;

use super::source::Scratch;
use crate::{
    chip::{Chip, Pointer, geometry::Geometry},
    pixels::{
        format::{Format, line_height, line_len},
        kernel::{Kernel, Plane},
    },
};

/// Pixels in the chip's own format, and their place on the screen.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Packed<'a> {
    pub(crate) bytes: &'a [u8],
    /// The bytes of one line.
    pub(crate) stride: usize,
    /// The column of the first byte, wrapped round if it is negative.
    pub(crate) left: usize,
    /// The row of the first byte, wrapped round if it is negative.
    pub(crate) top: usize,
    /// The height of the screen. Rows below it are sent as black.
    pub(crate) screen_height: usize,
}

impl<'a> Packed<'a> {
    /// The bytes from column `x` of the line with row `y` on.
    fn from<F: Format>(&self, x: usize, y: usize) -> &'a [u8] {
        let line = y.wrapping_sub(self.top) / line_height::<F>();
        let start = line.wrapping_mul(self.stride);
        let start = start.wrapping_add(line_len::<F>(x.wrapping_sub(self.left)));
        &self.bytes[start.min(self.bytes.len())..]
    }
}

/// A position in the window that is being sent, in the frame's coordinates.
#[derive(Debug)]
pub struct Cursor {
    columns: Range<usize>,
    x: usize,
    /// The top row of the present line. After `scroll_up` it can lie inside a page of the frame, or
    /// above the frame, which counts from the far end of RAM.
    y: usize,
    /// The lines that are left, with the present one.
    lines: usize,
}

impl Cursor {
    pub(super) const FINISHED: Self = Self::new(0..0, 0, 0);

    pub(super) const fn new(columns: Range<usize>, top: usize, lines: usize) -> Self {
        Self {
            x: columns.start,
            columns,
            y: top,
            lines,
        }
    }

    pub(crate) const fn is_finished(&self) -> bool {
        self.lines == 0
    }

    pub(crate) const fn finish(&mut self) {
        self.lines = 0;
    }

    /// Moves along the line by as many pixels as fit in `room` bytes. Returns them and their row.
    #[inline]
    pub(crate) fn advance<F: Format>(&mut self, room: usize) -> (Range<usize>, usize) {
        let end = self.columns.end.min(self.x + capacity::<F>(room));
        let taken = (self.x..end, self.y);
        self.x = end;
        if end == self.columns.end {
            self.x = self.columns.start;
            self.skip_lines::<F>(1);
        }
        taken
    }

    /// The bytes that one line of the window takes.
    pub(crate) fn line_len<F: Format>(&self) -> usize {
        line_len::<F>(self.columns.end - self.columns.start)
    }

    /// Returns the next pixels with no copy where that is possible: all lines at once if they are
    /// whole, or else one.
    #[inline]
    pub(crate) fn read_in_place<'a, C: Chip>(
        &mut self,
        pixels: &Packed<'a>,
        scratch: &'a mut Scratch,
    ) -> &'a [u8] {
        let line = line_height::<C::Format>();
        let len = self.line_len::<C::Format>();
        let mut lines = if len == pixels.stride { self.lines } else { 1 };
        if line > 1 {
            lines = lines.min(pixels.screen_height.saturating_sub(self.y) / line);
            if lines == 0 || self.y % line != 0 {
                return self.read_copy::<C>(pixels, scratch);
            }
        }
        let bytes = pixels.from::<C::Format>(self.x, self.y);
        self.skip_lines::<C::Format>(lines);
        &bytes[..bytes.len().min(len * lines)]
    }

    /// Copies the next pixels to `scratch`, and returns them there.
    pub(crate) fn read_copy<'a, C: Chip>(
        &mut self,
        pixels: &Packed<'_>,
        scratch: &'a mut Scratch,
    ) -> &'a mut [u8] {
        let (columns, y) = self.advance::<C::Format>(Scratch::LEN);
        let len = line_len::<C::Format>(columns.end - columns.start);
        if line_height::<C::Format>() == 1 {
            let bytes = pixels.from::<C::Format>(columns.start, y);
            return scratch.copy(bytes.get(..len).unwrap_or_default());
        }
        // A page of RAM takes its rows from two pages of the frame. Rows off the screen are black.
        scratch.0.fill(0);
        let copy = &mut scratch.0[..len.min(Scratch::LEN)];
        for page in 0..2 {
            let top = Geometry::<C>::wrap(y / 8 * 8 + page * 8);
            let rows = pixels.screen_height.saturating_sub(top).min(8);
            let (mask, shift) = ((1_u32 << rows) - 1, page * 8 + 8 - y % 8);
            for (to, &from) in copy
                .iter_mut()
                .zip(pixels.from::<C::Format>(columns.start, top))
            {
                *to |= ((u32::from(from) & mask) << shift >> 8) as u8;
            }
        }
        copy
    }

    /// Packs the `value` of each of the next pixels into `scratch`, and returns them there.
    pub(crate) fn read_each<'a, F: Format>(
        &mut self,
        scratch: &'a mut Scratch,
        value: impl Fn(usize, usize) -> u32,
    ) -> &'a [u8] {
        let (columns, top) = self.advance::<F>(Scratch::LEN);
        let mut plane = Plane::line(&mut scratch.0);
        for row in 0..line_height::<F>() {
            let mut values = columns.clone().map(|x| value(x, top + row));
            F::Layout::pack_row(&mut plane, 0..columns.len(), row, &mut values);
        }
        let len = line_len::<F>(columns.len());
        scratch.0.get(..len).unwrap_or_default()
    }

    /// Packs the next of `values` into `scratch`. In a window, they alone decide where it ends.
    pub(crate) fn read_values<'a, F: Format>(
        &mut self,
        pointer: Pointer,
        scratch: &'a mut Scratch,
        values: impl Iterator<Item = u32>,
    ) -> &'a [u8] {
        let most = match pointer {
            Pointer::Window => capacity::<F>(Scratch::LEN),
            Pointer::Page => self.advance::<F>(Scratch::LEN).0.len(),
        };
        let (mut plane, mut count) = (Plane::line(&mut scratch.0), 0);
        for value in values.take(most) {
            F::Layout::set(&mut plane, count, 0, value);
            count += 1;
        }
        if count < most {
            self.finish();
        }
        scratch.0.get(..line_len::<F>(count)).unwrap_or_default()
    }

    fn skip_lines<F: Format>(&mut self, lines: usize) {
        self.y += lines * line_height::<F>();
        self.lines -= lines;
    }
}

/// The pixels of a line that fit in so many `bytes`.
const fn capacity<F: Format>(bytes: usize) -> usize {
    bytes * 8 / (F::Layout::BITS * F::Layout::LINE_HEIGHT)
}
