//! Measures a clock.

use crate::capture::error::Cause;
use crate::capture::signals::Signals;

/// How many of a clock's first pulses are measured.
const PULSES: usize = 100_000;

/// What is usual for a clock while it runs. Glitches and pauses do not count.
#[derive(Clone, Copy, Debug)]
pub(in crate::capture) struct Timing {
    pub period: u64,
    /// A short but regular time for which the clock stays low.
    pub low: u64,
    /// The same for either level.
    pub phase: u64,
    /// Whether the clock is high in its pauses, as in SPI mode 3.
    pub idles_high: bool,
    /// The longest time that is one sample of the capture.
    pub one_sample: u64,
}

impl Timing {
    /// Other devices may use another speed, so only the pulses with `cs` low are measured.
    pub fn measure(signals: &Signals, clock: usize, cs: Option<usize>) -> Result<Self, Cause> {
        let (mut widths, mut periods) = ([Vec::new(), Vec::new()], Vec::new());
        let (mut last_edge, mut last_rise) = (None, None);
        let mut changes = signals.changes();
        while let Some((sample, _)) = changes.next_of(1 << clock)? {
            if periods.len() == PULSES {
                break;
            }
            if cs.is_some_and(|cs| sample.levels >> cs & 1 == 1) {
                continue;
            }
            let has_risen = sample.levels >> clock & 1 == 1;
            let since = |then: Option<u64>| then.map(|then| sample.time - then);
            widths[usize::from(!has_risen)].extend(since(last_edge.replace(sample.time)));
            if has_risen {
                periods.extend(since(last_rise.replace(sample.time)));
            }
        }
        let period = usual_period(&mut periods).unwrap_or(signals.step);
        let [low, high] = (widths.each_mut()).map(|widths| percentile(widths, 10).unwrap_or(0));
        let [low_pauses, high_pauses] =
            widths.map(|widths| widths.iter().filter(|&&width| width > period).count());
        Ok(Self {
            period,
            low,
            phase: low.min(high),
            idles_high: high_pauses > low_pauses,
            one_sample: signals.one_sample(),
        })
    }

    /// Whether a phase of the clock lasts no more than this many samples.
    pub fn has_phases_within(&self, samples: u64) -> bool {
        self.phase <= self.one_sample.saturating_mul(samples)
    }

    /// Whether there are only about two samples in a period, so that edges get lost.
    pub fn is_barely_sampled(&self) -> bool {
        self.period <= self.one_sample.saturating_mul(2)
    }
}

fn percentile(values: &mut [u64], percent: usize) -> Option<u64> {
    let index = values.len() * percent / 100;
    (!values.is_empty()).then(|| *values.select_nth_unstable(index).1)
}

/// Sampling rounds each period up or down, so this is the mean of those near a typical one.
fn usual_period(periods: &mut [u64]) -> Option<u64> {
    let typical = percentile(periods, 40)?;
    let is_near = |period: &&u64| period.abs_diff(typical) <= typical / 2;
    let near = periods.iter().filter(is_near);
    Some(near.clone().sum::<u64>() / near.count() as u64)
}
