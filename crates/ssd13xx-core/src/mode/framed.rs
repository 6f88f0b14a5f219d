//! What the modes that hold a frame have in common.

use embedded_graphics_core::geometry::Point;

use super::{Mode, Store};
use crate::{
    Error, Frame,
    area::Area,
    chip::{Chip, Geometry, Settings, check_len},
    damage::{Damage, Tracker},
    engine::{Cursor, Item, Source, Stage},
    format::{Format, frame_len, line_height},
    frame::shift_plane,
    kernel::Kernel,
};

/// A mode that draws into a frame and sends it on `flush`: [`Buffered`](super::Buffered),
/// [`Diff`](super::Diff) or [`Mono`](super::Mono). This trait is sealed.
pub trait FrameMode: Sized {
    /// The memory that holds the frame.
    #[doc(hidden)]
    type Memory: AsRef<[u8]> + AsMut<[u8]>;
    /// The format of the frame on chip `C`.
    type Format<C: Chip>: Format;

    /// The frames in the buffer.
    #[doc(hidden)]
    const FRAMES: usize = 1;

    /// Whether a flush has anything to send.
    #[doc(hidden)]
    fn has_changes<C: Chip>(store: &mut Framed<C, Self>) -> bool {
        !store.frame.tracker.is_empty()
    }

    /// See [`Source::next`].
    #[doc(hidden)]
    fn next_area<C: Chip>(store: &mut Framed<C, Self>, sent: &Area) -> Option<Area> {
        store.frame.tracker.clear(sent);
        store.next_window(sent.top)
    }

    /// See [`Source::read`].
    #[doc(hidden)]
    fn read<'a, C: Chip>(
        store: &'a Framed<C, Self>,
        cursor: &mut Cursor,
        stage: &'a mut Stage,
    ) -> Option<&'a [u8]> {
        if let (Some(read), 1..) = (
            store.read_across_pages,
            cursor.y % line_height::<C::Format>(),
        ) {
            return read(store, cursor, stage);
        }
        let frame = &store.frame;
        cursor.take_in_place::<C::Format>(frame.buffer.as_ref(), frame.stride(), [0, 0])
    }

    /// See [`Store::ram_cleared`].
    #[doc(hidden)]
    fn ram_cleared<C: Chip>(store: &mut Framed<C, Self>);

    /// Takes note that RAM may hold anything in `area`.
    #[doc(hidden)]
    fn forget<C: Chip>(store: &mut Framed<C, Self>, area: Area) {
        store.frame.tracker.mark(&area);
    }

    /// Takes note that the chip has moved the pixels of `area`.
    #[doc(hidden)]
    fn follow<C: Chip>(_store: &mut Framed<C, Self>, _area: Area, _by: Point) {}
}

impl<M: FrameMode> Mode for M {
    type Buffer = M::Memory;
    type Store<C: Chip> = Framed<C, M>;
}

pub type TrackedFrame<F, B> = Frame<F, B, Damage<<F as Format>::Layout>>;

type Read<S> = for<'a> fn(&S, &mut Cursor, &'a mut Stage) -> Option<&'a [u8]>;

/// The store of a [`FrameMode`].
#[allow(missing_debug_implementations)] // Users cannot name it.
#[repr(C)]
pub struct Framed<C: Chip, M: FrameMode> {
    pub(crate) frame: TrackedFrame<M::Format<C>, M::Memory>,
    pub(crate) mode: M,
    /// Set by the first smooth scroll, so that other programs do not link it.
    read_across_pages: Option<Read<Self>>,
}

impl<C: Chip, M: FrameMode> Framed<C, M> {
    #[inline(always)]
    pub(crate) fn new(settings: &Settings<C>, buffer: M::Memory, mode: M) -> Self {
        let whole = settings.whole();
        let damage = Damage::new(whole.right);
        let frame = Frame::from_parts(buffer, whole, settings.is_transposed(), damage);
        let mut store = Self {
            frame,
            mode,
            read_across_pages: None,
        };
        if store.check().is_err() {
            // `init` will report it. Until then all drawing is clipped away.
            store.frame.rows = 0;
        }
        store
    }

    pub(super) fn frame_len(&self) -> usize {
        frame_len::<M::Format<C>>(self.frame.width, self.frame.height)
    }

