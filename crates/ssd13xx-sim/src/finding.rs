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
    /// A value is not in the chip's command table, but panel makers prescribe it.
    MakerValue,
    /// A command or a pixel lacks some of its bytes.
    CutShort,
    /// Data arrived that no command asked for.
    StrayData,
    /// A gray table does not rise, is out of bounds, or is never enabled.
    GrayTable,
    /// Settings were combined that must not be, or the traffic relies on something that no
    /// document describes.
    Conflict,
    /// The command lock or deep sleep made the chip ignore the traffic.
    Locked,
    /// RAM was accessed or a scroll was set up while a scroll ran, a scroll was started without a
    /// set-up, or content scrolls followed each other too fast.
    Scrolling,
    /// The glass shows RAM that has not been written since reset.
    UnwrittenRam,
    /// A reset pulse was too short, or traffic came during it or right after it.
    ResetTiming,
    /// A supply was not given time to settle.
    PowerOnWait,
    /// The supplies were switched in the wrong order.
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
