//! Moves the virtual clock, and delivers what is in flight on the way. Times are nanoseconds.

use super::Board;

impl Board {
    /// Lets time pass, and records it as a wait.
    pub fn wait(&mut self, nanoseconds: u128) {
        self.pass_time(nanoseconds, |board, part| {
            board.run_dma(part);
            if let Some(recorder) = &mut board.recorder {
                recorder.wait(part);
            }
        });
    }

    /// Moves the virtual clock up to the real time, if the board follows that and is behind.
    pub fn follow_real_time(&mut self) {
        if let Some(real_time) = self.real_time {
            self.wait(real_time.now().saturating_sub(self.now));
        }
    }

    /// Spends the time of one GPIO access, which recordings leave out.
    pub(super) fn spend_gpio_time(&mut self) {
        self.pass_time(self.gpio_time, |_, _| {});
    }

    /// Spends the time that the bus clock needs for this many cycles.
    pub(super) fn spend_bus_time(&mut self, cycles: usize) {
        if self.bus_clock > 0 {
            self.wait(cycles as u128 * 1_000_000_000 / u128::from(self.bus_clock));
        }
    }

    /// Calls `during` for the time before a late edge of RES#, and for the time after it.
    fn pass_time(&mut self, nanoseconds: u128, during: impl Fn(&mut Self, u128)) {
        let end = self.now.saturating_add(nanoseconds);
        let run_until = |board: &mut Self, time: u128| {
            during(board, time - board.now);
            board.now = time;
        };
        if let Some(edge) = self.reset_line.arrives_at.take_if(|edge| *edge <= end) {
            run_until(self, edge);
            self.set_reset(self.reset_line.driven);
        }
        run_until(self, end);
    }
}