    /// The next window of damage at or below row `from`.
    #[inline]
    pub(super) fn next_window(&self, from: usize) -> Option<Area> {
        let wire_bits = <C::Format as Format>::Layout::BITS;
        let spare = Geometry::<C>::WINDOW_BYTES * 8 / (wire_bits * line_height::<M::Format<C>>());
        let mut area = self.frame.tracker.next_window(from, spare)?;
        area.right = area.right.min(self.frame.width);
        area.bottom = area.bottom.min(self.frame.height);
        Some(area)
    }

    /// Fills the stage with a page of RAM that takes its rows from two pages of the frame.
    fn read_across_pages<'a>(&self, cursor: &mut Cursor, stage: &'a mut Stage) -> Option<&'a [u8]> {
        let (columns, y) = cursor.take::<C::Format>();
        let bytes = self.frame.buffer.as_ref();
        let page = |y| Geometry::<C>::wrap(y) / 8 * self.frame.width;
        let (upper, lower) = (page(y), page(y + 8));
        let staged = stage.get_mut(..columns.len())?;
        for (x, byte) in (columns.start..).zip(&mut *staged) {
            // Rows past the frame are out of view, so it does not matter what they get.
            let pair = [upper, lower].map(|page| bytes.get(page + x).copied().unwrap_or(0));
            *byte = (u16::from_le_bytes(pair) >> (y % 8)) as u8;
        }
        Some(staged)
    }

    /// The stored value of a pixel whose row comes from a [`Cursor`].
    #[inline]
    pub(super) fn value(&self, x: usize, y: usize) -> u32 {
        let (frame, y) = (&self.frame, Geometry::<C>::wrap(y));
        let bytes = frame.buffer.as_ref();
        let value = <M::Format<C> as Format>::Layout::get(bytes, frame.stride(), x, y);
        value.filter(|_| y < frame.rows).unwrap_or(0)
    }

    #[inline]
    pub(super) fn is_blank(&self) -> bool {
        self.frame.buffer.as_ref().iter().all(|&byte| byte == 0)
    }

    #[inline(never)]
    pub(crate) fn forget_all(&mut self) {
        M::forget(self, self.frame.held());
    }

    /// [`Store::follow`], with the value `fill` for the pixels that are freed.
    pub(crate) fn follow_with(&mut self, area: Area, by: Point, fill: u32) {
        if line_height::<C::Format>() > 1 {
            self.read_across_pages = Some(Self::read_across_pages);
        }
        // What has not been sent yet moves along.
        let unsent = self.frame.tracker.bounds().moved(by, area);
        if !unsent.is_empty() {
            self.frame.tracker.mark(&unsent);
        }
        shift_plane::<M::Format<C>>(&mut self.frame.plane(), area, by);
        M::follow(self, area, by);
        for freed in area.without(area.moved(by, area)) {
            if !freed.is_empty() {
                self.frame.fill(&freed, fill);
                M::forget(self, freed);
            }
        }
    }
}

impl<C: Chip, M: FrameMode> Source for Framed<C, M> {
    fn next(&mut self, area: &mut Area, _: &mut Stage) -> Item {
        Item::replace(area, M::next_area(self, area))
    }

    fn read<'a>(&'a mut self, cursor: &mut Cursor, stage: &'a mut Stage) -> Option<&'a [u8]> {
        M::read(self, cursor, stage)
    }
}

impl<C: Chip, M: FrameMode> Store for Framed<C, M> {
    type Buffer = M::Memory;

    #[inline]
    fn check(&self) -> Result<(), Error> {
        let expected = self.frame_len().saturating_mul(M::FRAMES);
        check_len(self.frame.buffer.as_ref().len(), expected)
    }

    fn set_transposed(&mut self, transposed: bool) {
        self.frame.transposed = transposed;
    }

    #[inline]
    fn ram_cleared(&mut self) {
        M::ram_cleared(self);
    }

    fn follow(&mut self, area: Area, by: Point) {
        self.follow_with(area, by, 0);
    }

    fn shift(&mut self, area: Area, by: Point) -> Option<()> {
        self.frame.shift_area(area, by, 0);
        Some(())
    }

    fn into_buffer(self) -> M::Memory {
        self.frame.buffer
    }
}
