//! The scroll engine: continuous scrolling, and the shift by one column.

use embedded_graphics_core::primitives::Rectangle;
use ssd13xx_core::{
    Direction, Error, RamWindow, Setting,
    chip::{Commands, ContentScroll, Settings, Towards, check_range, illegal},
    settings::HasTiming,
};

use crate::ssd1315::{
    command,
    controller::{Controller, scanned_rows},
};

/// The frames between two steps, in the order of their codes.
const INTERVALS: [u8; 8] = [6, 32, 64, 128, 3, 4, 5, 2];

/// Makes the chip scroll the picture continuously, until you set
/// [`StopScroll`](crate::ssd1315::settings::StopScroll).
///
/// Directions and areas refer to the screen as it is oriented when you set the scroll, so set it
/// again after you change the orientation. With a rotation by 90 or 270 degrees, horizontal and
/// vertical are exchanged.
///
/// A flush pauses the scroll, and then restarts it from the picture as you drew it. On a panel
/// narrower than 128 pixels, it also clears the RAM beside the panel, which the picture has moved
/// through.
///
/// ```
/// use embedded_graphics::{prelude::*, primitives::Rectangle};
/// use ssd13xx::ssd1315::{Direction, Scroll, panels};
///
/// let ticker = Rectangle::new(Point::new(0, 48), Size::new(128, 16));
/// let scroll = Scroll::horizontal(Direction::Left).with_area(ticker).with_interval(2);
/// let panel = panels::P128X64.with(scroll)?; // or `display.set(scroll)?`
/// # Ok::<(), ssd13xx::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Scroll {
    direction: Option<Direction>,
    rows_up: Option<u8>,
    #[cfg_attr(feature = "defmt", defmt(Debug2Format))]
    area: Option<Rectangle>,
    vertical_area: Option<[u8; 2]>,
    interval: u8,
}

impl Scroll {
    /// Scrolls sideways, by one column at each step.
    pub const fn horizontal(direction: Direction) -> Self {
        Self::new(Some(direction), None)
    }

    /// Scrolls up by `rows` at each step. `rows` must be less than the number of rows that scroll.
    ///
    /// The rows wrap around. So to scroll 64 rows down by one, scroll them up by 63.
    pub const fn vertical(rows: u8) -> Self {
        Self::new(None, Some(rows))
    }

    /// Combines a [`horizontal`](Self::horizontal) and a [`vertical`](Self::vertical) scroll.
    pub const fn diagonal(direction: Direction, rows: u8) -> Self {
        Self::new(Some(direction), Some(rows))
    }

    const fn new(direction: Option<Direction>, rows_up: Option<u8>) -> Self {
        Self {
            direction,
            rows_up,
            area: None,
            vertical_area: None,
            interval: 6,
        }
    }

    /// Limits the sideways motion to `area`, which must cover whole pages of eight rows.
    ///
    /// While the columns are mirrored, as they are on every preset at `Rotation::Deg0`, the area
    /// must also be as wide as the screen or centred in the chip's RAM. The datasheet does not say
    /// whether the chip mirrors the area too.
    pub const fn with_area(mut self, area: Rectangle) -> Self {
        self.area = Some(area);
        self
    }

    /// Limits the vertical motion to `rows` rows, starting at the row `top`.
    pub const fn with_vertical_area(mut self, top: u8, rows: u8) -> Self {
        self.vertical_area = Some([top, rows]);
        self
    }

    /// Sets the time between two steps, in refreshes of the panel: 2, 3, 4, 5, 6, 32, 64 or 128.
    /// The default is 6.
    pub const fn with_interval(mut self, frames: u8) -> Self {
        self.interval = frames;
        self
    }

