//! Pixels that go from an iterator straight to the chip.

use core::marker::PhantomData;

use super::Raw;
use crate::{
    area::Area,
    engine::{Chunk, Cursor, Item, Source, Stage},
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
    fn next(&mut self, sent: &Area, stage: &mut Stage) -> Option<Item> {
        let area = sent.is_empty().then_some(Item::Area(self.area));
        self.prelude.next(sent, stage).or(area)
    }

    fn read(&mut self, cursor: &mut Cursor, stage: &mut Stage) -> Chunk {
        cursor.take_from::<F>(stage, &mut self.values)
    }
}
