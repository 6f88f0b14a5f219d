//! Why a panel cannot be built.

use std::fmt;

use crate::models::Chip;
use crate::spec::PadWiring;

/// Why a described panel does not fit its chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PanelError {
    /// The width, the height or the number of segments for each pixel is zero.
    Empty,
    /// The glass ends beyond the chip's last segment.
    TooWide {
        /// The first segment plus the segments used.
        needed: u64,
        /// The segments of the chip.
        available: u64,
    },
    /// The glass ends beyond the chip's last COM line.
    TooTall {
        /// The first COM line plus the height.
        needed: u64,
        /// The COM lines of the chip with this wiring.
        available: u64,
    },
    /// The chip has no setting for this order of pads.
    UnsupportedWiring {
        /// The chip.
        chip: Chip,
        /// The order that was asked for.
        wiring: PadWiring,
    },
}

impl fmt::Display for PanelError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => f.write_str("the glass has no pixels"),
            Self::TooWide { needed, available } => write!(
                f,
                "the glass needs {needed} segments, but the chip has {available}"
            ),
            Self::TooTall { needed, available } => write!(
                f,
                "the glass needs {needed} COM lines, but the chip has {available}"
            ),
            Self::UnsupportedWiring { chip, wiring } => {
                write!(f, "the {chip} cannot drive pads in the order {wiring:?}")
            }
        }
    }
}

impl std::error::Error for PanelError {}