    /// The first and last column, in a form that is right whether or not the chip mirrors them.
    fn columns(
        &self,
        settings: &Settings<Controller>,
        window: &RamWindow,
    ) -> Result<(u8, u8), Error> {
        let (first, last) = window.columns().into_inner();
        let in_doubt = settings.mirrors_columns() && first + last != 127;
        let full_width = window.columns() == settings.ram_window(&settings.screen())?.columns();
        // The datasheet advises all 128 columns for diagonal motion.
        if full_width && (in_doubt || self.rows_up.is_some()) {
            return Ok((0, 127));
        }
        if in_doubt {
            let rule = "with mirrored columns, a scroll area must be centred or of full width";
            return Err(Error::Rule(rule));
        }
        Ok((first, last))
    }
}

impl Setting<Controller> for Scroll {
    fn apply(self, settings: &mut Settings<Controller>) -> Result<(), Error> {
        let Some(interval) = INTERVALS.iter().position(|&frames| frames == self.interval) else {
            let legal = "2, 3, 4, 5, 6, 32, 64 or 128 frames";
            return Err(illegal("the scroll interval", self.interval.into(), legal));
        };
        let interval = interval as u8;
        let window = settings.ram_window(&self.area.unwrap_or(settings.screen()))?;
        let (left, right) = self.columns(settings, &window)?;
        let (top, bottom) = window.rows().into_inner();
        let towards = self.direction.map(|direction| settings.towards(direction));
        let (horizontal, diagonal) = match towards {
            Some(Towards::FirstSegment) => (
                command::LEFT_HORIZONTAL_SCROLL,
                command::VERTICAL_AND_LEFT_SCROLL,
            ),
            _ => (
                command::RIGHT_HORIZONTAL_SCROLL,
                command::VERTICAL_AND_RIGHT_SCROLL,
            ),
        };

        let Some(up) = self.rows_up else {
            let set_up = [horizontal, 0, top, interval, bottom, left, right];
            return settings.start_scroll(&[&set_up, &[command::ACTIVATE_SCROLL]]);
        };
        let [fixed, rows] = self.vertical_area.unwrap_or([0, scanned_rows(settings)]);
        check_range("the first row that scrolls", fixed.into(), 0, 63)?;
        check_range("the rows that scroll", rows.into(), 1, 64)?;
        check_range("the vertical step", up.into(), 0, u32::from(rows) - 1)?;
        let sideways = towards.is_some().into();
        let area = [command::SET_VERTICAL_SCROLL_AREA, fixed, rows];
        let set_up = [diagonal, sideways, top, interval, bottom, up, left, right];
        settings.start_scroll(&[&area, &set_up, &[command::ACTIVATE_SCROLL]])
    }
}

impl ContentScroll for Controller {
    fn scroll_content(
        settings: &Settings<Self>,
        window: &RamWindow,
        towards: Towards,
        commands: &mut Commands,
    ) -> Result<u32, Error> {
        let (left, right) = window.columns().into_inner();
        let (top, bottom) = window.rows().into_inner();
        if left == right {
            return Err(Error::Rule("a content scroll needs at least two columns"));
        }
        let opcode = match towards {
            Towards::FirstSegment => command::LEFT_CONTENT_SCROLL,
            Towards::LastSegment => command::RIGHT_CONTENT_SCROLL,
        };
        commands.push(&[opcode, 0, top, 1, bottom, left, right])?;
        Ok(2 * longest_frame_micros(settings).unwrap_or(10_000))
    }
}

/// The time of a frame on a slow oscillator.
fn longest_frame_micros(settings: &Settings<Controller>) -> Option<u32> {
    let row_clocks = Controller::phase_clocks(settings)? + 99;
    let frame_clocks = row_clocks * u32::from(scanned_rows(settings));
    let cycles = Controller::DIVIDER.read(settings)? * frame_clocks;
    // From the reset step up the oscillator reaches 620 kHz, which is just under 13/8 µs a cycle.
    // No figure is given for the steps below it, so those get twice the time.
    let eighths = match Controller::OSCILLATOR.read(settings)? {
        8.. => 13,
        _ => 26,
    };
    Some(cycles * eighths / 8)
}
