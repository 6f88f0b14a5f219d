//! The handle through which a test drives and watches the emulated panel.

mod faults;
mod time;
mod traffic;

use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::board::Board;
use crate::controller::Shading;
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

impl fmt::Debug for Emulator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Emulator")
            .field("panel", &self.panel.name())
            .field("chip", &(self.chip + 1))
            .finish_non_exhaustive()
    }
}
