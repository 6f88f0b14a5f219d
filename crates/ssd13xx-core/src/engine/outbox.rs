//! Cuts staged commands and pixels into bus writes. The chip's framing is applied here alone.

use super::{Stage, Step, stage_bytes};
use crate::{
    RamWindow,
    chip::{Chip, Framing, Geometry, View},
    format::{BusWidth, Format},
    kernel::fill_run,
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
pub(crate) struct Outbox {
    /// What the next write carries.
    kind: Kind,
    to: To,
    /// The most parameters that one of the staged commands has.
    parameters: u16,
    pub(super) controller: usize,
    sent: usize,
    len: usize,
    pub(super) stage: Stage,
}

impl Outbox {
    pub(super) const EMPTY: Self = Self {
        kind: Kind::Command,
        to: To::One,
        parameters: 0,
        controller: 0,
        sent: 0,
        len: 0,
        stage: [0; size_of::<Stage>()],
    };

    pub(super) fn post_command<C: Chip>(&mut self, command: &[u8], to: To) {
        let len = stage_bytes(&mut self.stage, command).len();
        self.post::<C>(Kind::Command, len, to);
    }

    /// The commands that open `window` for writing.
    #[inline(always)]
    pub(super) fn post_window<C: Chip>(&mut self, window: &RamWindow, to: To) {
        let ([left, right], [top, bottom]) = (window.columns, window.rows);
        let write_ram = C::WRITE_RAM.first().copied().unwrap_or(0);
        let [a, b, c, d, e, f, g, ..] = &mut self.stage;
        (*a, *b, *c) = (C::COLUMN_WINDOW, left, right);
        (*d, *e, *f, *g) = (C::ROW_WINDOW, top, bottom, write_ram);
        self.post::<C>(Kind::Command, Geometry::<C>::WINDOW_BYTES, to);
        self.parameters = 2;
    }

    /// Up to `len` bytes of black. Returns how many.
    #[inline(always)]
    pub(super) fn post_black<C: Chip>(&mut self, len: u32) -> u32 {
        let len = len.min(size_of::<Stage>() as u32);
        fill_run(&mut self.stage, 0);
        self.post::<C>(Kind::Pixels, len as usize, To::Both);
        len
    }

    /// The first `len` bytes of the stage.
    #[inline(never)]
    pub(super) fn post<C: Chip>(&mut self, kind: Kind, len: usize, to: To) {
        (self.kind, self.parameters, self.sent, self.len) = (kind, u8::MAX.into(), 0, len);
        if C::CONTROLLERS > 1 {
            self.to = to;
            if to != To::One {
                self.controller = 0;
            }
        }
    }

    /// Whether there is more to write, if need be to the second controller.
    #[inline(always)]
    pub(super) fn has_more<C: Chip>(&mut self, view: &View) -> bool {
        if C::CONTROLLERS > 1 && self.sent == self.len && self.to != To::One {
            if self.to == To::BothInTheirOrientation {
                for (field, value) in Geometry::<C>::scan(view, 1) {
                    field.write(self.stage.get_mut(..self.len).unwrap_or_default(), value);
                }
            }
            if self.kind == Kind::Parameters {
                self.kind = Kind::Command;
            }
            (self.to, self.controller, self.sent) = (To::One, 1, 0);
        }
        self.sent < self.len
    }

    #[inline(always)]
    pub(super) fn next_write<C: Chip>(&mut self) -> Step<'_> {
        let (kind, start) = (self.kind, self.sent);
        let longest;
        (longest, self.kind) = match (kind, C::FRAMING) {
            (Kind::Pixels, _) => (size_of::<Stage>(), kind),
            (_, Framing::ParametersAsCommands) => (LONGEST_COMMAND_WRITE, kind),
            (Kind::Command, Framing::ParametersAsData) => (1, Kind::Parameters),
            (Kind::Parameters, Framing::ParametersAsData) => {
                (self.parameters.into(), Kind::Command)
            }
        };
        let len = (self.len - start).min(longest);
        self.sent = start + len;
        let rest = self.stage.get(start..);
        Step::Send(self.controller, kind, rest.and_then(|rest| rest.get(..len)))
    }
}
