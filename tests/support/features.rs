//! What each chip has, by its datasheet.

use embedded_graphics::prelude::Size;
use ssd13xx_sim::Chip::{Ssd1315, Ssd1320, Ssd1322, Ssd1357};

use super::{Change, Framing, Setup};

impl Setup {
    pub fn offers(&self, change: Change) -> bool {
        let chip = self.glass.chip();
        match change {
            Change::Lock(_) | Change::Gamma(_) => chip != Ssd1315,
            Change::Scroll(_) | Change::StopScroll => matches!(chip, Ssd1315 | Ssd1357),
            _ => true,
        }
    }

    /// The upright pixels that share an address.
    pub fn grid(&self) -> Size {
        match self.glass.chip() {
            Ssd1315 => Size::new(1, 8),
            Ssd1320 => Size::new(2, 1),
            // A column is two bytes, which are four pixels or, at two segments each, two.
            Ssd1322 => Size::new(2 * self.size().width / self.line_len as u32, 1),
            _ => Size::new(1, 1),
        }
    }

    /// The segments and the commons of one controller.
    pub fn ram_size(&self) -> Size {
        match self.glass.chip() {
            Ssd1315 => Size::new(128, 64),
            Ssd1320 => Size::new(160, 160),
            Ssd1322 => Size::new(480, 128),
            _ => Size::new(128, 128),
        }
    }

    pub fn scrolls_content(&self) -> bool {
        self.glass.chip() == Ssd1315
    }

    pub fn draws_directly(&self) -> bool {
        self.glass.chip() == Ssd1357 && self.mode == super::Mode::Unbuffered
    }

    /// The same display on each of `framings` that its chip has.
    pub fn on_each(&self, framings: &[Framing]) -> Vec<Self> {
        let is_i2c = |framing| {
            matches!(
                framing,
                Framing::I2c | Framing::BulkI2c | Framing::PortableI2c
            )
        };
        let usable = |framing: &&Framing| self.glass.chip() != Ssd1322 || !is_i2c(**framing);
        (framings.iter().filter(usable).map(|&bus| self.on(bus))).collect()
    }
}
