//! The handle through which a test drives and watches the emulated panel.

use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::board::{Board, BusWrite, Injector, Recorder, SLACK};
use crate::controller::Shading;
use crate::event::Event;
use crate::fault::{Fault, Polling};
use crate::finding::{Finding, Severity};
use crate::panel::{Panel, UnknownPanel};
use crate::picture::{Animation, Picture};
use crate::quirk::Quirk;
use crate::state::{Registers, Snapshot};

/// An emulated display: its controller chip, its glass and a virtual clock.
///
/// This type is a handle. Its clones, and the buses and pins that it returns, all lead to the same
/// display. The chip starts as if it had just been reset, with noise in its RAM. Its supplies count
/// as on and stable until you use their pins.
///
/// ```
/// use embedded_hal::i2c::I2c;
/// use ssd13xx_sim::Emulator;
///
/// let emulator = Emulator::named("ssd1315-128x64")?;
/// let mut i2c = emulator.i2c();
/// i2c.write(0x3C, &[0x00, 0xA5, 0xAF])?; // every pixel lit, display on
///
/// assert_eq!(emulator.picture().pixel(0, 0), Some([255; 3]));
/// emulator.assert_no_warnings();
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Emulator {
    board: Arc<Mutex<Board>>,
    panel: Arc<Panel>,
    /// The controller that this handle's buses lead to.
    pub(crate) chip: usize,
}

/// # Creating an emulator
impl Emulator {
    /// Creates an emulator of `panel`.
    pub fn new(panel: Panel) -> Self {
        let board = Arc::new(Mutex::new(Board::new(panel.clone())));
        Self {
            board,
            panel: Arc::new(panel),
            chip: 0,
        }
    }

    /// Creates an emulator of the panel with this name. [`Panel::all_names`] lists the names.
    ///
    /// # Errors
    ///
    /// Fails if no panel has this name.
    pub fn named(name: &str) -> Result<Self, UnknownPanel> {
        Panel::named(name).map(Self::new)
    }

    /// Returns a handle for controller 1 or 2 of a module with two chips. A new emulator is the
    /// handle for controller 1.
    ///
    /// The handle's SPI bus, parallel bus, CS# and FR belong to that controller. The picture, the
    /// findings, the clock, the I2C bus, D/C#, RES# and the supplies belong to the whole module.
    ///
    /// # Panics
    ///
    /// Panics if the panel has no controller with this number.
    #[track_caller]
    pub fn chip(&self, number: u8) -> Self {
        let Some(chip) = self.board().index_of(number) else {
            panic!("{} has no chip {number}", self.panel.name());
        };
        Self {
            chip,
            ..self.clone()
        }
    }

    /// Returns the panel that is emulated.
    pub fn panel(&self) -> &Panel {
        &self.panel
    }

    /// Makes the board behave like a real HAL or circuit in one more way. A quirk replaces an
    /// earlier one of the same kind.
    pub fn add_quirk(&self, quirk: Quirk) {
        self.board().quirks.add(quirk);
    }

    pub(crate) fn shares_board(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.board, &other.board)
    }

    /// Locks the board. In real time, it first sleeps off what delays and writes have run ahead.
    pub(crate) fn board(&self) -> MutexGuard<'_, Board> {
        let board = self.board_at_once();
        let Some(lead) = board.real_time.and_then(|clock| clock.lead(board.now)) else {
            return board;
        };
        drop(board);
        std::thread::sleep(lead);
        self.board_at_once()
    }

    pub(crate) fn board_at_once(&self) -> MutexGuard<'_, Board> {
        let mut board = self.board.lock().unwrap_or_else(PoisonError::into_inner);
        board.follow_real_time();
        board
    }
}

/// # Reading the picture and the settings
impl Emulator {
    /// Returns the upright picture on the display, with 8 bits for each colour.
    ///
    /// Contrast and gray tables do not change it. The picture is black if the display is off, has
    /// no supply, or has faded out completely.
    pub fn picture(&self) -> Picture {
        self.board().picture(Shading::Levels)
    }

    /// Returns the light that each pixel gives. Unlike [`picture`](Self::picture), it depends on
    /// contrast, master current, gray tables and fading.
    ///
    /// The values are proportional to the light. 255 stands for the longest pulse at the greatest
    /// current.
    pub fn brightness(&self) -> Picture {
        self.board().picture(Shading::Light)
    }

