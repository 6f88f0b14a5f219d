//! Cuts one command or one run of pixels into bus writes. The chip's framing is applied here alone.

use core::ops::Range;

use super::{Chunk, Stage, stage_bytes};
use crate::{
    chip::{Chip, Framing, Geometry, View},
    format::{BusWidth, Format},
};

/// display-interface-i2c panics on a longer command.
const LONGEST_COMMAND_WRITE: usize = 7;

/// What a bus write carries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Command,
    Parameters,
    Pixels,
}

impl Kind {
    /// Whether chip `C` takes this as 16-bit words. Commands and parameters are always bytes.
    pub(crate) fn is_wide<C: Chip>(self) -> bool {
        <C::Format as Format>::BUS_WIDTH == BusWidth::Word && self == Self::Pixels
    }
}

/// Who gets the bytes, on a module with two controllers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum To {
    /// The present controller.
    One,
    Both,
    /// Both, with the second one's own flips and offset.
    BothInTheirOrientation,
}

#[repr(C)] // Keeps the stage last, and the other fields within reach of short offsets.
pub(super) struct Outbox {
    kind: Kind,
    to: To,
    in_place: bool,
    pub(super) controller: usize,
    /// The present write.
    write: Range<usize>,
    end: usize,
    pub(super) stage: Stage,
}

impl Outbox {
    #[inline(always)]
    pub(super) const fn new() -> Self {
        Self {
            kind: Kind::Command,
            to: To::One,
            in_place: false,
            controller: 0,
            write: 0..0,
            end: 0,
            stage: [0; size_of::<Stage>()],
        }
    }

    #[inline(never)]
    pub(super) fn post_command(&mut self, command: &[u8], to: To) {
        let len = stage_bytes(&mut self.stage, command);
        self.post(Kind::Command, Chunk::Staged(len), to);
    }

    #[inline]
    pub(super) fn post(&mut self, kind: Kind, chunk: Chunk, to: To) {
        let bytes;
        (self.in_place, bytes) = match chunk {
            Chunk::Staged(len) => (false, 0..len),
            Chunk::InPlace(bytes) => (true, bytes),
        };
        (self.kind, self.to) = (kind, to);
        (self.write.end, self.end) = (bytes.start, bytes.end);
        if to != To::One {
            self.controller = 0;
        }
    }

    /// Moves on to the next write, which is never empty.
    #[inline]
    pub(super) fn next_write<C: Chip>(&mut self, view: &View) -> Option<Kind> {
        if C::CONTROLLERS > 1 && self.write.end == self.end && self.to != To::One {
            if self.to == To::BothInTheirOrientation {
                for (field, value) in Geometry::<C>::scan(view, 1) {
                    field.write(self.stage.get_mut(..self.end)?, value);
                }
            }
            (self.to, self.controller, self.write.end) = (To::One, 1, 0);
        }
        let start = self.write.end;
        if start >= self.end {
            return None;
        }
        let (kind, end) = match (self.kind, C::FRAMING) {
            (Kind::Command, Framing::ParametersAsCommands) => {
                (Kind::Command, self.end.min(start + LONGEST_COMMAND_WRITE))
            }
            (Kind::Command, Framing::ParametersAsData) if start == 0 => (Kind::Command, 1),
            (Kind::Command, Framing::ParametersAsData) => (Kind::Parameters, self.end),
            (kind, _) => (kind, self.end),
        };
        self.write = start..end;
        Some(kind)
    }

    /// The bytes of the present write. `source` holds those that were left in place.
    #[inline]
    pub(super) fn bytes<'a>(&'a self, source: &'a [u8]) -> &'a [u8] {
        let all = if self.in_place { source } else { &self.stage };
        all.get(self.write.clone()).unwrap_or_default()
    }
}
