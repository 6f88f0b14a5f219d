//! Packs pixel values as `PackedImage` takes them.

/// Packs `values` of so many `bits` each, highest bits first. Each row of `width` values is padded
/// to whole bytes.
pub fn pack_rows(values: &[u32], width: usize, bits: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    for row in values.chunks(width.max(1)) {
        if bits < 8 {
            bytes.extend(row.chunks(8 / bits).map(|group| {
                let placed = (1..).zip(group).map(|(n, value)| value << (8 - n * bits));
                placed.sum::<u32>() as u8
            }));
        } else {
            for value in row {
                bytes.extend(&value.to_be_bytes()[4 - bits / 8..]);
            }
        }
    }
    bytes
}

/// Scales `value` from `0..=255` to the nearest in `0..=max`.
pub fn narrow(value: u8, max: u32) -> u32 {
    (u32::from(value) * max + 127) / 255
}
