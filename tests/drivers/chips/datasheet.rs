//! What the shared suites need to know of a chip's commands.

use rig::{Call, Change, Register, Rig, Subject, on_each_chip};
use ssd13xx_sim::{Emulator, trace::Event};

pub struct Datasheet {
    /// Typed settings for the random calls, from [`registers!`]. The first two set the contrast.
    /// Leave out those that [`Change`] names by itself, and those for the wiring of the glass.
    pub registers: Vec<Register>,
    /// The commands for a normal and for an inverted picture.
    pub inversion: [&'static str; 2],
    /// The command for a multiplex ratio, with `xx` for the rows less one.
    pub multiplex: &'static str,
    /// The registers that are judged by the picture: remaps, offset, start line, and on or off.
    pub layout: &'static [u8],
    /// The registers that change the picture in a way that the model leaves out, such as a fade.
    pub effects: &'static [u8],
    /// The register and the bit of a reversed scan, if such a scan ends at a fixed common.
    pub reversed_scan: Option<(u8, u8)>,
    /// The register and the value of a pump that is stopped for sleep.
    pub pump_off: Option<(u8, u8)>,
    /// The registers with no known default, which only a panel that names them gets.
    pub undocumented: &'static [u8],
    /// The registers that may be set only while the display is off, which `refresh` leaves alone.
    pub sent_while_off: &'static [u8],
    /// Whether the driver scans all rows, also for glass that has fewer.
    pub scans_all_rows: bool,
    /// Whether glass can start at another common than the first.
    pub has_common_offset: bool,
}

impl Datasheet {
    /// For a chip with the commands of the SSD1315.
    pub fn like_ssd1315(registers: Vec<Register>) -> Self {
        Self {
            registers,
            inversion: ["A6", "A7"],
            multiplex: "A8 xx",
            layout: &[0x20, 0x40, 0xA0, 0xA2, 0xAE, 0xC0, 0xD3],
            effects: &[],
            reversed_scan: Some((0xC0, 0x08)),
            pump_off: None,
            undocumented: &[],
            sent_while_off: &[],
            scans_all_rows: false,
            has_common_offset: true,
        }
    }

    /// For a chip with the commands of the SSD1327.
    pub fn like_ssd1327(registers: Vec<Register>) -> Self {
        Self {
            inversion: ["A4", "A7"],
            multiplex: "A8 xx",
            ..Self::like_ssd1322(registers)
        }
    }

    /// For a chip with the commands of the SSD1322.
    pub fn like_ssd1322(registers: Vec<Register>) -> Self {
        Self {
            multiplex: "CA [xx]",
            layout: &[0xA0, 0xA1, 0xA2, 0xAE],
            reversed_scan: Some((0xA0, 0x10)),
            ..Self::like_ssd1315(registers)
        }
    }
}

/// Lists `command => setting` for the types of controller in the brackets.
macro_rules! registers {
    ($controllers:tt $($command:expr => $setting:expr,)*) => {
        vec![$(registers!(@one $command, $setting, $controllers)),*]
    };
    (@one $command:expr, $setting:expr, [$($controller:ty),*]) => {
        rig::Register {
            command: $command.into(),
            apply: |settings| {
                $(if let Some(settings) = settings.downcast_mut() {
                    return ssd13xx_core::Setting::<$controller>::apply($setting, settings);
                })*
                panic!("`registers!` lacks one of this chip's types of controller")
            },
        }
    };
}
pub(super) use registers;

/// The bytes of a `command`, such as `"B8 [01 02] 00"`.
pub fn bytes_of(command: &str) -> Vec<u8> {
    let digits = command.split([' ', '[', ']']).filter(|it| !it.is_empty());
    Vec::from_iter(digits.map(|byte| u8::from_str_radix(byte, 16).unwrap()))
}

/// Gives a `command` to each controller of `oled`, with no driver in between.
pub fn send(oled: &Emulator, command: &str) {
    for chip in 1..=oled.panel().chip_count() {
        oled.apply(&Event::Chip(chip));
        for (index, bytes) in command.split(['[', ']']).map(bytes_of).enumerate() {
            oled.apply(&match index % 2 {
                0 => Event::Command(bytes),
                _ => Event::Data(bytes),
            });
        }
    }
}

fn each_listed_setting_has_the_effect_of_its_command(chip: &Subject) {
    let setup = chip.small().buffered();
    for register in &super::datasheet(&setup).registers {
        let [mut typed, raw] = [(); 2].map(|()| Rig::started(&setup));
        typed.run(&[Call::Set(Change::Register(register))]);
        send(&raw.oled, &register.command);
        assert_eq!(
            typed.oled.registers(),
            raw.oled.registers(),
            "{setup}: {register:?}"
        );
    }
}

on_each_chip!(each_listed_setting_has_the_effect_of_its_command);
