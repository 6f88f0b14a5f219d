//! Animations in flash, and their player.
//!
//! `include_animation!` writes the format. Bits are read from the lowest up. A *number* is groups
//! of four bits, the highest first: three bits of its value, and a top bit that says "one more". A
//! *block* is a number and then, from the next whole byte, that many bytes.
//!
//! | Part | Holds |
//! |---|---|
//! | Animation | A block for each frame |
//! | Frame | A number: the delay. 1 bit: it is a key frame, which needs none before it. If so, four numbers: the rectangle that differs from the frame before. 5 bits: the bits of a colour. A block: the palette. Then a block for each strip, down to the last that changes |
//! | Palette | Raw values in whole bytes, the lowest first. A colour is an index into it or, if it is empty, a raw value |
//! | Strip | Runs that cover eight rows, from left to right. A band skips the strips that it does not hold |
//! | Run | 2 bits: its kind. A number: its pixels less one. Then nothing (skip), one colour (fill), a colour for each pixel (copy), or 4 bits of alpha and a colour for each (blend) |

mod paint;
mod reader;

use core::{iter::FusedIterator, marker::PhantomData};

use embedded_graphics::prelude::*;
use paint::Changes;
use reader::Reader;

use crate::canvas::Canvas;

/// A moving picture in flash, which `include_animation!` of `ssd13xx-assets` makes from a file.
///
/// It stores what changes from one frame to the next. It plays on any [`Canvas`], and needs no
/// buffer of its own.
///
/// ```
/// use embedded_graphics::{pixelcolor::Gray4, prelude::*};
/// use ssd13xx_core::{BlockingDisplay, Error};
/// use ssd13xx_graphics::Animation;
///
/// fn play(
///     logo: &Animation<Gray4>,
///     display: &mut impl BlockingDisplay<Color = Gray4>,
///     mut wait_ms: impl FnMut(u32),
/// ) -> Result<(), Error> {
///     for frame in logo.frames() {
///         frame.draw_changes(display, Point::zero());
///         display.flush()?;
///         wait_ms(frame.delay_ms());
///     }
///     Ok(())
/// }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Animation<'a, C> {
    data: &'a [u8],
    width: u16,
    height: u16,
    color: PhantomData<C>,
}

impl<'a, C: PixelColor> Animation<'a, C> {
    /// For `include_animation!`. Wrong `data` gives a wrong picture, but no panic.
    #[doc(hidden)]
    pub const fn from_packed(data: &'a [u8], width: u16, height: u16) -> Self {
        Self {
            data,
            width,
            height,
            color: PhantomData,
        }
    }

    /// Returns each frame once, in order. Add `.cycle()` to repeat them.
    pub const fn frames(&self) -> AnimationFrames<'a, C> {
        AnimationFrames {
            from_key: *self,
            rest: self.data,
        }
    }

    /// Returns the bytes that the frames take in flash.
    pub const fn byte_len(&self) -> usize {
        self.data.len()
    }
}

impl<C> OriginDimensions for Animation<'_, C> {
    fn size(&self) -> Size {
        Size::new(self.width.into(), self.height.into())
    }
}

/// The iterator that [`Animation::frames`] returns. A step draws nothing, and takes little time.
#[derive(Clone, Debug)]
pub struct AnimationFrames<'a, C> {
    /// The animation from the last key frame on.
    from_key: Animation<'a, C>,
    rest: &'a [u8],
}

impl<'a, C: PixelColor> Iterator for AnimationFrames<'a, C> {
    type Item = AnimationFrame<'a, C>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut reader = Reader::new(self.rest);
        let changes = Changes::parse(reader.block()?)?;
        if changes.key_area.is_some() {
            self.from_key.data = self.rest;
        }
        let earlier = self.from_key.data.len().saturating_sub(self.rest.len());
        self.rest = reader.rest();
        Some(AnimationFrame {
            earlier: Animation {
                data: self.from_key.data.get(..earlier)?,
                ..self.from_key
            },
            changes,
        })
    }
}

impl<C: PixelColor> FusedIterator for AnimationFrames<'_, C> {}

/// One picture of an [`Animation`].
#[derive(Clone, Copy, Debug)]
pub struct AnimationFrame<'a, C> {
    /// The frames that this one builds on.
    earlier: Animation<'a, C>,
    changes: Changes<'a>,
}

impl<C: PixelColor> AnimationFrame<'_, C> {
    /// Returns how long this frame is meant to show, in milliseconds.
    pub const fn delay_ms(&self) -> u32 {
        self.changes.delay_ms
    }

    /// Draws the whole frame, with its top left corner at `top_left`.
    ///
    /// Use it if your program clears the screen, moves the animation or leaves frames out. It goes
    /// through some of the earlier frames, so it is slower than [`draw_changes`](Self::draw_changes).
    pub fn draw(&self, canvas: &mut impl Canvas<Color = C>, top_left: Point) {
        let (mut view, size) = (canvas.offset(top_left), self.earlier.size());
        for frame in self.earlier.frames() {
            frame.changes.paint(&mut view, size);
        }
        self.changes.paint(&mut view, size);
    }

    /// Draws what differs from the frame before, which must still be at `top_left`.
    ///
    /// It draws the whole frame if this is the first one, if the animation is `transparent`, or if
    /// the canvas is a band, which starts black.
    pub fn draw_changes(&self, canvas: &mut impl Canvas<Color = C>, top_left: Point) {
        if !canvas.keeps_picture() {
            return self.draw(canvas, top_left);
        }
        let mut view = canvas.offset(top_left);
        if let Some(area) = &self.changes.key_area {
            view = view.into_clipped(area);
        }
        self.changes.paint(&mut view, self.earlier.size());
    }
}
