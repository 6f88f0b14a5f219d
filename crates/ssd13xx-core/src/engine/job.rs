//! Turns chores into steps.

use embedded_hal::digital::PinState::{self, High, Low};

use super::{
    Chores, Cursor, Item, Kind, Source, State,
    chore::Chore,
    outbox::{Outbox, To},
    window::Piece,
};
use crate::{
    area::Area,
    chip::{Chip, Geometry, Settings, script::Entry},
    pins::{ControlPins, PinName},
};

/// One piece of I/O.
pub(crate) enum Step<'a> {
    /// A write to the controller of this number. It is left out if it has no bytes.
    Send(usize, Kind, Option<&'a [u8]>),
    Pin(PinName, PinState),
    /// Microseconds.
    Wait(u32),
}

/// An operation under way. If it is dropped before its end, the next one repairs what it tore.
#[repr(C)] // Keeps the large outbox last.
pub(crate) struct Job<'a, C: Chip> {
    state: &'a mut State<C>,
    source: &'a mut dyn Source,
    chores: Chores,
    /// In [`Chore::ORDER`].
    position: usize,
    /// In the script of registers.
    script_at: usize,
    /// The bytes of RAM, or of its margins, that have been cleared.
    cleared: u32,
    area: Area,
    /// Of `area`.
    pieces_left: usize,
    cursor: Cursor,
    outbox: Outbox,
}

impl<'a, C: Chip> Job<'a, C> {
    #[inline(always)]
    pub(crate) fn new(state: &'a mut State<C>, chores: Chores, source: &'a mut dyn Source) -> Self {
        Self {
            state,
            source,
            chores,
            position: 0,
            script_at: 0,
            cleared: 0,
            area: Area::EMPTY,
            pieces_left: 0,
            cursor: Cursor::DONE,
            outbox: Outbox::EMPTY,
        }
    }

    /// The next step on a board with the pins `P`. Asking for it confirms the last one.
    pub(crate) fn next<P: ControlPins>(&mut self) -> Option<Step<'_>> {
        loop {
            if self.outbox.has_more::<C>(&self.state.settings.view) {
                return Some(self.outbox.next_write::<C>());
            }
            if self.cursor.lines != 0 {
                let bytes = self.source.read(&mut self.cursor, &mut self.outbox.stage);
                return Some(Step::Send(self.outbox.controller, Kind::Pixels, bytes));
            }
            let Some(&chore) = Chore::ORDER.get(self.position) else {
                self.state.finish(self.chores);
                return None;
            };
            let is_wanted = self.chores.has(chore);
            if is_wanted && self.post_next(chore).is_some() {
                continue;
            }
            self.position += 1;
            if let (true, Some(step)) = (is_wanted, Self::pin_or_wait::<P>(chore)) {
                return Some(step);
            }
        }
    }

    /// Puts the next bytes of `chore` in the outbox. `None` if no more will follow them.
    #[inline(always)]
    fn post_next(&mut self, chore: Chore) -> Option<()> {
        match chore {
            Chore::Registers | Chore::StartLine | Chore::StartScroll => self.post_register(chore),
            Chore::OpenRam => {
                (self.outbox).post_window::<C>(&Geometry::<C>::WHOLE_RAM, To::Both);
                None
            }
            Chore::ClearRam => {
                self.cleared +=
                    (self.outbox).post_black::<C>(Geometry::<C>::RAM_LEN - self.cleared);
                (self.cleared != Geometry::<C>::RAM_LEN).then_some(())
            }
            Chore::ClearMargins if !C::STOP_SCROLL.is_empty() => {
                let settings = &mut self.state.settings;
                settings.clear_margins?(&mut settings.view, &mut self.cleared, &mut self.outbox)
            }
            Chore::Payload => self.post_payload(),
            _ => {
                self.outbox
                    .post_command::<C>(Self::command(chore), To::Both);
                None
            }
        }
    }

    #[inline(always)]
    fn command(chore: Chore) -> &'static [u8] {
        match chore {
            Chore::Filler => C::FILLER,
            Chore::Unlock => C::UNLOCK,
            Chore::DisplayOff => C::DISPLAY_OFF,
            Chore::StopScroll => C::STOP_SCROLL,
            Chore::PumpOff => C::PUMP_OFF,
            Chore::DisplayOn => C::DISPLAY_ON,
            Chore::Lock => C::LOCK,
            _ => &[],
        }
    }

    #[inline(always)]
    fn pin_or_wait<P: ControlPins>(chore: Chore) -> Option<Step<'static>> {
        Some(match chore {
            Chore::PowerOnWait => Step::Wait(C::POWER_ON_US),
            Chore::ResetLow if P::HAS_RESET => Step::Pin(PinName::Reset, Low),
            Chore::ResetHigh if P::HAS_RESET => Step::Pin(PinName::Reset, High),
            Chore::ResetPulse | Chore::ResetRecovery if P::HAS_RESET => Step::Wait(C::RESET_US),
            Chore::VbatOn if P::HAS_VBAT => Step::Pin(PinName::Vbat, High),
            Chore::PumpWait if P::HAS_VBAT => Step::Wait(C::SUPPLY_US),
            Chore::VbatOff if P::HAS_VBAT => Step::Pin(PinName::Vbat, Low),
            Chore::VccOn if P::HAS_VCC => Step::Pin(PinName::Vcc, High),
            Chore::VccOff if P::HAS_VCC => Step::Pin(PinName::Vcc, Low),
            Chore::SupplyWait if P::HAS_VCC || P::HAS_VBAT => Step::Wait(C::SUPPLY_US),
            _ => return None,
        })
    }

    /// Looks at the next entry of the script. Its three parts follow each other like their chores.
    #[inline(always)]
    fn post_register(&mut self, chore: Chore) -> Option<()> {
        let settings = &mut self.state.settings;
        let (end, resend_with) = match chore {
            Chore::Registers => (Settings::<C>::START_LINE_AT, Chore::AllRegisters),
            // A vertical scroll may leave the start line anywhere.
            Chore::StartLine if self.chores.has(Chore::StopScroll) => {
                (Settings::<C>::SCROLL_AT, chore)
            }
            Chore::StartLine => (Settings::<C>::SCROLL_AT, Chore::AllRegisters),
            _ => (settings.script_end(), chore),
        };
        let (mut entry, _) = Entry::split(settings.script.as_mut().get_mut(self.script_at..end)?)?;
        self.script_at += 1 + entry.command.len();
        if entry.take(self.chores.has(resend_with)) {
            (self.outbox).post_command::<C>(entry.command, To::BothInTheirOrientation);
        }
        Some(())
    }

    #[inline(always)]
    fn post_payload(&mut self) -> Option<()> {
        let Some(left) = self.pieces_left.checked_sub(1) else {
            match self.source.next(&mut self.area, &mut self.outbox.stage) {
                Item::Area => self.pieces_left = Piece::count::<C>(),
                Item::Staged(kind, len) => self.outbox.post::<C>(kind, len.into(), To::Both),
                Item::Done => return None,
            }
            return Some(());
        };
        self.pieces_left = left;
        if let Some(piece) = Piece::new::<C>(&self.state.settings.view, &self.area, left) {
            (self.outbox.controller, self.cursor) = (piece.controller, piece.cursor);
            self.outbox.post_window::<C>(&piece.window, To::One);
        }
        Some(())
    }
}
