//! Which outputs of a chip a piece of glass uses.

use super::wiring::PadWiring;

/// The direction in which the numbers of the chip's outputs run across the upright glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Order {
    /// The lowest number is at the left, or at the top.
    Ascending,
    /// The lowest number is at the right, or at the bottom.
    Descending,
}

impl Order {
    fn reversed(self) -> Self {
        match self {
            Self::Ascending => Self::Descending,
            Self::Descending => Self::Ascending,
        }
    }
}

/// The glass behind one controller. [`PanelBuilder`](crate::PanelBuilder) explains the fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Bonding {
    pub name: &'static str,
    pub width: u32,
    pub height: u32,
    pub first_segment: u32,
    pub first_common: u32,
    pub segment_order: Order,
    pub common_order: Order,
    /// With none, the pads are in the order that the chip has after reset.
    pub pad_wiring: Option<PadWiring>,
    pub segments_per_pixel: u32,
    /// A second controller drives the right half, which is the same glass upside down.
    pub has_twin: bool,
}

impl Bonding {
    /// Glass that starts at position 0 and ascends in both directions.
    pub const fn ascending(name: &'static str, width: u32, height: u32) -> Self {
        Self {
            name,
            width,
            height,
            first_segment: 0,
            first_common: 0,
            segment_order: Order::Ascending,
            common_order: Order::Ascending,
            pad_wiring: None,
            segments_per_pixel: 1,
            has_twin: false,
        }
    }

    /// Glass that ends at position 0 in both directions.
    pub const fn descending(name: &'static str, width: u32, height: u32) -> Self {
        Self {
            segment_order: Order::Descending,
            ..Self::bottom_up(name, width, height)
        }
    }

    /// Glass whose segments ascend, and whose commons descend.
    pub const fn bottom_up(name: &'static str, width: u32, height: u32) -> Self {
        Self {
            common_order: Order::Descending,
            ..Self::ascending(name, width, height)
        }
    }

    /// Glass whose segments descend, and whose commons ascend.
    pub const fn right_to_left(name: &'static str, width: u32, height: u32) -> Self {
        Self {
            segment_order: Order::Descending,
            ..Self::ascending(name, width, height)
        }
    }

    /// Sets the lowest positions that the glass uses.
    pub const fn at(self, first_segment: u32, first_common: u32) -> Self {
        Self {
            first_segment,
            first_common,
            ..self
        }
    }

    pub const fn wired(self, wiring: PadWiring) -> Self {
        Self {
            pad_wiring: Some(wiring),
            ..self
        }
    }

    pub fn upside_down(self) -> Self {
        Self {
            segment_order: self.segment_order.reversed(),
            common_order: self.common_order.reversed(),
            ..self
        }
    }
}
