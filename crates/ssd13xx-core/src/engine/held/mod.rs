//! What the chip is known to hold.

use core::mem::replace;

use super::{margins::MarginPosition, source::Rewrite};
use crate::chip::{Chip, Pointer, layout::RamLayout};

/// Where the chip is in its power sequence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    /// Being reset and set up.
    Starting,
    /// About to be reset, while the panel may still be lit.
    Restarting,
    /// On the way into or out of sleep, or in deep sleep.
    Switching,
    /// On the way to `Off`.
    Stopping,
    /// Awake or asleep, as the user wants.
    Ready,
    /// Before `init`, or after `power_off`.
    Off,
}

impl Phase {
    /// Whether `init` or `restore` is under way.
    pub(super) fn is_start(self) -> bool {
        matches!(self, Self::Starting | Self::Restarting)
    }
}

/// Something that the driver can know about the chip. A fault makes it forget them all.
#[derive(Clone, Copy, Debug)]
pub(super) enum Fact {
    /// The chip takes the next command byte as an opcode.
    ExpectsOpcode,
    Unlocked,
    /// The display is switched off.
    Dark,
    /// The display is switched on.
    Lit,
    ScrollStopped,
    /// The scroll engine runs the wanted scroll.
    ScrollRunning,
    /// Every register before the start line is as the script has it.
    HasRegisters,
    /// The start line is right for the picture on the glass.
    HasStartLine,
}

impl Fact {
    /// What is known of a chip that needs no command before it gets pixels.
    const SETTLED: u16 = Self::ExpectsOpcode.bit()
        | Self::Unlocked.bit()
        | Self::Lit.bit()
        | Self::ScrollStopped.bit()
        | Self::HasRegisters.bit()
        | Self::HasStartLine.bit();

    const fn bit(self) -> u16 {
        1 << self as u16
    }
}

/// What RAM holds in the place of the picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Ram {
    Unknown,
    /// The frame, except in its dirty tiles.
    Right,
    /// The picture as a hardware scroll has moved it, which may be into the margins.
    Scrolled,
}

/// The state of a content scroll, which keeps the chip busy for two frames after its command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum ContentScroll {
    Over,
    /// No call has waited for its end, so the chip may move RAM while the next picture is written.
    /// The field is what RAM will hold if the call that sends it does wait.
    UnderWay(Ram),
    /// That picture has been written. Still, nothing has waited for the chip.
    Overwritten,
}

/// What the chip is known to hold.
///
/// Only the events in the second `impl` block change it. A transfer reports most events as it hands
/// out the step. If the step then fails, the next call finds this one unfinished, and forgets them.
pub(super) struct Held {
    phase: Phase,
    /// A call has begun and not ended. Between two calls, it means that the last one was cut short.
    is_in_call: bool,
    /// A call was cut short, and no call that sends a picture has come to its end since.
    is_recovering: bool,
    /// A bit for each [`Fact`] that is known.
    facts: u16,
    /// Up to this position in the script, the registers are right unless they are marked as changed.
    known_registers: u16,
    /// The layout in which RAM is being filled.
    layout: RamLayout,
    /// The first row of the picture on the glass. It follows `layout` once the pixels have gone out.
    shown_row: u8,
    ram: Ram,
    /// A picture has begun to go out, and has not ended.
    is_picture_partial: bool,
    content_scroll: ContentScroll,
    /// The margins are black up to here.
    margins: MarginPosition,
}

/// For [`Held::known_registers`].
const WHOLE_SCRIPT: u16 = u16::MAX;

/// Questions.
impl Held {
    /// A chip of which nothing is known.
    pub(super) const UNKNOWN: Self = Self {
        phase: Phase::Off,
        is_in_call: false,
        is_recovering: false,
        facts: 0,
        known_registers: 0,
        layout: RamLayout::UPRIGHT,
        shown_row: 0,
        ram: Ram::Unknown,
        is_picture_partial: false,
        content_scroll: ContentScroll::Over,
        margins: MarginPosition::START,
    };

    pub(super) fn phase(&self) -> Phase {
        self.phase
    }

    pub(super) fn is_in_call(&self) -> bool {
        self.is_in_call
    }

    pub(super) fn is_recovering(&self) -> bool {
        self.is_recovering
    }

    pub(super) fn knows(&self, fact: Fact) -> bool {
        self.facts & fact.bit() != 0
    }

    /// Whether the chip is ready, lit, listens, does not scroll, and has every setting. Only then
    /// may a transfer skip all tasks but its payload.
    pub(super) fn is_settled(&self) -> bool {
        self.phase == Phase::Ready
            && self.facts & Fact::SETTLED == Fact::SETTLED
            && self.shown_row == self.layout.first_row
    }

