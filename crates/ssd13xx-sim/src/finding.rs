//! What the datasheet checker reports.

use std::fmt;

/// How much a [`Finding`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// Worth knowing, but no mistake of the driver: a panel maker's own value, or the result of
    /// an injected fault.
    Note,
    /// The traffic breaks a rule of the datasheet.
    Warning,
}

/// The kind of rule that a [`Finding`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// An opcode that the chip's command table lacks.
    UnknownOpcode,
    /// A parameter outside its legal values, or a range that ends before it starts.
    ParameterRange,
    /// A value that panel makers prescribe although the chip's table lacks it.
    MakerValue,
    /// A command or a pixel that lacks some of its bytes.
    CutShort,
    /// Data that no command asked for.
    StrayData,
    /// A gray table that does not rise, is out of bounds or is never enabled.
    GrayTable,
    /// Settings that must not be combined, or whose combination no document describes.
    Conflict,
    /// Traffic that the command lock made the chip ignore.
    Locked,
    /// RAM access or a new set-up during a scroll, or content scrolls in too quick succession.
    Scrolling,
    /// The glass shows RAM that has not been written since reset.
    UnwrittenRam,
    /// A reset pulse that is too short, or traffic during or right after it.
    ResetTiming,
    /// A supply was not given time to settle.
    PowerOnWait,
    /// Supplies switched in the wrong order.
    SupplyOrder,
    /// Strobes of a parallel bus that follow each other too fast.
    CycleTime,
    /// A bus, an address or a transfer that the chip does not have.
    Bus,
}

/// One broken rule, told in plain words by its `Display`.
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
    /// Whether this is a warning or a note.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// The kind of rule that was broken.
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
