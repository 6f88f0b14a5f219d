//! The characters that have no ink, whether a font has them or not.

/// What stands for a character that a font lacks.
#[derive(Clone, Copy)]
pub(super) enum StandIn {
    Nothing,
    Space,
    Replacement,
}

/// The first code and the length of each run of characters that have no width: control characters,
/// the soft hyphen, accents that combine, joiners, marks of direction and variation selectors.
/// `chars.rs` in `ssd13xx-assets-macros` has the same list.
const NO_WIDTH: [(u16, u16); 11] = [
    (0, 0x20),
    (0x7F, 0x21),
    (0xAD, 1),
    (0x300, 0x70),
    (0x61C, 1),
    (0x200B, 5),
    (0x202A, 5),
    (0x2060, 0x10),
    (0x20D0, 0x30),
    (0xFE00, 0x10),
    (0xFEFF, 1),
];

/// The same for the tab, and for the spaces that are fixed, narrow, wide or do not break.
const SPACES: [(u16, u16); 7] = [
    (9, 1),
    (0x20, 1),
    (0xA0, 1),
    (0x2000, 11),
    (0x2028, 8),
    (0x205F, 1),
    (0x3000, 1),
];

pub(super) fn stand_in(character: char) -> StandIn {
    let code = u32::from(character);
    let is_in = |runs: &[(u16, u16)]| {
        (runs.iter()).any(|&(first, len)| code.wrapping_sub(first.into()) < len.into())
    };
    // Plane 14 holds tags and more variation selectors.
    if character != '\t' && is_in(&NO_WIDTH) || code >> 12 == 0xE0 {
        StandIn::Nothing
    } else if is_in(&SPACES) {
        StandIn::Space
    } else {
        StandIn::Replacement
    }
}
