//! Everything that the chip should hold, apart from its pixels.

use core::fmt;

use embedded_graphics_core::primitives::Rectangle;

use super::{
    Chip, Field, Geometry, Towards,
    script::{self, Entry, script_len},
};
use crate::{
    Direction, Error, Glass, Lock, Orientation, Output, RamWindow,
    area::Area,
    engine::{ClearMargins, clear_margins},
};

/// The driver's copy of the chip's registers, which a [`Setting`](crate::Setting) writes to.
///
/// Whatever is written here is sent once the setting has succeeded, and again after any fault.
#[repr(C)] // Keeps the view within reach of short offsets.
pub struct Settings<C: Chip> {
    pub(crate) view: View,
    pub(crate) script: C::Script,
    /// Set while scrolling, so that a program that never scrolls does not link it.
    pub(crate) clear_margins: Option<ClearMargins>,
}

/// The settings that the core acts on itself.
#[derive(Clone, Copy, Debug)]
pub(crate) struct View {
    pub(crate) glass: Glass,
    pub(crate) orientation: Orientation,
    /// For each controller, the column address of its first pixel in this orientation.
    pub(crate) first_column: [u8; 2],
    /// The RAM row of the frame's top row. Smooth scrolling moves it.
    pub(crate) first_row: u8,
    /// The user's start line, on top of `first_row`.
    pub(crate) start_line: u8,
    /// The user's display offset, on top of the one that the glass needs.
    pub(crate) offset: u8,
    pub(crate) output: Output,
    pub(crate) lock: Lock,
    /// The bytes of scroll commands at the end of the script.
    pub(crate) scroll_len: u8,
    /// Whether the chip's scroll engine has yet to follow those commands.
    pub(crate) scroll_changed: bool,
    /// Whether the RAM beside the glass may hold old pixels.
    pub(crate) margins_are_used: bool,
    /// Counts the settings after which RAM has to be written again.
    pub(crate) redraws: u8,
}

impl<C: Chip> Settings<C> {
    /// Where the scroll commands begin in the script.
    pub(crate) const SCROLL_AT: usize = script_len(C::REGISTERS);

    /// Where the start line begins in the script.
    pub(crate) const START_LINE_AT: usize = match C::REGISTERS {
        [others @ .., _] => script_len(others),
        [] => 0,
    };

    /// The value of `field`, or `None` if its command is not being sent.
    pub fn read(&self, field: Field) -> Option<u8> {
        field.read(self.command(field)?)
    }

    /// Changes the bits of `field` to those of `value`.
    pub fn write(&mut self, field: Field, value: u8) -> Result<(), Error> {
        script::write(self.registers(), field, value)
    }

    /// Replaces all parameters of the register that `command` sets.
    pub fn store(&mut self, command: &[u8]) -> Result<(), Error> {
        script::store(self.registers(), command)
    }

    /// The parameters of the register `opcode`, sent or not. Changing them sends nothing.
    pub fn parameters(&mut self, opcode: u8) -> Result<&mut [u8], Error> {
        let entry = Entry::find(self.registers(), Field::opcode(opcode, 0))?;
        Ok(entry.command.get_mut(1..).unwrap_or_default())
    }

    /// Sends the register `opcode` as it stands, even if it is optional.
    pub fn send(&mut self, opcode: u8) -> Result<(), Error> {
        self.write(Field::opcode(opcode, 0), 0)
    }

    /// Has the next flush send the whole picture, for a register that may act on writing to RAM.
    pub fn redraw(&mut self) {
        self.view.redraws = self.view.redraws.wrapping_add(1);
    }

    /// Stops sending the optional register `opcode`.
    pub fn omit(&mut self, opcode: u8) -> Result<(), Error> {
        Entry::find(self.registers(), Field::opcode(opcode, 0))?.omit();
        Ok(())
    }

    /// Replaces the running scroll. `commands` set the new one up, and the last one starts it.
    pub fn start_scroll(&mut self, commands: &[&[u8]]) -> Result<(), Error> {
        let script = self.script.as_mut();
        let mut space = script.get_mut(Self::SCROLL_AT..).unwrap_or_default();
        let room = space.len();
        for command in commands {
            space = script::append(space, command)?;
        }
        self.view.scroll_len = (room - space.len()) as u8;
        self.view.scroll_changed = true;
        self.clear_margins = Some(clear_margins::<C>);
        // The engine counts RAM rows, so the picture has to start at the first one again.
        self.set_first_row(0)
    }

    /// Stops the scroll engine.
    pub fn stop_scroll(&mut self) {
        self.view.scroll_len = 0;
        self.clear_margins = None;
        self.view.scroll_changed = true;
    }

    /// The whole screen, in the coordinates of the present orientation.
    pub fn screen(&self) -> Rectangle {
        self.whole().to_rectangle(self.is_transposed())
    }

    /// The addresses under `area` of the screen, as the scroll engine needs them.
    ///
    /// The area must lie on the screen, and on the chip's grid.
    pub fn ram_window(&self, area: &Rectangle) -> Result<RamWindow, Error> {
        let area = self.exact_area(area)?;
        Ok(RamWindow::around::<C>(area, self.view.first_column[0]))
    }

    /// Whether column addresses run against the segments, in the present orientation.
    pub fn mirrors_columns(&self) -> bool {
        Geometry::<C>::mirrors_columns(&self.view, 0)
    }

    /// Which way along the segments `direction` is, in the present orientation.
    pub fn towards(&self, direction: Direction) -> Towards {
        if (direction == Direction::Right) != self.mirrors_columns() {
            Towards::LastSegment
        } else {
            Towards::FirstSegment
        }
    }

    pub(crate) fn command(&self, field: Field) -> Option<&[u8]> {
        script::command(self.script.as_ref().get(..self.script_end())?, field)
    }

    pub(crate) fn script_end(&self) -> usize {
        Self::SCROLL_AT + usize::from(self.view.scroll_len)
    }

    pub(crate) fn registers(&mut self) -> &mut [u8] {
        let script = self.script.as_mut();
        script.get_mut(..Self::SCROLL_AT).unwrap_or_default()
    }

    pub(crate) fn is_scrolling(&self) -> bool {
        !C::STOP_SCROLL.is_empty() && self.view.scroll_len != 0
    }

    pub(crate) const fn is_transposed(&self) -> bool {
        self.view.orientation.rotation().is_quarter_turn()
    }

    /// The whole frame.
    pub(crate) const fn whole(&self) -> Area {
        let Glass { width, height, .. } = self.view.glass;
        Area::sized(width as usize * C::CONTROLLERS, height as usize)
    }

    /// The part of the frame under `area` of the screen.
    pub(crate) fn visible(&self, area: &Rectangle) -> Area {
        self.whole().clip(area, self.is_transposed())
    }

    /// `area` in the frame, if it lies wholly on the screen and on the grid.
    pub(crate) fn exact_area(&self, area: &Rectangle) -> Result<Area, Error> {
        let visible = self.visible(area);
        if visible.is_empty() || visible.to_rectangle(self.is_transposed()) != *area {
            return Err(Error::Rule("the area must hold pixels, all on the screen"));
        }
        crate::area::check_grid(area, Geometry::<C>::GRID, self.is_transposed())?;
        Ok(visible)
    }

    pub(crate) fn set_first_row(&mut self, row: u8) -> Result<(), Error> {
        self.view.first_row = row;
        let line = Geometry::<C>::wrap(usize::from(row) + usize::from(self.view.start_line));
        self.write(C::START_LINE, line as u8)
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
            .field("view", &self.view)
            .field("script", &self.script.as_ref())
            .finish()
    }
}
