//! The reset pin and the supplies, with their order and their waits.

use std::time::Duration;

use embedded_hal::digital::PinState;

use super::{Controller, Ram};
use crate::Rule;

/// From the end of a reset pulse to the first byte.
const RESET_RECOVERY: Duration = Duration::from_micros(3);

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

impl Controller {
    /// Whether the display is on and has its drive voltage.
    pub fn is_lit(&self) -> bool {
        self.core.is_on() && self.rail(self.drive_supply()) != Rail::Off
    }

    pub fn set_reset(&mut self, level: PinState) {
        let (facts, now) = (self.core.facts(), Some(self.core.now));
        match (self.power.is_in_reset, level) {
            (false, PinState::Low) => {
                let since = self.power.powered_at;
                self.check_wait(
                    Rule::PowerOnWait,
                    since,
                    facts.power_to_reset,
                    "from power-on to reset",
                );
                if !self.power.has_been_used && matches!(self.rail(Supply::Vcc), Rail::OnSince(_)) {
                    self.core.checker.warn(
                        Rule::SupplyOrder,
                        "VCC was switched on before the first reset; reset comes first",
                    );
                }
                self.reset();
                self.core.checker.wiped = false;
                self.power.has_been_used = true;
                self.power.reset_fell_at = now;
            }
            (true, PinState::High) => {
                let since = self.power.reset_fell_at;
                self.check_wait(Rule::ResetTiming, since, facts.reset_pulse, "with RES# low");
                self.power.reset_rose_at = now;
            }
            _ => {}
        }
        self.power.is_in_reset = level == PinState::Low;
    }

    pub fn set_supply(&mut self, supply: Supply, level: PinState) {
        let rail = match (self.rail(supply), level) {
            (Rail::Off, PinState::Low) | (Rail::OnSince(_), PinState::High) => return,
            (_, PinState::Low) => Rail::Off,
            (_, PinState::High) => Rail::OnSince(self.core.now),
        };
        if rail == Rail::Off && self.core.is_on() && supply == self.drive_supply() {
            self.core.checker.warn(
                Rule::SupplyOrder,
                format_args!(
                    "{} was switched off while the display is on; send AE first",
                    supply.name()
                ),
            );
        }
        if rail != Rail::Off && supply == Supply::Vcc {
            let (since, least) = (self.power.reset_fell_at, self.core.facts().reset_pulse);
            self.check_wait(
                Rule::PowerOnWait,
                since,
                least,
                "from the start of reset to VCC",
            );
        }
        self.power.rails[supply as usize] = rail;
    }

    /// The logic supply has come up at this very moment.
    pub fn cold_start(&mut self, seed: u32) {
        self.lose_ram_and_settings(seed);
        self.power.powered_at = Some(self.core.now);
        self.power.has_been_used = false;
    }

    pub fn lose_ram_and_settings(&mut self, seed: u32) {
        self.reset();
        self.core.ram = Ram::noise(self.core.facts().layout, seed);
    }

    /// Whether the chip listens to the bus. Reports traffic that comes too early.
    pub(super) fn accepts_traffic(&mut self) -> bool {
        if self.power.is_in_reset {
            self.core.checker.warn(
                Rule::ResetTiming,
                "the chip ignores the bus while RES# is low",
            );
            return false;
        }
        self.power.has_been_used = true;
        let (reset, powered) = (
            self.power.reset_rose_at.take(),
            self.power.powered_at.take(),
        );
        self.check_wait(
            Rule::ResetTiming,
            reset,
            RESET_RECOVERY,
            "from the end of reset to the first command",
        );
        let least = self.core.facts().power_to_command;
        self.check_wait(
            Rule::PowerOnWait,
            powered,
            least,
            "from power-on to the first command",
        );
        true
    }

    pub(super) fn check_supply_for_display_on(&mut self) {
        let supply = self.drive_supply();
        match self.rail(supply) {
            Rail::Off => self.core.checker.warn(
                Rule::SupplyOrder,
                format_args!(
                    "the display was switched on while {} is off; the supply comes first",
                    supply.name()
                ),
            ),
            Rail::OnSince(since) if supply == Supply::Vcc => {
                let least = self.core.facts().vcc_to_display;
                self.check_wait(
                    Rule::PowerOnWait,
                    Some(since),
                    least,
                    "from VCC to display on",
                );
            }
            _ => {}
        }
    }

    fn drive_supply(&self) -> Supply {
        if self.core.model.uses_charge_pump(&self.core.registers) {
            Supply::Vbat
        } else {
            Supply::Vcc
        }
    }

    fn rail(&self, supply: Supply) -> Rail {
        self.power.rails[supply as usize]
    }

    fn check_wait(&mut self, rule: Rule, since: Option<u128>, least: Duration, what: &str) {
        let Some(waited) = since.map(|since| self.core.now - since) else {
            return;
        };
        if waited < least.as_nanos() {
            let waited = Duration::from_nanos(waited as u64);
            self.core.checker.warn(
                rule,
                format_args!("only {waited:?} passed {what}; at least {least:?} must"),
            );
        }
    }
}
