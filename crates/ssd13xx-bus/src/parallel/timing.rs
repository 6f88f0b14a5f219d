//! The waits of a parallel bus.

/// How long a [`Parallel`](crate::Parallel) bus waits, in addition to the time that its pins take.
///
/// The default is safe even if the pins take no time at all. It meets the strictest figures of all
/// our chips at 3.3 V. That includes the SSD1362's minimum cycle of 320 ns, which is one pulse plus
/// one idle time. Below 2.4 V, the SH1106 and SH1107 need a cycle of 600 ns.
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
    /// The wait between the end of a strobe and the next change of any line. The default is 170.
    /// The chips need 60, and release the data lines within 70.
    pub idle_ns: u32,
}

impl Timing {
    /// The default, for `const` use.
    pub const DEFAULT: Self = Self {
        setup_ns: 70,
        write_pulse_ns: 150,
        read_pulse_ns: 220,
        idle_ns: 170,
    };

    /// No waits, for writing through pins that take 160 ns or more to change.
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
