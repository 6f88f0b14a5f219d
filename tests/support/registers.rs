//! Commands from each datasheet, beside the typed settings that must send them.
//!
//! The settings that `Change` names by themselves are not here, and neither are those that describe
//! how the glass is wired.

use ssd13xx_core::{Error, Setting, chip::Settings, settings::*};

/// Makes the list of commands `$list`, and a function that applies the setting of one of them.
macro_rules! registers {
    ($list:ident, $apply:ident $(<$generic:ident: $bound:path>)?, $chip:ty:
        $([$($byte:literal),*] => $setting:expr,)*) => {
        const $list: &[&[u8]] = &[$(&[$($byte),*]),*];

        pub fn $apply$(<$generic: $bound>)?(
            command: &[u8],
            settings: &mut Settings<$chip>,
        ) -> Result<(), Error> {
            use ::$apply::settings::*;
            match command {
                $([$($byte),*] => $setting.apply(settings),)*
                _ => panic!("no setting for {command:02X?}"),
            }
        }
    };
}

registers! { SSD1315, ssd1315, ::ssd1315::Controller:
    [0x81, 0xAE] => Contrast(0xAE),
    [0x81, 0x01] => Contrast(0),
    [0x8D, 0x95] => Pump::Volts9_0,
    [0x8D, 0x14] => Pump::Volts7_5,
    [0xAD, 0x30] => Iref::InternalHigh,
    [0xD5, 0xF1] => Clock { divider: 2, oscillator: 15 },
    [0xD9, 0xF1] => Phases { discharge: 2, precharge: 30 },
    [0xDB, 0x30] => Vcomh(3),
    [0x23, 0x20] => Fade::Out { frames: 8 },
    [0x23, 0x00] => Fade::Off,
    [0xD6, 0x01] => Zoom::On,
    [0xD6, 0x00] => Zoom::Off,
}

registers! { SSD1320, ssd1320<N: ::ssd1320::Count>, ::ssd1320::Controller<N>:
    [0x81, 0xFD] => Contrast(0xFD),
    [0x81, 0x01] => Contrast(0),
    [0xAD, 0x10] => Iref::Internal,
    [0xBC, 0x10] => PrechargeVoltage(16),
    [0xD5, 0xC2] => Clock { divider: 4, oscillator: 12 },
    [0xD8, 0xD5] => LowGray::Enhanced,
    [0xD9, 0xA3] => Phases { discharge: 3, precharge: 10 },
    [0xDB, 0x30] => Vcomh(3),
}

registers! { SSD1322, ssd1322<F: ::ssd1322::graphics::Wiring>, ::ssd1322::Controller<F>:
    [0xC1, 0xFD] => Contrast(0xFD),
    [0xC1, 0x00] => Contrast(0),
    [0xAB, 0x00] => Vdd::External,
    [0xB1, 0xE2] => Phases { discharge: 5, precharge: 14 },
    [0xB3, 0x91] => Clock { divider: 2, oscillator: 9 },
    [0xB6, 0x03] => SecondPrecharge(3),
    [0xBB, 0x1F] => PrechargeVoltage(31),
    [0xBE, 0x07] => Vcomh(7),
    [0xC7, 0x09] => MasterCurrent(9),
    [0xD1, 0x82, 0x20] => EnhancementB::Enhanced,
    [0xA8, 0x02, 0x09] => PartialDisplay::Rows { first: 2, last: 9 },
    [0xA9] => PartialDisplay::Off,
}

registers! { SSD1357, ssd1357<F: ::ssd1357::Depth>, ::ssd1357::Controller<F>:
    [0xC1, 0xAE, 0xFD, 0xAE] => ColorContrast { red: 0xAE, green: 0xFD, blue: 0xAE },
    [0xC1, 0x00, 0x00, 0x00] => Contrast(0),
    [0xB1, 0x32] => Phases { discharge: 4, precharge: 6 },
    [0xB3, 0xB1] => Clock { divider: 2, oscillator: 11 },
    [0xB6, 0x01] => SecondPrecharge(1),
    [0xBB, 0x08] => PrechargeVoltage(8),
    [0xBE, 0x07] => Vcomh(7),
    [0xC7, 0x09] => MasterCurrent(9),
}

/// The commands for [`Change::Register`](super::Change::Register). The first two set the contrast.
pub fn of(chip: ssd13xx_sim::Chip) -> &'static [&'static [u8]] {
    match chip {
        ssd13xx_sim::Chip::Ssd1315 => SSD1315,
        ssd13xx_sim::Chip::Ssd1320 => SSD1320,
        ssd13xx_sim::Chip::Ssd1322 => SSD1322,
        _ => SSD1357,
    }
}