    /// Whether the register at `position` in the script is right, unless it is marked as changed.
    pub(super) fn knows_register(&self, position: usize) -> bool {
        position < self.known_registers.into()
    }

    pub(super) fn layout(&self) -> RamLayout {
        self.layout
    }

    pub(super) fn shown_row(&self) -> u8 {
        self.shown_row
    }

    pub(super) fn margins(&self) -> MarginPosition {
        self.margins
    }

    /// Whether the chip may still be busy with a content scroll that nobody waited for.
    pub(super) fn may_be_shifting(&self) -> bool {
        self.content_scroll != ContentScroll::Over
    }

    /// Whether RAM holds a whole picture in the `wanted` layout.
    pub(super) fn has_picture_in(&self, wanted: RamLayout) -> bool {
        !self.is_picture_partial && self.layout == wanted
    }

    /// Whether RAM differs from the frame in more than its dirty tiles, and should not.
    pub(super) fn has_wrong_ram(&self) -> bool {
        match self.ram {
            Ram::Unknown => true,
            Ram::Right => false,
            Ram::Scrolled => !self.knows(Fact::ScrollRunning),
        }
    }
}

/// Events.
impl Held {
    /// A call begins. If the last one never ended, this forgets what it may have broken.
    pub(super) fn call_began<C: Chip>(&mut self) {
        if replace(&mut self.is_in_call, true) {
            self.call_was_cut_short::<C>();
        }
    }

    /// The chip may have taken any bytes for commands, so every register is in doubt. So is RAM,
    /// where a command can move it, or no window holds stray data in. Further faults keep what the
    /// recovery has sent, or it might never end on a bad bus.
    fn call_was_cut_short<C: Chip>(&mut self) {
        let is_first_fault = !replace(&mut self.is_recovering, true);
        self.facts = 0;
        if is_first_fault || self.known_registers == WHOLE_SCRIPT {
            self.known_registers = 0;
        }
        if is_first_fault && (!C::STOP_SCROLL.is_empty() || C::POINTER == Pointer::Page) {
            self.ram = Ram::Unknown;
        }
    }

    /// All steps of the call have gone out.
    pub(super) fn call_ended(&mut self) {
        self.is_in_call = false;
        self.phase = match self.phase {
            Phase::Stopping => Phase::Off,
            _ => Phase::Ready,
        };
    }

    /// The chip may hold any settings, as after a reset.
    pub(super) fn settings_lost(&mut self) {
        (self.facts, self.known_registers) = (0, 0);
    }

    /// The chip may hold anything at all. No fault has told us so, so there is no need to be slow.
    pub(super) fn everything_lost(&mut self) {
        self.settings_lost();
        (self.ram, self.is_recovering) = (Ram::Unknown, false);
    }

    /// Another program has left the chip running.
    pub(super) fn attached(&mut self) {
        self.everything_lost();
        (self.phase, self.margins) = (Phase::Ready, MarginPosition::START);
    }

    /// `init` or `restore` begins, which trusts nothing and clears all of RAM.
    pub(super) fn start_began(&mut self) {
        let phase = match self.phase {
            Phase::Off => Phase::Starting,
            // A start that was cut short at its very end has lit the panel.
            Phase::Starting if !self.knows(Fact::Lit) => Phase::Starting,
            _ => Phase::Restarting,
        };
        *self = Self {
            phase,
            layout: self.layout,
            ..Self::UNKNOWN
        };
    }

    /// A restart has tried to switch the panel off. If that fails, the chip may need its reset to
    /// answer again, so the next try goes straight there.
    pub(super) fn switch_off_began(&mut self) {
        self.phase = Phase::Starting;
    }

    /// `sleep` or `wake` begins. Either switches the display, whatever a raw command has done to it.
    pub(super) fn power_switch_began(&mut self) {
        self.phase = Phase::Switching;
        self.forget(Fact::Dark);
        self.forget(Fact::Lit);
    }

    /// The chip takes nothing now but the next change of power.
    pub(super) fn deep_sleep_began(&mut self) {
        self.phase = Phase::Switching;
    }

    /// `power_off` begins.
    pub(super) fn stop_began(&mut self) {
        if self.phase == Phase::Off {
            // The chip may be running all the same, as after a restart of the microcontroller.
            self.settings_lost();
        }
        self.phase = Phase::Stopping;
        self.forget(Fact::Dark);
        self.forget(Fact::Lit);
    }

