//! Times in a capture, which are picoseconds since its first sample.

use std::time::Duration;

pub(super) const MICROSECOND: u64 = 1_000_000;
pub(super) const SECOND: u64 = 1_000_000 * MICROSECOND;

pub(super) fn duration(time: u64) -> Duration {
    Duration::from_nanos(time / 1000)
}

/// The frequency of something that repeats every `period`, such as `400 kHz`.
pub(super) fn frequency(period: u64) -> String {
    let hertz = SECOND as f64 / period.max(1) as f64;
    let units = [(1e9, "GHz"), (1e6, "MHz"), (1e3, "kHz")];
    let (size, unit) = (units.into_iter())
        .find(|&(size, _)| hertz >= size * 0.9995)
        .unwrap_or((1.0, "Hz"));
    let number = hertz / size;
    let rounding = if number < 100.0 { 10.0 } else { 1.0 };
    format!("{} {unit}", (number * rounding).round() / rounding)
}

/// The picoseconds between samples, from a rate such as `500 kHz` or `1.5MHz`.
pub(super) fn sample_period(rate: &str) -> Option<f64> {
    let rate = rate.trim().replace(',', ".");
    let digits = rate.find(|c: char| !c.is_ascii_digit() && c != '.');
    let (number, unit) = rate.split_at(digits.unwrap_or(rate.len()));
    // Old versions of sigrok wrote `mHz` for megahertz.
    let size = match unit.trim_start().chars().next() {
        Some('k' | 'K') => 1e3,
        Some('m' | 'M') => 1e6,
        Some('g' | 'G') => 1e9,
        _ => 1.0,
    };
    let period = SECOND as f64 / (number.parse::<f64>().ok()? * size);
    (period.is_finite() && period >= 1.0).then_some(period)
}

/// The picoseconds in a unit such as `ns` or `microseconds`.
pub(super) fn unit(name: &str) -> Option<f64> {
    Some(match name {
        "s" | "sec" | "seconds" => 1e12,
        "ms" | "msec" | "millis" | "milliseconds" => 1e9,
        "us" | "usec" | "µs" | "μs" | "micros" | "microseconds" => 1e6,
        "ns" | "nsec" | "nanos" | "nanoseconds" => 1e3,
        "ps" | "picoseconds" => 1.0,
        "fs" | "femtoseconds" => 1e-3,
        _ => return None,
    })
}
