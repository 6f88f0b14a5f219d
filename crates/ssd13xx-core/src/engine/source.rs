//! Where a job's pixels and one-off commands come from.

use core::ops::Range;

use crate::{
    area::Area,
    format::{Format, line_height, line_len},
    kernel::{Kernel, Plane},
};

/// RAM for bytes on their way to the bus, as some DMA engines cannot read flash.
///
/// It holds the longest command, and whole groups of four pixels in every format.
pub type Stage = [u8; 96];

/// What a source wants sent.
#[derive(Debug)]
pub enum Item {
    /// Pixels, to be fetched with [`Source::read`]. The area lies on the screen and on the grid.
    Area(Area),
    /// So many bytes of the stage, as a command.
    Command(usize),
    /// So many bytes of the stage, as pixel data.
    Data(usize),
    /// Microseconds.
    Wait(u32),
}

/// Some pixel data.
#[derive(Debug)]
pub enum Chunk {
    /// So many bytes of the stage.
    Staged(usize),
    /// A part of [`Source::bytes`], which goes to the bus with no copy.
    InPlace(Range<usize>),
}

pub trait Source {
    /// The next thing to send. `sent` is the last area, now that all of it has gone out.
    fn next(&mut self, sent: &Area, stage: &mut Stage) -> Option<Item>;

    /// The pixels at `cursor`, which must move on.
    fn read(&mut self, cursor: &mut Cursor, _stage: &mut Stage) -> Chunk {
        cursor.lines = 0;
        Chunk::Staged(0)
    }

    fn bytes(&self) -> &[u8] {
        &[]
    }
}

/// The source of a job that has nothing of its own to send.
#[derive(Debug)]
pub struct Idle;

impl Source for Idle {
    fn next(&mut self, _: &Area, _: &mut Stage) -> Option<Item> {
        None
    }
}

/// A position in the window that is being sent, in the frame's coordinates.
#[derive(Debug, Default)]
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

    /// Takes lines straight from a frame, all at once if they are whole.
    ///
    /// `corner` is the pixel of the screen at which the frame starts, wrapped if it is negative.
    #[inline]
    pub(crate) fn take_in_place<F: Format>(&mut self, stride: usize, corner: [usize; 2]) -> Chunk {
        let line = self.y.wrapping_sub(corner[1]) / line_height::<F>();
        let start = line * stride + line_len::<F>(self.left.wrapping_sub(corner[0]));
        let len = line_len::<F>(self.right - self.left);
        let lines = if len == stride { self.lines } else { 1 };
        self.skip::<F>(lines);
        Chunk::InPlace(start..start + len * lines)
    }

    /// Packs the `value` of each pixel into the stage.
    #[inline]
    pub(crate) fn take_each<F: Format>(
        &mut self,
        stage: &mut Stage,
        value: impl Fn(usize, usize) -> u32,
    ) -> Chunk {
        let (columns, top) = self.take::<F>();
        let mut plane = Plane::line(stage);
        for row in 0..line_height::<F>() {
            let mut values = columns.clone().map(|x| value(x, top + row));
            F::Layout::pack_row(&mut plane, 0..columns.len(), row, &mut values);
        }
        Chunk::Staged(line_len::<F>(columns.len()))
    }

    /// Packs the next of `values` into the stage. They alone decide where the window ends.
    pub(crate) fn take_from<F: Format>(
        &mut self,
        stage: &mut Stage,
        values: impl Iterator<Item = u32>,
    ) -> Chunk {
        let mut plane = Plane::line(stage);
        let mut count = 0;
        for value in values.take(capacity::<F>()) {
            F::Layout::set(&mut plane, count, 0, value);
            count += 1;
        }
        if count < capacity::<F>() {
            self.lines = 0;
        }
        Chunk::Staged(line_len::<F>(count))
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

/// Copies as many of `bytes` as fit to the stage, and returns how many that is.
#[inline(always)]
pub(crate) fn stage_bytes(stage: &mut Stage, bytes: &[u8]) -> usize {
    for (place, byte) in stage.iter_mut().zip(bytes) {
        *place = *byte;
    }
    bytes.len().min(stage.len())
}
