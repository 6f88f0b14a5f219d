//! A continuous scroll whose speed is counted in frames. Each chip turns it into its own commands.

use embedded_graphics_core::primitives::Rectangle;
use ssd13xx_core::{
    Direction, Error, Setting,
    chip::{Chip, Field, Settings, Slot, Towards, check_range, illegal},
};

/// Takes the fixed rows at the top, and then the rows that a vertical scroll moves.
pub(crate) const SCROLL_AREA: u8 = 0xA3;
pub(crate) const STOP: u8 = 0x2E;
pub(crate) const START: u8 = 0x2F;

/// A chip that has [`Scroll`].
pub trait HasScroll: Chip {
    /// Checks `scroll`, and starts it in `settings`.
    fn start_scroll(scroll: &Scroll, settings: &mut Settings<Self>) -> Result<(), Error>;
}

/// The frames between two steps in the order of their codes, and the same in words. A code that must
/// not be used has 0.
pub(crate) struct Intervals(pub(crate) &'static [u16], pub(crate) &'static str);

/// Makes the chip scroll the picture continuously, until you set
/// [`StopScroll`](ssd13xx_core::settings::StopScroll).
///
/// Directions and areas refer to the screen as it is oriented when you set the scroll, so set it
/// again after you change the orientation. With a rotation by 90 or 270 degrees, horizontal and
/// vertical are exchanged. The [manual](crate::manual) lists the motions and intervals of each chip,
/// and any other is an error.
///
/// A flush pauses the scroll, and then restarts it from the picture as you drew it. On a panel that
/// is narrower than the chip's RAM, it also clears the RAM beside the panel, which the picture has
/// moved through.
///
/// ```
/// use embedded_graphics::{prelude::*, primitives::Rectangle};
/// use ssd13xx::ssd1306::{Direction, Scroll, panels};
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
    interval: Interval,
    columns_a_step: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Interval {
    Usual,
    Frames(u8),
    Longest,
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
            interval: Interval::Usual,
            columns_a_step: 1,
        }
    }

    /// Limits the sideways motion to `area`, which must lie on the display's grid.
    ///
    /// While the columns are mirrored, as they are on most presets at `Rotation::Deg0`, the area
    /// must also be as wide as the screen or centred in the chip's RAM. The datasheets do not say
    /// whether the chip mirrors the area too. Some chips move only whole rows.
    pub const fn with_area(mut self, area: Rectangle) -> Self {
        self.area = Some(area);
        self
    }

    /// Limits the vertical motion to `rows` rows, starting at the row `top`.
    pub const fn with_vertical_area(mut self, top: u8, rows: u8) -> Self {
        self.vertical_area = Some([top, rows]);
        self
    }

    /// Sets the time between two steps, in refreshes of the panel. Each chip has a few such
    /// intervals. The default is the one that is nearest to 6.
    pub const fn with_interval(mut self, frames: u8) -> Self {
        self.interval = Interval::Frames(frames);
        self
    }

    /// Takes the chip's longest interval, which can be 256 refreshes.
    pub const fn with_longest_interval(mut self) -> Self {
        self.interval = Interval::Longest;
        self
    }

    /// Moves sideways by so many `columns` at each step, on a chip that can move more than one.
    pub const fn with_step(mut self, columns: u8) -> Self {
        self.columns_a_step = columns;
        self
    }
}

/// The parts of a chip's commands. Each refuses what the chip cannot do.
impl Scroll {
    pub(crate) fn interval_code(&self, Intervals(frames, legal): Intervals) -> Result<u8, Error> {
        let mut codes = (0..).zip(frames).filter(|&(_, &frames)| frames != 0);
        let (found, wanted) = match self.interval {
            Interval::Usual => (codes.min_by_key(|(_, frames)| frames.abs_diff(6)), 6),
            Interval::Longest => (codes.max_by_key(|&(_, frames)| frames), 0),
            Interval::Frames(wanted) => {
                (codes.find(|&(_, &frames)| frames == wanted.into()), wanted)
            }
        };
        let (code, _) = found.ok_or(illegal("the scroll interval", wanted.into(), legal))?;
        Ok(code)
    }

    /// The columns of a step, of at most `most`. They are 0 for a scroll that is only vertical.
    pub(crate) fn step(&self, most: u8) -> Result<u8, Error> {
        check_range(
            "the columns of a step",
            self.columns_a_step.into(),
            1,
            most.into(),
        )?;
        Ok(self.direction.map_or(0, |_| self.columns_a_step))
    }

