//! How the lines of the glass are bonded to the pads of the chip.

/// The order in which neighbouring lines of the glass are wired to the chip's output pads.
///
/// The pads are in two banks. On the SSD1320 this order applies to the SEG pads, which drive the
/// columns. On the other chips it applies to the COM pads, which drive the rows. The picture is
/// right when the driver sets the chip to the same order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PadWiring {
    /// The lines use the first bank, and then the second. The matching setting is `DA 02`, or the
    /// COM split switched off.
    Sequential,
    /// The lines use the second bank, and then the first. The matching setting is `DA 22`. Only the
    /// SSD1306, SSD1315 and SSD1320 have it.
    SequentialSwapped,
    /// The lines use the two banks in turn, starting with the first. The matching setting is `DA
    /// 12`, or the COM split switched on.
    Alternating,
    /// The lines use the two banks in turn, starting with the second. The matching setting is `DA
    /// 32`. Only the SSD1306, SSD1315 and SSD1320 have it.
    AlternatingSwapped,
    /// Each row is wired to one pad in each bank, so there are at most 64 rows. Only the SSD1322
    /// has it.
    Dual,
}

impl PadWiring {
    /// From the parameter of command `DA`.
    pub(crate) fn from_register(register: u8) -> Self {
        [
            Self::Sequential,
            Self::Alternating,
            Self::SequentialSwapped,
            Self::AlternatingSwapped,
        ][usize::from(register >> 4 & 3)]
    }

    /// The pad of a position, out of `count`.
    pub(crate) fn pad(self, position: usize, count: usize) -> usize {
        let bank = count / 2;
        match self {
            Self::Sequential | Self::Dual => position,
            Self::SequentialSwapped => (position + bank) % count,
            Self::Alternating => position / 2 + position % 2 * bank,
            Self::AlternatingSwapped => Self::Alternating.pad(position ^ 1, count),
        }
    }

    /// The position that drives a pad, out of `count`.
    pub(crate) fn position(self, pad: usize, count: usize) -> usize {
        let bank = count / 2;
        match self {
            Self::Sequential | Self::SequentialSwapped => self.pad(pad, count),
            Self::Dual => pad % bank,
            Self::Alternating => pad % bank * 2 + pad / bank,
            Self::AlternatingSwapped => Self::Alternating.position(pad, count) ^ 1,
        }
    }
}
