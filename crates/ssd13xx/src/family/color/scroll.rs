//! The scroll engine of the SSD1351 and the SSD1357.

use embedded_graphics_core::primitives::Rectangle;
use ssd13xx_core::{
    Direction, Error, Setting,
    chip::{Chip, Settings, Towards},
};

use crate::family::scroll::whole_lines;

const HORIZONTAL_SCROLL: u8 = 0x96;
pub(crate) const STOP_MOVING: u8 = 0x9E;
const START_MOVING: u8 = 0x9F;
/// Room for the two commands of a scroll, with their parameters and headers.
pub(crate) const SCROLL_LEN: usize = 7 + 2;

/// A chip that has [`Scroll`].
pub trait HasScrollSpeeds: Chip {}

/// Makes the chip scroll the picture continuously, until you set
/// [`StopScroll`](ssd13xx_core::settings::StopScroll).
///
/// The direction and area refer to the screen as it is oriented when you set the scroll, so set it
/// again after you change the orientation.
///
/// The picture moves through all 128 columns of RAM, including those beside a narrower panel. A
/// flush pauses the scroll, clears those columns, and restarts it from the picture as you drew it.
///
/// On the SSD1357, the meaning of the command's parameters is assumed from the SSD1351.
///
/// ```
/// use ssd13xx::ssd1357::{Direction, Scroll, ScrollSpeed, panels};
///
/// let scroll = Scroll::horizontal(Direction::Left).with_speed(ScrollSpeed::Slow);
/// let panel = panels::P64X64.with(scroll)?; // or `display.set(scroll)?`
/// # Ok::<(), ssd13xx::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Scroll {
    direction: Direction,
    speed: ScrollSpeed,
    #[cfg_attr(feature = "defmt", defmt(Debug2Format))]
    area: Option<Rectangle>,
}

/// The speed of a [`Scroll`]. No document gives the time of a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ScrollSpeed {
    /// The default.
    Normal = 1,
    /// Slower.
    Slow = 2,
    /// Slower still.
    Slowest = 3,
}

impl Scroll {
    /// Scrolls sideways, by one column at each step. With a rotation by 90 or 270 degrees, the
    /// picture moves up or down instead.
    pub const fn horizontal(direction: Direction) -> Self {
        Self {
            direction,
            speed: ScrollSpeed::Normal,
            area: None,
        }
    }

    /// Limits the motion to `area`, which must reach across the whole screen in the direction of
    /// motion.
    pub const fn with_area(mut self, area: Rectangle) -> Self {
        self.area = Some(area);
        self
    }

    /// Sets the speed.
    pub const fn with_speed(mut self, speed: ScrollSpeed) -> Self {
        self.speed = speed;
        self
    }
}

impl<C: HasScrollSpeeds> Setting<C> for Scroll {
    fn apply(self, settings: &mut Settings<C>) -> Result<(), Error> {
        let (top, bottom) = whole_lines(self.area, settings)?;
        let step = match settings.towards(self.direction) {
            Towards::LastSegment => 0x01,
            Towards::FirstSegment => 0xFF,
        };
        let set_up = [
            HORIZONTAL_SCROLL,
            step,
            top,
            bottom - top + 1,
            0x00,
            self.speed as u8,
        ];
        settings.start_scroll(&[&set_up, &[START_MOVING]])
    }
}
