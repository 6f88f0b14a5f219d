//! The largest captures that are read. `docs/captures.md` lists these too.

/// Channels in a sigrok session or a CSV file. One sample is a `u64`.
pub(super) const MAX_CHANNELS: usize = 64;

/// Signals that a VCD file may declare. Simulators dump many more than a display uses.
pub(super) const MAX_VCD_SIGNALS: usize = 4096;

/// Bytes of samples in a sigrok session.
pub(super) const MAX_UNPACKED_SIZE: u64 = 16 << 30;

/// Bytes in a CSV row, a VCD command, a VCD header, or a sigrok session's metadata.
pub(super) const MAX_TEXT_LENGTH: u64 = 1 << 20;

/// Moments at which some level changes. Each takes about five bytes of a temporary file.
pub(super) const MAX_CHANGES: u64 = 250_000_000;

/// The length of a capture in picoseconds: 100 days. Twice this still fits a `u64`.
pub(super) const MAX_TIME: u64 = 100 * 86_400 * 1_000_000_000_000;
