//! The list of chips, and what a test can ask about one.

use std::fmt;
use std::time::Duration;

use super::model::Model;
use super::{colour, gray, mono};
use crate::spec::{Facts, Feature};

/// Makes the enum, its list and its models from one table, so that none can lack a chip.
macro_rules! chips {
    ($($(#[$doc:meta])* $chip:ident => $model:path,)*) => {
        /// A controller that the emulator models.
        ///
        /// ```
        /// use ssd13xx_sim::{Chip, Feature};
        ///
        /// assert!(Chip::Ssd1306.has(Feature::ChargePump));
        /// assert!(!Chip::Sh1106.has(Feature::AddressWindow));
        /// assert_eq!(Chip::Sh1106.ram_size(), (132, 64));
        /// ```
        ///
        #[doc = include_str!("assumptions.md")]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Chip {
            $($(#[$doc])* $chip,)*
        }

        impl Chip {
            /// Every chip. Later releases may add more.
            pub const ALL: &[Self] = &[$(Self::$chip),*];

            pub(crate) fn model(self) -> &'static dyn Model {
                match self {
                    $(Self::$chip => &$model,)*
                }
            }
        }
    };
}

chips! {
    /// 128 x 64, monochrome.
    Ssd1315 => mono::ssd1315::MODEL,
    /// 160 x 160, 16 gray levels.
    Ssd1320 => gray::ssd1320::Ssd1320,
    /// 480 x 128, 16 gray levels.
    Ssd1322 => gray::ssd1322::Ssd1322,
    /// 128 x 128, RGB565.
    Ssd1357 => colour::ssd1357::MODEL,
    /// 128 x 64, monochrome, as in the datasheet of 2008.
    Ssd1306 => mono::ssd1306::MODEL,
    /// The SSD1306 of 2014. It adds fade, zoom, content scrolling and an internal reference current.
    Ssd1306B => mono::ssd1306b::MODEL,
    /// 132 x 64, monochrome, addressed by pages only.
    Sh1106 => mono::sh1106::MODEL,
    /// 128 x 128, monochrome, addressed by pages only. Its commons run across the glass.
    Sh1107 => mono::sh1107::MODEL,
    /// 128 x 64, monochrome.
    Ssd1309 => mono::ssd1309::MODEL,
    /// 132 x 64, monochrome.
    Ssd1305 => mono::ssd1305::MODEL,
    /// 128 x 80, 16 gray levels.
    Ssd1325 => gray::ssd1325::MODEL,
    /// 128 x 128, 16 gray levels.
    Ssd1327 => gray::ssd1327::MODEL,
    /// 256 x 64, 16 gray levels.
    Ssd1362 => gray::ssd1362::MODEL,
    /// 96 x 64, RGB565.
    Ssd1331 => colour::ssd1331::MODEL,
    /// 128 x 128, RGB666.
    Ssd1351 => colour::ssd1351::MODEL,
}

impl Chip {
    /// Returns whether the chip has `feature`, by its datasheet.
    pub fn has(self, feature: Feature) -> bool {
        self.facts().has(feature)
    }

    /// Returns the dots of RAM, as the width and the height of upright glass.
    pub fn ram_size(self) -> (u32, u32) {
        let layout = self.facts().layout;
        (layout.axes).exchange((layout.segments as u32, layout.rows as u32))
    }

    /// Returns the dots that share one RAM address, as a width and a height on upright glass.
    pub fn address_size(self) -> (u32, u32) {
        let layout = self.facts().layout;
        (layout.axes).exchange((layout.cell_width as u32, layout.cell_height as u32))
    }

    /// Returns the bits of a dot at the usual colour depth: 1, 4 or 16.
    pub fn bits_per_dot(self) -> u32 {
        self.facts().layout.dot.usual_bits() as u32
    }

    /// Returns the fastest clock of 4-wire SPI in the datasheet, in hertz.
    pub fn max_spi_clock(self) -> u32 {
        self.facts().buses.spi_hertz
    }

    /// Returns the shortest pulse on RES#.
    pub fn reset_pulse(self) -> Duration {
        self.facts().waits.reset_pulse
    }

    /// Returns the shortest time from a stable logic supply to the first command.
    pub fn power_on_time(self) -> Duration {
        self.facts().waits.power_to_command
    }

    /// Returns the lowest multiplex ratio, which is the fewest commons that the chip can scan.
    pub fn min_rows(self) -> u32 {
        let multiplex = self
            .facts()
            .commands()
            .find(|command| command.name == "multiplex ratio");
        let is_legal = |byte| multiplex.is_some_and(|command| command.parameters[0].allows(byte));
        (0..=u8::MAX)
            .find(|&byte| is_legal(byte))
            .map_or(1, |last| u32::from(last) + 1)
    }

    pub(crate) fn facts(self) -> &'static Facts {
        self.model().facts()
    }
}

impl fmt::Display for Chip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.facts().name)
    }
}
