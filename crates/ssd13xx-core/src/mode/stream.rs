//! Pixels that go from an iterator straight to the chip.

use core::marker::PhantomData;

use super::raw::Raw;
use crate::{
    chip::Pointer,
    engine::{Cursor, Pace, Request, Scratch, Source},
    pixels::{area::Area, format::Format},
};

/// Sends `prelude`, and then fills `area` with `values` in the order of the address pointer.
pub(crate) struct Stream<'a, F> {
    pub(crate) prelude: Raw<'static>,
    pub(crate) area: Area,
    pub(crate) pointer: Pointer,
    pub(crate) values: &'a mut dyn Iterator<Item = u32>,
    pub(crate) format: PhantomData<F>,
}

impl<F: Format> Source for Stream<'_, F> {
    fn next(&mut self, pace: Pace, scratch: &mut Scratch) -> Option<Request> {
        self.prelude.next(pace, scratch).or_else(|| {
            let area = core::mem::take(&mut self.area);
            (!area.is_empty()).then_some(Request::Area(area))
        })
    }

    fn read<'a>(&'a mut self, cursor: &mut Cursor, scratch: &'a mut Scratch) -> &'a [u8] {
        cursor.read_values::<F>(self.pointer, scratch, &mut self.values)
    }
}
