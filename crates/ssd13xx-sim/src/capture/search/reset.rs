//! Finds RES# by its behaviour.
//!
//! A wrong guess would wipe the emulated chip. So a channel counts only if it is high during all
//! of the display's traffic, and an init sequence follows each of its pulses.

use embedded_hal::digital::PinState;

use super::hints::Hints;
use crate::capture::bus::{Decoder, Timing, Unanswered, Wiring};
use crate::capture::error::Cause;
use crate::capture::pins::Role;
use crate::capture::signals::Signals;
use crate::event::Event;
use crate::stream::{Fits, bytes_of};

/// A channel with more edges is not tried.
const MOST_EDGES: u64 = 64;
/// An init sequence comes within this many bytes after a reset.
const INIT_BYTES: usize = 512;

/// This many clock pulses are more than chatter.
const OTHER_TRAFFIC: u64 = 16;

/// The channels that are named like RES#, but pulse high and are low during all traffic. Nearly
/// every HDL design has such a reset of its own.
pub(super) fn active_high(
    signals: &Signals,
    hints: &Hints,
    wiring: Wiring,
    timing: Timing,
) -> Result<Vec<usize>, Cause> {
    let mut found = Vec::new();
    for channel in hints.channels(&[Role::Res]).into_iter().flatten() {
        let res = Some(channel);
        if !hints.is_given_channel(channel)
            && wiring.mask() >> channel & 1 == 0
            && signals.edges[channel] > 0
            && is_low_during_traffic(signals, Wiring { res, ..wiring }, timing)?
        {
            found.push(channel);
        }
    }
    Ok(found)
}

fn is_low_during_traffic(signals: &Signals, wiring: Wiring, timing: Timing) -> Result<bool, Cause> {
    let mut decoder = Decoder::new(signals, &wiring, timing, Unanswered::Keep);
    let mut is_low = false;
    while let Some(transfer) = decoder.next()? {
        match transfer.event {
            Event::Reset(level) => is_low = level == PinState::Low,
            _ if !is_low => return Ok(false),
            _ => {}
        }
    }
    Ok(decoder.bytes() > 0)
}

/// The channels in `others` are known not to be RES#.
pub(super) fn find(
    signals: &Signals,
    hints: &Hints,
    others: &[usize],
    wiring: Wiring,
    timing: Timing,
) -> Result<Option<usize>, Cause> {
    let is_unused = |&channel: &usize| wiring.mask() >> channel & 1 == 0;
    let mut named = hints.channels(&[Role::Res]);
    named.retain(|channel| channel.is_none_or(|channel| !others.contains(&channel)));
    if let [channel] = named[..] {
        return Ok(channel.filter(is_unused));
    }
    for channel in signals.channels().filter(is_unused) {
        let is_eligible = hints.is_free(channel) || named.contains(&Some(channel));
        let res = Some(channel);
        if is_eligible
            && (1..=MOST_EDGES).contains(&signals.edges[channel])
            && behaves_as_reset(signals, Wiring { res, ..wiring }, timing)?
        {
            return Ok(res);
        }
    }
    Ok(None)
}

fn behaves_as_reset(signals: &Signals, wiring: Wiring, timing: Timing) -> Result<bool, Cause> {
    let mut decoder = Decoder::new(signals, &wiring, timing, Unanswered::Keep);
    let (mut is_low, mut inits, mut last_clocks) = (false, 0, 0);
    // The bytes since the last pulse, while they are not yet an init sequence.
    let mut after_pulse: Option<(Fits, usize)> = None;
    while let Some(transfer) = decoder.next()? {
        // The CS# of another display also pulses before this one's init, but around traffic.
        let clocks = decoder.faults().unselected_clocks;
        if clocks - std::mem::replace(&mut last_clocks, clocks) >= OTHER_TRAFFIC && is_low {
            return Ok(false);
        }
        match (&transfer.event, &mut after_pulse) {
            (Event::Reset(level), None | Some((_, 0))) => {
                is_low = *level == PinState::Low;
                after_pulse = Some((Fits::new(), 0));
            }
            (Event::Reset(_), _) => return Ok(false),
            (_, Some((_, count))) if is_low || *count > INIT_BYTES => return Ok(false),
            (event, Some((fits, count))) => {
                fits.extend(bytes_of(event).inspect(|_| *count += 1));
                if fits.best().has_init() {
                    (after_pulse, inits) = (None, inits + 1);
                }
            }
            (_, None) => {}
        }
    }
    Ok(inits > 0 && after_pulse.is_none())
}
