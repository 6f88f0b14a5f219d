//! SPI in modes 0 and 3: finds the bits, and the places where a word must start.

use super::lines::{CLOCK, CS, DATA, DC, Step};
use super::output::Output;
use super::timing::Timing;
use super::words::{Bit, End, WordSize, Words};

pub(super) struct Spi {
    timing: Timing,
    words: Words,
    last_bit: Option<Bit>,
    /// CS# was high for one sample since the last bit. That is a spike if the clock kept its pace.
    short_deselect: Option<u64>,
    /// When the next edge is due, while a barely sampled clock stays at its active level.
    next_edge: Option<u64>,
    /// The bits of the edges that seem to be lost in that pulse.
    filled_in: Vec<Bit>,
}

impl Spi {
    pub fn new(timing: Timing, size: WordSize) -> Self {
        Self {
            timing,
            words: Words::new(size, timing.period),
            last_bit: None,
            short_deselect: None,
            next_edge: None,
            filled_in: Vec::new(),
        }
    }

    pub fn take(&mut self, step: Step, output: &mut Output) {
        if step.glitches & CS != 0 && !step.is_high(CS) {
            self.short_deselect = Some(step.time);
        } else if step.glitches != 0 && !step.is_high(CS) {
            output.faults.glitches.add(step.time);
        }
        if self.timing.is_barely_sampled() {
            self.fill_in_lost_edges(step, output);
        }
        if step.falls(CS) {
            self.words.select();
        }
        // CS# can fall in the sample of the first edge, and rise in that of the last.
        let is_selected = !step.is_high(CS) || !step.was_high(CS) && self.words.lacks_one_bit();
        if step.rises(CLOCK) && is_selected {
            // Data changes half a period before this edge, but D/C# may change right after it.
            let is_last = self.words.lacks_one_bit();
            let dc = if is_last {
                step.was_high(DC)
            } else {
                step.is_high(DC)
            };
            self.add(Bit::seen(step.time, step.is_high(DATA), dc), output);
        } else if step.rises(CLOCK) {
            output.faults.unselected_clocks += 1;
        }
        if step.rises(CS) {
            self.words.end(End::Boundary, output);
        }
    }

    /// A reset makes the chip start a new word.
    pub fn reset(&mut self, output: &mut Output) {
        self.words.end(End::Boundary, output);
    }

    pub fn finish(&mut self, output: &mut Output) {
        self.words.end(End::Capture, output);
    }

    fn add(&mut self, mut bit: Bit, output: &mut Output) {
        let period = self.timing.period;
        let last = self.last_bit.replace(bit);
        let interval = last.map_or(u64::MAX, |last| bit.time.saturating_sub(last.time));
        bit.follows_pause = interval / 2 > period;
        match self.short_deselect.take() {
            Some(time) if interval < period + period / 2 => output.faults.glitches.add(time),
            Some(_) => self.words.end(End::Boundary, output),
            None => {}
        }
        if last.is_some_and(|last| last.dc != bit.dc) {
            self.words.change_dc(bit, output);
        }
        self.words.push(bit, output);
    }

    /// With two samples a period, both can hit the same level for a while. The clock never pauses
    /// at its active level, so a long pulse there hides one edge in each period.
    fn fill_in_lost_edges(&mut self, step: Step, output: &mut Output) {
        let Timing {
            period, idles_high, ..
        } = self.timing;
        // An edge that is seen in this sample is not lost.
        let is_before = |due: &u64| due.saturating_add(period / 4) < step.time;
        while let Some(due) = self.next_edge.filter(is_before) {
            let bit = Bit::guessed(due, step.was_high(DATA), step.was_high(DC));
            self.filled_in.push(bit);
            self.next_edge = Some(due.saturating_add(period));
            if self.filled_in.len() >= self.words.size() || step.was_high(CS) {
                self.next_edge = None;
                self.filled_in.clear();
            }
        }
        if step.is_high(CLOCK) == idles_high {
            self.next_edge = None;
            for bit in std::mem::take(&mut self.filled_in) {
                self.add(bit, output);
            }
        } else if step.was_high(CLOCK) == idles_high {
            let wait = if idles_high { period / 2 } else { period };
            self.next_edge = Some(step.time.saturating_add(wait));
        }
    }
}
