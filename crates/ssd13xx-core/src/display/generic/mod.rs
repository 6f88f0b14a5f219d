//! Traits for code that serves any chip, bus and mode.

mod asynch;
mod blocking;

use core::convert::Infallible;

pub use asynch::AsyncDisplay;
pub use blocking::BlockingDisplay;
use embedded_graphics_core::{
    draw_target::DrawTarget, geometry::Point, pixelcolor::BinaryColor, primitives::Rectangle,
};

use super::Display;
use crate::{
    chip::Chip,
    error::Error,
    mode::{FrameMode, Mode},
    pixels::{
        image::PackedImage, levels::ColorLevels, orientation::Orientation, surface::Surface,
        transparent::TransparentImage,
    },
};

/// Any [`Display`] with a framebuffer, blocking or async: the calls that do not use the bus.
/// This trait is sealed.
///
/// A bound on [`BlockingDisplay`] or [`AsyncDisplay`] includes it.
pub trait FramebufferDisplay:
    DrawTarget<Error = Infallible> + Surface<FrameBytes: AsRef<[u8]>> + Sealed
{
    /// Copies `image` to the framebuffer. See [`Display::blit`].
    fn blit(&mut self, image: &PackedImage<'_, Self::Color>, top_left: Point);

    /// Draws a 1-bit `image` in one or two colours. See [`Display::blit_mask`].
    fn blit_mask(
        &mut self,
        image: &PackedImage<'_, BinaryColor>,
        top_left: Point,
        ink: Self::Color,
        paper: Option<Self::Color>,
    );

    /// Draws `image` over the picture. See [`Display::blit_transparent`].
    fn blit_transparent(&mut self, image: &TransparentImage<'_, Self::Color>, top_left: Point)
    where
        Self::Color: ColorLevels;

    /// Moves the pixels of `area` within it. See [`Display::shift`].
    fn shift(&mut self, area: &Rectangle, by: Point, fill: Self::Color);

    /// Moves the whole picture up by `rows`. See [`Display::scroll_up`].
    fn scroll_up(&mut self, rows: i32, fill: Self::Color);

    /// Has the next flush send the whole framebuffer. See [`Display::invalidate`].
    fn invalidate(&mut self);

    /// Returns the orientation that you draw in.
    fn orientation(&self) -> Orientation;

    /// Takes over a panel that is already running, in place of `init`.
    ///
    /// # Errors
    ///
    /// The same as for [`Display::attach`].
    fn attach(&mut self) -> Result<(), Error>;

    /// Returns the framebuffer. See [`Display::as_bytes`].
    fn as_bytes(&self) -> &[u8];

    /// Replaces the framebuffer. See [`Display::load_bytes`].
    ///
    /// # Errors
    ///
    /// [`Error::BufferSize`] if `bytes` has another length than the framebuffer.
    fn load_bytes(&mut self, bytes: &[u8]) -> Result<(), Error>;
}

impl<C: Chip, DI, M: FrameMode, P> FramebufferDisplay for Display<C, DI, M, P> {
    fn blit(&mut self, image: &PackedImage<'_, Self::Color>, top_left: Point) {
        Self::blit(self, image, top_left);
    }

    fn blit_mask(
        &mut self,
        image: &PackedImage<'_, BinaryColor>,
        top_left: Point,
        ink: Self::Color,
        paper: Option<Self::Color>,
    ) {
        Self::blit_mask(self, image, top_left, ink, paper);
    }

    fn blit_transparent(&mut self, image: &TransparentImage<'_, Self::Color>, top_left: Point)
    where
        Self::Color: ColorLevels,
    {
        Self::blit_transparent(self, image, top_left);
    }

    fn scroll_up(&mut self, rows: i32, fill: Self::Color) {
        Self::scroll_up(self, rows, fill);
    }

    fn shift(&mut self, area: &Rectangle, by: Point, fill: Self::Color) {
        Self::shift(self, area, by, fill);
    }

    fn invalidate(&mut self) {
        Self::invalidate(self);
    }

    fn orientation(&self) -> Orientation {
        Self::orientation(self)
    }

    fn attach(&mut self) -> Result<(), Error> {
        Self::attach(self)
    }

    fn as_bytes(&self) -> &[u8] {
        Self::as_bytes(self)
    }

    fn load_bytes(&mut self, bytes: &[u8]) -> Result<(), Error> {
        Self::load_bytes(self, bytes)
    }
}

pub trait Sealed {}

impl<C: Chip, DI, M: Mode, P> Sealed for Display<C, DI, M, P> {}
