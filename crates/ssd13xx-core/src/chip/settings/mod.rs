//! Everything that the chip should hold, apart from its pixels.

mod build;
mod screen;

use core::fmt;

use super::{
    Chip, Field, Pointer, ReverseScan,
    geometry::Geometry,
    glass::Glass,
    layout::{Flips, Placement, RamLayout},
    script::{self, Entry, Slot, script_len},
    switches::{Lock, Output},
};
use crate::{error::Error, pixels::orientation::Orientation};

/// The driver's copy of the chip's registers, which a [`Setting`](crate::Setting) writes to.
///
/// The driver sends whatever is written here once the setting has succeeded, and again after any
/// fault.
#[repr(C)] // Kept only because cargo-semver-checks counts its removal as a break.
pub struct Settings<C: Chip> {
    pub(crate) glass: Glass,
    pub(crate) orientation: Orientation,
    /// The script gets its flips only when a picture goes out in this layout.
    pub(crate) layout: RamLayout,
    pub(crate) placement: Placement,
    /// The user's display offset, which is added to the one that the glass needs.
    pub(crate) offset: u8,
    pub(crate) output: Output,
    pub(crate) lock: Lock,
    /// The bytes of scroll commands at the end of the script.
    scroll_len: u8,
    /// A setting has started or stopped a scroll. `State::set` acts on this and on the next field, and
    /// clears both.
    pub(crate) has_new_scroll: bool,
    /// A setting has asked for the whole picture to be sent again.
    pub(crate) wants_redraw: bool,
    script: C::Script,
}

impl<C: Chip> Settings<C> {
    /// Where the start line begins in the script. The other registers come before it.
    pub(crate) const START_LINE_AT: usize = match C::REGISTERS {
        [others @ .., _] => script_len(others),
        [] => 0,
    };

    /// Where the scroll commands begin in the script.
    pub(crate) const SCROLL_AT: usize = script_len(C::REGISTERS);

    /// Where the registers begin that go out only while the display is off, if there are any.
    pub(crate) const WHILE_OFF_AT: Option<usize> = script::first_sent_while_off(C::REGISTERS);

    /// Returns the value of `field`, or `None` if its command is not being sent.
    pub fn read(&self, field: Field) -> Option<u8> {
        field.read(self.command(field)?)
    }

    /// Like [`read`](Self::read) for a register that is always sent. It links no code that searches.
    #[doc(hidden)]
    pub fn read_slot(&self, slot: Slot) -> u8 {
        slot.read(self.script.as_ref())
    }

    /// Changes the bits of `field` to those of `value`.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownCommand`] if the chip lists no register with that field.
    pub fn write(&mut self, field: Field, value: u8) -> Result<(), Error> {
        script::write(self.registers(), field, value)
    }

    /// Replaces all parameters of the register that `command` sets.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownCommand`] if the chip lists no register with that opcode and length.
    pub fn store(&mut self, command: &[u8]) -> Result<(), Error> {
        script::store(self.registers(), command)
    }

    /// Returns the parameters of the register `opcode`, even if it is not being sent. Changing them
    /// sends nothing until you call [`send`](Self::send).
    ///
    /// # Errors
    ///
    /// [`Error::UnknownCommand`] if the chip lists no such register.
    pub fn parameters(&mut self, opcode: u8) -> Result<&mut [u8], Error> {
        let entry = Entry::find(self.registers(), Field::opcode(opcode, 0))?;
        Ok(entry.command.get_mut(1..).unwrap_or_default())
    }

    /// Has the driver send the register `opcode` as it stands, even if it is optional.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownCommand`] if the chip lists no such register.
    pub fn send(&mut self, opcode: u8) -> Result<(), Error> {
        self.write(Field::opcode(opcode, 0), 0)
    }

    /// Has the next flush send the whole picture. Use it for a register that may change how RAM is
    /// written.
    pub fn redraw(&mut self) {
        self.wants_redraw = true;
    }

