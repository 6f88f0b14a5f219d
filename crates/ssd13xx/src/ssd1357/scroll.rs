//! The scroll engine.

use embedded_graphics_core::primitives::Rectangle;
use ssd13xx_core::{
    Direction, Error, Setting,
    chip::{Settings, Towards},
};

use crate::ssd1357::{command, controller::Controller, formats::Depth};

/// Makes the chip scroll the picture continuously, until you set
/// [`StopScroll`](crate::ssd1357::settings::StopScroll).
///
/// The direction and area refer to the screen as it is oriented when you set the scroll, so set it
/// again after you change the orientation.
///
/// The picture moves through all 128 columns of RAM, including those beside a narrower panel. A
/// flush pauses the scroll, clears those columns, and restarts it from the picture as you drew it.
///
/// The meaning of the command's parameters is assumed from the SSD1351.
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

impl<F: Depth> Setting<Controller<F>> for Scroll {
    fn apply(self, settings: &mut Settings<Controller<F>>) -> Result<(), Error> {
        let screen = settings.screen();
        let window = settings.ram_window(&self.area.unwrap_or(screen))?;
        if window.columns() != settings.ram_window(&screen)?.columns() {
            return Err(Error::Rule(
                "this chip can only scroll whole rows of its glass",
            ));
        }
        let step = match settings.towards(self.direction) {
            Towards::LastSegment => 0x01,
            Towards::FirstSegment => 0xFF,
        };
        let (top, bottom) = window.rows().into_inner();
        let set_up = [
            command::HORIZONTAL_SCROLL,
            step,
            top,
            bottom - top + 1,
            0x00,
            self.speed as u8,
        ];
        settings.start_scroll(&[&set_up, &[command::START_MOVING]])
    }
}
