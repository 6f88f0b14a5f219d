//! What the chip is known to hold.

use super::margins::MarginPosition;
use crate::chip::{
    Chip,
    layout::RamLayout,
    switches::{Lock, Output},
};

/// Where the chip is in its power sequence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    /// Before `init`, or after `power_off`.
    Off,
    /// About to be reset, while the panel may still be lit.
    Restarting,
    /// Being reset and set up.
    Starting,
    /// On the way into or out of sleep.
    Switching,
    /// On the way to `Off`.
    Stopping,
    /// Awake or asleep, as the user wants.
    Ready,
}

impl Phase {
    /// Whether `init` or `restore` is under way.
    pub(super) fn is_start(self) -> bool {
        matches!(self, Self::Restarting | Self::Starting)
    }
}

/// Which of the registers before the start line hold their wanted values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Registers {
    /// All of them.
    Right,
    /// All but those that the script marks as changed.
    Changed,
    /// The same, up to this position in the script. The rest are unknown.
    KnownUpTo(u16),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ScrollEngine {
    Stopped,
    /// It runs the wanted scroll.
    Running,
    /// It has to be stopped before anything else.
    Unknown,
}

/// What RAM holds in the place of the picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Ram {
    /// The frame, except in its dirty tiles.
    Right,
    /// The picture as a hardware scroll has moved it, which may be into the margins.
    Scrolled,
    Unknown,
}

/// The state of a content scroll, which keeps the chip busy for two frames after its command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum ContentScroll {
    Over,
    /// A call is sending one, or waiting for it.
    UnderWay,
    /// That call was cut short, so the chip may move RAM while the next picture is written.
    Abandoned,
    /// That picture has been written. Still, nothing has waited for the chip.
    Overwritten,
}

/// How much of the frame a new picture has to send.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub(crate) enum Rewrite {
    DirtyTiles,
    Everything,
}

/// What the chip is known to hold. `None` means that a value is unknown.
///
/// Only the events in the second `impl` block change it. A transfer reports most events as it hands
/// out the step. If the step then fails, the next call finds this one unfinished, and forgets them.
pub(super) struct Held {
    phase: Phase,
    /// A call has begun and not ended. Between two calls, it means that the last one was cut short.
    is_in_call: bool,
    /// A call was cut short, and no whole picture has gone out since.
    is_recovering: bool,
    /// The chip takes the next command byte as an opcode.
    expects_opcode: bool,
    lock: Option<Lock>,
    output: Option<Output>,
    registers: Registers,
    /// The layout in which RAM is being filled.
    layout: RamLayout,
    /// The registers hold the flips of `layout`.
    has_flips: bool,
    /// The first row that the start line is for. It follows `layout` once the pixels have gone out.
    shown_row: u8,
    /// The start line register is right for `shown_row`.
    has_start_line: bool,
    scroll: ScrollEngine,
    content_scroll: ContentScroll,
    ram: Ram,
    /// A picture has begun to go out, and has not ended.
    is_picture_partial: bool,
    /// The margins are black up to here.
    margins: MarginPosition,
}

/// Questions.
impl Held {
    /// A chip of which nothing is known.
    pub(super) const fn new(layout: RamLayout) -> Self {
        Self {
            phase: Phase::Off,
            is_in_call: false,
            is_recovering: false,
            expects_opcode: false,
            lock: None,
            output: None,
            registers: Registers::KnownUpTo(0),
            layout,
            has_flips: false,
            shown_row: layout.first_row,
            has_start_line: false,
            scroll: ScrollEngine::Unknown,
            content_scroll: ContentScroll::Over,
            ram: Ram::Unknown,
            is_picture_partial: false,
            margins: MarginPosition::START,
        }
    }

    pub(super) fn phase(&self) -> Phase {
        self.phase
    }

    pub(super) fn is_in_call(&self) -> bool {
        self.is_in_call
    }

    pub(super) fn is_recovering(&self) -> bool {
        self.is_recovering
    }

    pub(super) fn expects_opcode(&self) -> bool {
        self.expects_opcode
    }

