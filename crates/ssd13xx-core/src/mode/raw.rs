//! Commands and data that are sent as they are.

use core::{marker::PhantomData, slice::ChunksMut};

use crate::{
    chip::{Addressing, Chip, Commands, Settings, geometry::Geometry, ram::RamWindow},
    engine::{Pace, Request, Scratch, Source, State},
    error::{Error, check_range},
    io::bus::Kind,
};

/// Sends its parts in the order of the fields. Each may be left out. Pauses are in microseconds.
#[derive(Default)]
pub(crate) struct Raw<'a> {
    pub(crate) first_pause: Option<u32>,
    pub(crate) commands: Commands,
    /// How many of `commands` have been sent.
    sent: usize,
    command: &'a [u8],
    data: &'a [u8],
    pub(crate) pause: Option<u32>,
}

impl<'a> Raw<'a> {
    pub(crate) fn command(command: &'a [u8]) -> Result<Self, Error> {
        let len = u32::try_from(command.len()).unwrap_or(u32::MAX);
        check_range("the command's length", len, 1, Scratch::LEN as u32)?;
        Ok(Self {
            command,
            ..Self::default()
        })
    }

    /// Has the next call put back the registers that `commands` changed.
    pub(crate) fn undo<C: Chip>(&self, state: &mut State<C>) {
        self.commands.iter().for_each(|command| state.undo(command));
    }
}

impl Source for Raw<'_> {
    fn next(&mut self, _: Pace, scratch: &mut Scratch) -> Option<Request> {
        if let Some(micros) = self.first_pause.take() {
            return Some(Request::Wait(micros));
        }
        if let Some(command) = self.commands.iter().nth(self.sent) {
            self.sent += 1;
            Some(Request::Write(Kind::Command, scratch.copy(command).len()))
        } else if !self.command.is_empty() {
            let command = core::mem::take(&mut self.command);
            Some(Request::Write(Kind::Command, scratch.copy(command).len()))
        } else if !self.data.is_empty() {
            let len = scratch.copy(self.data).len();
            self.data = self.data.get(len..).unwrap_or_default();
            Some(Request::Write(Kind::Pixels, len))
        } else {
            self.pause.take().map(Request::Wait)
        }
    }
}

/// A write or a read of RAM. It goes in one piece, or in one for each line if the chip has no windows.
pub(crate) struct RawRam<'a, C> {
    /// The piece that is going out.
    piece: Raw<'a>,
    access: Access<'a>,
    /// The bytes of the pieces that have yet to begin.
    left: usize,
    /// The window that goes line by line, with the next line.
    lines: Option<(RamWindow, u8)>,
    chip: PhantomData<C>,
}

enum Access<'a> {
    Write(&'a [u8]),
    /// Each piece ends with a pause, in which the caller reads it.
    Read,
}

impl<'a, C: Chip> RawRam<'a, C> {
    pub(crate) fn write(
        settings: &Settings<C>,
        place: &impl Addressing<C>,
        bytes: &'a [u8],
    ) -> Result<Self, Error> {
        Self::new(settings, place, bytes.len(), Access::Write(bytes))
    }

    pub(crate) fn read(
        settings: &Settings<C>,
        window: &RamWindow,
        len: usize,
    ) -> Result<Self, Error> {
        Self::new(settings, window, len, Access::Read)
    }

    fn new(
        settings: &Settings<C>,
        place: &impl Addressing<C>,
        len: usize,
        access: Access<'a>,
    ) -> Result<Self, Error> {
        let mut piece = Raw::default();
        place.select(len, settings, &mut piece.commands)?;
        let lines = (piece.commands.by_lines).map(|window| (window, window.rows[0]));
        let mut raw = Self {
            piece,
            access,
            left: len,
            lines,
            chip: PhantomData,
        };
        if lines.is_none() {
            raw.fill_piece();
        }
        Ok(raw)
    }

    /// Cuts the buffer of a read into what each pause is for.
    pub(crate) fn pieces<'b>(&self, bytes: &'b mut [u8]) -> ChunksMut<'b, u8> {
        bytes.chunks_mut(self.piece_len().max(1))
    }

    /// Has the next call put back the registers that the addressing changed.
    pub(crate) fn undo(&self, state: &mut State<C>) {
        if self.lines.is_none() {
            self.piece.undo(state);
        }
    }

    fn piece_len(&self) -> usize {
        match self.lines {
            Some((window, _)) => Geometry::<C>::columns_len(window.columns().len()),
            None => usize::MAX,
        }
    }

    /// Adds what follows the addressing to the piece.
    fn fill_piece(&mut self) {
        let len = self.piece_len().min(self.left);
        self.left -= len;
        match &mut self.access {
            Access::Write(bytes) => {
                (self.piece.data, *bytes) = bytes.split_at_checked(len).unwrap_or_default();
                self.piece.command = C::WRITE_RAM;
            }
            Access::Read => (self.piece.command, self.piece.pause) = (C::READ_RAM, Some(0)),
        }
    }
}

impl<C: Chip> Source for RawRam<'_, C> {
    fn next(&mut self, pace: Pace, scratch: &mut Scratch) -> Option<Request> {
        if let Some(request) = self.piece.next(pace, scratch) {
            return Some(request);
        }
        let (window, line) = self.lines.as_mut().filter(|_| self.left != 0)?;
        self.piece = Raw::default();
        for opcode in C::place_pointer(*line, window.columns[0]) {
            self.piece.commands.push(&[opcode]).ok()?;
        }
        let [top, bottom] = window.rows;
        *line = if *line == bottom { top } else { *line + 1 };
        self.fill_piece();
        self.piece.next(pace, scratch)
    }
}
