//! How the lines of the glass are bonded to the pads of the chip.

/// The order in which neighbouring lines of the glass are bonded to the chip's two banks of pads.
///
/// It is about the SEG pads on the SSD1320 and the COM pads on the other chips. The picture is
/// right when the driver sets the chip to the same order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PadWiring {
    /// The first bank, then the second: `DA 02`, or the COM split off.
    Sequential,
    /// The second bank, then the first: `DA 22`. SSD1306, SSD1315 and SSD1320 only.
    SequentialSwapped,
    /// The banks take turns, from the first: `DA 12`, or the COM split on.
    Alternating,
    /// The banks take turns, from the second: `DA 32`. SSD1306, SSD1315 and SSD1320 only.
    AlternatingSwapped,
    /// Each row is on a pad of both banks, so there are 64 at most. SSD1322 only.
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