    pub(super) fn lock(&self) -> Option<Lock> {
        self.lock
    }

    pub(super) fn output(&self) -> Option<Output> {
        self.output
    }

    pub(super) fn registers(&self) -> Registers {
        self.registers
    }

    pub(super) fn layout(&self) -> &RamLayout {
        &self.layout
    }

    pub(super) fn has_flips(&self) -> bool {
        self.has_flips
    }

    pub(super) fn shown_row(&self) -> u8 {
        self.shown_row
    }

    pub(super) fn has_start_line(&self) -> bool {
        self.has_start_line
    }

    pub(super) fn scroll(&self) -> ScrollEngine {
        self.scroll
    }

    pub(super) fn margins(&self) -> MarginPosition {
        self.margins
    }

    /// Whether the chip may still be busy with a content scroll that nobody waited for.
    pub(super) fn may_be_shifting(&self) -> bool {
        self.content_scroll != ContentScroll::Over
    }

    /// Whether RAM holds a whole picture in the `wanted` layout.
    pub(super) fn has_picture_in<C: Chip>(&self, wanted: &RamLayout) -> bool {
        !self.is_picture_partial
            && self.layout.first_row == wanted.first_row
            && self.layout.has_flips_of::<C>(wanted)
    }

    /// Whether RAM differs from the frame in more than its dirty tiles, and should not.
    pub(super) fn has_wrong_ram(&self) -> bool {
        match self.ram {
            Ram::Right => false,
            Ram::Scrolled => self.scroll != ScrollEngine::Running,
            Ram::Unknown => true,
        }
    }
}

/// Events.
impl Held {
    /// A call begins. If the last one never ended, this forgets what it may have broken.
    pub(super) fn call_began<C: Chip>(&mut self) {
        if core::mem::replace(&mut self.is_in_call, true) {
            self.call_was_cut_short::<C>();
        }
    }

