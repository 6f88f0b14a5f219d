//! What the blocking and the async calls do before and after their I/O.

use embedded_graphics_core::{geometry::Point, primitives::Rectangle};

use super::Display;
use crate::{
    Direction, Error, FrameMode, Mode, Setting,
    area::Area,
    chip::{Chip, ContentScroll, Geometry},
    engine::{Chores, Power},
    mode::Store,
    pins::ControlPins,
    sources::{Block, Raw},
};

impl<C: Chip, DI, M: Mode, P: ControlPins> Display<C, DI, M, P> {
    #[inline]
    pub(super) fn plan_start(&mut self, power: Power) -> Result<Chores, Error> {
        self.store.check()?;
        self.store.ram_cleared();
        Ok(self.link.state.plan_start::<P>(power))
    }

    pub(super) fn plan_setting(&mut self, setting: impl Setting<C>) -> Result<Chores, Error> {
        let chores = self.link.state.plan_setting(setting)?;
        (self.store).set_transposed(self.link.state.settings.is_transposed());
        Ok(chores)
    }

    pub(super) fn plan_raw_write(&mut self) -> Result<Chores, Error> {
        let chores = self.link.state.plan_ram_access()?;
        self.link.state.ram_lost = true;
        Ok(chores)
    }

    pub(super) fn plan_block(&mut self, block: &Block<'_, C::Format>) -> Result<Chores, Error> {
        self.plan_area(block.visible)
    }

    /// For pixels that go to `area` with no frame behind them.
    pub(super) fn plan_area(&mut self, area: Area) -> Result<Chores, Error> {
        let state = &mut self.link.state;
        match area {
            _ if area.is_empty() => state.check_ready().map(|()| Chores::NONE),
            _ if area == state.settings.whole() => state.plan_redraw(),
            _ => state.plan_ram_access(),
        }
    }
}

impl<C: Chip, DI, M: FrameMode, P> Display<C, DI, M, P> {
    #[inline]
    pub(super) fn has_work(&mut self) -> Result<bool, Error> {
        self.link.state.check_ready()?;
        Ok(M::has_changes(&mut self.store) || self.link.state.needs_repair())
    }

    #[inline]
    pub(super) fn plan_flush(&mut self) -> Result<Chores, Error> {
        if !self.has_work()? {
            return Ok(Chores::NONE);
        }
        let chores = self.link.state.plan_redraw()?;
        if core::mem::take(&mut self.link.state.ram_lost) {
            self.store.forget_all();
        }
        Ok(chores)
    }
}

/// A content scroll that the chip has been asked for.
pub(super) struct ContentShift {
    pub(super) chores: Chores,
    pub(super) raw: Raw<'static>,
    /// The wait after it.
    pub(super) micros: u32,
    area: Area,
    by: Point,
    ram_was_lost: bool,
    /// It only completes a scroll that was cut short, and waits for that.
    is_pause: bool,
}

impl<C: ContentScroll, DI, M: Mode, P> Display<C, DI, M, P> {
    /// `None` if the frame has done the work in the chip's place.
    pub(super) fn plan_content_scroll(
        &mut self,
        rectangle: &Rectangle,
        direction: Direction,
    ) -> Result<Option<ContentShift>, Error> {
        let state = &mut self.link.state;
        state.check_ready()?;
        let settings = &state.settings;
        let (area, window) = (
            settings.exact_area(rectangle)?,
            settings.ram_window(rectangle)?,
        );
        let by = Point::new(if direction == Direction::Left { -1 } else { 1 }, 0);
        let mut raw = Raw::default();
        let towards = settings.towards(direction);
        let micros = C::scroll_content(settings, &window, towards, &mut raw.commands)?;

        let [first, last] = window.columns.map(u16::from);
        let centred = first + last + 1 == Geometry::<C>::COLUMNS;
        if (settings.mirrors_columns() && !centred) || settings.view.first_row != 0 {
            let unknown = "with mirrored columns, the chip can only scroll an area that is centred";
            self.store.shift(area, by).ok_or(Error::Rule(unknown))?;
            return Ok(None);
        }
        let chores = state.plan_ram_access()?;
        // Until the call ends, nobody knows whether RAM has moved.
        let ram_was_lost = core::mem::replace(&mut state.ram_lost, true);
        let is_pause = core::mem::replace(&mut state.may_be_shifting, true);
        if is_pause {
            raw = Raw::default();
        }
        Ok(Some(ContentShift {
            chores,
            raw,
            micros,
            area,
            by,
            ram_was_lost,
            is_pause,
        }))
    }

    /// Whether the area has moved. If not, plan again.
    pub(super) fn finish_content_scroll(&mut self, shift: &ContentShift) -> bool {
        self.link.state.may_be_shifting = false;
        self.link.state.ram_lost = shift.ram_was_lost;
        if !shift.is_pause {
            self.store.follow(shift.area, shift.by);
        }
        !shift.is_pause
    }
}