    /// The commands that make `fact` true have gone out.
    #[inline]
    pub(super) fn sent(&mut self, fact: Fact) {
        self.facts |= fact.bit();
        match fact {
            Fact::ExpectsOpcode | Fact::Unlocked | Fact::HasStartLine => {}
            Fact::Dark => self.forget(Fact::Lit),
            Fact::Lit => self.forget(Fact::Dark),
            // A vertical scroll may leave the start line anywhere.
            Fact::ScrollStopped => self.forget(Fact::HasStartLine),
            Fact::ScrollRunning => {
                self.forget(Fact::ScrollStopped);
                if self.ram == Ram::Right {
                    self.ram = Ram::Scrolled;
                }
            }
            Fact::HasRegisters => self.known_registers = WHOLE_SCRIPT,
        }
    }

    pub(super) fn lock_sent(&mut self) {
        self.forget(Fact::Unlocked);
    }

    /// The display has to be switched on by another command than before.
    pub(super) fn display_on_changed(&mut self) {
        self.forget(Fact::Lit);
    }

    /// A command that the driver does not know goes out. If it is torn, the filler may complete it
    /// to one that paints RAM, so that counts as a first fault even in the middle of a recovery.
    pub(super) fn raw_command_sent(&mut self) {
        self.is_recovering = false;
    }

    /// Some entries of the script have been marked as changed.
    pub(super) fn script_changed(&mut self) {
        self.forget(Fact::HasRegisters);
        if self.known_registers != WHOLE_SCRIPT {
            // A repair that goes on from its middle would not send such an entry a second time.
            self.known_registers = 0;
        }
    }

    /// The registers from `position` in the script on may hold anything. Those before it are right.
    pub(super) fn registers_unknown_from(&mut self, position: usize) {
        self.forget(Fact::HasRegisters);
        self.known_registers = position as u16;
    }

    /// A picture begins to go out in the `wanted` layout. A running scroll has to pause for it.
    pub(super) fn picture_began(&mut self, wanted: RamLayout) -> Rewrite {
        self.is_picture_partial = true;
        self.forget(Fact::ScrollRunning);
        let layout = replace(&mut self.layout, wanted);
        let ram = replace(&mut self.ram, Ram::Right);
        // A scroll moves pixels sideways. So does a turn, on glass that is off centre.
        let is_moved = ram != Ram::Right || layout.flips != wanted.flips;
        if is_moved {
            self.margins = self.margins.min(MarginPosition::SIDES);
        }
        if ram == Ram::Unknown || layout.first_row != wanted.first_row {
            self.margins = MarginPosition::START;
        }
        match is_moved && !self.phase.is_start() {
            true => Rewrite::Everything,
            false => Rewrite::DirtyTiles,
        }
    }

    /// The margins are black up to `position`.
    pub(super) fn margins_cleared(&mut self, position: MarginPosition) {
        self.margins = position;
    }

    /// The last pixels of a picture have gone out.
    pub(super) fn picture_sent(&mut self) {
        self.is_picture_partial = false;
        if self.shown_row != self.layout.first_row {
            self.shown_row = self.layout.first_row;
            self.forget(Fact::HasStartLine);
        }
        if let ContentScroll::UnderWay(_) = self.content_scroll {
            (self.content_scroll, self.ram) = (ContentScroll::Overwritten, Ram::Unknown);
        }
    }

    /// The commands that follow the pixels have gone out too. Until now, a fault in one of them would
    /// have counted as a first one, and cost the whole picture again.
    pub(super) fn picture_shown(&mut self) {
        self.is_recovering = false;
    }

    /// The scroll that the chip may be running is no longer the wanted one.
    pub(super) fn scroll_replaced(&mut self) {
        self.forget(Fact::ScrollStopped);
        self.forget(Fact::ScrollRunning);
    }

    /// A call is about to send a content scroll. Until that call has ended, RAM is in doubt.
    pub(super) fn content_scroll_began(&mut self) {
        let ram = replace(&mut self.ram, Ram::Unknown);
        let follows_fault = self.is_in_call;
        self.content_scroll =
            ContentScroll::UnderWay(if follows_fault { Ram::Unknown } else { ram });
    }

    /// The chip has had its two frames.
    pub(super) fn content_scroll_ended(&mut self) {
        if let ContentScroll::UnderWay(ram) = replace(&mut self.content_scroll, ContentScroll::Over)
        {
            self.ram = ram;
        }
    }

    fn forget(&mut self, fact: Fact) {
        self.facts &= !fact.bit();
    }
}

#[cfg(test)]
mod tests;