    /// The chip may have taken any bytes for commands, so every register is in doubt. So is RAM,
    /// where a command can move it. Further faults keep what the recovery has sent, or it might
    /// never end on a bad bus.
    fn call_was_cut_short<C: Chip>(&mut self) {
        let is_first_fault = !core::mem::replace(&mut self.is_recovering, true);
        let registers = self.registers;
        self.forget_settings();
        if matches!(registers, Registers::KnownUpTo(_)) && !is_first_fault {
            self.registers = registers;
        }
        if is_first_fault && !C::STOP_SCROLL.is_empty() {
            self.ram = Ram::Unknown;
        }
        if self.content_scroll == ContentScroll::UnderWay {
            (self.content_scroll, self.ram) = (ContentScroll::Abandoned, Ram::Unknown);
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

    /// The chip may hold any settings: it was reset, or someone else has used it.
    pub(super) fn forget_settings(&mut self) {
        (self.expects_opcode, self.has_flips, self.has_start_line) = (false, false, false);
        (self.lock, self.output) = (None, None);
        self.registers = Registers::KnownUpTo(0);
        self.scroll = ScrollEngine::Unknown;
    }

    /// The chip may hold anything at all. No fault has told us so, so there is no need to be slow.
    pub(super) fn forget_everything(&mut self) {
        self.forget_settings();
        (self.ram, self.is_recovering) = (Ram::Unknown, false);
    }

    /// Another program has left the chip running.
    pub(super) fn attached(&mut self) {
        self.forget_everything();
        (self.phase, self.margins) = (Phase::Ready, MarginPosition::START);
    }

    /// `init` or `restore` begins. It clears all of RAM, and fills it in `layout`.
    pub(super) fn start_began(&mut self, layout: RamLayout) {
        self.forget_everything();
        self.phase = match self.phase {
            Phase::Off | Phase::Starting => Phase::Starting,
            _ => Phase::Restarting,
        };
        (self.layout, self.ram, self.margins) = (layout, Ram::Right, MarginPosition::START);
        self.content_scroll = ContentScroll::Over;
    }

    /// A restart has tried to switch the panel off. If that fails, the chip may need its reset to
    /// answer again, so the next try goes straight there.
    pub(super) fn switch_off_began(&mut self) {
        self.phase = Phase::Starting;
    }

    /// `sleep` or `wake` begins. Either switches the output, whatever a raw command has done to it.
    pub(super) fn power_switch_began(&mut self) {
        (self.phase, self.output) = (Phase::Switching, None);
    }

    /// `power_off` begins.
    pub(super) fn stop_began(&mut self) {
        if self.phase == Phase::Off {
            // The chip may be running all the same, as after a restart of the microcontroller.
            self.forget_settings();
        }
        (self.phase, self.output) = (Phase::Stopping, None);
    }

    pub(super) fn filler_sent(&mut self) {
        self.expects_opcode = true;
    }

    pub(super) fn lock_sent(&mut self, lock: Lock) {
        self.lock = Some(lock);
    }

    pub(super) fn output_sent(&mut self, output: Output) {
        self.output = Some(output);
    }

    /// Some entries of the script have been marked as changed.
    pub(super) fn script_changed(&mut self) {
        if self.registers == Registers::Right {
            self.registers = Registers::Changed;
        }
    }

    /// The registers from `position` in the script on may hold anything. Those before it are right.
    pub(super) fn registers_known_up_to(&mut self, position: usize) {
        self.registers = Registers::KnownUpTo(position as u16);
    }

    /// The last register before the start line has gone out.
    pub(super) fn registers_sent(&mut self) {
        (self.registers, self.has_flips) = (Registers::Right, true);
    }

    /// A picture begins to go out in the `wanted` layout.
    pub(super) fn picture_began<C: Chip>(&mut self, wanted: &RamLayout) -> Rewrite {
        let is_turned = !self.layout.has_flips_of::<C>(wanted);
        let ram = core::mem::replace(&mut self.ram, Ram::Right);
        if ram == Ram::Unknown || self.layout.first_row != wanted.first_row {
            self.margins = MarginPosition::START;
        } else if ram == Ram::Scrolled || is_turned {
            // Glass that is off centre moves in RAM when it turns, and leaves its picture behind.
            self.margins = self.margins.min(MarginPosition::SIDES);
        }
        if self.scroll == ScrollEngine::Running {
            self.scroll = ScrollEngine::Unknown;
        }
        (self.layout, self.is_picture_partial) = (*wanted, true);
        self.has_flips &= !is_turned;
        match ram == Ram::Right && !is_turned {
            true => Rewrite::DirtyTiles,
            false => Rewrite::Everything,
        }
    }

    /// The margins are black up to `position`.
    pub(super) fn margins_cleared(&mut self, position: MarginPosition) {
        self.margins = position;
    }

    /// The last pixels of a picture have gone out.
    pub(super) fn picture_sent(&mut self) {
        (self.is_picture_partial, self.is_recovering) = (false, false);
        self.has_start_line &= self.shown_row == self.layout.first_row;
        self.shown_row = self.layout.first_row;
        if self.content_scroll == ContentScroll::Abandoned {
            (self.content_scroll, self.ram) = (ContentScroll::Overwritten, Ram::Unknown);
        }
    }

    pub(super) fn start_line_sent(&mut self) {
        self.has_start_line = true;
    }

    /// The scroll that the chip may be running is no longer the wanted one.
    pub(super) fn scroll_replaced(&mut self) {
        self.scroll = ScrollEngine::Unknown;
    }

    /// A vertical scroll may leave the start line anywhere.
    pub(super) fn scroll_stopped(&mut self) {
        (self.scroll, self.has_start_line) = (ScrollEngine::Stopped, false);
    }

    pub(super) fn scroll_started(&mut self) {
        self.scroll = ScrollEngine::Running;
        if self.ram == Ram::Right {
            self.ram = Ram::Scrolled;
        }
    }

    pub(super) fn content_scroll_began(&mut self) {
        self.content_scroll = ContentScroll::UnderWay;
    }

    /// The chip has had its two frames.
    pub(super) fn content_scroll_ended(&mut self) {
        self.content_scroll = ContentScroll::Over;
    }
}
