//! The async calls that draw with no framebuffer.

use core::convert::Infallible;

use embedded_graphics_core::{geometry::Point, primitives::Rectangle};

use super::Display;
use crate::{
    chip::Chip,
    engine::Scope,
    error::Error,
    io::{
        bus::{Async, AsyncBus},
        pins::ControlPins,
    },
    mode::{Bands, Block, Shown, Unbuffered},
    pixels::{
        format::Format,
        frame::{Band, Frame},
        image::PackedImage,
    },
};

/// # Async calls with no framebuffer
///
/// If one of these fails or is dropped, call it again for a whole picture.
impl<C: Chip, DI: AsyncBus, P: ControlPins> Display<C, Async<DI>, Unbuffered, P> {
    /// Redraws the whole screen in horizontal strips, called bands, that fit in `buffer`.
    ///
    /// # Errors
    ///
    /// The same as for the blocking [`draw_bands`](#method.draw_bands).
    pub async fn draw_bands(
        &mut self,
        buffer: &mut [u8],
        draw: impl FnMut(&mut Band<'_, C::Format>) -> Result<(), Infallible>,
    ) -> Result<(), Error> {
        let mut bands = Bands::new(self.state.settings(), buffer, draw)?;
        let scope = self.begin_whole_screen()?;
        self.run(scope, Some(&mut bands)).await
    }

    /// Writes `bytes` that are already in the chip's own pixel [`format`](crate::format) to `area`.
    ///
    /// # Errors
    ///
    /// The same as for the blocking [`write_packed`](#method.write_packed).
    pub async fn write_packed(&mut self, area: &Rectangle, bytes: &[u8]) -> Result<(), Error> {
        let block = Block::of_bytes(self.state.settings(), area, bytes)?;
        self.send_block(block).await
    }

    /// Sends all of `frame` to the screen. You can draw on another frame in the meantime.
    ///
    /// # Errors
    ///
    /// The same as for the blocking [`send_frame`](#method.send_frame).
    pub async fn send_frame<B: AsRef<[u8]> + AsMut<[u8]>>(
        &mut self,
        frame: &Frame<C::Format, B>,
        top_left: Point,
    ) -> Result<(), Error> {
        let block = Block::of_frame(self.state.settings(), frame, top_left)?;
        self.send_block(block).await
    }

    /// Sends the parts of the frame `next` that differ from `shown`, which is on the screen now.
    ///
    /// # Errors
    ///
    /// The same as for the blocking [`send_changes`](#method.send_changes).
    pub async fn send_changes(
        &mut self,
        next: &Frame<C::Format, impl AsRef<[u8]>>,
        shown: &Frame<C::Format, impl AsRef<[u8]>>,
    ) -> Result<(), Error> {
        let (scope, mut changes) = self.begin_changes(next, shown)?;
        self.run(scope, Some(&mut changes)).await?;
        self.pixels = Shown::Frame;
        Ok(())
    }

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

    async fn send_block(&mut self, mut block: Block<'_, C>) -> Result<(), Error> {
        let area = block.visible;
        if let Some(scope) = self.begin_area(area)? {
            self.run(scope, Some(&mut block)).await?;
            self.end_block(area);
        }
        Ok(())
    }
}
