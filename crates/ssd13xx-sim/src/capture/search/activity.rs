//! How the other channels behave at the rising edges of a clock.

use crate::capture::error::Cause;
use crate::capture::limits::MAX_CHANNELS;
use crate::capture::signals::{Signals, bits};

/// How many edges are looked at.
const EDGES: u64 = 2_000_000;

pub(super) struct Activity {
    edges: u64,
    /// For each channel, how often it changed again within less than a byte.
    quick_changes: [u64; MAX_CHANNELS],
    /// For each channel, at how many edges it was low.
    low_edges: [u64; MAX_CHANNELS],
    /// For each channel, the channels that were low at some edge together with it.
    low_with: [u64; MAX_CHANNELS],
}

impl Activity {
    pub fn measure(signals: &Signals, clock: usize) -> Result<Self, Cause> {
        let mut activity = Self {
            edges: 0,
            quick_changes: [0; MAX_CHANNELS],
            low_edges: [0; MAX_CHANNELS],
            low_with: [0; MAX_CHANNELS],
        };
        let moving = signals
            .channels()
            .filter(|&channel| signals.edges[channel] > 0);
        let moving = moving.fold(0, |mask, channel| mask | 1 << channel);
        let (mut changes, mut previous) = (signals.changes(), signals.first_levels);
        let mut changed_at = [0; MAX_CHANNELS];
        while let Some((sample, _)) = changes.next_of(1 << clock)? {
            if activity.edges == EDGES {
                break;
            }
            if sample.levels >> clock & 1 == 0 {
                continue;
            }
            activity.edges += 1;
            for channel in bits(sample.levels ^ std::mem::replace(&mut previous, sample.levels)) {
                let last = std::mem::replace(&mut changed_at[channel], activity.edges);
                activity.quick_changes[channel] += u64::from(activity.edges - last < 8);
            }
            let low = !sample.levels & moving;
            for channel in bits(low) {
                activity.low_edges[channel] += 1;
                activity.low_with[channel] |= low;
            }
        }
        Ok(activity)
    }

    /// Whether a channel changes within bytes, as a serial data line does.
    pub fn may_be_data(&self, channel: usize) -> bool {
        self.quick_changes[channel] >= 3
    }

    /// Whether a channel holds still during bytes, as D/C# and CS# of SPI do.
    pub fn is_steady(&self, channel: usize) -> bool {
        self.quick_changes[channel] <= 2 + self.edges / 50
    }

    /// Whether a channel is low for at least a byte.
    pub fn may_select(&self, channel: usize) -> bool {
        self.low_edges[channel] >= 8
    }

    /// Whether a channel is low for at least a byte, and high for at least a byte.
    pub fn has_both_levels(&self, channel: usize) -> bool {
        self.may_select(channel) && self.edges - self.low_edges[channel] >= 8
    }

    /// Whether two channels are never low together, like the CS# lines of two devices.
    pub fn take_turns(&self, a: usize, b: usize) -> bool {
        self.low_with[a] >> b & 1 == 0
    }
}
