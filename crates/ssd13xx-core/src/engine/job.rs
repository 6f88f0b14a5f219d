//! Turns chores into steps.

use core::marker::PhantomData;

use embedded_hal::digital::PinState::{self, High, Low};

use super::{
    Chores, Kind, Source, State,
    chore::Chore,
    outbox::{Outbox, To},
    transfer::{Blank, Transfer, Turn},
};
use crate::{
    chip::{Chip, Geometry, Settings, script::Entry},
    pins::{Control, ControlPins},
};

/// One piece of I/O.
pub(crate) enum Step {
    /// Write [`Job::bytes`] to [`Job::controller`].
    Send(Kind),
    Pin(Control, PinState),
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
    transfer: Transfer,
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
            transfer: Transfer::new(),
            outbox: Outbox::new(),
        }
    }

    /// The next step on a board with the pins `P`. Asking for it confirms the last one.
    pub(crate) fn next<P: ControlPins>(&mut self) -> Option<Step> {
        loop {
            if let Some(kind) = self.outbox.next_write::<C>(&self.state.settings.view) {
                return Some(Step::Send(kind));
            }
            let Some(&chore) = Chore::ORDER.get(self.position) else {
                self.state.finish(self.chores);
                return None;
            };
            if !self.chores.has(chore) {
                self.position += 1;
            } else if let Some(step) = self.work::<P>(chore) {
                return Some(step);
            }
        }
    }

    pub(crate) fn controller(&self) -> usize {
        self.outbox.controller
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        self.outbox.bytes(self.source.bytes())
    }

    #[inline(always)]
    fn work<P: ControlPins>(&mut self, chore: Chore) -> Option<Step> {
        let turn = match chore {
            Chore::Registers | Chore::StartLine | Chore::StartScroll => self.send_register(chore),
            Chore::ClearRam | Chore::Payload => self.send_pixels(chore),
            _ => {
                self.position += 1;
                self.outbox.post_command(Self::command(chore), To::Both);
                return Self::pin_or_wait::<P>(chore);
            }
        };
        match turn {
            Turn::Busy => {}
            Turn::Step(step) => return Some(step),
            Turn::Done => self.position += 1,
        }
        None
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
    fn pin_or_wait<P: ControlPins>(chore: Chore) -> Option<Step> {
        Some(match chore {
            Chore::PowerOnWait => Step::Wait(C::POWER_ON_US),
            Chore::ResetLow if P::HAS_RESET => Step::Pin(Control::Reset, Low),
            Chore::ResetHigh if P::HAS_RESET => Step::Pin(Control::Reset, High),
            Chore::ResetPulse | Chore::ResetRecovery if P::HAS_RESET => Step::Wait(C::RESET_US),
            Chore::VbatOn if P::HAS_VBAT => Step::Pin(Control::Vbat, High),
            Chore::PumpWait if P::HAS_VBAT => Step::Wait(C::SUPPLY_US),
            Chore::VbatOff if P::HAS_VBAT => Step::Pin(Control::Vbat, Low),
            Chore::VccOn if P::HAS_VCC => Step::Pin(Control::Vcc, High),
            Chore::VccOff if P::HAS_VCC => Step::Pin(Control::Vcc, Low),
            Chore::SupplyWait if P::HAS_VCC || P::HAS_VBAT => Step::Wait(C::SUPPLY_US),
            _ => return None,
        })
    }

    /// Looks at the next entry of the script. Its three parts follow each other like their chores.
    #[inline(always)]
    fn send_register(&mut self, chore: Chore) -> Turn {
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
        let script = settings.script.as_mut().get_mut(self.script_at..end);
        let Some((mut entry, _)) = script.and_then(Entry::split) else {
            return Turn::Done;
        };
        self.script_at += 1 + entry.command.len();
        if entry.take(self.chores.has(resend_with)) {
            (self.outbox).post_command(entry.command, To::BothInTheirOrientation);
        }
        Turn::Busy
    }

    #[inline(always)]
    fn send_pixels(&mut self, chore: Chore) -> Turn {
        let (source, placement): (&mut dyn Source, _) = match chore {
            Chore::ClearRam => (&mut Blank::<C>(PhantomData), Geometry::<C>::WHOLE_RAM),
            _ => (
                self.source,
                Geometry::<C>::placement(&self.state.settings.view),
            ),
        };
        self.transfer
            .turn::<C>(source, &placement, &mut self.outbox)
    }
}
