//! Which way up the picture is.

/// How far the picture is turned clockwise on the glass.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rotation {
    /// Upright.
    #[default]
    Deg0,
    /// A quarter turn: the top of the picture is at the right edge of the glass.
    Deg90,
    /// Upside down.
    Deg180,
    /// Three quarters of a turn.
    Deg270,
}

impl Rotation {
    /// Whether width and height change places.
    pub const fn is_quarter_turn(self) -> bool {
        matches!(self, Self::Deg90 | Self::Deg270)
    }
}

/// A rotation, with or without a mirror.
///
/// As a [`Setting`](crate::Setting) it takes effect with the next flush. A frame keeps its picture
/// through a half turn or a mirror. After a quarter turn, draw it again.
///
/// ```
/// use ssd13xx_core::{Orientation, Rotation};
///
/// let head_up = Orientation::new(Rotation::Deg180).mirrored();
/// assert!(head_up.is_mirrored());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Orientation {
    rotation: Rotation,
    mirrored: bool,
}

impl Orientation {
    /// A rotation with no mirror.
    pub const fn new(rotation: Rotation) -> Self {
        Self {
            rotation,
            mirrored: false,
        }
    }

    /// Flips the picture left to right before it is turned.
    #[must_use]
    pub const fn mirrored(mut self) -> Self {
        self.mirrored = !self.mirrored;
        self
    }

    /// How far the picture is turned.
    pub const fn rotation(self) -> Rotation {
        self.rotation
    }

    /// Whether the picture is flipped.
    pub const fn is_mirrored(self) -> bool {
        self.mirrored
    }

    pub(crate) const fn flips_columns(self) -> bool {
        let turned = matches!(self.rotation, Rotation::Deg90 | Rotation::Deg180);
        turned != (self.mirrored && !self.rotation.is_quarter_turn())
    }

    pub(crate) const fn flips_rows(self) -> bool {
        let turned = matches!(self.rotation, Rotation::Deg180 | Rotation::Deg270);
        turned != (self.mirrored && self.rotation.is_quarter_turn())
    }
}

impl From<Rotation> for Orientation {
    fn from(rotation: Rotation) -> Self {
        Self::new(rotation)
    }
}
