//! No traffic makes any panel's chip panic or hang, or changes the size of its glass.

#![no_main]

use std::time::Duration;

use arbitrary::Arbitrary;
use libfuzzer_sys::fuzz_target;
use ssd13xx_sim::trace::Event;
use ssd13xx_sim::{Emulator, Panel};

#[derive(Arbitrary, Debug)]
enum Step {
    Command(Vec<u8>),
    Data(Vec<u8>),
    /// An opcode with D/C# low, then its parameters with D/C# high.
    CommandAndData(u8, Vec<u8>),
    /// Enough data to reach the end of a window.
    Fill(u8, u8),
    Words(Vec<u16>),
    I2c(u8, Vec<u8>),
    I2cRead(u8, u8),
    Reset(bool),
    Vcc(bool),
    Vbat(bool),
    ShortWait(u16),
    LongWait(Duration),
    Chip(u8),
    ReadStatus,
    ReadData(u8),
    /// Most of the rendering runs only when the panel is lit.
    SwitchOn,
}

impl Step {
    fn into_events(self) -> Vec<Event> {
        match self {
            Self::Command(bytes) => vec![Event::Command(bytes)],
            Self::Data(bytes) => vec![Event::Data(bytes)],
            Self::CommandAndData(opcode, bytes) => {
                vec![Event::Command(vec![opcode]), Event::Data(bytes)]
            }
            Self::Fill(byte, count) => vec![Event::Data(vec![byte; 16 * usize::from(count)])],
            Self::Words(words) => vec![Event::Words(words)],
            Self::I2c(offset, bytes) => vec![Event::I2c {
                address: 0x3c + offset % 3,
                bytes,
            }],
            Self::I2cRead(offset, count) => vec![Event::I2cRead {
                address: 0x3c + offset % 3,
                count: count.into(),
            }],
            Self::Reset(level) => vec![Event::Reset(level.into())],
            Self::Vcc(level) => vec![Event::Vcc(level.into())],
            Self::Vbat(level) => vec![Event::Vbat(level.into())],
            Self::ShortWait(milliseconds) => {
                vec![Event::Wait(Duration::from_millis(milliseconds.into()))]
            }
            Self::LongWait(duration) => vec![Event::Wait(duration)],
            Self::Chip(number) => vec![Event::Chip(number % 4)],
            Self::ReadStatus => vec![Event::ReadStatus],
            Self::ReadData(count) => vec![Event::ReadData(count.into())],
            Self::SwitchOn => vec![Event::Command(vec![0xaf])],
        }
    }
}

fuzz_target!(|input: (u8, Vec<Step>)| {
    let (panel, steps) = input;
    // The later SSD1306 shares its glass with the first, so the list has no name for it.
    let names = Vec::from_iter(Panel::all_names().chain(["ssd1306b-128x64"]));
    let name = names[usize::from(panel) % names.len()];
    let emulator = Emulator::new(Panel::named(name).unwrap());
    for event in steps.into_iter().flat_map(Step::into_events) {
        emulator.apply(&event);
    }
    emulator.finish();

    for finding in emulator.take_findings() {
        assert!(!finding.to_string().is_empty());
    }
    for picture in [emulator.picture(), emulator.brightness()] {
        assert!(name.contains(&format!("-{}x{}", picture.width(), picture.height())));
    }
});
