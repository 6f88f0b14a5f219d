//! Puts the result of the search into words.

use super::hints::Hints;
use super::trial::Trial;
use crate::capture::bus::{Bus, Timing, Wiring};
use crate::capture::error::Cause;
use crate::capture::pins::Role;
use crate::capture::signals::{Signals, Timebase};
use crate::capture::time;
use crate::report::{Remark, Topic};
use crate::text::excerpt;

/// Says which channels were chosen, and how.
pub(super) fn choice(
    signals: &Signals,
    hints: &Hints,
    wiring: &Wiring,
    timing: &Timing,
) -> Vec<Remark> {
    let (mut sources, mut remarks) = (Vec::new(), Vec::new());
    for (key, channel) in wiring.roles() {
        let (name, role) = (signals.name(channel), Role::from_key(key));
        let named = Role::from_channel_name(name);
        let source = if hints.is_given_channel(channel) {
            "as given"
        } else if named.map(Role::on_spi) == role.map(Role::on_spi) {
            "by name"
        } else {
            if !matches!(named, None | Some(Role::Data(_))) {
                let name = excerpt(name);
                let message =
                    format!("the channel {name} behaves as {key}: are two wires swapped?");
                remarks.push(Remark::warning(Topic::Picture, message));
            }
            "by behaviour"
        };
        if !sources.contains(&source) {
            sources.push(source);
        }
    }
    let clock = match signals.description.timebase {
        Timebase::Exact | Timebase::Assumed => format!(" at {}", time::frequency(timing.period)),
        Timebase::Rounded => String::new(),
    };
    let message = format!(
        "decoded {}{clock} from {} (channels chosen {})",
        wiring.bus_name(),
        wiring.pins(signals),
        sources.join(" and "),
    );
    remarks.push(Remark::note(Topic::Choice, message));
    remarks
}

/// Says why a channel that is named like RES# was left out.
pub(super) fn other_reset(signals: &Signals, channel: usize) -> Remark {
    let name = excerpt(signals.name(channel));
    let message = format!(
        "the channel {name} is low during all traffic, so it was left out as an active-high reset \
         of something else. If it is the display's RES#, its levels are the wrong way round and \
         the display is dark; --pins res={name} shows that"
    );
    Remark::note(Topic::Darkness, message)
}

/// Why none of the trials gave display traffic.
pub(super) fn no_traffic(signals: &Signals, trials: &[Trial]) -> Result<String, Cause> {
    let busiest = trials
        .iter()
        .max_by_key(|trial| signals.edges[trial.wiring.clock]);
    let is_i2c = |trial: &&Trial| {
        let is_on_busiest = busiest.is_some_and(|other| other.wiring.clock == trial.wiring.clock);
        trial.wiring.is_i2c() && trial.is_clean() && is_on_busiest
    };
    if let Some(trial) = trials.iter().find(is_i2c) {
        let parts = [
            Some(format!(
                "the I2C bus on {} has no write to address 3C or 3D",
                trial.wiring.pins(signals)
            )),
            (trial.faults.other_devices()).map(|others| format!("It has {others}")),
            trial.faults.shifted_address(),
        ];
        return Ok(Vec::from_iter(parts.into_iter().flatten()).join(". "));
    }
    for trial in trials {
        let Bus::ThreeWire { mosi } = trial.wiring.bus else {
            continue;
        };
        let bus = Bus::FourWire { mosi, dc: None };
        let wiring = Wiring {
            bus,
            ..trial.wiring
        };
        let fit = Trial::run_start(signals, wiring, trial.timing)?.fit;
        if fit.has_init() && fit.is_convincing() {
            return Ok(format!(
                "the SPI bus on {} carries a display's init sequence, but D/C# never changed \
                     or was not captured. With D/C# stuck, the display stays dark or shows noise",
                wiring.pins(signals)
            ));
        }
    }
    Ok(match busiest {
        None => "no channels behave like the clock and the data of a bus".into(),
        Some(trial) if trial.timing.has_phases_within(1) => format!(
            "no choice of channels gives display commands. The sample rate of {} may be too \
                 low, because some clock pulses last only one sample",
            time::frequency(signals.step)
        ),
        Some(_) => "no choice of channels gives display commands. 4-wire SPI needs D/C#, and \
                        `dc=none` in --pins forces 3-wire SPI"
            .into(),
    })
}
