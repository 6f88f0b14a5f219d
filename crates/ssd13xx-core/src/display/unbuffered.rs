//! The blocking calls that draw with no framebuffer.

use core::convert::Infallible;

use embedded_graphics_core::{geometry::Point, primitives::Rectangle};

use super::Display;
use crate::{
    chip::Chip,
    engine::Scope,
    error::Error,
    io::{bus::Bus, pins::ControlPins},
    mode::{Bands, Block, Shown, Unbuffered},
    pixels::{
        format::Format,
        frame::{Band, Frame},
        image::PackedImage,
    },
};

/// # Drawing with no framebuffer
impl<C: Chip, DI: Bus, P: ControlPins> Display<C, DI, Unbuffered, P> {
    /// Redraws the whole screen in horizontal strips, called bands, that fit in `buffer`.
    ///
    /// `draw` is called once for each band, which starts black. It must draw the same scene each
    /// time. [`Panel::band_len`](crate::Panel::band_len) gives the length of the buffer.
    ///
    /// ```
    /// # use display_interface_spi::SPIInterface;
    /// use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::{Circle, PrimitiveStyle}};
    /// use ssd13xx::ssd1357::{Ssd1357, panels};
    /// # let oled = ssd13xx_sim::Emulator::named("ssd1357-64x64")?;
    /// # let (bus, mut delay) = (SPIInterface::new(oled.spi(), oled.dc()), oled.delay());
    ///
    /// let mut display = Ssd1357::new_unbuffered(bus, panels::P64X64);
    /// display.init(&mut delay)?;
    ///
    /// let sun = Circle::new(Point::new(8, 8), 48).into_styled(PrimitiveStyle::with_fill(Rgb565::RED));
    /// let mut buffer = [0; panels::P64X64.band_len(4)];
    /// display.draw_bands(&mut buffer, |band| sun.draw(band))?;
    /// # assert_eq!(oled.picture().pixel(32, 32), Some([255, 0, 0]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// - [`Error::BufferSize`] if `buffer` cannot hold one row, or one page in a format of pages.
    /// - [`Error::NotReady`] before `init` has succeeded.
    /// - [`Error::Bus`] if a write fails. Call it again for a whole picture.
    pub fn draw_bands(
        &mut self,
        buffer: &mut [u8],
        draw: impl FnMut(&mut Band<'_, C::Format>) -> Result<(), Infallible>,
    ) -> Result<(), Error> {
        let mut bands = Bands::new(self.state.settings(), buffer, draw)?;
        let scope = self.begin_whole_screen()?;
        self.run(scope, Some(&mut bands))
    }

    /// Writes `bytes` that are already in the chip's own pixel [`format`](crate::format) to `area`.
    ///
    /// On most monochrome chips that format is pages, in which each byte is a column of eight pixels. It is
    /// not the rows that renderers such as LVGL produce: give those to
    /// [`write_image`](#method.write_image). The bytes begin at the area's top left corner in
    /// every orientation, and what lies off the screen is dropped. They may be in flash, because
    /// they are copied through 96 bytes of RAM.
    ///
    /// # Errors
    ///
    /// - [`Error::OffGrid`] unless the area lies on the grid. See [`round_to_grid`](Self::round_to_grid).
    /// - [`Error::BufferSize`] if `bytes` has the wrong length for the area.
    /// - [`Error::Scrolling`] during a hardware scroll, unless the area is the whole screen.
    /// - [`Error::Rule`] if a console has scrolled the screen, until all of it has been redrawn.
    /// - [`Error::NotReady`] before `init` has succeeded, and [`Error::Bus`] if a write fails.
    pub fn write_packed(&mut self, area: &Rectangle, bytes: &[u8]) -> Result<(), Error> {
        self.send_block(Block::of_bytes(self.state.settings(), area, bytes)?)
    }

    /// Sends all of `frame` to the screen, with its top left corner at `top_left`.
    ///
    /// What lies off the screen is dropped. If the frame was made for the display's rotation, its
    /// bytes go to the bus with no copy. On a chip whose [axes are exchanged](crate::chip::Axes), make
    /// it for a quarter turn from that.
    ///
    /// # Errors
    ///
    /// [`Error::Rule`] if `frame` is a band, and the errors of [`write_packed`](Self::write_packed).
    pub fn send_frame<B: AsRef<[u8]> + AsMut<[u8]>>(
        &mut self,
        frame: &Frame<C::Format, B>,
        top_left: Point,
    ) -> Result<(), Error> {
        self.send_block(Block::of_frame(self.state.settings(), frame, top_left)?)
    }

    /// Sends the parts of the frame `next` that differ from `shown`, which is on the screen now.
    ///
    /// This gives double buffering the bytes of [diff mode](crate::Diff). Both frames have the size of
    /// the screen. It is fastest if they were made as [`send_frame`](Self::send_frame) asks.
    ///
    /// The driver relies on `shown` only after a whole frame has arrived, or if it is black and
    /// nothing has been sent since `init`. After a fault, a new orientation or any other drawing, it
    /// sends all of `next`. So you can exchange the frames whatever the result was.
    ///
    /// # Errors
    ///
    /// - [`Error::Rule`] if a frame has another size than the screen, or is a band.
    /// - [`Error::NotReady`] before `init` has succeeded, and [`Error::Bus`] if a write fails.
    pub fn send_changes(
        &mut self,
        next: &Frame<C::Format, impl AsRef<[u8]>>,
        shown: &Frame<C::Format, impl AsRef<[u8]>>,
    ) -> Result<(), Error> {
        let (scope, mut changes) = self.begin_changes(next, shown)?;
        self.run(scope, Some(&mut changes))?;
        self.pixels = Shown::Frame;
        Ok(())
    }

    /// Sends `image` straight to the screen, with its top left corner at `top_left`.
    ///
    /// A [`PackedImage`] is in rows on every chip, as renderers such as LVGL produce them. This call
    /// converts it to the chip's format through 96 bytes of RAM. What lies off the screen is dropped.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::Gray4, prelude::*};
    /// use ssd13xx::ssd1322::{PackedImage, Ssd1322, panels::P256X64};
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

    fn send_block(&mut self, mut block: Block<'_, C>) -> Result<(), Error> {
        let area = block.visible;
        if let Some(scope) = self.begin_area(area)? {
            self.run(scope, Some(&mut block))?;
            self.end_block(area);
        }
        Ok(())
    }
}
