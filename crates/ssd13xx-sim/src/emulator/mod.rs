//! The handle through which a test drives and watches the emulated panel.

mod construct;
mod display;
mod faults;
mod findings;
mod time;
mod traffic;

use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::board::Board;
use crate::panel::Panel;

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

impl Emulator {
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

impl fmt::Debug for Emulator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Emulator")
            .field("panel", &self.panel.name())
            .field("chip", &(self.chip + 1))
            .finish_non_exhaustive()
    }
}
