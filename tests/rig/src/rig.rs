//! A display on an emulator, beside what it should show.

use ssd13xx_core::Error;
use ssd13xx_sim::{Emulator, Picture, Severity};

use crate::{Board, Call, Drawing, Driver, Expected, Outcome, Setup};

pub struct Rig {
    pub setup: Setup,
    pub oled: Emulator,
    pub expected: Expected,
    pub board: Board,
    driver: Driver,
}

impl Rig {
    pub fn new(setup: &Setup) -> Self {
        Self::on(Emulator::new(setup.glass.clone()), setup)
    }

    /// A new driver for the same panel, as after a restart of the microcontroller.
    pub fn replaced_by(self, setup: &Setup) -> Self {
        Self::on(self.oled, setup)
    }

    fn on(oled: Emulator, setup: &Setup) -> Self {
        let board = Board::new(oled, setup.framing);
        Self {
            setup: setup.clone(),
            oled: board.oled.clone(),
            expected: Expected::new(setup),
            driver: setup.driver(&board),
            board,
        }
    }

    /// A board whose logic supply has just come up.
    pub fn cold(setup: &Setup) -> Self {
        let rig = Self::new(setup);
        rig.oled.cold_start();
        rig
    }

    /// A running display that shows noise.
    pub fn started(setup: &Setup) -> Self {
        let mut rig = Self::new(setup);
        rig.prepare(&[Call::Init]);
        rig.prepare(&setup.show(Drawing::noise(1)));
        rig
    }

    /// Makes a call that may fail, or be dropped after so many `polls`.
    pub fn attempt(&mut self, call: &Call, polls: usize) -> Outcome {
        self.attempt_while(call, crate::driver::polls(polls))
    }

    /// Makes a call that may fail, or be dropped when the `patience` with it ends.
    pub fn attempt_while(&mut self, call: &Call, mut patience: impl FnMut() -> bool) -> Outcome {
        let outcome = (self.driver)(call, &mut patience);
        let counts = match outcome {
            Some(Ok(())) => true,
            // It is the one call that leaves the frame as it was when it is cut short.
            None | Some(Err(Error::Bus(_) | Error::Pin(_))) => {
                !matches!(call, Call::ScrollContent(..))
            }
            Some(Err(_)) => false,
        };
        if counts {
            self.expected.follow(call);
        }
        outcome
    }

    pub fn call(&mut self, call: &Call) -> Result<(), Error> {
        self.attempt(call, usize::MAX).unwrap()
    }

    /// Makes calls that must succeed.
    #[track_caller]
    pub fn run(&mut self, calls: &[Call]) {
        for call in calls {
            if let Err(error) = self.call(call) {
                panic!("{}: {call:?}: {error}", self.setup);
            }
        }
    }

    /// Like `run`, for calls whose bus does not matter.
    #[track_caller]
    pub fn prepare(&mut self, calls: &[Call]) {
        self.board.shortcut.set(true);
        self.run(calls);
        self.board.shortcut.set(false);
    }

    #[track_caller]
    pub fn show(&mut self, picture: Drawing) {
        self.run(&self.setup.show(picture));
    }

    /// The bytes that `calls` put on the bus.
    #[track_caller]
    pub fn cost(&mut self, calls: &[Call]) -> u64 {
        let before = self.oled.bus_bytes();
        self.run(calls);
        self.oled.bus_bytes() - before
    }

    /// Whether the glass is right, and no rule of the datasheet was broken.
    pub fn verdict(&self) -> Result<(), String> {
        let mut findings = self.oled.findings().into_iter();
        if let Some(warning) = findings.find(|finding| finding.severity() == Severity::Warning) {
            return Err(warning.to_string());
        }
        let wanted = (self.expected.is_lit(), self.expected.is_scrolling);
        let found = (self.oled.is_on(), self.oled.registers().is_scrolling());
        if found != wanted {
            return Err(format!("lit and scrolling are {found:?}, not {wanted:?}"));
        }
        match self.expected.is_scrolling {
            true => Ok(()),
            false => compare(&self.oled.picture(), &self.expected.picture()),
        }
    }

    #[track_caller]
    pub fn check(&self) {
        if let Err(problem) = self.verdict() {
            panic!("{}, {:?}: {problem}", self.setup, self.expected.orientation);
        }
    }
}

pub fn compare(found: &Picture, wanted: &Picture) -> Result<(), String> {
    if found == wanted {
        return Ok(());
    }
    let points = (0..wanted.height()).flat_map(|y| (0..wanted.width()).map(move |x| (x, y)));
    let wrong = points.filter(|&(x, y)| found.pixel(x, y) != wanted.pixel(x, y));
    let wrong: Vec<_> = wrong.collect();
    let (count, first, last) = (wrong.len(), wrong.first(), wrong.last());
    Err(format!("{count} wrong pixels, from {first:?} to {last:?}"))
}
