//! What the screens show: a made-up espresso machine, and a user who goes through its menu.

/// The ticks after which the story starts again.
pub const STORY_TICKS: i32 = 240;

/// Slides and scrolls count their way in this many steps.
pub const WHOLE_WAY: i32 = 256;

/// The state of the machine at one tick of its clock.
#[derive(Clone, Copy)]
pub struct Machine {
    pub tick: i32,
}

impl Machine {
    /// The pressure in millibar, so many ticks `ago`.
    pub fn pressure(self, ago: i32) -> i32 {
        let phase = f64::from(self.tick - ago) / f64::from(STORY_TICKS) * std::f64::consts::TAU;
        let wave = |turns: f64, start: f64| (turns * (phase - 1.78) + start).cos();
        let slow = 2.4 * wave(4.0, 0.5) + 1.1 * wave(1.0, 0.0);
        ((5.9 + slow + 1.2 * wave(11.0, -1.3) + 0.45 * wave(23.0, 2.4)) * 1000.0) as i32
    }

    /// The temperature of the boiler, in tenths of a degree.
    pub fn temperature(self) -> i32 {
        928 + (self.tick / 10 % 24 - 12).abs()
    }

    /// How far the menu has slid over the dashboard.
    pub fn slide(self) -> i32 {
        self.eased(80, 14) - self.eased(220, 14)
    }

    /// How far the cursor of the menu is from the first item, with a whole way for each item.
    pub fn cursor(self) -> i32 {
        [102, 114, 190, 198, 206]
            .map(|start| self.eased(start, 6))
            .iter()
            .sum()
    }

    /// The ticks for which the cursor has rested on the item that has a long name.
    pub fn rest(self) -> i32 {
        if (126..190).contains(&self.tick) {
            self.tick - 126
        } else {
            0
        }
    }

    /// A move that begins and ends gently.
    fn eased(self, start: i32, ticks: i32) -> i32 {
        let done = (self.tick - start).clamp(0, ticks);
        WHOLE_WAY * done * done * (3 * ticks - 2 * done) / ticks.pow(3)
    }
}
