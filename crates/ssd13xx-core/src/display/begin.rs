//! What the blocking and the async calls do before and after their I/O.

use embedded_graphics_core::{geometry::Point, primitives::Rectangle};

use super::Display;
use crate::{
    chip::{Chip, ContentScroll, Settings, geometry::Geometry, switches::Direction},
    engine::{Power, Rewrite, Scope},
    error::Error,
    mode::{Mode, Pixels, Raw},
    pixels::area::Area,
};

impl<C: Chip, DI, M: Mode, P> Display<C, DI, M, P> {
    pub(super) const HAS_FRAMEBUFFER: bool = <M::Pixels<C> as Pixels>::HAS_FRAMEBUFFER;

    pub(super) fn begin_start(&mut self, power: Power) -> Result<Scope, Error> {
        self.pixels.check()?;
        self.pixels.ram_cleared();
        if !Self::HAS_FRAMEBUFFER {
            // Nothing is left of a console.
            self.state.unwrap_picture();
        }
        self.state.want_start(power);
        Ok(Scope::Picture)
    }

    /// Takes on the `changed` settings. `None` before `init`, when they are only recorded.
    pub(super) fn begin_update(&mut self, changed: &Settings<C>) -> Result<Option<Scope>, Error> {
        if !Self::HAS_FRAMEBUFFER && changed.layout.first_row == 0 && !self.state.is_off() {
            self.state.check_unwrapped()?;
        }
        // A framebuffer turns with the screen, but the frame that a user last sent does not.
        let is_turned =
            !Self::HAS_FRAMEBUFFER && changed.orientation != self.state.settings().orientation;
        if self.state.set(changed)? == Rewrite::Everything || is_turned {
            self.pixels.forget_all();
        }
        (self.pixels).set_transposed(self.state.settings().is_transposed());
        if self.state.is_off() {
            return Ok(None);
        }
        // These count rows of RAM in the wanted layout, so the picture has to get there first.
        let starts_scroll = changed.has_new_scroll && changed.is_scrolling();
        let counts_rows = starts_scroll || C::has_fixed_rows(changed);
        Ok(match counts_rows && !self.state.has_wanted_layout() {
            true => Some(Scope::Picture),
            false => Some(Scope::Settings),
        })
    }

    pub(super) fn begin_refresh(&mut self) -> Result<Scope, Error> {
        self.state.check_ready()?;
        self.state.forget_everything();
        Ok(match Self::HAS_FRAMEBUFFER {
            true => Scope::Picture,
            false => Scope::Settings,
        })
    }

    /// Whether a flush has anything to send.
    pub(super) fn needs_flush(&mut self) -> Result<bool, Error> {
        self.state.check_ready()?;
        Ok(self.pixels.has_changes() || self.state.needs_flush())
    }

    /// Begins a call that sends pixels to `area` with no framebuffer. `None` if there are none.
    pub(super) fn begin_area(&mut self, area: Area) -> Result<Option<Scope>, Error> {
        if area.is_empty() {
            return self.state.check_ready().map(|()| None);
        }
        // A scroll can pause only for a picture that replaces all that it has moved.
        if area == self.state.settings().whole() {
            return self.begin_whole_screen().map(Some);
        }
        self.state.check_ram_access()?;
        self.state.check_unwrapped()?;
        self.pixels.forget_all();
        Ok(Some(Scope::Picture))
    }

    /// Begins a call that sends every pixel with no framebuffer.
    pub(super) fn begin_whole_screen(&mut self) -> Result<Scope, Error> {
        self.state.check_ready()?;
        self.state.unwrap_picture();
        self.pixels.forget_all();
        Ok(Scope::Picture)
    }

    /// Begins a call that works on RAM by the chip's own addresses.
    pub(super) fn begin_raw(&mut self) -> Result<(), Error> {
        self.state.check_ram_access()?;
        self.adopt_layout_if_unbuffered();
        Ok(())
    }

    /// With no framebuffer there is no flush for a new orientation to wait for.
    pub(super) fn adopt_layout_if_unbuffered(&mut self) {
        if !Self::HAS_FRAMEBUFFER && !self.state.has_wanted_layout() {
            self.state.adopt_layout();
            self.pixels.forget_all();
        }
    }
}

/// A content scroll that the chip is to carry out.
pub(super) struct Shift {
    pub(super) raw: Raw<'static>,
    area: Area,
    by: Point,
}

impl<C: ContentScroll, DI, M: Mode, P> Display<C, DI, M, P> {
    /// `None` if the framebuffer has done the work in the chip's place.
    pub(super) fn begin_content_scroll(
        &mut self,
        rectangle: &Rectangle,
        direction: Direction,
    ) -> Result<Option<Shift>, Error> {
        self.state.check_ready()?;
        let settings = self.state.settings();
        let (area, window) = (
            settings.exact_area(rectangle)?,
            settings.ram_window(rectangle)?,
        );
        let by = Point::new(if direction == Direction::Left { -1 } else { 1 }, 0);
        let mut raw = Raw::default();
        let towards = settings.towards(direction);
        let micros = C::scroll_content(settings, &window, towards, &mut raw.commands)?;

        let [first, last] = window.columns.map(u16::from);
        let is_documented =
            !settings.mirrors_columns() || first + last + 1 == Geometry::<C>::COLUMNS;
        let is_in_place = settings.layout.first_row == 0 && self.state.has_wanted_layout();
        if Self::HAS_FRAMEBUFFER && !(is_documented && is_in_place) {
            self.pixels.shift(area, by);
            return Ok(None);
        }
        if !is_documented {
            let rule = "with mirrored columns, the chip can only scroll an area that is centred";
            return Err(Error::Rule(rule));
        }
        self.state.check_unwrapped()?;
        raw.first_pause = self.state.may_be_shifting().then_some(micros);
        raw.pause = Some(micros);
        self.begin_raw()?;
        self.state.begin_content_scroll();
        Ok(Some(Shift { raw, area, by }))
    }

    pub(super) fn end_content_scroll(&mut self, shift: &Shift) {
        self.state.end_content_scroll();
        self.pixels.follow(shift.area, shift.by);
    }
}
