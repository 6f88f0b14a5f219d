//! The characters that have no ink, whether a font has them or not.

use StandIn::{Nothing, Replacement, Space};

/// What stands for a character that a font lacks.
#[derive(Clone, Copy)]
pub(super) enum StandIn {
    Nothing,
    Space,
    Replacement,
}

/// The first code and the length of each run of blank characters. The first that matches counts.
/// `chars.rs` in `ssd13xx-assets-macros` has the same characters of no width.
const RUNS: [(u16, u8, StandIn); 18] = [
    (0x09, 1, Space),
    (0x00, 32, Nothing), // Control characters
    (0x20, 1, Space),
    (0x7F, 33, Nothing),
    (0xA0, 1, Space),
    (0xAD, 1, Nothing),     // The soft hyphen
    (0x0300, 112, Nothing), // Accents that combine
    (0x061C, 1, Nothing),
    (0x2000, 11, Space),
    (0x200B, 5, Nothing), // Joiners, and marks of direction
    (0x202A, 5, Nothing),
    (0x2028, 8, Space),
    (0x205F, 1, Space),
    (0x2060, 16, Nothing),
    (0x20D0, 48, Nothing),
    (0x3000, 1, Space),
    (0xFE00, 16, Nothing), // Variation selectors
    (0xFEFF, 1, Nothing),  // The byte order mark
];

#[inline(always)]
pub(super) fn stand_in(code: u32) -> StandIn {
    match (RUNS.iter()).find(|&&(first, len, _)| code.wrapping_sub(first.into()) < len.into()) {
        Some(&(_, _, stand_in)) => stand_in,
        // Plane 14 holds tags and more variation selectors.
        None if code >> 12 == 0xE0 => Nothing,
        None => Replacement,
    }
}
