//! The waits of a parallel bus.

/// How long a [`Parallel`](crate::Parallel) bus waits, on top of the time that its pins take.
///
/// The default assumes that pins take no time. It keeps the strictest figures of the SSD1320,
/// SSD1322 and SSD1357 with 40 ns to spare for an edge, and the 300 ns cycle that those three and
/// the SSD1315 share. A cycle is one pulse and one idle time.
///
/// A wait of zero makes no call to the delay. That is worth having where the pins are slow enough
/// by themselves, because many delays round up to a microsecond or more.
///
/// ```
/// use ssd13xx_bus::Timing;
///
/// let mut timing = Timing::default();
/// timing.write_pulse_ns = 500; // A long cable.
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Timing {
    /// From setting D/C# and R/W# to the first strobe. Default 70; the chips need 24.
    pub setup_ns: u32,
    /// The length of a write strobe, through which the data is steady. Default 150; the chips need
    /// 60, and 40 of data setup.
    pub write_pulse_ns: u32,
    /// The length of a read strobe, at whose end the data is sampled. Default 200; the chips need
    /// 150, and answer within 140.
    pub read_pulse_ns: u32,
    /// From the end of a strobe to the next change of any line. Default 150; the chips need 60, and
    /// let go of the data lines within 70.
    pub idle_ns: u32,
}

impl Timing {
    /// The default, for `const` use.
    pub const DEFAULT: Self = Self {
        setup_ns: 70,
        write_pulse_ns: 150,
        read_pulse_ns: 200,
        idle_ns: 150,
    };

    /// No waits, for writing through pins that take 150 ns or more to change.
    pub const NO_WAITS: Self = Self {
        setup_ns: 0,
        write_pulse_ns: 0,
        read_pulse_ns: 0,
        idle_ns: 0,
    };
}

impl Default for Timing {
    fn default() -> Self {
        Self::DEFAULT
    }
}
