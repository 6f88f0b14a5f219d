//! Pixels in memory, as the bytes that the chip takes.

mod blend;
mod blit;
mod copy;
mod draw;
mod glyph;
mod runs;
mod view;

use core::{fmt, marker::PhantomData};

pub(crate) use blit::shift_plane;
pub(crate) use draw::{skip, visible_rows};
use embedded_graphics_core::geometry::Size;
pub use view::View;

use super::{
    area::{Area, transpose_size},
    damage::{Tracker, Untracked},
    format::{Format, frame_len, line_len},
    kernel::Plane,
    orientation::Rotation,
};
use crate::error::{Error, check_len, check_range};

/// A framebuffer with no display: pixels in the [format](crate::format) `F`, held in the buffer `B`.
///
/// It is a `DrawTarget`, so you can draw on one while [`Display::send_frame`](crate::Display::send_frame)
/// sends another. Leave `T` at its default: the drivers use it to track changes.
///
/// ```
/// use embedded_graphics::{image::GetPixel, pixelcolor::Gray4, prelude::*};
/// use ssd13xx_core::{Frame, format::GrayHighFirst};
///
/// let mut frame = Frame::<GrayHighFirst, _>::new([0; 4], Size::new(4, 2))?;
/// Pixel(Point::new(2, 0), Gray4::new(9)).draw(&mut frame)?;
///
/// assert_eq!(frame.pixel(Point::new(2, 0)), Some(Gray4::new(9)));
/// assert_eq!(frame.as_bytes(), [0x00, 0x90, 0x00, 0x00]);
/// # Ok::<(), ssd13xx_core::Error>(())
/// ```
// `repr(C)` puts the fields that each pixel needs within reach of a Cortex-M0's short offsets.
#[repr(C)]
pub struct Frame<F, B = &'static mut [u8], T = Untracked> {
    /// Whether x and y are exchanged, for a quarter turn.
    pub(crate) transposed: bool,
    /// Along the segments.
    pub(crate) width: usize,
    /// The rows that the buffer holds. In a band they are fewer than `height`.
    pub(crate) rows: usize,
    pub(crate) height: usize,
    pub(crate) buffer: B,
    pub(crate) tracker: T,
    format: PhantomData<F>,
}

/// The strip of the screen that [`Display::draw_bands`](crate::Display::draw_bands) is drawing.
///
/// It reports the size of the whole screen, and drops what you draw outside its
/// [`held_area`](Frame::held_area).
pub type Band<'a, F> = Frame<F, &'a mut [u8]>;

impl<F: Format, B: AsRef<[u8]>> Frame<F, B> {
    /// Makes a frame of `size` pixels, for a display that is rotated by 0 or 180 degrees.
    ///
    /// What `buffer` holds is the first picture.
    ///
    /// # Errors
    ///
    /// [`Error::BufferSize`] unless the buffer has exactly the frame's length, and
    /// [`Error::OutOfRange`] unless the width and height lie in 1..=4096.
    pub fn new(buffer: B, size: Size) -> Result<Self, Error> {
        Self::new_rotated(buffer, size, Rotation::Deg0)
    }

    /// Makes a frame for a display with this `rotation`. `size` is as that display reports it.
    ///
    /// # Errors
    ///
    /// The same as for [`new`](Self::new).
    pub fn new_rotated(buffer: B, size: Size, rotation: Rotation) -> Result<Self, Error> {
        // The limit keeps a line within a 16-bit `usize`.
        check_range("the frame's width", size.width, 1, 4096)?;
        check_range("the frame's height", size.height, 1, 4096)?;
        let transposed = rotation.is_quarter_turn();
        let size = transpose_size(size, transposed);
        let whole = Area::sized(size.width as usize, size.height as usize);
        let len = frame_len::<F>(whole.right, whole.bottom);
        check_len(buffer.as_ref().len(), len)?;
        Ok(Self::from_parts(
            buffer,
            whole,
            transposed,
            Untracked::FRAME,
        ))
    }

    /// Returns the pixels as the chip takes them. See [`format`](crate::format).
    pub fn as_bytes(&self) -> &[u8] {
        self.buffer.as_ref()
    }

    /// Gives the buffer back.
    pub fn into_buffer(self) -> B {
        self.buffer
    }
}

impl<F: Format, B, T: Tracker> Frame<F, B, T> {
    #[inline(always)]
    pub(crate) const fn from_parts(buffer: B, whole: Area, transposed: bool, tracker: T) -> Self {
        Self {
            transposed,
            width: whole.right,
            rows: whole.bottom,
            height: whole.bottom,
            buffer,
            tracker,
            format: PhantomData,
        }
    }

    /// Returns the area that the frame stores. That is all of it, except in a [`Band`].
    ///
    /// When you draw a band, you can save time by skipping whatever lies outside.
    pub fn held_area(&self) -> embedded_graphics_core::primitives::Rectangle {
        self.held().to_rectangle(self.transposed)
    }

    #[inline(always)]
    pub(crate) fn held(&self) -> Area {
        let top = self.tracker.first_row();
        Area {
            top,
            ..Area::sized(self.width, top + self.rows)
        }
    }

    #[inline(always)]
    pub(crate) fn stride(&self) -> usize {
        line_len::<F>(self.width)
    }
}

impl<F: Format, B: AsMut<[u8]>, T: Tracker> Frame<F, B, T> {
    #[inline(always)]
    pub(crate) fn plane(&mut self) -> Plane<'_> {
        Plane {
            stride: self.stride(),
            bytes: self.buffer.as_mut(),
        }
    }

    /// Marks a held `area` as changed, and returns where it is in the plane. `None` if it is empty.
    #[inline(always)]
    fn touch(&mut self, mut area: Area) -> Option<Area> {
        if area.is_empty() {
            return None;
        }
        self.tracker.mark(&area);
        area.top -= self.tracker.first_row();
        area.bottom -= self.tracker.first_row();
        Some(area)
    }
}

impl<F, B, T> fmt::Debug for Frame<F, B, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Frame")
            .field("width", &self.width)
            .field("height", &self.height)
            .field("transposed", &self.transposed)
            .finish_non_exhaustive()
    }
}
