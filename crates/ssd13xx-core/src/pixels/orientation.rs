//! Which way up the picture is.

/// Rotates the picture clockwise. Give it to `set`, or to `Panel::with`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rotation {
    /// No rotation.
    #[default]
    Deg0,
    /// 90 degrees: the top of the picture is at the right edge of the glass.
    Deg90,
    /// 180 degrees: the picture is upside down.
    Deg180,
    /// 270 degrees: the top of the picture is at the left edge of the glass.
    Deg270,
}

impl Rotation {
    /// Returns whether this is 90 or 270 degrees, so that width and height change places.
    pub const fn is_quarter_turn(self) -> bool {
        matches!(self, Self::Deg90 | Self::Deg270)
    }
}

/// A rotation, with or without a mirror.
///
/// As a [`Setting`](crate::Setting) it takes effect with the next flush. The framebuffer keeps its
/// picture through a mirror or a change of 180 degrees. After a change of 90 degrees, draw it again.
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
    /// Makes an orientation with this rotation and no mirror.
    pub const fn new(rotation: Rotation) -> Self {
        Self {
            rotation,
            mirrored: false,
        }
    }

    /// Flips the picture left to right before it is rotated.
    #[must_use]
    pub const fn mirrored(mut self) -> Self {
        self.mirrored = !self.mirrored;
        self
    }

    /// Returns the rotation.
    pub const fn rotation(self) -> Rotation {
        self.rotation
    }

    /// Returns whether the picture is mirrored.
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
