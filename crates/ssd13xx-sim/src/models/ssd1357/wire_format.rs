//! How the SSD1357's pixels travel, at each colour depth and bus width.

use crate::finding::Rule;
use crate::spec::Width;
use crate::state::{Access, ChipState, Ram};

#[derive(Clone, Copy, PartialEq)]
enum Depth {
    Colours256,
    Colours65k,
    /// On a 16-bit bus, two words carry one pixel.
    Colours262k,
    /// On a 16-bit bus, three words carry two pixels.
    Colours262kPacked,
}

#[derive(Clone, Copy)]
pub(super) struct WireFormat {
    depth: Depth,
    swaps_colours: bool,
    access: Access,
}

impl WireFormat {
    pub fn from_remap(remap: u8) -> Self {
        let depth = match remap >> 6 {
            0 => Depth::Colours256,
            1 => Depth::Colours65k,
            2 => Depth::Colours262k,
            _ => Depth::Colours262kPacked,
        };
        Self {
            depth,
            swaps_colours: remap & 4 != 0,
            access: Access::from_remap(remap),
        }
    }

    pub fn write_bytes(self, state: &mut ChipState, bytes: &[u8]) {
        match self.depth {
            Depth::Colours256 => {
                state.write_cells(self.access, bytes, |[byte]| self.order(from_rgb332(byte)))
            }
            Depth::Colours65k => state.write_cells(self.access, bytes, |pair| {
                self.order(u16::from_be_bytes(pair))
            }),
            _ => state.write_cells(self.access, bytes, |fields| self.order(from_rgb666(fields))),
        }
    }

    pub fn write_word(self, state: &mut ChipState, word: u16) {
        let [high, low] = word.to_be_bytes();
        match self.depth {
            Depth::Colours256 => {
                state
                    .checker
                    .warn(Rule::Conflict, "256 colours have no format on a 16-bit bus");
                self.write_bytes(state, &[low]);
            }
            Depth::Colours262k if state.partial_cell.is_empty() => self.write_bytes(state, &[low]),
            _ => self.write_bytes(state, &[high, low]),
        }
    }

    /// In the packed format, the word that ends one pixel also starts the next. A run with an odd
    /// number of pixels cannot avoid that one field.
    pub fn is_mid_pixel(self, received: &[u8]) -> bool {
        received.len() > usize::from(self.depth == Depth::Colours262kPacked)
    }

    pub fn read(self, ram: &mut Ram, width: Width) -> Vec<u16> {
        let mut next = || self.order(ram.read(self.access));
        match (self.depth, width) {
            (Depth::Colours256, _) => vec![to_rgb332(next())],
            (Depth::Colours65k, Width::Byte) => next().to_be_bytes().map(u16::from).into(),
            (Depth::Colours65k, Width::Word) => vec![next()],
            (_, Width::Byte) => to_rgb666(next()).into(),
            (Depth::Colours262k, Width::Word) => {
                let [c, b, a] = to_rgb666(next());
                vec![c, b << 8 | a]
            }
            (Depth::Colours262kPacked, Width::Word) => {
                let ([c, b, a], [next_c, next_b, next_a]) = (to_rgb666(next()), to_rgb666(next()));
                vec![c << 8 | b, a << 8 | next_c, next_b << 8 | next_a]
            }
        }
    }

    /// Exchanges colours A and C if the remap asks for it. This is its own inverse.
    fn order(self, pixel: u16) -> u16 {
        if self.swaps_colours {
            pixel << 11 | pixel & 0x07E0 | pixel >> 11
        } else {
            pixel
        }
    }
}

/// Fills the missing low bits by repeating the high ones, so that white stays white.
fn from_rgb332(byte: u8) -> u16 {
    let [c, b, a] = [byte >> 5, byte >> 2 & 7, byte & 3].map(u16::from);
    (c << 2 | c >> 1) << 11 | (b << 3 | b) << 5 | (a << 3 | a << 1 | a >> 1)
}

fn to_rgb332(pixel: u16) -> u16 {
    (pixel >> 13) << 5 | (pixel >> 8 & 7) << 2 | pixel >> 3 & 3
}

fn from_rgb666(fields: [u8; 3]) -> u16 {
    let [c, b, a] = fields.map(|field| u16::from(field & 0x3F));
    (c >> 1) << 11 | b << 5 | a >> 1
}

fn to_rgb666(pixel: u16) -> [u16; 3] {
    [(pixel >> 11) << 1, pixel >> 5 & 0x3F, (pixel & 0x1F) << 1]
}
