//! Colours that look random, and are the same on every run.

use embedded_graphics::pixelcolor::{PixelColor, raw::RawData};

/// Value number `index` of the series `seed`.
pub fn noise(seed: u32, index: u64) -> u32 {
    let mut bits = (index ^ u64::from(seed) << 40).wrapping_add(1);
    for _ in 0..2 {
        bits = bits.wrapping_mul(0x9E37_79B9_7F4A_7C15);
        bits ^= bits >> 29;
    }
    (bits >> 16) as u32
}

/// The first `len` values of a series. It skips in one step, as the iterator of an image does.
pub struct Noise {
    seed: u32,
    index: u64,
    len: u64,
}

impl Noise {
    pub fn new(seed: u32, len: u64) -> Self {
        Self {
            seed,
            index: 0,
            len,
        }
    }

    pub fn colors<C: Color>(self) -> impl Iterator<Item = C> {
        Colors(self, C::of)
    }
}

impl Iterator for Noise {
    type Item = u32;

    fn next(&mut self) -> Option<u32> {
        self.nth(0)
    }

    fn nth(&mut self, skipped: usize) -> Option<u32> {
        let index = self.index.saturating_add(skipped as u64);
        self.index = index.saturating_add(1);
        (index < self.len).then(|| noise(self.seed, index))
    }
}

/// `Iterator::map` would skip one value at a time.
struct Colors<C>(Noise, fn(u32) -> C);

impl<C> Iterator for Colors<C> {
    type Item = C;

    fn next(&mut self) -> Option<C> {
        self.0.next().map(self.1)
    }

    fn nth(&mut self, skipped: usize) -> Option<C> {
        self.0.nth(skipped).map(self.1)
    }
}

/// A colour that is made from the low bits of a number.
pub trait Color: PixelColor + From<<Self as PixelColor>::Raw> {
    const BITS: usize = Self::Raw::BITS_PER_PIXEL;

    fn of(value: u32) -> Self {
        Self::Raw::from_u32(value).into()
    }
}

impl<C: PixelColor + From<C::Raw>> Color for C {}
