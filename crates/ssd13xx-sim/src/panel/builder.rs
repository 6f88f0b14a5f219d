//! Describes glass that has no name here.

use super::error::PanelError;
use super::glass::{Glass, Panel};
use crate::models::Chip;
use crate::spec::PadWiring;

/// The direction in which the numbers of the chip's outputs run across the upright glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Order {
    /// The lowest number is at the left, or at the top.
    Ascending,
    /// The lowest number is at the right, or at the bottom.
    Descending,
}

impl Order {
    pub(super) fn reversed(self) -> Self {
        match self {
            Self::Ascending => Self::Descending,
            Self::Descending => Self::Ascending,
        }
    }
}

impl Panel {
    /// Starts to describe a panel that has no name here. `width` and `height` are its size in
    /// pixels when it is upright.
    pub const fn builder(chip: Chip, width: u32, height: u32) -> PanelBuilder {
        PanelBuilder::new(chip, width, height)
    }
}

/// Describes how a piece of glass is wired to a chip. [`Panel::builder`] creates one.
///
/// Segment outputs (SEG) drive the columns, and common outputs (COM) drive the rows. A position is
/// the number of such an output before the [`PadWiring`] is applied.
///
/// By default, the glass starts at position 0 and ascends in both directions. It has one segment
/// for each pixel, and its pads are in the order that the chip has after reset.
///
/// ```
/// use ssd13xx_sim::{Chip, Order, PadWiring, Panel};
///
/// // Upright with A1, C8 and DA 12, at a column offset of 24.
/// let panel = Panel::builder(Chip::Ssd1315, 80, 48)
///     .first_segment(24)
///     .segment_order(Order::Descending)
///     .common_order(Order::Descending)
///     .pad_wiring(PadWiring::Alternating)
///     .build()?;
/// assert_eq!((panel.width(), panel.height()), (80, 48));
///
/// assert!(Panel::builder(Chip::Ssd1315, 80, 48).first_segment(49).build().is_err());
/// # Ok::<(), ssd13xx_sim::PanelError>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct PanelBuilder {
    chip: Chip,
    width: u32,
    height: u32,
    first_segment: u32,
    first_common: u32,
    segment_order: Order,
    common_order: Order,
    pad_wiring: PadWiring,
    segments_per_pixel: u32,
}

impl PanelBuilder {
    pub(super) const fn new(chip: Chip, width: u32, height: u32) -> Self {
        Self {
            chip,
            width,
            height,
            first_segment: 0,
            first_common: 0,
            segment_order: Order::Ascending,
            common_order: Order::Ascending,
            pad_wiring: match chip {
                Chip::Ssd1322 => PadWiring::Sequential,
                _ => PadWiring::Alternating,
            },
            segments_per_pixel: 1,
        }
    }

    /// Sets the lowest SEG position that the glass uses. It may be at the left or the right edge.
    pub const fn first_segment(self, first_segment: u32) -> Self {
        Self {
            first_segment,
            ..self
        }
    }

    /// Sets the lowest COM position that the glass uses. It may be at the top or the bottom edge.
    pub const fn first_common(self, first_common: u32) -> Self {
        Self {
            first_common,
            ..self
        }
    }

    /// Sets how the SEG positions run from left to right. Descending glass is upright when the
    /// driver switches the column remap on.
    pub const fn segment_order(self, segment_order: Order) -> Self {
        Self {
            segment_order,
            ..self
        }
    }

    /// Sets how the COM positions run from top to bottom. Descending glass is upright when the
    /// driver reverses the scan direction.
    pub const fn common_order(self, common_order: Order) -> Self {
        Self {
            common_order,
            ..self
        }
    }

    /// Sets the order in which the glass is wired to the chip's pads.
    pub const fn pad_wiring(self, pad_wiring: PadWiring) -> Self {
        Self { pad_wiring, ..self }
    }

    /// Sets how many neighbouring segments drive one pixel. The pixel shows their average.
    pub const fn segments_per_pixel(self, segments_per_pixel: u32) -> Self {
        Self {
            segments_per_pixel,
            ..self
        }
    }

    /// Creates the panel. It gets a name like `ssd1315-80x48-custom`.
    ///
    /// # Errors
    ///
    /// Fails if the glass has no pixels, needs more outputs than the chip has, or is wired in an
    /// order that the chip cannot drive.
    pub fn build(self) -> Result<Panel, PanelError> {
        self.check()?;
        let name = format!("{}-{}x{}-custom", self.chip, self.width, self.height);
        Ok(self.assemble(name.to_lowercase()))
    }

    pub(super) fn assemble(self, name: String) -> Panel {
        Panel {
            name,
            chip: self.chip,
            width: self.width,
            height: self.height,
            glass: vec![self.glass()],
        }
    }

    pub(super) fn on_chip(self, chip: Chip) -> Self {
        Self { chip, ..self }
    }

    pub(super) fn upside_down(self) -> Self {
        self.segment_order(self.segment_order.reversed())
            .common_order(self.common_order.reversed())
    }

    pub(super) fn glass(self) -> Glass {
        let layout = self.chip.facts().layout;
        let (segment_wiring, com_wiring) = match self.chip {
            Chip::Ssd1320 => (self.pad_wiring, PadWiring::Sequential),
            _ => (PadWiring::Sequential, self.pad_wiring),
        };
        let segments = positions(
            self.first_segment,
            self.width * self.segments_per_pixel,
            self.segment_order,
        );
        let coms = positions(self.first_common, self.height, self.common_order);
        Glass {
            segment_pads: segments
                .map(|position| segment_wiring.pad(position, layout.segments))
                .collect(),
            common_pads: coms
                .map(|position| com_wiring.pad(position, layout.rows))
                .collect(),
            segments_per_pixel: self.segments_per_pixel as usize,
        }
    }

    fn check(self) -> Result<(), PanelError> {
        let Self {
            chip,
            pad_wiring: wiring,
            ..
        } = self;
        let layout = chip.facts().layout;
        let coms = match (wiring, chip) {
            (PadWiring::Dual, Chip::Ssd1322) => layout.rows / 2,
            (PadWiring::Sequential | PadWiring::Alternating, _)
            | (
                PadWiring::SequentialSwapped | PadWiring::AlternatingSwapped,
                Chip::Ssd1306 | Chip::Ssd1315 | Chip::Ssd1320,
            ) => layout.rows,
            _ => return Err(PanelError::UnsupportedWiring { chip, wiring }),
        };
        let segments = u64::from(self.width) * u64::from(self.segments_per_pixel);
        if segments == 0 || self.height == 0 {
            return Err(PanelError::Empty);
        }
        let (needed, available) = (
            u64::from(self.first_segment) + segments,
            layout.segments as u64,
        );
        if needed > available {
            return Err(PanelError::TooWide { needed, available });
        }
        let (needed, available) = (
            u64::from(self.first_common) + u64::from(self.height),
            coms as u64,
        );
        if needed > available {
            return Err(PanelError::TooTall { needed, available });
        }
        Ok(())
    }
}

fn positions(first: u32, count: u32, order: Order) -> impl Iterator<Item = usize> {
    (0..count).map(move |index| match order {
        Order::Ascending => (first + index) as usize,
        Order::Descending => (first + count - 1 - index) as usize,
    })
}
