//! Everything behind an [`Emulator`](crate::Emulator): the chips, the wires and the clock.

mod i2c;
mod in_flight;
mod injector;
mod pins;
mod port;
mod real_time;
mod recorder;
mod replay;
mod reset;
mod serial;
mod spi;
mod time;
mod traffic;

use std::fmt::Display;

use embedded_hal::digital::PinState;

pub(crate) use in_flight::{Call, SpiTarget};
pub(crate) use injector::Injector;
pub(crate) use real_time::{RealTime, SLACK};
pub(crate) use recorder::Recorder;
pub use traffic::BusWrite;

use crate::controller::{Controller, Shading};
use crate::event::Event;
use crate::fault::{BusError, Polling};
use crate::finding::Rule;
use crate::panel::Panel;
use crate::picture::Picture;
use crate::quirk::Quirks;
use crate::state::Checker;
use in_flight::{Dma, ResetLine};

/// Two GPIO writes of this many nanoseconds make the shortest legal parallel cycle.
const DEFAULT_GPIO_TIME: u128 = 150;

/// Times are nanoseconds on the virtual clock.
#[derive(Debug)]
pub(crate) struct Board {
    pub panel: Panel,
    pub now: u128,
    pub gpio_time: u128,
    /// In hertz. With zero, serial writes take no time.
    pub bus_clock: u32,
    /// It is set while a window shows the board.
    pub real_time: Option<RealTime>,
    pub quirks: Quirks,
    pub polling: Polling,
    pub injector: Injector,
    pub recorder: Option<Recorder>,
    pub traffic: traffic::Traffic,
    pub ports: Vec<port::Port>,
    controllers: Vec<Controller>,
    dc: PinState,
    reset_line: ResetLine,
    dma: Option<Dma>,
    /// The controller that trace events go to.
    selected: usize,
    noise_seed: u32,
}

impl Board {
    pub fn new(panel: Panel) -> Self {
        let prefixes = if panel.chip_count() == 1 {
            [""; 2]
        } else {
            ["chip 1: ", "chip 2: "]
        };
        let controllers = (panel.glass.iter().zip(prefixes).zip(0..))
            .map(|((glass, prefix), seed)| {
                Controller::new(panel.chip(), glass.clone(), Checker::new(prefix), seed)
            })
            .collect();
        Self {
            now: 0,
            gpio_time: DEFAULT_GPIO_TIME,
            bus_clock: 0,
            real_time: None,
            quirks: Quirks::default(),
            polling: Polling::default(),
            injector: Injector::default(),
            recorder: None,
            traffic: traffic::Traffic::default(),
            ports: vec![port::Port::IDLE; panel.glass.len()],
            controllers,
            dc: PinState::High,
            reset_line: ResetLine::IDLE,
            dma: None,
            selected: 0,
            noise_seed: 0,
            panel,
        }
    }

    /// The index of the controller with this number, which counts from 1.
    pub fn index_of(&self, number: u8) -> Option<usize> {
        usize::from(number)
            .checked_sub(1)
            .filter(|&index| index < self.controllers.len())
    }

    /// One controller, brought up to the present.
    pub fn controller(&mut self, chip: usize) -> &mut Controller {
        let controller = &mut self.controllers[chip];
        controller.catch_up(self.now);
        controller
    }

    /// All controllers, brought up to the present.
    pub fn controllers(&mut self) -> impl Iterator<Item = &mut Controller> {
        self.controllers
            .iter_mut()
            .for_each(|controller| controller.catch_up(self.now));
        self.controllers.iter_mut()
    }

    /// All controllers, each with a seed for noise that it has not had before.
    pub fn controllers_with_seeds(&mut self) -> impl Iterator<Item = (&mut Controller, u32)> {
        self.noise_seed = self.noise_seed.wrapping_add(2);
        let seeds = [self.noise_seed, self.noise_seed + 1];
        self.controllers().zip(seeds)
    }

    pub fn picture(&mut self, shading: Shading) -> Picture {
        let (width, height) = (self.panel.width(), self.panel.height());
        let part_width = (width / u32::from(self.panel.chip_count())) as usize;
        let parts: Vec<_> = self
            .controllers()
            .map(|controller| Controller::render(controller, shading))
            .collect();
        Picture::from_fn(width, height, |x, y| {
            let part = usize::from(x as usize >= part_width);
            parts[part](x as usize - part * part_width, y as usize)
        })
    }

    /// Marks what the chips are in the middle of as broken off by a fault.
    pub fn tear(&mut self) {
        self.controllers()
            .for_each(|controller| controller.state.checker.torn = true);
    }

    /// Counts a write. Gives how much of it arrives, and its result.
    fn begin_write(&mut self, write: BusWrite) -> (usize, Result<(), BusError>) {
        self.traffic.count(write);
        match self.injector.strike_write() {
            Some((most, error)) => (write.len.min(most), Err(error)),
            None => (write.len, Ok(())),
        }
    }

    fn end_write(&mut self, outcome: Result<(), BusError>) -> Result<(), BusError> {
        outcome.inspect_err(|_| self.tear())
    }

    fn warn(&mut self, chip: usize, rule: Rule, message: impl Display) {
        self.controllers[chip].state.checker.warn(rule, message);
    }

    fn record(&mut self, event: Event) {
        if let Some(recorder) = &mut self.recorder {
            recorder.push(event);
        }
    }

    /// The recorder, if there is one, ready for an event that goes to `chip`.
    fn recorder_for(&mut self, chip: usize) -> Option<&mut Recorder> {
        let recorder = self.recorder.as_mut()?;
        recorder.select(chip);
        Some(recorder)
    }
}
