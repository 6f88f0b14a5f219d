//! What the display shows, and its settings.

use std::time::Duration;

use super::Emulator;
use crate::controller::Shading;
use crate::picture::{Animation, Picture};
use crate::state::{Registers, Snapshot};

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