    /// Takes `frames` pictures, and lets `interval` pass on the virtual clock after each one.
    ///
    /// The pictures are those of [`picture`](Self::picture), but a running fade or blink dims them.
    pub fn animate(&self, frames: usize, interval: Duration) -> Animation {
        let mut animation = Animation::new();
        for _ in 0..frames {
            animation.push(self.board().picture(Shading::FadedLevels), interval);
            self.advance(interval);
        }
        animation
    }

    /// Returns whether every controller has its display switched on, and has the supply to drive
    /// it.
    pub fn is_on(&self) -> bool {
        self.board()
            .controllers()
            .all(|controller| controller.is_lit())
    }

    /// Returns a copy of the settings of every controller.
    pub fn registers(&self) -> Registers {
        let chips = self
            .board()
            .controllers()
            .map(|controller| Snapshot::of(&controller.state))
            .collect();
        Registers {
            chips,
            chip: self.chip,
        }
    }
}

/// # Time
impl Emulator {
    /// Returns the time on the virtual clock.
    ///
    /// Delays, waits for the FR pin and accesses to pins move the clock. SPI and I2C writes move it
    /// only after [`set_bus_clock`](Self::set_bus_clock).
    pub fn now(&self) -> Duration {
        let now = self.board().now;
        let (seconds, nanoseconds) = (now / 1_000_000_000, now % 1_000_000_000);
        u64::try_from(seconds).map_or(Duration::MAX, |seconds| {
            Duration::new(seconds, nanoseconds as u32)
        })
    }

    /// Lets time pass on the virtual clock. This takes no real time, unless a live window shows the
    /// emulator.
    pub fn advance(&self, duration: Duration) {
        let mut board = self.board();
        if board.real_time.is_none() {
            return board.wait(duration.as_nanos());
        }
        // Short steps, so that a window shows a scroll or a fade moving during a long delay.
        let end = board.now.saturating_add(duration.as_nanos());
        while board.now < end {
            let step = SLACK.min(end - board.now);
            board.wait(step);
            drop(board);
            board = self.board();
        }
    }

    /// Sets how much virtual time one access to a pin takes.
    ///
    /// The default is 150 ns. At that speed, a parallel bus with no delays just keeps its cycle
    /// time. Zero stands for a microcontroller of unlimited speed.
    pub fn set_gpio_time(&self, duration: Duration) {
        self.board().gpio_time = duration.as_nanos();
    }

    /// Sets the clock of the SPI and I2C buses in hertz, so that each write takes virtual time.
    /// With zero, which is the default, writes take no time.
    ///
    /// A byte takes 8 cycles on SPI, and 9 on I2C or as a 3-wire word. Each I2C write takes 11
    /// more for its start, address and stop. The chip gets all bytes at the start of that time.
    ///
    /// ```
    /// use embedded_hal::i2c::I2c;
    /// use ssd13xx_sim::Emulator;
    ///
    /// let emulator = Emulator::named("ssd1315-128x64")?;
    /// emulator.set_bus_clock(400_000);
    /// emulator.i2c().write(0x3C, &[0x40; 1025])?; // a control byte and a whole frame
    /// assert_eq!(emulator.now().as_millis(), 23);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn set_bus_clock(&self, hertz: u32) {
        self.board().bus_clock = hertz;
    }

    /// Acts as if the logic supply had come on at this moment.
    ///
    /// The settings and the RAM's content are lost. The checker then expects the datasheet's waits
    /// before the reset pulse and before the first command.
    pub fn cold_start(&self) {
        self.board().cold_start();
    }
}

/// # The datasheet checker
impl Emulator {
    /// Returns what the datasheet checker has found, oldest first for each controller.
    ///
    /// A finding that repeats the one before it is left out. Each controller keeps its first 500
    /// warnings and its first 500 notes, until you call [`take_findings`](Self::take_findings).
    pub fn findings(&self) -> Vec<Finding> {
        self.board()
            .controllers()
            .flat_map(|controller| controller.state.checker.findings())
            .cloned()
            .collect()
    }

    /// Returns the findings, and clears them.
    pub fn take_findings(&self) -> Vec<Finding> {
        self.board()
            .controllers()
            .flat_map(|controller| controller.state.checker.take_findings())
            .collect()
    }

    /// Tells the checker that the traffic has ended. If a command or a pixel still lacks bytes, it
    /// is reported and abandoned.
    pub fn finish(&self) {
        self.board()
            .controllers()
            .for_each(|controller| controller.end_command(None));
    }

