//! The reset pin and the supplies, with their order and their waits.

use std::time::Duration;

use embedded_hal::digital::PinState;

use crate::finding::Rule;
use crate::state::ChipState;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Supply {
    Vcc,
    Vbat,
}

impl Supply {
    fn name(self) -> &'static str {
        match self {
            Self::Vcc => "VCC",
            Self::Vbat => "VBAT",
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Rail {
    /// Its pin has never been used, so it counts as on and stable.
    #[default]
    Unswitched,
    Off,
    OnSince(u128),
}

/// Times are nanoseconds on the virtual clock.
#[derive(Debug, Default)]
pub(super) struct Power {
    rails: [Rail; 2],
    /// When the logic supply came up, if that is known.
    powered_at: Option<u128>,
    reset_fell_at: Option<u128>,
    reset_rose_at: Option<u128>,
    is_in_reset: bool,
    /// The chip has had a reset pulse or a byte since it got power.
    has_been_used: bool,
}

/// Whether the glass gives light.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Drive {
    Lit,
    Dark,
}

impl Power {
    /// The glass is lit if the display is on and the supply that `drives` it is too.
    pub fn drive(&self, state: &ChipState, drives: Supply) -> Drive {
        if state.is_on() && self.rail(drives) != Rail::Off {
            Drive::Lit
        } else {
            Drive::Dark
        }
    }

    pub fn is_in_reset(&self) -> bool {
        self.is_in_reset
    }

    pub fn set_reset(&mut self, state: &mut ChipState, level: PinState) {
        let (facts, now) = (state.facts, Some(state.now));
        match (self.is_in_reset, level) {
            (false, PinState::Low) => {
                let since = self.powered_at;
                check_wait(
                    state,
                    Rule::PowerOnWait,
                    since,
                    facts.waits.power_to_reset,
                    "from power-on to reset",
                );
                if !self.has_been_used && matches!(self.rail(Supply::Vcc), Rail::OnSince(_)) {
                    state.checker.warn(
                        Rule::SupplyOrder,
                        "VCC was switched on before the first reset; reset comes first",
                    );
                }
                self.has_been_used = true;
                self.reset_fell_at = now;
            }
            (true, PinState::High) => {
                let since = self.reset_fell_at;
                check_wait(
                    state,
                    Rule::ResetTiming,
                    since,
                    facts.waits.reset_pulse,
                    "with RES# low",
                );
                self.reset_rose_at = now;
            }
            _ => {}
        }
        self.is_in_reset = level == PinState::Low;
    }

    pub fn set_supply(
        &mut self,
        state: &mut ChipState,
        supply: Supply,
        level: PinState,
        drives: Supply,
    ) {
        let rail = match (self.rail(supply), level) {
            (Rail::Off, PinState::Low) | (Rail::OnSince(_), PinState::High) => return,
            (_, PinState::Low) => Rail::Off,
            (_, PinState::High) => Rail::OnSince(state.now),
        };
        if rail == Rail::Off && state.is_on() && supply == drives {
            state.checker.warn(
                Rule::SupplyOrder,
                format_args!(
                    "{} was switched off while the display is on; send AE first",
                    supply.name()
                ),
            );
        }
        if rail != Rail::Off && supply == Supply::Vcc {
            let (since, least) = (self.reset_fell_at, state.facts.waits.reset_pulse);
            check_wait(
                state,
                Rule::PowerOnWait,
                since,
                least,
                "from the start of reset to VCC",
            );
        }
        self.rails[supply as usize] = rail;
    }

    /// The logic supply has come up at the time `now`.
    pub fn cold_start(&mut self, now: u128) {
        self.powered_at = Some(now);
        self.has_been_used = false;
    }

    pub fn hold_in_reset(&mut self) {
        self.is_in_reset = true;
        self.reset_fell_at = None;
    }

    /// Whether the chip listens to the bus. Reports traffic that comes too early.
    pub fn accepts_traffic(&mut self, state: &mut ChipState) -> bool {
        if self.is_in_reset {
            state.checker.warn(
                Rule::ResetTiming,
                "the chip ignores the bus while RES# is low",
            );
            return false;
        }
        self.has_been_used = true;
        let (reset, powered) = (self.reset_rose_at.take(), self.powered_at.take());
        check_wait(
            state,
            Rule::ResetTiming,
            reset,
            state.facts.waits.reset_to_command,
            "from the end of reset to the first command",
        );
        let least = state.facts.waits.power_to_command;
        check_wait(
            state,
            Rule::PowerOnWait,
            powered,
            least,
            "from power-on to the first command",
        );
        true
    }

    pub fn check_display_on(&self, state: &mut ChipState, supply: Supply) {
        match self.rail(supply) {
            Rail::Off => state.checker.warn(
                Rule::SupplyOrder,
                format_args!(
                    "the display was switched on while {} is off; the supply comes first",
                    supply.name()
                ),
            ),
            Rail::OnSince(since) if supply == Supply::Vcc => {
                let least = state.facts.waits.vcc_to_display;
                check_wait(
                    state,
                    Rule::PowerOnWait,
                    Some(since),
                    least,
                    "from VCC to display on",
                );
            }
            _ => {}
        }
    }

    fn rail(&self, supply: Supply) -> Rail {
        self.rails[supply as usize]
    }
}

fn check_wait(state: &mut ChipState, rule: Rule, since: Option<u128>, least: Duration, what: &str) {
    let Some(waited) = since.map(|since| state.now - since) else {
        return;
    };
    if waited < least.as_nanos() {
        let waited = Duration::from_nanos(waited as u64);
        state.checker.warn(
            rule,
            format_args!("only {waited:?} passed {what}; at least {least:?} must"),
        );
    }
}
