//! Cuts commands and pixels into bus writes. This is the only place that knows the chip's framing.

use display_interface::DataFormat;
use embedded_hal::digital::PinState;

use super::source::Scratch;
use crate::{
    chip::{Chip, Framing, Pointer, ram::RamWindow},
    error::PinName,
    io::{bus::Kind, pins::ControlPins},
    pixels::format::{BusWidth, Format},
};

/// display-interface-i2c panics on a longer command write.
const LONGEST_COMMAND_WRITE: usize = 7;

/// One piece of I/O.
pub(crate) enum Step<'a> {
    /// A bus write, which is left out if it has no bytes.
    Write {
        controller: usize,
        kind: Kind,
        bytes: &'a [u8],
    },
    Pin(PinName, PinState),
    /// A pause of so many microseconds.
    Wait(u32),
}

/// A call under way, which gives its I/O to the blocking or the async loop.
pub(crate) trait Steps {
    type Chip: Chip;

    /// The next step on a board with the pins `P`. Asking for it confirms that the last one was done.
    fn next<P: ControlPins>(&mut self) -> Option<Step<'_>>;

    /// Whether the last write has left no command unfinished. Only then does a call yield, so that
    /// dropping it there tears nothing.
    fn is_between_commands<P: ControlPins>(&self) -> bool;
}

/// How chip `C` takes `bytes` of some `kind`: as they are, or as the `words` of a 16-bit bus.
pub(crate) fn data_format<'a, C: Chip>(
    kind: Kind,
    bytes: &'a [u8],
    words: &'a mut dyn Iterator<Item = u16>,
) -> DataFormat<'a> {
    match (<C::Format as Format>::BUS_WIDTH, kind) {
        (BusWidth::Word, Kind::Pixels) => DataFormat::U16BEIter(words),
        _ => DataFormat::U8(bytes),
    }
}

/// Who gets the bytes, on a module with two controllers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum To {
    One(u8),
    /// The first controller and then the second.
    Both,
}

impl To {
    pub(super) fn controller<C: Chip>(self) -> usize {
        match self {
            Self::One(controller) if C::CONTROLLERS > 1 => controller.into(),
            _ => 0,
        }
    }
}

/// The transmit buffer: bytes that wait to be written. `N` is at least 7, for a window.
#[repr(C)] // As for `Transfer`, the large field comes last.
pub(crate) struct TxBuffer<const N: usize = { Scratch::LEN }> {
    /// What the next write carries.
    kind: Kind,
    to: To,
    /// The most parameters that one of the commands has.
    parameters: u8,
    sent: usize,
    len: usize,
    pub(super) scratch: Scratch<N>,
}

impl<const N: usize> TxBuffer<N> {
    pub(crate) const fn new() -> Self {
        Self {
            kind: Kind::Command,
            to: To::One(0),
            parameters: 0,
            sent: 0,
            len: 0,
            scratch: Scratch([0; N]),
        }
    }

    /// Queues the first `len` bytes of the scratch buffer, for all controllers.
    pub(super) fn queue(&mut self, kind: Kind, len: usize) {
        (self.kind, self.to, self.parameters) = (kind, To::Both, u8::MAX);
        (self.sent, self.len) = (0, len);
    }

    /// Queues one `command` for all controllers, and returns the copy, which can still be changed.
    #[inline(never)] // Many tasks call it.
    pub(super) fn queue_command(&mut self, command: &[u8]) -> &mut [u8] {
        self.queue(Kind::Command, command.len().min(N));
        self.scratch.copy(command)
    }

    /// Queues an opcode or a parameter by itself.
    pub(crate) fn queue_byte<C: Chip>(&mut self, kind: Kind, byte: u8) {
        self.scratch.0[0] = byte;
        match C::FRAMING {
            Framing::ParametersAsCommands => self.queue(Kind::Command, 1),
            Framing::ParametersAsData => self.queue(kind, 1),
        }
    }

    /// Queues the commands that open `window` for writing. With no windows, it is one line high.
    pub(crate) fn queue_window<C: Chip>(&mut self, pointer: Pointer, window: &RamWindow, to: To) {
        let ([left, right], [top, bottom]) = (window.columns, window.rows);
        let write_ram = C::WRITE_RAM.first().copied().unwrap_or(0);
        let (len, parameters) = match pointer {
            Pointer::Window => {
                let (columns, rows) = (C::COLUMN_WINDOW, C::ROW_WINDOW);
                let commands = [columns, left, right, rows, top, bottom, write_ram];
                self.scratch.0[..7].copy_from_slice(&commands);
                (6, 2)
            }
            Pointer::Page => {
                let [page, low, high] = C::place_pointer(top, left);
                self.scratch.0[..4].copy_from_slice(&[page, low, high, write_ram]);
                (3, 0)
            }
        };
        self.queue(Kind::Command, len + usize::from(!C::WRITE_RAM.is_empty()));
        (self.to, self.parameters) = (to, parameters);
    }

    /// Queues up to `len` bytes of black, and returns how many.
    pub(super) fn queue_black(&mut self, len: u32) -> u32 {
        let len = len.min(N as u32);
        self.scratch = Scratch([0; N]);
        self.queue(Kind::Pixels, len as usize);
        len
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.sent >= self.len
    }

    /// The controller that got the last write.
    pub(super) fn controller<C: Chip>(&self) -> usize {
        self.to.controller::<C>()
    }

    /// Queues the same bytes for a second controller that is to get them too, and returns them.
    pub(super) fn repeat_for_second<C: Chip>(&mut self) -> Option<&mut [u8]> {
        if C::CONTROLLERS == 1 || self.to != To::Both {
            return None;
        }
        if self.kind == Kind::Parameters {
            self.kind = Kind::Command;
        }
        (self.to, self.sent) = (To::One(1), 0);
        self.scratch.0.get_mut(..self.len)
    }

    /// Takes the next write from a buffer that is not empty.
    pub(crate) fn next_write<C: Chip>(&mut self) -> Step<'_> {
        let (kind, start) = (self.kind, self.sent);
        let (longest, next_kind) = match (kind, C::FRAMING) {
            (Kind::Pixels, _) => (N, kind),
            (_, Framing::ParametersAsCommands) => (LONGEST_COMMAND_WRITE, kind),
            (Kind::Command, Framing::ParametersAsData) => (1, Kind::Parameters),
            (Kind::Parameters, Framing::ParametersAsData) => {
                (self.parameters.into(), Kind::Command)
            }
        };
        let end = self.len.min(start + longest).min(N);
        (self.kind, self.sent) = (next_kind, end);
        Step::Write {
            controller: self.controller::<C>(),
            kind,
            bytes: &self.scratch.0[start.min(end)..end],
        }
    }
}
