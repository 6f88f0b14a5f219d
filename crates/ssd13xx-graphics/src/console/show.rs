//! Puts the changes of a console on a display.

use core::mem;

use embedded_graphics::{prelude::*, primitives::Rectangle};
use ssd13xx_core::{
    Async, AsyncBus, Band, Bus, ColorLevels, ControlPins, Display, Error, Unbuffered,
    canvas::Surface, chip::Chip, format::Format, text::Glyph,
};

use super::{Cell, Console, DIRTY, TAIL};
use crate::{canvas::Canvas, direct::draw_glyph};

/// How much of the screen has to be painted.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Extent {
    DirtyCells,
    Everything,
}

impl<C: ColorLevels, const CELLS: usize> Console<'_, C, CELLS> {
    /// Draws what has changed on a `canvas`, from its point (0, 0) on. Flush the display next.
    ///
    /// On a display it scrolls with `scroll_up`, so a new line costs about two rows of text on the
    /// bus. It costs more on SSD1315 glass with fewer than 64 rows. With a rotation by 90 or 270
    /// degrees the chip cannot scroll, and the whole screen is sent.
    ///
    /// For a part of the screen, give it `canvas.clip(&area).offset(area.top_left)`. On a band it
    /// draws all its text each time.
    pub fn draw(&mut self, canvas: &mut impl Canvas<Color = C>) {
        let screen = size_from_origin(&canvas.bounding_box());
        self.is_stale |= !canvas.keeps_picture();
        let (rows, extent) = self.begin_showing(screen);
        canvas.roll_up(rows, self.background);
        let stored = canvas.stored_area();
        for area in self.areas(screen, extent) {
            let start = area.top_left.component_max(stored.top_left);
            let end = end_of(&area).component_min(end_of(&stored));
            self.paint(
                canvas,
                &between(start, end.component_max(start)),
                Point::zero(),
            );
        }
        self.mark_shown();
    }

    /// Sends what has changed to a blocking `display` that has no framebuffer.
    ///
    /// It needs no buffer, and scrolls as [`draw`](Self::draw) does. That moves the picture in the
    /// chip's RAM, so afterwards the display's own calls must first redraw the whole screen.
    ///
    /// # Errors
    ///
    /// - [`Error::NotReady`] before `init` has succeeded.
    /// - [`Error::Scrolling`] while a hardware scroll runs.
    /// - [`Error::Bus`] if a write fails. No text is lost: the next call repaints the screen.
    pub fn send<K: Chip<Format: Format<Color = C>>>(
        &mut self,
        display: &mut Display<K, impl Bus, Unbuffered, impl ControlPins>,
    ) -> Result<(), Error> {
        let (rows, extent) = self.begin_showing(display.size());
        let areas = self.areas(display.size(), extent);
        display.repaint(rows, areas, self.tile_painter())?;
        self.mark_shown();
        Ok(())
    }

    /// Sends what has changed to an async `display` that has no framebuffer.
    ///
    /// # Errors
    ///
    /// The same as for [`send`](Self::send). If the future is dropped, no text is lost either.
    pub async fn send_async<K: Chip<Format: Format<Color = C>>>(
        &mut self,
        display: &mut Display<K, Async<impl AsyncBus>, Unbuffered, impl ControlPins>,
    ) -> Result<(), Error> {
        let (rows, extent) = self.begin_showing(display.size());
        let areas = self.areas(display.size(), extent);
        display.repaint(rows, areas, self.tile_painter()).await?;
        self.mark_shown();
        Ok(())
    }

    /// Returns the pixel rows to scroll by, and what to paint after that.
    fn begin_showing(&mut self, screen: Size) -> (i32, Extent) {
        // Until `mark_shown`, so that a call that is cut short is made up for.
        let is_stale = mem::replace(&mut self.is_stale, true);
        let scrolled = mem::take(&mut self.scrolled);
        // On a screen of another size, other rows come into view than the new ones.
        if is_stale || scrolled == self.rows || (scrolled != 0 && screen != self.screen) {
            return (0, Extent::Everything);
        }
        (
            scrolled as i32 * i32::from(self.font.height),
            Extent::DirtyCells,
        )
    }

    fn mark_shown(&mut self) {
        self.is_stale = false;
        self.cells.iter_mut().for_each(|cell| cell.code &= !DIRTY);
    }

    fn cells_in(&self, row: usize) -> &[Cell<C>] {
        let start = row * self.columns;
        (self.cells.get(start..start + self.columns)).unwrap_or_default()
    }

    /// The top left corner of a cell.
    fn corner(&self, column: usize, row: usize) -> Point {
        Point::new(
            column as i32 * i32::from(self.column_width),
            row as i32 * i32::from(self.font.height),
        )
    }

    /// The areas of the `screen` to paint.
    fn areas(&self, screen: Size, extent: Extent) -> impl Iterator<Item = Rectangle> {
        (0..self.rows).filter_map(move |row| match extent {
            Extent::DirtyCells => self.dirty_area(row, screen),
            Extent::Everything => (row == 0).then_some(Rectangle::new(Point::zero(), screen)),
        })
    }

    /// The area from the first to the last dirty cell of a `row`. The pixels that are left over at
    /// the right and at the bottom go with the cells next to them.
    fn dirty_area(&self, row: usize, screen: Size) -> Option<Rectangle> {
        let cells = self.cells_in(row);
        let first = cells.iter().position(Cell::is_dirty)?;
        let mut last = cells.iter().rposition(Cell::is_dirty)?;
        // The left half of a wide character is dirty whenever anything about it has changed.
        last += usize::from(cells.get(last + 1).is_some_and(Cell::is_tail));
        let (start, mut end) = (self.corner(first, row), self.corner(last + 1, row + 1));
        if last + 1 == self.columns {
            end.x = end.x.max(screen.width as i32);
        }
        if row + 1 == self.rows {
            end.y = end.y.max(screen.height as i32);
        }
        Some(between(start, end))
    }

    fn tile_painter<F: Format<Color = C>>(&self) -> impl Fn(&mut Band<'_, F>, Point) {
        |tile, origin| {
            let Size { width, height } = tile.size();
            let end = origin + Point::new(width as i32, height as i32);
            self.paint(
                tile,
                &between(origin.component_max(Point::zero()), end),
                origin,
            );
        }
    }

    /// Paints an `area` of the screen on a `target` whose top left corner is at `origin`.
    fn paint(&self, target: &mut impl Surface<Color = C>, area: &Rectangle, origin: Point) {
        let (width, height) = (u32::from(self.column_width), u32::from(self.font.height));
        let covered = |start: i32, len: u32, step: u32, count: usize| {
            let (start, step) = (start as u32, step.max(1));
            (start / step) as usize..count.min((start + len).div_ceil(step) as usize)
        };
        let Rectangle { top_left, size } = *area;
        let columns = covered(top_left.x, size.width, width, self.columns);
        let Ok(()) = target.fill_solid(&Rectangle::new(top_left - origin, size), self.background);
        for row in covered(top_left.y, size.height, height, self.rows) {
            let cells = self.cells_in(row);
            let is_tail = |column| cells.get(column).is_some_and(Cell::is_tail);
            // A tile or a band may start in the middle of a wide character.
            let first = columns.start.saturating_sub(is_tail(columns.start).into());
            for (column, cell) in (first..columns.end).zip(cells.get(first..).unwrap_or_default()) {
                if cell.is_tail() {
                    continue;
                }
                let size = Size::new(width << u32::from(is_tail(column + 1)), height);
                let place = Rectangle::new(self.corner(column, row) - origin, size);
                if cell.paper != self.background {
                    let Ok(()) = target.fill_solid(&place, cell.paper);
                }
                if cell.code & !DIRTY < TAIL {
                    draw_glyph(target, self.font, &self.glyph_in(cell, &place), cell.ink);
                }
            }
        }
    }

    /// The glyph of `cell` in the middle of its `place`, and wholly inside that.
    fn glyph_in(&self, cell: &Cell<C>, place: &Rectangle) -> Glyph<'static> {
        let (mut glyph, advance) = self.font.glyph(cell.code & !DIRTY, place.top_left);
        let spare = |width: u8| place.size.width.saturating_sub(width.into()) as i32;
        let (left, x) = (place.top_left.x, glyph.top_left.x + spare(advance) / 2);
        glyph.top_left.x = x.min(left + spare(glyph.width)).max(left);
        glyph
    }
}

/// The rectangle from `start` up to `end`, which lies just outside it.
fn between(start: Point, end: Point) -> Rectangle {
    Rectangle::new(
        start,
        Size::new(end.x.abs_diff(start.x), end.y.abs_diff(start.y)),
    )
}

/// The point just outside the bottom right corner of `area`.
fn end_of(area: &Rectangle) -> Point {
    let (Point { x, y }, Size { width, height }) = (area.top_left, area.size);
    Point::new(
        x.saturating_add_unsigned(width),
        y.saturating_add_unsigned(height),
    )
}

/// How far `area` reaches to the right of and below the point (0, 0).
fn size_from_origin(area: &Rectangle) -> Size {
    between(Point::zero(), end_of(area).component_max(Point::zero())).size
}