    pub(crate) fn moves_to_first_segment<C: Chip>(&self, settings: &Settings<C>) -> bool {
        self.direction.map(|direction| settings.towards(direction)) == Some(Towards::FirstSegment)
    }

    /// The first and last row or page.
    pub(crate) fn lines<C: Chip>(&self, settings: &Settings<C>) -> Result<(u8, u8), Error> {
        let area = self.area.unwrap_or(settings.screen());
        Ok(settings.ram_window(&area)?.rows().into_inner())
    }

    /// The same for a chip that cannot leave any column out.
    pub(crate) fn whole_lines<C: Chip>(&self, settings: &Settings<C>) -> Result<(u8, u8), Error> {
        whole_lines(self.area, settings)
    }

    /// The first and last column, in a form that is right whether or not the chip mirrors them.
    pub(crate) fn columns<C: Chip>(&self, settings: &Settings<C>) -> Result<(u8, u8), Error> {
        let last_of_ram = (C::SEGMENTS / C::SEGMENTS_PER_COLUMN - 1) as u8;
        let area = self.area.unwrap_or(settings.screen());
        let (first, last) = settings.ram_window(&area)?.columns().into_inner();
        let in_doubt = settings.mirrors_columns() && first != last_of_ram - last;
        // The datasheets advise all columns for diagonal motion.
        if (in_doubt || self.rows_up.is_some()) && self.whole_lines(settings).is_ok() {
            return Ok((0, last_of_ram));
        }
        if in_doubt {
            let rule = "with mirrored columns, a scroll area must be centred or of full width";
            return Err(Error::Rule(rule));
        }
        Ok((first, last))
    }

    /// The rows of a vertical step, and the command that sets the rows which move.
    pub(crate) fn vertical_motion<C: Chip>(
        &self,
        settings: &Settings<C>,
    ) -> Result<Option<(u8, [u8; 3])>, Error> {
        let Some(up) = self.rows_up else {
            return Ok(None);
        };
        let [fixed, rows] = self.vertical_area.unwrap_or([0, scanned_rows(settings)]);
        check_range(
            "the first row that scrolls",
            fixed.into(),
            0,
            u32::from(C::ROWS) - 1,
        )?;
        check_range("the rows that scroll", rows.into(), 1, C::ROWS.into())?;
        check_range("the vertical step", up.into(), 0, u32::from(rows) - 1)?;
        Ok(Some((up, [SCROLL_AREA, fixed, rows])))
    }
}

impl<C: HasScroll> Setting<C> for Scroll {
    fn apply(self, settings: &mut Settings<C>) -> Result<(), Error> {
        C::start_scroll(&self, settings)
    }
}

/// The first and last row or page of `area`, which must reach across the screen.
pub(crate) fn whole_lines<C: Chip>(
    area: Option<Rectangle>,
    settings: &Settings<C>,
) -> Result<(u8, u8), Error> {
    let screen = settings.screen();
    let window = settings.ram_window(&area.unwrap_or(screen))?;
    if window.columns() != settings.ram_window(&screen)?.columns() {
        return Err(Error::Rule(
            "this chip can only scroll whole rows of its glass",
        ));
    }
    Ok(window.rows().into_inner())
}

pub(crate) fn scanned_rows<C: Chip>(settings: &Settings<C>) -> u8 {
    let last_row = settings.read_slot(const { Slot::of(C::REGISTERS, C::MULTIPLEX) });
    last_row.saturating_add(1)
}

/// The rules between the rows that move, the multiplex ratio and the start line.
pub(crate) fn check_scroll_area<C: Chip>(settings: &Settings<C>) -> Result<(), Error> {
    let Some(&[_, fixed, rows, ..]) = settings.command(Field::opcode(SCROLL_AREA, 0)) else {
        return Ok(());
    };
    if u16::from(fixed) + u16::from(rows) > scanned_rows(settings).into() {
        return Err(Error::Rule(
            "the scroll area must end within the scanned rows",
        ));
    }
    if settings.read_slot(const { Slot::of(C::REGISTERS, C::START_LINE) }) >= rows {
        return Err(Error::Rule(
            "the start line must be less than the rows that scroll",
        ));
    }
    Ok(())
}
