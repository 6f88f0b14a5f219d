//! Images and the console on a display with no framebuffer.

use core::iter;

use embedded_graphics_core::{
    geometry::{OriginDimensions, Point},
    primitives::Rectangle,
};

use super::Display;
use crate::{
    chip::Chip,
    engine::{Scope, Source},
    error::Error,
    io::{
        bus::{Async, AsyncBus, Bus},
        pins::ControlPins,
    },
    mode::{Tiles, Unbuffered},
    pixels::{
        area::Area,
        format::{Format, line_height},
        frame::Band,
        image::PackedImage,
    },
};

impl<C: Chip, DI: Bus, P: ControlPins> Display<C, DI, Unbuffered, P> {
    /// Sends `image` straight to the screen, with its top left corner at `top_left`.
    ///
    /// A [`PackedImage`] is in rows on every chip, as renderers such as LVGL produce them. This call
    /// converts it to the chip's format through 96 bytes of RAM. What lies off the screen is dropped.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::Gray4, prelude::*};
    /// use ssd1322::{PackedImage, Ssd1322, panels::P256X64};
    /// # let oled = ssd13xx_sim::Emulator::named("ssd1322-256x64")?;
    /// # let bus = display_interface_spi::SPIInterface::new(oled.spi(), oled.dc());
    ///
    /// let mut display = Ssd1322::new_unbuffered(bus, P256X64);
    /// display.init(&mut oled.delay())?;
    /// let ramp = PackedImage::<Gray4>::new(&[0x05, 0xAF], 4)?;
    /// display.write_image(&ramp, Point::new(8, 3))?;
    /// # assert_eq!(oled.picture().pixel(10, 3), Some([0xAA; 3]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// - [`Error::OffGrid`] unless the image's area lies on the [`grid`](Self::grid). With no
    ///   framebuffer, the driver does not know the pixels beside it.
    /// - [`Error::Scrolling`] during a hardware scroll, unless the image covers the screen.
    /// - [`Error::Rule`] if a console has scrolled the screen, until all of it has been redrawn.
    /// - [`Error::NotReady`] before `init` has succeeded, and [`Error::Bus`] if a write fails.
    pub fn write_image(
        &mut self,
        image: &PackedImage<'_, <C::Format as Format>::Color>,
        top_left: Point,
    ) -> Result<(), Error> {
        match self.begin_image(image, top_left)? {
            Some((scope, mut tiles)) => self.run(scope, Some(&mut tiles)),
            None => Ok(()),
        }
    }

    /// For the console: moves the picture up by `rows`, and sends `areas` as `paint` draws them.
    ///
    /// The areas must include the rows that come into view. The whole screen is sent in their place
    /// if the chip cannot scroll, or has lost its picture. `paint` gets a small black frame and the
    /// point of the screen at its top left corner. It must not draw outside the screen.
    #[doc(hidden)]
    pub fn repaint(
        &mut self,
        rows: i32,
        areas: impl Iterator<Item = Rectangle>,
        paint: impl FnMut(&mut Band<'_, C::Format>, Point),
    ) -> Result<(), Error> {
        let mut tiles = self.begin_repaint(rows, areas, paint)?;
        self.run(Scope::Picture, Some(&mut tiles))
    }
}

impl<C: Chip, DI: AsyncBus, P: ControlPins> Display<C, Async<DI>, Unbuffered, P> {
    /// Sends `image` straight to the screen. See the blocking [`write_image`](#method.write_image).
    ///
    /// # Errors
    ///
    /// The same as for the blocking call.
    pub async fn write_image(
        &mut self,
        image: &PackedImage<'_, <C::Format as Format>::Color>,
        top_left: Point,
    ) -> Result<(), Error> {
        match self.begin_image(image, top_left)? {
            Some((scope, mut tiles)) => self.run(scope, Some(&mut tiles)).await,
            None => Ok(()),
        }
    }

    /// The async form of `repaint`.
    #[doc(hidden)]
    pub async fn repaint(
        &mut self,
        rows: i32,
        areas: impl Iterator<Item = Rectangle>,
        paint: impl FnMut(&mut Band<'_, C::Format>, Point),
    ) -> Result<(), Error> {
        let mut tiles = self.begin_repaint(rows, areas, paint)?;
        self.run(Scope::Picture, Some(&mut tiles)).await
    }
}

impl<C: Chip, DI, P> Display<C, DI, Unbuffered, P> {
    fn begin_image<'a>(
        &mut self,
        image: &PackedImage<'a, <C::Format as Format>::Color>,
        top_left: Point,
    ) -> Result<Option<(Scope, impl Source + use<'a, C, DI, P>)>, Error> {
        let (settings, image) = (self.state.settings(), *image);
        let area = Rectangle::new(top_left, image.size());
        settings.check_grid(&area)?;
        // A tile lies in the image, so the difference cannot overflow.
        let paint = move |tile: &mut Band<'_, C::Format>, origin| {
            tile.blit(&image, top_left - origin);
        };
        let tiles = Tiles::new(settings, iter::once(area), paint);
        let scope = self.begin_area(settings.visible(&area))?;
        Ok(scope.map(|scope| (scope, tiles)))
    }

    fn begin_repaint<A, D>(
        &mut self,
        rows: i32,
        areas: A,
        paint: D,
    ) -> Result<Tiles<C, A, D>, Error> {
        self.state.check_ram_access()?;
        let settings = self.state.settings();
        let (whole, mut tiles) = (settings.whole(), Tiles::new(settings, areas, paint));
        tiles.knows_whole_screen = true;
        let can_scroll = !settings.is_transposed() && (1..whole.bottom as i32).contains(&rows);
        if can_scroll {
            self.state.move_first_row(rows);
            // A page of RAM that the picture's top edge cuts must get black in its other rows.
            let first_row = usize::from(self.state.settings().layout.first_row);
            if whole.bottom < C::ROWS.into() && first_row % line_height::<C::Format>() != 0 {
                tiles.first = Area { bottom: 1, ..whole };
            }
        } else if rows != 0 {
            tiles.cover_screen();
        }
        Ok(tiles)
    }
}
