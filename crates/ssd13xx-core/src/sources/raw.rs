//! Commands and data that are sent as they are.

use crate::{
    Error, RamWindow,
    area::Area,
    chip::{Addressing, Chip, Commands, Field, Settings, check_range, script::Entry},
    engine::{Item, Source, Stage, stage_bytes},
};

/// Sends `commands`, then `command`, then `data`, and then waits. Each may be left empty.
#[derive(Default)]
pub(crate) struct Raw<'a> {
    pub(crate) commands: Commands,
    pub(crate) wait_micros: Option<u32>,
    /// In the script of `commands`.
    position: usize,
    command: &'a [u8],
    data: &'a [u8],
}

impl<'a> Raw<'a> {
    pub(crate) fn command(command: &'a [u8]) -> Result<Self, Error> {
        let len = u32::try_from(command.len()).unwrap_or(u32::MAX);
        check_range("the command's length", len, 1, size_of::<Stage>() as u32)?;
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

    /// The commands that prepare a read of `len` bytes.
    pub(crate) fn read<C: Chip>(
        settings: &Settings<C>,
        window: &RamWindow,
        len: usize,
    ) -> Result<Self, Error> {
        let mut raw = Self {
            command: C::READ_RAM,
            ..Self::default()
        };
        window.select(len, settings, &mut raw.commands)?;
        Ok(raw)
    }

    /// Has the next job put back the registers that `commands` changed.
    pub(crate) fn undo<C: Chip>(&mut self, settings: &mut Settings<C>) {
        let mut script = self.commands.script();
        while let Some((entry, rest)) = Entry::split(script) {
            let field = Field::opcode(entry.command.first().copied().unwrap_or(0), 0);
            if let Ok(mut register) = Entry::find(settings.registers(), field) {
                register.resend();
            }
            script = rest;
        }
    }
}

impl Source for Raw<'_> {
    fn next(&mut self, _: &Area, stage: &mut Stage) -> Option<Item> {
        let script = self.commands.script().get_mut(self.position..);
        if let Some((entry, _)) = script.and_then(Entry::split) {
            self.position += 1 + entry.command.len();
            return Some(Item::Command(stage_bytes(stage, entry.command)));
        }
        if !self.command.is_empty() {
            let command = core::mem::take(&mut self.command);
            return Some(Item::Command(stage_bytes(stage, command)));
        }
        if !self.data.is_empty() {
            let len = stage_bytes(stage, self.data);
            self.data = self.data.get(len..).unwrap_or_default();
            return Some(Item::Data(len));
        }
        self.wait_micros.take().map(Item::Wait)
    }
}
