//! Commands and data that are sent as they are.

use crate::{
    Error, RamWindow,
    area::Area,
    chip::{Addressing, Chip, Commands, Field, Settings, check_range, script::Entry},
    engine::{Item, Kind, Source, Stage, stage_bytes},
};

/// Sends `commands`, then `command`, and then `data`. Each may be left empty.
#[derive(Default)]
pub(crate) struct Raw<'a> {
    pub(crate) commands: Commands,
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
            let opcode = entry.command.first().copied().unwrap_or(0);
            // These may keep their value in the opcode, so that the copy's opcode is another.
            let scan = [C::MIRROR_COLUMNS, C::MIRROR_ROWS, C::START_LINE];
            let field = scan.into_iter().find(|field| field.is_in(opcode));
            let field = field.unwrap_or(Field::opcode(opcode, 0));
            if let Ok(mut register) = Entry::find(settings.registers(), field) {
                register.resend();
            }
            script = rest;
        }
    }
}

impl Source for Raw<'_> {
    fn next(&mut self, _: &mut Area, stage: &mut Stage) -> Item {
        let script = self.commands.script().get_mut(self.position..);
        let (kind, bytes) = if let Some((entry, _)) = script.and_then(Entry::split) {
            self.position += 1 + entry.command.len();
            (Kind::Command, &*entry.command)
        } else if !self.command.is_empty() {
            (Kind::Command, core::mem::take(&mut self.command))
        } else if !self.data.is_empty() {
            let data = self.data;
            self.data = data.get(stage.len()..).unwrap_or_default();
            (Kind::Pixels, data)
        } else {
            return Item::Done;
        };
        Item::Staged(kind, stage_bytes(stage, bytes).len() as u8)
    }
}
