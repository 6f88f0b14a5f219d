//! Areas that are painted piece by piece into the scratch buffer, and so need no memory of their own.

use core::marker::PhantomData;

use embedded_graphics_core::{
    geometry::{Point, Size},
    primitives::Rectangle,
};

use crate::{
    chip::{Chip, Settings, geometry::Geometry},
    engine::{Cursor, Pace, Request, Rewrite, Scratch, Source},
    pixels::{
        area::{Area, transpose_point},
        damage::Untracked,
        format::{line_height, line_len},
        frame::{Band, Frame},
    },
};

/// Sends `areas` of the screen. `paint` gets a small black frame, and the point of the screen at
/// its top left corner. It must not draw outside the screen.
pub(crate) struct Tiles<C, A, D> {
    /// An area to send before the others.
    pub(crate) first: Area,
    /// `None` if `first` is all that has to be sent.
    areas: Option<A>,
    /// Whether `paint` knows the whole screen, and so can replace a picture that RAM has lost.
    pub(crate) knows_whole_screen: bool,
    paint: D,
    whole: Area,
    transposed: bool,
    chip: PhantomData<C>,
}

impl<C: Chip, A, D> Tiles<C, A, D> {
    pub(crate) fn new(settings: &Settings<C>, areas: A, paint: D) -> Self {
        Self {
            first: Area::EMPTY,
            areas: Some(areas),
            knows_whole_screen: false,
            paint,
            whole: settings.whole(),
            transposed: settings.is_transposed(),
            chip: PhantomData,
        }
    }

    /// Sends the whole screen in the place of the areas.
    pub(crate) fn cover_screen(&mut self) {
        (self.first, self.areas) = (self.whole, None);
    }
}

impl<C: Chip, A, D> Source for Tiles<C, A, D>
where
    A: Iterator<Item = Rectangle>,
    D: FnMut(&mut Band<'_, C::Format>, Point),
{
    fn begin(&mut self, rewrite: Rewrite) {
        if rewrite == Rewrite::Everything && self.knows_whole_screen {
            self.cover_screen();
        }
    }

    fn next(&mut self, _: Pace, _: &mut Scratch) -> Option<Request> {
        let mut area = core::mem::take(&mut self.first);
        while area.is_empty() {
            area = (self.whole).clip(&self.areas.as_mut()?.next()?, self.transposed);
        }
        // The engine rounds the rows to pages of RAM, which after a scroll are not the screen's.
        let grid = Size::new(Geometry::<C>::GRID.width, 1);
        Some(Request::Area(area.round_out(grid)))
    }

    fn read<'a>(&'a mut self, cursor: &mut Cursor, scratch: &'a mut Scratch) -> &'a [u8] {
        let (columns, y) = cursor.advance::<C::Format>(Scratch::LEN);
        let len = line_len::<C::Format>(columns.len());
        let bytes = scratch.0.get_mut(..len).unwrap_or_default();
        bytes.fill(0);
        // Where RAM wraps round, a page holds rows from both ends of the screen.
        let line = line_height::<C::Format>() as i32;
        let mut top = Geometry::<C>::wrap(y) as i32;
        while top + line > 0 {
            let rows = line.min(self.whole.bottom as i32 - top);
            if rows > 0 {
                let tile = Area::sized(columns.len(), rows as usize);
                let tracker = Untracked::BAND;
                let mut tile = Frame::from_parts(&mut *bytes, tile, self.transposed, tracker);
                let origin = Point::new(columns.start as i32, top);
                (self.paint)(&mut tile, transpose_point(origin, self.transposed));
            }
            top -= i32::from(C::ROWS);
        }
        bytes
    }
}
