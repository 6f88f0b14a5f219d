//! Pixels that go from an iterator straight to the chip.

use core::marker::PhantomData;

use super::Raw;
use crate::{
    area::Area,
    engine::{Cursor, Item, Source, Stage},
    format::Format,
};

/// Sends `prelude`, and then fills `area` with `values` in the order of the address pointer.
pub(crate) struct Stream<'a, F> {
    pub(crate) prelude: Raw<'static>,
    pub(crate) area: Area,
    pub(crate) values: &'a mut dyn Iterator<Item = u32>,
    pub(crate) format: PhantomData<F>,
}

impl<F: Format> Source for Stream<'_, F> {
    fn next(&mut self, area: &mut Area, stage: &mut Stage) -> Item {
        match self.prelude.next(area, stage) {
            Item::Done => Item::replace(area, area.is_empty().then_some(self.area)),
            command => command,
        }
    }

    fn read<'a>(&'a mut self, cursor: &mut Cursor, stage: &'a mut Stage) -> Option<&'a [u8]> {
        cursor.take_from::<F>(stage, &mut self.values)
    }
}
