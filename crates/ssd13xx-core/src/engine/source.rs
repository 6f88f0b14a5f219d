//! Where a job's pixels and one-off commands come from.

use super::{Cursor, Kind};
use crate::area::Area;

/// RAM for bytes on their way to the bus, as some DMA engines cannot read flash.
///
/// It holds the longest command, and whole groups of four pixels in every format.
pub type Stage = [u8; 96];

/// What a source wants sent.
#[derive(Debug)]
#[repr(u8)] // A plain tag takes less code to match than a niche.
pub enum Item {
    /// The pixels of an area that lies on the screen and on the grid.
    Area,
    /// So many bytes of the stage.
    Staged(Kind, u8),
    Done,
}

pub trait Source {
    /// The next thing to send. `area` is the last one, all of which has gone out, or else empty.
    /// For [`Item::Area`], it is replaced.
    fn next(&mut self, area: &mut Area, stage: &mut Stage) -> Item;

    /// The pixels at `cursor`, which must move on.
    fn read<'a>(&'a mut self, cursor: &mut Cursor, _stage: &'a mut Stage) -> Option<&'a [u8]> {
        cursor.lines = 0;
        None
    }
}

impl Item {
    /// Asks for `next` in place of `area`, if there is one.
    #[inline(always)]
    pub(crate) fn replace(area: &mut Area, next: Option<Area>) -> Self {
        next.map_or(Self::Done, |next| {
            *area = next;
            Self::Area
        })
    }
}

/// The source of a job that has nothing of its own to send.
#[derive(Debug)]
pub struct Idle;

impl Source for Idle {
    fn next(&mut self, _: &mut Area, _: &mut Stage) -> Item {
        Item::Done
    }
}

/// Copies as many of `bytes` as fit to the stage, and returns them there.
pub(crate) fn stage_bytes<'a>(stage: &'a mut Stage, bytes: &[u8]) -> &'a [u8] {
    let len = bytes.len().min(stage.len());
    stage[..len].copy_from_slice(&bytes[..len]);
    &stage[..len]
}
