//! Describes glass that has no name here.

use super::error::PanelError;
use super::glass::{Glass, Panel};
use crate::models::Chip;
use crate::spec::{Bonding, Order, PadWiring};

impl Panel {
    /// Starts to describe a panel that has no name here. `width` and `height` are its size in
    /// pixels when it is upright.
    pub const fn builder(chip: Chip, width: u32, height: u32) -> PanelBuilder {
        let bonding = Bonding::ascending("", width, height);
        PanelBuilder { chip, bonding }
    }

    /// Returns the same glass with another chip behind it, as on a module that is sold under the
    /// name of a sister chip. The panel keeps its name.
    ///
    /// ```
    /// use ssd13xx_sim::{Chip, Panel};
    ///
    /// let panel = Panel::named("ssd1306-128x32")?.with_chip(Chip::Ssd1315)?;
    /// assert_eq!(panel.chip(), Chip::Ssd1315);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the glass does not fit that chip.
    pub fn with_chip(self, chip: Chip) -> Result<Self, PanelError> {
        let bonding = self.bonding;
        let builder = PanelBuilder { chip, bonding };
        builder.check()?;
        Ok(builder.assemble(self.name))
    }
}

/// Describes how a piece of glass is wired to a chip. [`Panel::builder`] creates one.
///
/// Segment outputs (SEG) drive the columns, and common outputs (COM) drive the rows. On the SH1107
/// it is the other way round. A position is the number of such an output before the [`PadWiring`]
/// is applied.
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
    pub(super) chip: Chip,
    pub(super) bonding: Bonding,
}

impl PanelBuilder {
    /// Sets the lowest SEG position that the glass uses. It may be at the left or the right edge.
    pub const fn first_segment(mut self, first_segment: u32) -> Self {
        self.bonding.first_segment = first_segment;
        self
    }

    /// Sets the lowest COM position that the glass uses. It may be at the top or the bottom edge.
    pub const fn first_common(mut self, first_common: u32) -> Self {
        self.bonding.first_common = first_common;
        self
    }

    /// Sets how the SEG positions run from left to right. Descending glass is upright when the
    /// driver switches the column remap on.
    pub const fn segment_order(mut self, segment_order: Order) -> Self {
        self.bonding.segment_order = segment_order;
        self
    }

    /// Sets how the COM positions run from top to bottom. Descending glass is upright when the
    /// driver reverses the scan direction.
    pub const fn common_order(mut self, common_order: Order) -> Self {
        self.bonding.common_order = common_order;
        self
    }

    /// Sets the order in which the glass is wired to the chip's pads.
    pub const fn pad_wiring(mut self, pad_wiring: PadWiring) -> Self {
        self.bonding.pad_wiring = Some(pad_wiring);
        self
    }

    /// Sets how many neighbouring segments drive one pixel. The pixel shows their average.
    pub const fn segments_per_pixel(mut self, segments_per_pixel: u32) -> Self {
        self.bonding.segments_per_pixel = segments_per_pixel;
        self
    }

    /// Creates the panel. It gets a name like `ssd1315-80x48-custom`.
    ///
    /// # Errors
    ///
    /// Fails if the glass has no pixels, needs more outputs than the chip has, or is wired in an
    /// order that the chip cannot drive.
    pub fn build(self) -> Result<Panel, PanelError> {
        self.check()?;
        let Bonding { width, height, .. } = self.bonding;
        Ok(self.assemble(format!("{}-{width}x{height}-custom", self.chip).to_lowercase()))
    }

    pub(super) fn assemble(self, name: String) -> Panel {
        let bonding = self.bonding.wired(self.wiring());
        let twin = bonding.has_twin.then(|| bonding.upside_down());
        let parts = std::iter::once(bonding).chain(twin);
        Panel {
            name,
            chip: self.chip,
            bonding,
            glass: parts
                .map(|bonding| Self { bonding, ..self }.glass())
                .collect(),
        }
    }

    fn wiring(self) -> PadWiring {
        let at_reset = self.chip.facts().pads.orders()[0];
        self.bonding.pad_wiring.unwrap_or(at_reset)
    }

    /// The pixels along the segments, and those along the commons.
    fn extent(self) -> (u32, u32) {
        let size = (self.bonding.width, self.bonding.height);
        self.chip.facts().layout.axes.exchange(size)
    }

    fn glass(self) -> Glass {
        let (facts, bonding) = (self.chip.facts(), self.bonding);
        let (segment_wiring, common_wiring) = facts.pads.in_order(self.wiring());
        let (pixels, commons) = self.extent();
        let segments = pixels * bonding.segments_per_pixel;
        Glass {
            segment_pads: positions(bonding.first_segment, segments, bonding.segment_order)
                .map(|position| segment_wiring.pad(position, facts.layout.segments))
                .collect(),
            common_pads: positions(bonding.first_common, commons, bonding.common_order)
                .map(|position| common_wiring.pad(position, facts.layout.rows))
                .collect(),
            segments_per_pixel: bonding.segments_per_pixel as usize,
        }
    }

    fn check(self) -> Result<(), PanelError> {
        let (chip, bonding, wiring) = (self.chip, self.bonding, self.wiring());
        let layout = chip.facts().layout;
        if !chip.facts().pads.orders().contains(&wiring) {
            return Err(PanelError::UnsupportedWiring { chip, wiring });
        }
        let (pixels, commons) = self.extent();
        let segments = u64::from(pixels) * u64::from(bonding.segments_per_pixel);
        if segments == 0 || commons == 0 {
            return Err(PanelError::Empty);
        }
        let needed = u64::from(bonding.first_segment) + segments;
        let available = layout.segments as u64;
        if needed > available {
            return Err(PanelError::TooWide { needed, available });
        }
        let needed = u64::from(bonding.first_common) + u64::from(commons);
        let available = layout.rows as u64 / if wiring == PadWiring::Dual { 2 } else { 1 };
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
