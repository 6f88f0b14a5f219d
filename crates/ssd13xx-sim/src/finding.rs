//! What the datasheet checker reports.

use std::fmt;

/// How much a [`Finding`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The finding is worth knowing, but it is not the driver's mistake. Examples are a panel
    /// maker's own value, and the result of an injected fault.
    Note,
    /// The traffic breaks a rule of the datasheet.
    Warning,
}

/// The kind of rule that a [`Finding`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// The chip's command table does not have the opcode.
    UnknownOpcode,
    /// A parameter has an illegal value, or a range ends before it starts.
    ParameterRange,
    /// A value is not in the chip's command table, but panel makers prescribe it. An example is
    /// `DB 40` on the SSD1306.
    MakerValue,
    /// A command or a pixel lacks some of its bytes.
    CutShort,
    /// Data arrived that no command asked for.
    StrayData,
    /// A gray table does not rise, is out of bounds, or is never enabled.
    GrayTable,
    /// Settings were combined that must not be, or the traffic relies on something that no
    /// document describes. The finding's message says which. These are examples:
    ///
    /// - A positioning command belongs to another addressing mode, or a page runs past the last
    ///   column.
    /// - A vertical scroll area does not fit the multiplex ratio or the start line.
    /// - Zoom is on with sequential COM pads.
    /// - The converter of an SH1106 or SH1107 is set while the display is on.
    /// - The SSD1320's portrait addressing is used on only a part of the RAM.
    /// - The SSD1322's dual COM mode is combined with the COM split, or with more than 64 rows.
    /// - 256 colours are sent to an SSD1357 on a 16-bit bus.
    Conflict,
    /// The command lock or deep sleep made the chip ignore the traffic.
    Locked,
    /// RAM was accessed or a scroll was set up while a scroll ran, a scroll was started without a
    /// set-up, or content scrolls followed each other too fast.
    Scrolling,
    /// The glass shows RAM that has not been written since reset.
    UnwrittenRam,
    /// A reset pulse was too short, or traffic came during it or right after it.
    ///
    /// The shortest pulse is 100 µs on the SSD1322, SSD1327 and SSD1362, 10 µs on the SH1106 and
    /// SH1107, 2 µs on the SSD1351, and 3 µs on the others.
    ResetTiming,
    /// A supply was not given time to settle.
    ///
    /// From the start of the reset pulse to VCC, the chip's shortest pulse must pass. These chips
    /// need more waits. The first two count from [`cold_start`](crate::Emulator::cold_start).
    ///
    /// | Chip | To the reset pulse | To the first command | From VCC to `AF` |
    /// |---|---|---|---|
    /// | SSD1315, SSD1320 | 20 ms | 20 ms | 100 ms |
    /// | SSD1322, SSD1327, SSD1351 | 1 ms | 300 ms | |
    /// | SSD1357 | 20 ms | 300 ms | |
    /// | SSD1362 | 1 ms | 50 ms | |
    ///
    /// The SSD1315's 100 ms come from module specifications. Its datasheet asks for a stable VCC.
    PowerOnWait,
    /// The supplies were switched in the wrong order. The display was on without VCC, or without
    /// VBAT for its charge pump, or VCC came on before the first reset.
    SupplyOrder,
    /// The strobes of a parallel bus followed each other too fast, or the clock of a serial bus is
    /// above the chip's limit.
    CycleTime,
    /// The chip does not have the bus, the address or the kind of transfer that was used.
    Bus,
    /// RAM was accessed while the chip may still have been drawing or scrolling.
    Busy,
}

/// One result of the datasheet checker. Print it with `{}` to get a description in words.
///
/// ```
/// use ssd13xx_sim::{Emulator, Rule, Severity, trace::Event};
///
/// let emulator = Emulator::named("ssd1315-128x64")?;
/// emulator.apply(&Event::Command(vec![0xA8, 0x03])); // four rows: too few
///
/// let finding = &emulator.findings()[0];
/// assert_eq!(finding.rule(), Rule::ParameterRange);
/// assert_eq!(finding.severity(), Severity::Warning);
/// # Ok::<(), ssd13xx_sim::UnknownPanel>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub(crate) severity: Severity,
    pub(crate) rule: Rule,
    pub(crate) message: String,
}

impl Finding {
    /// Returns whether this is a warning or a note.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// Returns the kind of rule that this finding is about.
    pub fn rule(&self) -> Rule {
        self.rule
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Note => "note",
            Self::Warning => "warning",
        })
    }
}
