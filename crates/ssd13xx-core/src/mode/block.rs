//! A rectangle of packed pixels that belongs to the user.

use core::marker::PhantomData;

use embedded_graphics_core::{
    geometry::{OriginDimensions, Point},
    primitives::Rectangle,
};

use crate::{
    chip::{Chip, Settings},
    engine::{Cursor, Pace, Packed, Request, Scratch, Source},
    error::Error,
    pixels::{
        area::{Area, transpose_point},
        format::Format,
        frame::Frame,
        kernel::Kernel,
    },
};

pub(crate) struct Block<'a, C> {
    pixels: Packed<'a>,
    /// The part that is on the screen and has yet to be sent.
    pub(crate) visible: Area,
    access: Access,
    chip: PhantomData<C>,
}

enum Access {
    InPlace,
    /// Through the scratch buffer, as the bytes may be in flash.
    Copied,
    /// Through the scratch buffer, with x and y exchanged.
    Transposed,
}

impl<'a, C: Chip> Block<'a, C> {
    pub(crate) fn of_frame<B: AsRef<[u8]>>(
        settings: &Settings<C>,
        frame: &'a Frame<C::Format, B>,
        top_left: Point,
    ) -> Result<Self, Error> {
        let area = Rectangle::new(top_left, frame.size());
        let access = match frame.transposed == settings.is_transposed() {
            true => Access::InPlace,
            false => Access::Transposed,
        };
        if frame.rows != frame.height {
            return Err(Error::Rule("a band cannot be sent as a frame"));
        }
        Self::new(settings, &area, frame.as_bytes(), frame.stride(), access)
    }

    pub(crate) fn of_bytes(
        settings: &Settings<C>,
        area: &Rectangle,
        bytes: &'a [u8],
    ) -> Result<Self, Error> {
        let stride = match area.is_zero_sized() && bytes.is_empty() {
            true => 0,
            false => Frame::<C::Format, _>::new(bytes, area.size)?.stride(),
        };
        let access = match settings.is_transposed() {
            true => Access::Transposed,
            false => Access::Copied,
        };
        Self::new(settings, area, bytes, stride, access)
    }

    fn new(
        settings: &Settings<C>,
        area: &Rectangle,
        bytes: &'a [u8],
        stride: usize,
        access: Access,
    ) -> Result<Self, Error> {
        settings.check_grid(area)?;
        let corner = transpose_point(area.top_left, settings.is_transposed());
        Ok(Self {
            pixels: Packed {
                bytes,
                stride,
                left: corner.x as usize,
                top: corner.y as usize,
                screen_height: settings.whole().bottom,
            },
            visible: settings.visible(area),
            access,
            chip: PhantomData,
        })
    }
}

impl<C: Chip> Source for Block<'_, C> {
    fn next(&mut self, _: Pace, _: &mut Scratch) -> Option<Request> {
        let area = core::mem::take(&mut self.visible);
        (!area.is_empty()).then_some(Request::Area(area))
    }

    fn read<'a>(&'a mut self, cursor: &mut Cursor, scratch: &'a mut Scratch) -> &'a [u8] {
        let pixels = &self.pixels;
        match self.access {
            Access::InPlace => cursor.read_in_place::<C>(pixels, scratch),
            Access::Copied => cursor.read_copy::<C>(pixels, scratch),
            Access::Transposed => cursor.read_each::<C::Format>(scratch, |x, y| {
                let (row, column) = (x.wrapping_sub(pixels.left), y.wrapping_sub(pixels.top));
                let value =
                    <C::Format as Format>::Layout::get(pixels.bytes, pixels.stride, column, row);
                value.filter(|_| y < pixels.screen_height).unwrap_or(0)
            }),
        }
    }
}
