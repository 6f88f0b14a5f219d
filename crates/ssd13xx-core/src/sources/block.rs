//! A rectangle of packed pixels that belongs to the user.

use core::marker::PhantomData;

use embedded_graphics_core::{
    geometry::{OriginDimensions, Point},
    primitives::Rectangle,
};

use crate::{
    Error, Frame,
    area::{Area, check_grid, transpose_point},
    chip::{Chip, Geometry, Settings},
    engine::{Cursor, Item, Source, Stage, stage_bytes},
    format::{Format, line_height, line_len},
    kernel::Kernel,
};

pub(crate) struct Block<'a, F> {
    bytes: &'a [u8],
    stride: usize,
    /// Where the bytes start on the screen, wrapped if that is negative.
    corner: [usize; 2],
    /// The part that is on the screen.
    pub(crate) visible: Area,
    access: Access,
    format: PhantomData<F>,
}

enum Access {
    InPlace,
    /// Through the stage, as the bytes may be in flash.
    Copied,
    /// Through the stage, with x and y exchanged.
    Transposed,
}

impl<'a, F: Format> Block<'a, F> {
    pub(crate) fn of_frame<C: Chip<Format = F>, B: AsRef<[u8]>>(
        settings: &Settings<C>,
        frame: &'a Frame<F, B>,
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

    pub(crate) fn of_bytes<C: Chip<Format = F>>(
        settings: &Settings<C>,
        area: &Rectangle,
        bytes: &'a [u8],
    ) -> Result<Self, Error> {
        let stride = match area.is_zero_sized() && bytes.is_empty() {
            true => 0,
            false => Frame::<F, _>::new(bytes, area.size)?.stride(),
        };
        let access = match settings.is_transposed() {
            true => Access::Transposed,
            false => Access::Copied,
        };
        Self::new(settings, area, bytes, stride, access)
    }

    fn new<C: Chip<Format = F>>(
        settings: &Settings<C>,
        area: &Rectangle,
        bytes: &'a [u8],
        stride: usize,
        access: Access,
    ) -> Result<Self, Error> {
        let transposed = settings.is_transposed();
        check_grid(area, Geometry::<C>::GRID, transposed)?;
        let corner = transpose_point(area.top_left, transposed);
        Ok(Self {
            bytes,
            stride,
            corner: [corner.x as usize, corner.y as usize],
            visible: settings.visible(area),
            access,
            format: PhantomData,
        })
    }
}

impl<F: Format> Source for Block<'_, F> {
    fn next(&mut self, area: &mut Area, _: &mut Stage) -> Item {
        Item::replace(area, area.is_empty().then_some(self.visible))
    }

    fn read<'a>(&'a mut self, cursor: &mut Cursor, stage: &'a mut Stage) -> Option<&'a [u8]> {
        let [left, top] = self.corner;
        match self.access {
            Access::InPlace => cursor.take_in_place::<F>(self.bytes, self.stride, self.corner),
            Access::Copied => {
                let (columns, y) = cursor.take::<F>();
                let line = y.wrapping_sub(top) / line_height::<F>();
                let start = line * self.stride + line_len::<F>(columns.start.wrapping_sub(left));
                let len = line_len::<F>(columns.len());
                let bytes = self.bytes.get(start..start + len)?;
                Some(stage_bytes(stage, bytes))
            }
            Access::Transposed => cursor.take_each::<F>(stage, |x, y| {
                let (x, y) = (x.wrapping_sub(left), y.wrapping_sub(top));
                F::Layout::get(self.bytes, self.stride, y, x).unwrap_or(0)
            }),
        }
    }
}