    /// Stops sending the optional register `opcode`.
    ///
    /// # Errors
    ///
    /// [`Error::UnknownCommand`] if the chip lists no such register.
    pub fn omit(&mut self, opcode: u8) -> Result<(), Error> {
        Entry::find(self.registers(), Field::opcode(opcode, 0))?.omit();
        Ok(())
    }

    /// Replaces the running scroll. `commands` set the new one up, and the last one starts it.
    ///
    /// # Errors
    ///
    /// [`Error::Rule`] if a command is empty, or if they do not fit in [`Chip::Script`].
    pub fn start_scroll(&mut self, commands: &[&[u8]]) -> Result<(), Error> {
        let script = self.script.as_mut();
        let mut space = script.get_mut(Self::SCROLL_AT..).unwrap_or_default();
        let room = space.len();
        for command in commands {
            space = script::append(space, command)?;
        }
        self.scroll_len = (room - space.len()) as u8;
        self.has_new_scroll = true;
        self.start_at_first_row();
        Ok(())
    }

    /// Moves the picture back to the top of RAM, if `scroll_up` has wrapped it round. Use it for a
    /// register that counts rows of RAM.
    pub fn start_at_first_row(&mut self) {
        self.wants_redraw |= core::mem::take(&mut self.layout.first_row) != 0;
    }

    /// Stops the scroll engine.
    pub fn stop_scroll(&mut self) {
        self.scroll_len = 0;
        self.has_new_scroll = true;
    }

    fn check_scan(&self) -> Result<(), Error> {
        let last_row = self.read_slot(const { Slot::of(C::REGISTERS, C::MULTIPLEX) });
        if C::REVERSE_SCAN == ReverseScan::KnownForAllRows
            && self.placement.mirrors_rows(self.layout.flips)
            && u16::from(last_row) != C::ROWS - 1
        {
            return Err(Error::Rule(
                "in this orientation, the chip must scan all rows",
            ));
        }
        Ok(())
    }

    /// Marks no register as changed, so that none is worth switching a running panel off for.
    pub(crate) fn forget_changes(&mut self) {
        let mut position = Self::WHILE_OFF_AT.unwrap_or(Self::START_LINE_AT);
        while let Some(mut entry) = self.entry(position, Self::START_LINE_AT) {
            entry.take_change();
            position += entry.len();
        }
    }

    /// Takes on the `changed` copy of these settings, unless the change breaks a rule of the chip.
    pub(crate) fn replace(&mut self, changed: &Self) -> Result<(), Error> {
        changed.check_scan()?;
        // A maker's values may break a rule, for which no later setting is to blame.
        if C::check(self).is_ok() {
            C::check(changed)?;
        }
        *self = *changed;
        Ok(())
    }

    /// The command that holds `field`, unless it is omitted.
    #[doc(hidden)]
    pub fn command(&self, field: Field) -> Option<&[u8]> {
        let script = self.script.as_ref().get(..self.script_end())?;
        script::commands(script).find(|command| field.read(command).is_some())
    }

