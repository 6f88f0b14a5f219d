//! Explains a display that is dark, or that shows noise.

use embedded_hal::digital::PinState;

use super::plan::Start;
use super::source::Origin;
use crate::controller::Inspection;
use crate::emulator::Emulator;
use crate::event::Event;
use crate::report::{Place, Remark, Topic};
use crate::spec::{DisplayMode, Pump};

/// What has happened that the chip's final state does not show.
#[derive(Default)]
pub(super) struct History {
    pub has_traffic: bool,
    pub has_pixels: bool,
    is_on: bool,
    /// Where the display last went off, and whether a reset did it.
    went_off: Option<(Place, bool)>,
    has_external_vcc: bool,
}

impl History {
    pub fn new(start: Start) -> Self {
        Self {
            is_on: start != Start::AfterReset,
            ..Self::default()
        }
    }

    /// Call it after `event` has been applied.
    pub fn follow(&mut self, place: Place, event: &Event, emulator: &Emulator) {
        let is_on = emulator.board().controller(0).state.is_on();
        if self.is_on && !is_on {
            self.went_off = Some((place, matches!(event, Event::Reset(_))));
        }
        self.is_on = is_on;
        self.has_external_vcc |= *event == Event::Vcc(PinState::High);
    }

    /// The reasons for a dark display at the end, the most basic one first.
    pub fn explain(&self, emulator: &Emulator, origin: Origin, start: Start) -> Vec<Remark> {
        let chip = emulator.board().controller(0).inspect();
        if chip.is_in_reset {
            let advice = match origin {
                Origin::Trace => "",
                Origin::Capture => ". If that channel is another reset, pass --pins res=none",
            };
            let reason = format!("it is held in reset, because RES# is low at the end{advice}");
            return vec![fault(&reason)];
        }
        if !self.has_traffic {
            return vec![fault("nothing was sent to it")];
        }
        let mut remarks = Vec::from_iter(match chip.is_on {
            false => Some(self.why_off(&chip)),
            true => self.why_black(emulator, &chip, start),
        });
        let lacks_supply = chip.is_on && !chip.uses_charge_pump && !self.has_external_vcc;
        if let (Some(Pump { opcode, on, .. }), true) =
            (emulator.panel().chip().facts().pump, lacks_supply)
        {
            remarks.push(Remark::warning(
                Topic::Darkness,
                format!(
                    "the display is dark unless the module has its own VCC supply: the charge pump \
                     is off. Send {opcode:02X} {on:02X} before AF. The picture shows the display \
                     with a supply"
                ),
            ));
        }
        if chip.is_lit && chip.shows_unwritten_ram && origin == Origin::Capture {
            remarks.push(Remark::warning(
                Topic::Picture,
                "part of the picture is noise, because that RAM has not been written when the \
                 capture ends",
            ));
        }
        if start != Start::AfterReset {
            remarks.push(Remark::note(
                Topic::Darkness,
                "the capture began after init, so a usual init is assumed, and pixels that it \
                 does not draw are black. If it began at power-on, the missing init is why the \
                 display is dark",
            ));
        }
        remarks
    }

    fn why_off(&self, chip: &Inspection) -> Remark {
        let at = |place, remark| Remark {
            place: Some(place),
            ..remark
        };
        match self.went_off {
            Some((place, true)) => at(place, fault("it was reset, and not switched on again")),
            Some((place, false)) => at(place, state("it was switched off with command AE")),
            None if chip.is_locked => {
                fault("it was never switched on; commands are locked (FD 16)")
            }
            None => fault("it was never switched on with command AF"),
        }
    }

    fn why_black(&self, emulator: &Emulator, chip: &Inspection, start: Start) -> Option<Remark> {
        Some(if !chip.is_lit {
            fault("its supply, VCC or VBAT, is switched off")
        } else if chip.mode == DisplayMode::AllOff {
            // On every chip with this mode, it is one of A4 and A6, and the other is the normal one.
            let off = emulator.board().controller(0).state.registers.byte(0xA4);
            let normal = off ^ 2;
            fault(&format!(
                "command {off:02X} turns all pixels off on this chip; {normal:02X} is the normal mode"
            ))
        } else if !emulator.picture().is_black() {
            let is_dimmed = emulator.brightness().is_black();
            return is_dimmed.then(|| fault("its contrast or current is at or near zero"));
        } else if emulator.board().controller(0).state.motion.light() == 0.0 {
            state("it has faded out (command 23)")
        } else if chip.rows.iter().all(Option::is_none) {
            fault("the multiplex ratio and the offset select no row of this panel")
        } else if start != Start::AfterReset {
            let message = "the picture is black, because the capture draws no lit pixels";
            Remark::note(Topic::Darkness, message)
        } else if self.has_pixels {
            state("it is on, but every pixel on the panel is black")
        } else {
            state("it is on, but no pixels were sent")
        })
    }
}

fn fault(reason: &str) -> Remark {
    Remark::warning(Topic::Darkness, format!("the display is dark: {reason}"))
}

/// A reason that may well be meant.
fn state(reason: &str) -> Remark {
    Remark::note(Topic::Darkness, format!("the display is dark: {reason}"))
}
