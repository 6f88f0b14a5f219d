//! The waits of a parallel bus.

/// How long a [`Parallel`](crate::Parallel) bus waits, in addition to the time that its pins take.
///
/// The default is safe even if the pins take no time at all. It meets the strictest figures of the
/// SSD1315, SSD1320, SSD1322 and SSD1357, with 40 ns to spare for an edge. It also meets their
/// minimum cycle of 300 ns, which is one pulse plus one idle time.
///
/// For a wait of zero, the bus does not call the delay. Use that where the pins are slow enough by
/// themselves, because many delays round up to a microsecond or more.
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
    /// The wait between setting D/C# and R/W# and the first strobe. The default is 70, and the
    /// chips need 24.
    pub setup_ns: u32,
    /// The length of a write strobe. The default is 150. The chips need 60, with the data steady
    /// for the last 40.
    pub write_pulse_ns: u32,
    /// The length of a read strobe. The data is read at its end. The default is 220. The SSD1315 is
    /// the slowest chip, and needs 180.
    pub read_pulse_ns: u32,
    /// The wait between the end of a strobe and the next change of any line. The default is 150.
    /// The chips need 60, and release the data lines within 70.
    pub idle_ns: u32,
}

impl Timing {
    /// The default, for `const` use.
    pub const DEFAULT: Self = Self {
        setup_ns: 70,
        write_pulse_ns: 150,
        read_pulse_ns: 220,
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
