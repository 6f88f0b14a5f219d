//! How the lines of the glass are bonded to the pads of the chip.

/// The order in which neighbouring lines of the glass are wired to the chip's output pads.
///
/// The pads are in two banks. On the SSD1320 and SSD1362 this order applies to the SEG pads. On
/// the other chips it applies to the COM pads. The picture is right when the driver sets the chip
/// to the same order. Not every chip has every order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PadWiring {
    /// The lines use the first bank, and then the second. The matching setting is `DA 02`, or the
    /// COM split switched off.
    Sequential,
    /// The lines use the second bank, and then the first. The matching setting is `DA 22`.
    SequentialSwapped,
    /// The lines use the two banks in turn, starting with the first. The matching setting is `DA
    /// 12`, or the COM split switched on.
    Alternating,
    /// The lines use the two banks in turn, starting with the second. The matching setting is `DA
    /// 32`.
    AlternatingSwapped,
    /// Each row is wired to one pad in each bank, so there are at most 64 rows. Only the SSD1322
    /// has it.
    Dual,
}

impl PadWiring {
    /// All four orders of two banks, with the usual one first.
    pub(crate) const FOUR: &[Self] = &[
        Self::Alternating,
        Self::Sequential,
        Self::SequentialSwapped,
        Self::AlternatingSwapped,
    ];

    /// From a register with one bit that makes the banks alternate, and one that swaps them.
    pub(crate) fn from_bits(register: u8, [alternate, swap]: [u8; 2]) -> Self {
        match (register & alternate != 0, register & swap != 0) {
            (false, false) => Self::Sequential,
            (true, false) => Self::Alternating,
            (false, true) => Self::SequentialSwapped,
            (true, true) => Self::AlternatingSwapped,
        }
    }

    /// The reverse of [`from_bits`](Self::from_bits).
    pub(crate) fn to_bits(self, [alternate, swap]: [u8; 2]) -> u8 {
        match self {
            Self::Sequential | Self::Dual => 0,
            Self::Alternating => alternate,
            Self::SequentialSwapped => swap,
            Self::AlternatingSwapped => alternate | swap,
        }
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
