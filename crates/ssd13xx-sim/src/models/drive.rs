//! The arithmetic of timing and light that the chips share.

/// The nanoseconds that `clocks` periods of an oscillator take. Illegal settings can give no
/// clocks at all, which counts as one.
pub(super) fn nanoseconds(clocks: u32, oscillator_khz: u32) -> u128 {
    u128::from(u64::from(clocks.max(1)) * 1_000_000 / u64::from(oscillator_khz))
}

/// The light of level 0 and of each level in a table of pulse widths.
pub(super) fn light_of_levels(widths: &[u8], current: f32) -> Vec<f32> {
    let longest = widths.iter().copied().fold(1, u8::max);
    let light = |&width: &u8| current * f32::from(width) / f32::from(longest);
    [0].iter().chain(widths).map(light).collect()
}

/// A contrast value as a share of the greatest current.
pub(super) fn share(contrast: u8) -> f32 {
    f32::from(contrast) / 255.0
}

/// A master current value as a share of the greatest current.
pub(super) fn sixteenths(master: u8) -> f32 {
    f32::from(master + 1) / 16.0
}