    /// The entry of the script at `position`, if that lies before `end`.
    pub(crate) fn entry(&mut self, position: usize, end: usize) -> Option<Entry<'_>> {
        let (entry, _) = Entry::split(self.script.as_mut().get_mut(position..end)?)?;
        Some(entry)
    }

    pub(crate) fn script_end(&self) -> usize {
        Self::SCROLL_AT + usize::from(self.scroll_len)
    }

    pub(crate) fn registers(&mut self) -> &mut [u8] {
        let script = self.script.as_mut();
        script.get_mut(..Self::SCROLL_AT).unwrap_or_default()
    }

    /// Has the register that a raw `command` overwrote sent again, if there is one.
    pub(crate) fn resend(&mut self, command: &[u8]) {
        let opcode = command.first().copied().unwrap_or(0);
        // These may keep their value in the opcode, so that the copy's opcode is another.
        let in_opcode = [C::MIRROR_COLUMNS, C::MIRROR_ROWS, C::START_LINE];
        let fixed = C::FIXED.iter().map(|&(field, _)| field);
        let field = in_opcode
            .into_iter()
            .chain(fixed)
            .find(|field| field.is_in(opcode));
        let field = field.unwrap_or(Field::opcode(opcode, 0));
        if let Ok(mut register) = Entry::find(self.registers(), field) {
            register.resend();
        }
    }

    /// Has the register sent again that the filler sets, on a chip with no command that does nothing.
    pub(crate) fn resend_after_filler(&mut self) {
        let slot = const {
            match C::FILLER {
                [opcode, ..] => Some(Slot::of(C::REGISTERS, Field::opcode(*opcode, 0))),
                [] => None,
            }
        };
        if let Some(slot) = slot {
            slot.write(self.registers(), 0);
        }
    }

    /// How the chip is to be told where pixels go.
    pub(crate) fn pointer(&self) -> Pointer {
        let page_mode = const {
            match C::PAGE_MODE {
                Some(field) => Some(Slot::of(C::REGISTERS, field)),
                None => None,
            }
        };
        match page_mode.is_some_and(|slot| self.read_slot(slot) != 0) {
            true => Pointer::Page,
            false => C::POINTER,
        }
    }

    /// Whether a new start line would move the whole screen up or down.
    pub(crate) fn can_roll(&self) -> bool {
        !self.is_transposed() && !self.is_scrolling() && !C::has_fixed_rows(self)
    }

    pub(crate) fn is_scrolling(&self) -> bool {
        !C::STOP_SCROLL.is_empty() && self.scroll_len != 0
    }

    /// Whether the glass may show rows of RAM that lie outside the picture.
    pub(crate) fn shows_other_rows(&self) -> bool {
        let start_line = self.read_slot(const { Slot::of(C::REGISTERS, C::START_LINE) });
        let last_row = self.read_slot(const { Slot::of(C::REGISTERS, C::MULTIPLEX) });
        start_line != 0 || self.offset != 0 || u16::from(last_row) >= self.glass.height
    }

    pub(crate) const fn set_orientation(&mut self, orientation: Orientation) {
        (self.orientation, self.layout.flips) = (orientation, Flips::of(orientation, C::AXES));
    }

    pub(crate) fn set_offset(&mut self, offset: u8) -> Result<(), Error> {
        // The register also holds the offset of the glass, in the flips that it is showing.
        let rows = usize::from(C::ROWS);
        let sum = usize::from(self.read(C::OFFSET).unwrap_or(0));
        let of_glass = Geometry::<C>::wrap(sum + rows - usize::from(self.offset));
        self.offset = offset;
        self.write(
            C::OFFSET,
            Geometry::<C>::wrap(of_glass + usize::from(offset)) as u8,
        )
    }

    /// Writes `flips` to the script, which marks their registers as changed.
    pub(crate) fn write_flips(&mut self, flips: Flips) {
        let [(_, columns), (_, rows), (_, offset)] = self.placement.fields::<C>(flips, self.offset);
        let script = self.script.as_mut();
        const { Slot::of(C::REGISTERS, C::MIRROR_COLUMNS) }.write(script, columns);
        const { Slot::of(C::REGISTERS, C::MIRROR_ROWS) }.write(script, rows);
        const { Slot::of(C::REGISTERS, C::OFFSET) }.write(script, offset);
        if C::REVERSE_SCAN == ReverseScan::KnownForAllRows {
            const { Slot::of(C::REGISTERS, C::START_LINE.bits(0)) }.write(script, 0);
        }
    }
}

impl<C: Chip> Clone for Settings<C> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<C: Chip> Copy for Settings<C> {}

impl<C: Chip> fmt::Debug for Settings<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Settings")
            .field("glass", &self.glass)
            .field("orientation", &self.orientation)
            .field("output", &self.output)
            .field("lock", &self.lock)
            .field("script", &self.script.as_ref())
            .finish_non_exhaustive()
    }
}
