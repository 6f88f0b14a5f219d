//! The position in a window, and the ways to fetch the pixels there.

use core::ops::Range;

use super::Stage;
use crate::{
    format::{Format, line_height, line_len},
    kernel::{Kernel, Plane},
};

/// A position in the window that is being sent, in the frame's coordinates.
#[derive(Debug)]
pub struct Cursor {
    pub(super) left: usize,
    pub(super) right: usize,
    pub(super) x: usize,
    /// The top row of the present line. Smooth scrolling can leave it inside a page of the frame,
    /// and above the frame, which counts from the far end of RAM.
    pub(crate) y: usize,
    /// The lines that are left, with the present one.
    pub(crate) lines: usize,
}

impl Cursor {
    /// No window is being sent.
    pub(super) const DONE: Self = Self {
        left: 0,
        right: 0,
        x: 0,
        y: 0,
        lines: 0,
    };

    /// Moves along the line by as many pixels as the stage holds. Returns them and their row.
    #[inline]
    pub(crate) fn take<F: Format>(&mut self) -> (Range<usize>, usize) {
        let (columns, y) = (self.x..self.right.min(self.x + capacity::<F>()), self.y);
        self.x = columns.end;
        if self.x == self.right {
            self.x = self.left;
            self.skip::<F>(1);
        }
        (columns, y)
    }

    /// Takes lines straight from the `bytes` of a frame, all at once if they are whole.
    ///
    /// `corner` is the pixel of the screen at which the frame starts, wrapped if it is negative.
    #[inline]
    pub(crate) fn take_in_place<'a, F: Format>(
        &mut self,
        bytes: &'a [u8],
        stride: usize,
        corner: [usize; 2],
    ) -> Option<&'a [u8]> {
        let line = self.y.wrapping_sub(corner[1]) / line_height::<F>();
        let start = line * stride + line_len::<F>(self.left.wrapping_sub(corner[0]));
        let len = line_len::<F>(self.right - self.left);
        let lines = if len == stride { self.lines } else { 1 };
        self.skip::<F>(lines);
        bytes.get(start..)?.get(..len * lines)
    }

    /// Packs the `value` of each pixel into the stage.
    #[inline]
    pub(crate) fn take_each<'a, F: Format>(
        &mut self,
        stage: &'a mut Stage,
        value: impl Fn(usize, usize) -> u32,
    ) -> Option<&'a [u8]> {
        let (columns, top) = self.take::<F>();
        let mut plane = Plane::line(stage);
        for row in 0..line_height::<F>() {
            let mut values = columns.clone().map(|x| value(x, top + row));
            F::Layout::pack_row(&mut plane, 0..columns.len(), row, &mut values);
        }
        stage.get(..line_len::<F>(columns.len()))
    }

    /// Packs the next of `values` into the stage. They alone decide where the window ends.
    pub(crate) fn take_from<'a, F: Format>(
        &mut self,
        stage: &'a mut Stage,
        values: impl Iterator<Item = u32>,
    ) -> Option<&'a [u8]> {
        let mut plane = Plane::line(stage);
        let mut count = 0;
        for value in values.take(capacity::<F>()) {
            F::Layout::set(&mut plane, count, 0, value);
            count += 1;
        }
        if count < capacity::<F>() {
            self.lines = 0;
        }
        stage.get(..line_len::<F>(count))
    }

    fn skip<F: Format>(&mut self, lines: usize) {
        self.y += lines * line_height::<F>();
        self.lines -= lines;
    }
}

/// The pixels of a line that fit in the stage.
const fn capacity<F: Format>() -> usize {
    size_of::<Stage>() * 8 / (F::Layout::BITS * F::Layout::LINE_HEIGHT)
}
