//! The traffic that the tests capture, and the ways to look at the result.

use ssd13xx_sim::Picture;
use ssd13xx_sim::capture::Capture;
use ssd13xx_sim::diagnosis::{self, Diagnosis, Options, Report};
use ssd13xx_sim::trace::{Event, Reader};

use super::files::Format;
use super::wave::{Wave, content};

/// Sets up an SSD1306 with 128 x 64 pixels, but leaves the pump and the display off.
pub const SET_UP: &str = "C ae d5 80 a8 3f d3 00 40 20 00 a1 c8 da 12 81 cf d9 f1 db 30 a4 a6\n";

pub fn events(trace: &str) -> Vec<Event> {
    let reader = Reader::new(trace.as_bytes()).unwrap();
    reader.map(|entry| entry.unwrap().1).collect()
}

pub fn pixels(seed: u32) -> Vec<u8> {
    let byte =
        |index: u32| ((index + 1024 * seed + 1).pow(2).wrapping_mul(0x9E37_79B1) >> 24) as u8;
    (0..1024).map(byte).collect()
}

/// What [`frame`] shows.
pub fn picture(seed: u32) -> Picture {
    let pixels = pixels(seed);
    Picture::from_fn(128, 64, |x, y| {
        [255 * (pixels[(y / 8 * 128 + x) as usize] >> (y % 8) & 1); 3]
    })
}

pub fn frame(seed: u32) -> Vec<Event> {
    [
        events("C 21 00 7f 22 00 07"),
        vec![Event::Data(pixels(seed))],
    ]
    .concat()
}

/// A start that keeps every rule, and shows [`picture`].
pub fn boot(seed: u32) -> Vec<Event> {
    [events(SET_UP), frame(seed), events("C 8d 14 af")].concat()
}

/// The content of a capture file, or the message of its error.
pub fn decode(file: &[u8], pins: &str) -> Result<Vec<Event>, String> {
    let capture = Capture::new(file, &pins.parse().unwrap()).map_err(|error| error.to_string())?;
    Ok(content(capture.map(|entry| entry.unwrap().1)))
}

pub fn replay(wave: &Wave) -> Diagnosis {
    replay_with(wave, |_| {})
}

pub fn replay_with(wave: &Wave, choose: impl FnOnce(&mut Options)) -> Diagnosis {
    let mut options = Options::default();
    choose(&mut options);
    diagnosis::replay(&wave.file(Format::SigrokVcd)[..], &options, |_, _| {})
        .unwrap_or_else(|error| panic!("{error}\n{}", text(error.report())))
}

pub fn text(report: &Report) -> String {
    Vec::from_iter(report.remarks().iter().map(|remark| remark.line("in"))).join("\n")
}

#[track_caller]
pub fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "`{part}` is not in:\n{text}");
}

/// Checks that the capture shows `picture(seed)` with no warning, and gives the report.
#[track_caller]
pub fn assert_clean(wave: &Wave, seed: u32) -> String {
    let result = replay(wave);
    let report = text(&result.report);
    assert_eq!(result.picture, picture(seed), "{:?}\n{report}", wave.bus);
    assert_eq!(result.report.warnings(), 0, "{:?}\n{report}", wave.bus);
    report
}

impl Wave {
    /// Adds a channel that stays at one level.
    pub fn add_channel(&mut self, name: &str, is_high: bool) {
        self.names.push(name.into());
        self.stick(name, is_high);
    }

    /// Holds a channel at one level for the whole capture.
    pub fn stick(&mut self, name: &str, is_high: bool) {
        let bit = self.bit_of(name);
        for (_, levels) in &mut self.rows {
            *levels = if is_high {
                *levels | bit
            } else {
                *levels & !bit
            };
        }
    }

    pub fn levels_at(&self, time: u64) -> u64 {
        self.rows[self.rows.partition_point(|row| row.0 <= time) - 1].1
    }

    /// Inverts a channel for one sample.
    pub fn spike(&mut self, name: &str, time: u64) {
        let rows = [
            (time, self.levels_at(time) ^ self.bit_of(name)),
            (time + 1, self.levels_at(time + 1)),
        ];
        let before = self.rows.partition_point(|row| row.0 < time);
        let after = self.rows.partition_point(|row| row.0 <= time + 1);
        self.rows.splice(before..after, rows);
    }

    /// Keeps the samples from `start` to `end`.
    pub fn cut(&mut self, start: u64, end: u64) {
        let first = (0, self.levels_at(start));
        let rest = self.rows.iter().filter(|row| row.0 > start && row.0 <= end);
        self.rows = [first]
            .into_iter()
            .chain(rest.map(|&(time, levels)| (time - start, levels)))
            .collect();
        self.now = end - start;
    }

    /// Samples again, once in `step` samples.
    pub fn resample(&mut self, step: f64) {
        let count = (self.now as f64 / step) as u64;
        self.rows = (0..count)
            .map(|n| (n, self.levels_at((n as f64 * step) as u64)))
            .collect();
        self.rows.dedup_by_key(|row| row.1);
        self.now = count;
    }
}
