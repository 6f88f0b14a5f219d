//! The RES# line, which may be slow.

use embedded_hal::digital::PinState::{self, High, Low};

use super::Board;
use crate::event::Event;
use crate::finding::Rule;

impl Board {
    /// The microcontroller drives its reset pin to `level`.
    pub(super) fn drive_reset(&mut self, level: PinState) {
        let is_edge = std::mem::replace(&mut self.reset_line.driven, level) != level;
        let lag = match level {
            Low => self.quirks.reset_fall,
            High => self.quirks.reset_rise,
        };
        match (is_edge, self.reset_line.arrives_at) {
            (false, Some(_)) => {}
            // The line turns back before the chips have seen the last edge.
            (true, Some(_)) => {
                self.reset_line.arrives_at = None;
                if level == High {
                    self.warn(0, Rule::ResetTiming, "a reset pulse was too short for the slow RES# line, so the chip was not reset");
                }
            }
            (true, None) if lag > 0 => {
                self.reset_line.arrives_at = Some(self.now.saturating_add(lag));
            }
            (_, None) => self.set_reset(level),
        }
    }

    /// The chips see `level` on RES#.
    pub(super) fn set_reset(&mut self, level: PinState) {
        self.record(Event::Reset(level));
        self.controllers()
            .for_each(|controller| controller.set_reset(level));
    }

    /// The logic supply comes up now. A slow RES# line starts low, and rises with it.
    pub fn cold_start(&mut self) {
        for (controller, seed) in self.controllers_with_seeds() {
            controller.cold_start(seed);
        }
        if self.quirks.reset_rise > 0 {
            self.controllers()
                .for_each(|controller| controller.hold_in_reset());
            let risen_at = self.now.saturating_add(self.quirks.reset_rise);
            self.reset_line.arrives_at = (self.reset_line.driven == High).then_some(risen_at);
        }
    }
}