    /// Asserts that no datasheet rule has been broken. Notes are allowed.
    ///
    /// # Panics
    ///
    /// Panics if there are warnings. The message lists them.
    #[track_caller]
    pub fn assert_no_warnings(&self) {
        let warnings: Vec<String> = (self.findings().iter())
            .filter(|finding| finding.severity() == Severity::Warning)
            .map(Finding::to_string)
            .collect();
        assert!(
            warnings.is_empty(),
            "datasheet rules were broken on {}:\n- {}",
            self.panel.name(),
            warnings.join("\n- ")
        );
    }
}

/// # Traffic and traces
impl Emulator {
    /// Returns how many writes the buses have seen, including those that failed.
    ///
    /// A write is one SPI transaction or `SpiBus` call that sends bytes, one I2C write, or one
    /// strobe of a parallel bus.
    pub fn writes(&self) -> u64 {
        self.board().traffic.writes
    }

    /// Returns how many bytes have been written to the buses.
    ///
    /// I2C addresses and control bytes are included. A 9-bit word counts as 9/8 of a byte, and a
    /// strobe of a 16-bit bus counts as two bytes.
    pub fn bus_bytes(&self) -> u64 {
        self.board().traffic.bytes
    }

    /// Returns the writes since the last call, oldest first. Only the latest 65,536 are kept.
    pub fn take_write_log(&self) -> Vec<BusWrite> {
        std::mem::take(&mut self.board().traffic.log).into()
    }

    /// Plays one event of a trace.
    ///
    /// The event goes straight to the chip. Injected faults, quirks and the bus clock do not affect
    /// it, and it is not counted as a write.
    pub fn apply(&self, event: &Event) {
        self.board().apply(event);
    }

    /// Starts a new recording of everything that reaches the chips.
    pub fn start_recording(&self) {
        self.board().recorder = Some(Recorder::default());
    }

    /// Returns the events since [`start_recording`](Self::start_recording).
    ///
    /// Waits that follow each other are joined into one event, and so are the strobes of a parallel
    /// bus. The recording leaves out the time of pin accesses, and the calls
    /// [`lose_power`](Self::lose_power), [`reset_unnoticed`](Self::reset_unnoticed) and
    /// [`cold_start`](Self::cold_start).
    pub fn recording(&self) -> Vec<Event> {
        self.board()
            .recorder
            .as_ref()
            .map(Recorder::events)
            .unwrap_or_default()
    }
}

/// # Faults
impl Emulator {
    /// Makes a bus or a pin fail as `fault` describes. It replaces any earlier fault.
    pub fn inject(&self, fault: Fault) {
        self.replace_injector(Injector::armed_with(fault));
    }

    /// Returns whether the injected fault has happened yet.
    pub fn fault_fired(&self) -> bool {
        self.board().injector.fired
    }

    /// Removes the injected fault, whether it has happened or not. A stalled write then ends.
    pub fn clear_fault(&self) {
        self.replace_injector(Injector::default());
    }

    /// Chooses whether async buses, delays and FR waits return `Pending` before they complete.
    pub fn set_polling(&self, polling: Polling) {
        self.board().polling = polling;
    }

    /// Acts out a short loss of power. Every controller returns to its reset settings, with new
    /// noise in its RAM.
    ///
    /// The driver cannot know about it. So the checker reports notes in place of warnings, until
    /// the driver pulses RES# or switches the display on or off.
    pub fn lose_power(&self) {
        for (controller, seed) in self.board().controllers_with_seeds() {
            controller.lose_ram_and_settings(seed);
            controller.state.checker.wiped = true;
        }
    }

    /// Acts out a glitch on RES#. This is like [`lose_power`](Self::lose_power), but the RAM keeps
    /// its content.
    pub fn reset_unnoticed(&self) {
        for controller in self.board().controllers() {
            controller.reset();
            controller.state.checker.wiped = true;
        }
    }

    fn replace_injector(&self, injector: Injector) {
        let old = std::mem::replace(&mut self.board().injector, injector);
        if let Some(task) = old.stalled_task {
            task.wake();
        }
    }
}

impl fmt::Debug for Emulator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Emulator")
            .field("panel", &self.panel.name())
            .field("chip", &(self.chip + 1))
            .finish_non_exhaustive()
    }
}
