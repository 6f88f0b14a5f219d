//! Commands and data that are sent as they are.

use crate::{
    chip::{Addressing, Chip, Commands, Settings, ram::RamWindow},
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

    pub(crate) fn write<C: Chip>(
        settings: &Settings<C>,
        addressing: &impl Addressing<C>,
        data: &'a [u8],
    ) -> Result<Self, Error> {
        let mut raw = Self {
            command: C::WRITE_RAM,
            data,
            ..Self::default()
        };
        addressing.select(data.len(), settings, &mut raw.commands)?;
        Ok(raw)
    }

    /// The commands that prepare a read of `len` bytes, and a pause in which to make it.
    pub(crate) fn read<C: Chip>(
        settings: &Settings<C>,
        window: &RamWindow,
        len: usize,
    ) -> Result<Self, Error> {
        let mut raw = Self {
            command: C::READ_RAM,
            pause: Some(0),
            ..Self::default()
        };
        window.select(len, settings, &mut raw.commands)?;
        Ok(raw)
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
