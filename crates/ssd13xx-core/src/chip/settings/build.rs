//! The settings that a panel starts with. They are worked out at compile time.

use super::Settings;
use crate::{
    chip::{
        Chip, Field, Pointer, ReverseScan,
        glass::Glass,
        layout::{Flips, Placement, RamLayout},
        sample,
        script::{self, Entry},
        switches::{Lock, Output},
    },
    error::{Error, attempt},
    pixels::orientation::{Orientation, Rotation},
};

impl<C: Chip<Script = [u8; N]>, const N: usize> Settings<C> {
    /// The chip's reset values, changed by `commands` and by what `glass` needs.
    pub(crate) const fn new(glass: Glass, commands: &[&[u8]]) -> Result<Self, Error> {
        attempt!(script::check_filler::<C>());
        let mut script = [0; N];
        attempt!(script::build(&mut script, C::REGISTERS));
        let glass = glass.along_the_axes_of::<C>();
        attempt!(glass.check::<C>());
        let settings = Self {
            glass,
            orientation: Orientation::new(Rotation::Deg0),
            layout: RamLayout::UPRIGHT,
            placement: Placement::of::<C>(&glass),
            offset: 0,
            output: Output::On,
            lock: Lock::Unlocked,
            scroll_len: 0,
            has_new_scroll: false,
            wants_redraw: false,
            script,
        };
        settings.with_commands(commands)
    }

    /// These settings, changed by `commands` except where the driver decides.
    pub(crate) const fn with_commands(mut self, mut commands: &[&[u8]]) -> Result<Self, Error> {
        while let [command, rest @ ..] = commands {
            attempt!(sample::take::<C>(&mut self.script, command));
            commands = rest;
        }
        let rows = match C::REVERSE_SCAN {
            ReverseScan::KnownForAllRows => C::ROWS,
            _ => self.glass.height,
        };
        let last_row = rows.wrapping_sub(1) as u8;
        attempt!(script::write(&mut self.script, C::MULTIPLEX, last_row));
        attempt!(script::write(&mut self.script, C::START_LINE, 0));
        self.for_chip()
    }

    /// These settings as the chip holds them once a picture has gone out in their orientation.
    pub(crate) const fn as_sent(mut self) -> Result<Self, Error> {
        let (flips, script) = (self.layout.flips, &mut self.script);
        attempt!(write_all(
            script,
            &self.placement.fields::<C>(flips, self.offset)
        ));
        let start_line = self.placement.start_line::<C>(flips, 0);
        attempt!(script::write(script, C::START_LINE, start_line as u8));
        let mut rest: &mut [u8] = script;
        while let Some((mut entry, after)) = Entry::split(rest) {
            entry.take_change();
            rest = after;
        }
        Ok(self)
    }

    /// The entries of the script that hold registers.
    pub(crate) const fn const_registers(&mut self) -> &mut [u8] {
        self.script.split_at_mut(Self::SCROLL_AT).0
    }

    /// These settings with the fields that chip `D` fixes. It is `C` in any pixel format.
    pub(crate) const fn for_chip<D: Chip<Script = [u8; N]>>(self) -> Result<Settings<D>, Error> {
        let (glass, mut script) = (self.glass, self.script);
        attempt!(glass.check::<D>());
        if let Some(field) = D::DUAL_COM {
            let entry = attempt!(Entry::find(&mut script, field));
            if matches!(field.read(entry.command), Some(1..)) && glass.height > D::ROWS / 2 {
                let rule = "with dual COM, the glass can have only half the chip's rows";
                return Err(Error::Rule(rule));
            }
        }
        let placement = Placement::of::<D>(&glass);
        if matches!(D::POINTER, Pointer::Window) {
            if D::COLUMN_WINDOW == D::ROW_WINDOW {
                return Err(Error::Rule(
                    "a chip with windows must name their two opcodes",
                ));
            }
            attempt!(script::write(&mut script, D::VERTICAL_INCREMENT, 0));
        }
        if let Some(field) = D::PAGE_MODE {
            attempt!(script::write(&mut script, field, 0));
        }
        attempt!(write_all(&mut script, D::FIXED));
        attempt!(write_all(
            &mut script,
            &placement.fields::<D>(Flips::None, self.offset)
        ));
        Ok(Settings {
            glass,
            orientation: self.orientation,
            layout: self.layout,
            placement,
            offset: self.offset,
            output: self.output,
            lock: self.lock,
            scroll_len: self.scroll_len,
            has_new_scroll: self.has_new_scroll,
            wants_redraw: self.wants_redraw,
            script,
        })
    }
}

const fn write_all(script: &mut [u8], mut fields: &[(Field, u8)]) -> Result<(), Error> {
    while let [(field, value), rest @ ..] = fields {
        attempt!(script::write(script, *field, *value));
        fields = rest;
    }
    Ok(())
}
