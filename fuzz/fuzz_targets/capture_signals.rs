//! Any signals give an error, or events in order that make a valid trace.

#![no_main]

use std::fmt::Write;

use arbitrary::Arbitrary;
use libfuzzer_sys::fuzz_target;
use ssd13xx_sim::capture::{Capture, Pins};
use ssd13xx_sim::diagnosis::{self, Options};
use ssd13xx_sim::trace::Reader;

const HEADERS: [&str; 5] = [
    "SCL,SDA,a,b,RES",
    "CLK,MOSI,DC,CS,RES",
    "CLK,MOSI,a,CS",
    "a,b,c,d",
    "WR,D0,DC,CS,RES,D1,D2,D3,D4,D5,D6,D7",
];

#[derive(Arbitrary, Debug)]
enum Step {
    Toggle(u16),
    /// Two to the power of this many picoseconds pass between changes.
    Pace(u8),
    /// A byte on channel 1, clocked by channel 0.
    Byte(u8),
    /// The same with a ninth bit, as on I2C and 3-wire SPI.
    NineBits(u8, bool),
}

fuzz_target!(|input: (u8, Vec<Step>)| {
    let file = csv(HEADERS[usize::from(input.0) % HEADERS.len()], &input.1);
    let open = || Capture::new(file.as_bytes(), &Pins::default());
    let Ok(capture) = open() else { return };
    assert!(
        capture
            .map(|entry| entry.unwrap().0.as_micros())
            .is_sorted()
    );

    let mut trace = Vec::new();
    open().unwrap().write_trace(&mut trace).unwrap();
    assert!(Reader::new(&trace[..]).unwrap().all(|entry| entry.is_ok()));

    let mut options = Options::default();
    options.panel = ssd13xx_sim::Panel::named("ssd1306-128x64").ok();
    diagnosis::replay(file.as_bytes(), &options, |_, _| {}).unwrap();
});

fn csv(header: &str, steps: &[Step]) -> String {
    let mut text = format!("Time [ps],{header}\n");
    let (mut time, mut pace, mut levels) = (0u128, 1 << 20, 0u16);
    for step in steps {
        let clocked = |word: u16, length: u32| {
            let bits = (0..length)
                .rev()
                .map(|bit| levels & !3 | (word >> bit & 1) << 1);
            Vec::from_iter(bits.flat_map(|low| [low, low | 1]))
        };
        let rows = match *step {
            Step::Toggle(mask) => vec![levels ^ mask],
            Step::Pace(power) => {
                pace = 1 << (power % 60);
                continue;
            }
            Step::Byte(byte) => clocked(byte.into(), 8),
            Step::NineBits(byte, last) => clocked(u16::from(byte) << 1 | u16::from(last), 9),
        };
        for row in rows {
            (time, levels) = (time + pace, row);
            write!(text, "{time}").unwrap();
            for channel in 0..header.split(',').count() {
                text += [",0", ",1"][usize::from(row >> channel & 1)];
            }
            text.push('\n');
        }
    }
    text
}
