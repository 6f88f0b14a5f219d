//! The bytes that events bring to a chip.

use embedded_hal::digital::PinState;

use crate::event::Event;

/// The I2C addresses that these chips can have.
pub(crate) const DISPLAY_ADDRESSES: [u8; 2] = [0x3C, 0x3D];
/// In an I2C control byte: one byte follows, and then another control byte.
const CONTINUATION: u8 = 0x80;
/// In an I2C control byte: D/C#.
const I2C_DATA: u8 = 0x40;

pub(crate) fn is_control_byte(byte: u8) -> bool {
    byte & !(CONTINUATION | I2C_DATA) == 0
}

/// The position of the control byte that rules the rest of an I2C write, if there is one.
pub(crate) fn last_control_byte(bytes: &[u8]) -> Option<usize> {
    (0..bytes.len())
        .step_by(2)
        .find(|&index| bytes[index] & CONTINUATION == 0)
}

/// The bytes that an event brings to a chip, each with the level of D/C#.
pub(crate) fn bytes_of(event: &Event) -> impl Iterator<Item = (PinState, u8)> {
    let dc_of = |control: u8| PinState::from(control & I2C_DATA != 0);
    let (pairs, dc, rest): (&[u8], _, &[u8]) = match event {
        Event::Command(bytes) => (&[], PinState::Low, bytes),
        Event::Data(bytes) => (&[], PinState::High, bytes),
        Event::I2c { address, bytes } if DISPLAY_ADDRESSES.contains(address) => {
            match last_control_byte(bytes) {
                Some(last) => (&bytes[..last], dc_of(bytes[last]), &bytes[last + 1..]),
                None => (bytes, PinState::Low, &[]),
            }
        }
        _ => (&[], PinState::Low, &[]),
    };
    let words = match event {
        Event::Words(words) => &words[..],
        _ => &[],
    };
    (pairs.chunks_exact(2))
        .map(move |pair| (dc_of(pair[0]), pair[1]))
        .chain(rest.iter().map(move |&byte| (dc, byte)))
        .chain(words.iter().map(|&word| (PinState::High, word as u8)))
}
