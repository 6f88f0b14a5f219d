//! How the pixels of the colour chips travel, at each colour depth and bus width.

use crate::finding::Rule;
use crate::spec::{Dot, Width};
use crate::state::{Access, ChipState, Ram};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Depth {
    /// One byte. The function gives the missing low bits, and so makes RGB565 of it.
    OneByte(fn(u8) -> u16),
    TwoBytes,
    /// Six bits of each colour. On a 16-bit bus, two words carry one pixel.
    ThreeBytes(Kept),
    /// The same, but on a 16-bit bus three words carry two pixels.
    ThreeBytesPacked(Kept),
}

/// What the RAM keeps of three colours of six bits.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Kept {
    Rgb565,
    Rgb666,
}

#[derive(Clone, Copy)]
pub(super) struct WireFormat {
    pub depth: Depth,
    pub sends_blue_first: bool,
    pub access: Access,
}

impl WireFormat {
    pub fn write_bytes(self, state: &mut ChipState, bytes: &[u8]) {
        let from_rgb565 = |pixel| self.order(Dot::from_rgb565(pixel));
        match self.depth {
            Depth::OneByte(widen) => {
                state.write_cells(self.access, bytes, |[byte]| from_rgb565(widen(byte)));
            }
            Depth::TwoBytes => state.write_cells(self.access, bytes, |pair| {
                from_rgb565(u16::from_be_bytes(pair))
            }),
            Depth::ThreeBytes(kept) | Depth::ThreeBytesPacked(kept) => {
                state.write_cells(self.access, bytes, |fields| {
                    self.dot_of_fields(fields, kept)
                });
            }
        }
    }

    pub fn write_word(self, state: &mut ChipState, word: u16) {
        let [high, low] = word.to_be_bytes();
        match self.depth {
            Depth::OneByte(_) => {
                state
                    .checker
                    .warn(Rule::Conflict, "256 colours have no format on a 16-bit bus");
                self.write_bytes(state, &[low]);
            }
            Depth::ThreeBytes(_) if state.partial_cell.is_empty() => {
                self.write_bytes(state, &[low])
            }
            _ => self.write_bytes(state, &[high, low]),
        }
    }

    /// In the packed format, the word that ends one pixel also starts the next. A run with an odd
    /// number of pixels cannot avoid that one field.
    pub fn is_mid_pixel(self, received: &[u8]) -> bool {
        received.len() > usize::from(matches!(self.depth, Depth::ThreeBytesPacked(_)))
    }

    pub fn read(self, ram: &mut Ram, width: Width) -> Vec<u16> {
        let mut next = || self.order(ram.read(self.access));
        match (self.depth, width) {
            (Depth::OneByte(_), _) => vec![to_rgb332(Dot::to_rgb565(next()))],
            (Depth::TwoBytes, Width::Byte) => {
                Dot::to_rgb565(next()).to_be_bytes().map(u16::from).into()
            }
            (Depth::TwoBytes, Width::Word) => vec![Dot::to_rgb565(next())],
            (Depth::ThreeBytes(kept) | Depth::ThreeBytesPacked(kept), Width::Byte) => {
                fields_of_dot(next(), kept).into()
            }
            (Depth::ThreeBytes(kept), Width::Word) => {
                let [c, b, a] = fields_of_dot(next(), kept);
                vec![c, b << 8 | a]
            }
            (Depth::ThreeBytesPacked(kept), Width::Word) => {
                let [[c, b, a], [next_c, next_b, next_a]] =
                    [next(), next()].map(|dot| fields_of_dot(dot, kept));
                vec![c << 8 | b, a << 8 | next_c, next_b << 8 | next_a]
            }
        }
    }

    /// The stored dot of three colours of six bits.
    pub fn dot_of_fields(self, fields: [u8; 3], kept: Kept) -> u32 {
        let [c, b, a] = fields.map(|field| field << 2 | (field & 0x3F) >> 4);
        let dot = u32::from_be_bytes([0, c, b, a]);
        self.order(match kept {
            Kept::Rgb565 => Dot::from_rgb565(Dot::to_rgb565(dot)),
            Kept::Rgb666 => dot,
        })
    }

    /// Converts between the order on the bus and red, green, blue. This is its own inverse.
    fn order(self, dot: u32) -> u32 {
        if self.sends_blue_first {
            dot.swap_bytes() >> 8
        } else {
            dot
        }
    }
}

/// The three colours of a stored dot, with six bits each.
pub(super) fn fields_of_dot(dot: u32, kept: Kept) -> [u16; 3] {
    let outer = match kept {
        Kept::Rgb565 => 0x3E,
        Kept::Rgb666 => 0x3F,
    };
    [dot >> 18 & outer, dot >> 10 & 0x3F, dot >> 2 & outer].map(|field| field as u16)
}

fn to_rgb332(pixel: u16) -> u16 {
    (pixel >> 13) << 5 | (pixel >> 8 & 7) << 2 | pixel >> 3 & 3
}
