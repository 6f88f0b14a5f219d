//! Drawing on a display that has a framebuffer. Nothing here touches the bus.

use core::convert::Infallible;

use embedded_graphics_core::{
    Pixel, draw_target::DrawTarget, geometry::Point, image::GetPixel, pixelcolor::BinaryColor,
    primitives::Rectangle,
};

use super::Display;
use crate::{
    chip::Chip,
    error::Error,
    mode::{FrameMode, Mono, Palette},
    pixels::{format::Format, image::PackedImage},
};

impl<C: Chip, DI, M, P> DrawTarget for Display<C, DI, M, P>
where
    M: FrameMode, /* With no framebuffer, draw through `draw_bands`. */
{
    type Color = <M::Format<C> as Format>::Color;
    type Error = Infallible;

    #[inline(always)]
    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<Self::Color>>,
    {
        self.pixels.frame.draw_iter(pixels)
    }

    #[inline(always)]
    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Self::Color>,
    {
        self.pixels.frame.fill_contiguous(area, colors)
    }

    #[inline(always)]
    fn fill_solid(&mut self, area: &Rectangle, color: Self::Color) -> Result<(), Infallible> {
        self.pixels.frame.fill_solid(area, color)
    }

    #[inline(always)]
    fn clear(&mut self, color: Self::Color) -> Result<(), Infallible> {
        self.pixels.frame.clear(color)
    }
}

impl<C: Chip, DI, M: FrameMode, P> GetPixel for Display<C, DI, M, P> {
    type Color = <M::Format<C> as Format>::Color;

    fn pixel(&self, point: Point) -> Option<Self::Color> {
        self.pixels.frame.pixel(point)
    }
}

/// The colour that is drawn with.
type Color<C, M> = <<M as FrameMode>::Format<C> as Format>::Color;

/// # Drawing on the framebuffer
///
/// A display is an embedded-graphics `DrawTarget`, so shapes, text and images draw on it. These calls
/// add what embedded-graphics lacks. None of them uses the bus: call `flush` to see the result.
impl<C: Chip, DI, M: FrameMode, P> Display<C, DI, M, P> {
    /// Copies `image` to the framebuffer, with its top left corner at `top_left`.
    ///
    /// The picture is the same as with an `ImageRaw`, but this is many times faster.
    pub fn blit(&mut self, image: &PackedImage<'_, Color<C, M>>, top_left: Point) {
        self.pixels.frame.blit(image, top_left);
    }

    /// Draws a 1-bit `image` with its ones in `ink` and its zeros in `paper`.
    ///
    /// With no `paper`, the background shows through the zeros.
    pub fn blit_mask(
        &mut self,
        image: &PackedImage<'_, BinaryColor>,
        top_left: Point,
        ink: Color<C, M>,
        paper: Option<Color<C, M>>,
    ) {
        self.pixels.frame.blit_mask(image, top_left, ink, paper);
    }

    /// Moves the pixels of `area` within it `by` some distance, and paints `fill` where they left.
    pub fn shift(&mut self, area: &Rectangle, by: Point, fill: Color<C, M>) {
        self.pixels.frame.shift(area, by, fill);
    }

    /// Moves the whole picture up by `rows`, or down if they are negative, and paints `fill` on the
    /// rows that come into view. Draw on those rows, and then flush.
    ///
    /// The flush changes the row of RAM at which the chip starts its picture. So it sends only the new
    /// rows, or the pages that hold them. If the screen's rows do not run along the chip's, or during
    /// a hardware scroll, it has to send everything.
    pub fn scroll_up(&mut self, rows: i32, fill: Color<C, M>) {
        let settings = self.state.settings();
        let can_move_first_row = settings.can_roll()
            && (1..self.pixels.frame.rows as u32).contains(&rows.unsigned_abs());
        if can_move_first_row {
            self.state.move_first_row(rows);
            let first_row = self.state.settings().layout.first_row;
            (self.pixels).follow_first_row(rows, first_row, M::Format::<C>::encode(fill));
        } else if rows != 0 {
            let by = Point::new(0, rows.saturating_neg());
            self.pixels.frame.shift(&settings.screen(), by, fill);
        }
    }

    /// Marks the whole framebuffer as dirty, so that the next flush sends all of it.
    pub fn invalidate(&mut self) {
        self.pixels.forget_all();
    }

    /// Returns the framebuffer, for a screenshot or to save the screen.
    ///
    /// The bytes are in the chip's pixel [`format`](crate::format), or in
    /// [`MonoPages`](crate::format::MonoPages) in the mono mode. They are laid out as for a
    /// [`Frame`](crate::Frame) of the same rotation, or a quarter turn from it on a chip whose
    /// [axes are exchanged](crate::chip::Axes::Exchanged).
    pub fn as_bytes(&self) -> &[u8] {
        self.pixels.bytes()
    }

    /// Replaces the framebuffer with `bytes` that [`as_bytes`](Self::as_bytes) has returned.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::Gray4, prelude::*};
    /// use ssd13xx::ssd1322::{Ssd1322, panels::P256X64};
    /// # let oled = ssd13xx_sim::Emulator::named("ssd1322-256x64")?;
    /// # let bus = display_interface_spi::SPIInterface::new(oled.spi(), oled.dc());
    /// # let mut display = Ssd1322::new(bus, P256X64, [0x33; 8192]);
    /// # display.init(&mut oled.delay())?;
    ///
    /// let mut saved = [0; P256X64.buffer_len()];
    /// saved.copy_from_slice(display.as_bytes());
    ///
    /// display.clear(Gray4::WHITE)?; // a dialog covers the screen
    /// display.flush()?;
    ///
    /// display.load_bytes(&saved)?;
    /// display.flush()?;
    /// # assert_eq!(oled.picture().pixel(9, 9), Some([0x33; 3]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::BufferSize`] if `bytes` has another length than the framebuffer.
    pub fn load_bytes(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.pixels.load(bytes)
    }
}

impl<C: Chip, DI, B: AsRef<[u8]> + AsMut<[u8]>, P> Display<C, DI, Mono<B>, P> {
    /// Shows `BinaryColor::On` as `ink` and `BinaryColor::Off` as `paper`, from the next flush on.
    pub fn set_colors(
        &mut self,
        ink: <C::Format as Format>::Color,
        paper: <C::Format as Format>::Color,
    ) {
        let (ink, paper) = (C::Format::encode(ink), C::Format::encode(paper));
        self.pixels.state = Palette { ink, paper };
        self.invalidate();
    }
}
