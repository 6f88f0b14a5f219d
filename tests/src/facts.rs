//! What each chip has, until the emulator tells.

use std::time::Duration;

use ssd13xx_sim::Chip::{self, *};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    I2c,
    ThreeWireSpi,
    SixteenBitBus,
    CommandLock,
    GrayTable,
    Scroll,
    ContentScroll,
    ChargePump,
    AddressWindow,
}

pub trait Facts {
    fn has(self, feature: Feature) -> bool;
    fn ram_size(self) -> (u32, u32);
    fn address_size(self) -> (u32, u32);
    fn reset_pulse(self) -> Duration;
    fn power_on_time(self) -> Duration;
    fn min_rows(self) -> u32;
    fn bits_per_dot(self) -> u8;
}

impl Facts for Chip {
    fn has(self, feature: Feature) -> bool {
        match feature {
            Feature::I2c => self != Ssd1322,
            Feature::ThreeWireSpi | Feature::AddressWindow => true,
            Feature::SixteenBitBus => self == Ssd1357,
            Feature::CommandLock | Feature::GrayTable => self != Ssd1315,
            Feature::Scroll => matches!(self, Ssd1315 | Ssd1357),
            Feature::ContentScroll | Feature::ChargePump => self == Ssd1315,
        }
    }

    fn ram_size(self) -> (u32, u32) {
        [(128, 64), (160, 160), (480, 128), (128, 128)][self as usize]
    }

    fn address_size(self) -> (u32, u32) {
        [(1, 8), (2, 1), (4, 1), (1, 1)][self as usize]
    }

    fn reset_pulse(self) -> Duration {
        Duration::from_micros([3, 3, 100, 3][self as usize])
    }

    fn power_on_time(self) -> Duration {
        Duration::from_millis([20, 20, 300, 300][self as usize])
    }

    fn bits_per_dot(self) -> u8 {
        [1, 4, 4, 16][self as usize]
    }

    fn min_rows(self) -> u32 {
        [16, 16, 16, 4][self as usize]
    }
}
