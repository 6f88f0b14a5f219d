//! Writes frames in the format that `animation/mod.rs` of `ssd13xx-graphics` describes and plays.

use std::time::Duration;

use super::runs::{self, Kind, Run};
use crate::picture::Pixel;

const STRIP_ROWS: usize = 8;
/// To draw a frame whole, the player starts at the last key frame. A new one comes when the changes
/// since then take this many times its bytes. So they add at most a quarter to the changes.
const KEY_FRAME_SPACING: usize = 4;

pub struct Packer {
    width: usize,
    value_bits: usize,
    frames: Bits,
    /// The bytes of the frames after the last key frame.
    changes_len: usize,
    elapsed: Duration,
}

impl Packer {
    pub fn new(width: usize, value_bits: usize) -> Self {
        Self {
            width,
            value_bits,
            frames: Bits::default(),
            changes_len: 0,
            elapsed: Duration::ZERO,
        }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.frames.bytes
    }

    /// Adds a frame, which may be stored as its changes to `base`.
    pub fn push(&mut self, pixels: &[Pixel], base: Option<&[Pixel]>, delay: Duration) {
        // The sum is rounded, and not each delay, so that 30 frames a second do not drift.
        let millis = |time: Duration| (time.as_micros() + 500) / 1000;
        let delay_ms = (millis(self.elapsed + delay) - millis(self.elapsed)) as u32;
        self.elapsed += delay;

        let mut key = Bits::default();
        key.number(delay_ms);
        let mut changes = key.clone();

        key.put(1, 1);
        for number in self.changed_area(pixels, base) {
            key.number(number as u32);
        }
        let key = self.frame(key, pixels, None);
        changes.put(0, 1);
        let changes = base.map(|base| self.frame(changes, pixels, Some(base)));
        let is_better = |changes: &Vec<u8>| {
            changes.len() < key.len()
                && self.changes_len + changes.len() <= KEY_FRAME_SPACING * key.len()
        };
        let frame;
        (self.changes_len, frame) = match changes.filter(is_better) {
            Some(changes) => (self.changes_len + changes.len(), changes),
            None => (0, key),
        };
        self.frames.block(&frame);
    }

    /// The left, top, width and height of what differs from `base`.
    fn changed_area(&self, pixels: &[Pixel], base: Option<&[Pixel]>) -> [usize; 4] {
        let Some(base) = base else {
            return [0, 0, self.width, pixels.len() / self.width];
        };
        let changed = Vec::from_iter((0..pixels.len()).filter(|&n| pixels[n] != base[n]));
        let (Some(first), Some(last)) = (changed.first(), changed.last()) else {
            return [0; 4];
        };
        let (top, bottom) = (first / self.width, last / self.width);
        let columns = changed.iter().map(|n| n % self.width);
        let (left, right) = columns.fold((self.width, 0), |(a, b), x| (a.min(x), b.max(x)));
        [left, top, right + 1 - left, bottom + 1 - top]
    }

    /// Completes a `frame` with its colours and its strips.
    fn frame(&self, mut frame: Bits, pixels: &[Pixel], base: Option<&[Pixel]>) -> Vec<u8> {
        let is_new = |n: &usize| base.is_none_or(|base| base[*n] != pixels[*n]);
        let new_values = (0..pixels.len()).filter(is_new).map(|n| pixels[n].value);
        let likely_bits = Palette::new(new_values, self.value_bits).bits.max(1);

        let strip_len = STRIP_ROWS * self.width;
        let mut bases = base.into_iter().flat_map(|base| base.chunks(strip_len));
        let mut strips = Vec::from_iter(
            (pixels.chunks(strip_len)).map(|it| (it, runs::cut(it, bases.next(), likely_bits))),
        );
        while strips.last().is_some_and(|(_, runs)| runs.is_empty()) {
            strips.pop();
        }
        let stored = strips.iter().flat_map(|(strip, runs)| {
            let pixels = runs.iter().flat_map(|run| stored_pixels(strip, run));
            pixels.map(|pixel| pixel.value)
        });
        let palette = Palette::new(stored, self.value_bits);

        frame.put(palette.bits as u32, 5);
        let entry_len = self.value_bits.div_ceil(8);
        let entry = |value: &u32| value.to_le_bytes().into_iter().take(entry_len);
        frame.block(&Vec::from_iter(palette.values.iter().flat_map(entry)));
        for (strip, runs) in &strips {
            frame.block(&pack_strip(strip, runs, &palette));
        }
        frame.bytes
    }
}

fn pack_strip(strip: &[Pixel], runs: &[Run], palette: &Palette) -> Vec<u8> {
    let mut bits = Bits::default();
    for run in runs {
        bits.put(run.kind as u32, 2);
        bits.number(run.pixels.len() as u32 - 1);
        for pixel in stored_pixels(strip, run) {
            if run.kind == Kind::Blend {
                bits.put(pixel.alpha.into(), 4);
            }
            bits.put(palette.code(pixel.value), palette.bits);
        }
    }
    bits.bytes
}

/// The pixels of a `run` whose colours are written out.
fn stored_pixels<'a>(strip: &'a [Pixel], run: &Run) -> &'a [Pixel] {
    let pixels = &strip[run.pixels.clone()];
    match run.kind {
        Kind::Skip => &[],
        Kind::Fill => &pixels[..1],
        Kind::Copy | Kind::Blend => pixels,
    }
}

/// The colours of one frame. It is empty where their own values take less room.
struct Palette {
    values: Vec<u32>,
    /// The bits that stand for a colour.
    bits: usize,
}

impl Palette {
    fn new(stored: impl Iterator<Item = u32>, value_bits: usize) -> Self {
        const MAX_LEN: usize = 256;
        let none = Self {
            values: Vec::new(),
            bits: value_bits,
        };
        let (mut values, mut count, mut last) = (Vec::new(), 0, None);
        for value in stored {
            count += 1;
            if last.replace(value) != Some(value) {
                match values.binary_search(&value) {
                    Ok(_) => {}
                    Err(_) if values.len() == MAX_LEN => return none,
                    Err(index) => values.insert(index, value),
                }
            }
        }
        let bits = values.len().next_power_of_two().ilog2() as usize;
        let total = values.len() * value_bits.next_multiple_of(8) + count * bits;
        match total < count * value_bits {
            true => Self { values, bits },
            false => none,
        }
    }

    fn code(&self, value: u32) -> u32 {
        (self.values.binary_search(&value)).map_or(value, |index| index as u32)
    }
}

/// Bytes that are filled from the lowest bit up.
#[derive(Clone, Default)]
struct Bits {
    bytes: Vec<u8>,
    /// The bits that the last byte still has room for.
    free: usize,
}

impl Bits {
    fn put(&mut self, mut value: u32, mut bits: usize) {
        while bits > 0 {
            if self.free == 0 {
                self.bytes.push(0);
                self.free = 8;
            }
            let (last, now) = (self.bytes.len() - 1, bits.min(self.free));
            self.bytes[last] |= (value << (8 - self.free)) as u8;
            (value, bits, self.free) = (value >> now, bits - now, self.free - now);
        }
    }

    fn number(&mut self, value: u32) {
        let groups = value.checked_ilog2().unwrap_or(0) / 3 + 1;
        for group in (0..groups).rev() {
            self.put(value >> (3 * group) & 7 | u32::from(group != 0) << 3, 4);
        }
    }

    fn block(&mut self, bytes: &[u8]) {
        self.number(bytes.len() as u32);
        self.bytes.extend(bytes);
        self.free = 0;
    }
}
