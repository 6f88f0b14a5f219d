//! What the modes with a framebuffer have in common.

use embedded_graphics_core::geometry::Point;

use super::{Mode, Pixels, windows};
use crate::{
    chip::{Chip, Settings, geometry::Geometry},
    engine::{Cursor, Pace, Packed, Request, Rewrite, Scratch, Source},
    error::{Error, check_len},
    pixels::{
        area::Area,
        damage::{Damage, TileBlock, Tracker},
        format::{Format, frame_len, line_height},
        frame::{Frame, shift_plane},
    },
};

/// A mode that draws into a framebuffer and sends it on `flush`: [`Buffered`](super::Buffered),
/// [`Diff`](super::Diff) or [`Mono`](super::Mono). This trait is sealed.
pub trait FrameMode: Sized {
    /// The memory that holds the framebuffer.
    #[doc(hidden)]
    type Memory: AsRef<[u8]> + AsMut<[u8]>;
    /// The pixel format of the framebuffer on chip `C`.
    type Format<C: Chip>: Format;
    /// What the mode keeps beside the frame.
    #[doc(hidden)]
    type State<C: Chip>;

    /// The frames in the memory.
    #[doc(hidden)]
    const FRAMES: usize = 1;

    /// The tiles that have yet to be sent.
    #[doc(hidden)]
    fn unsent<C: Chip>(framebuffer: &mut Framebuffer<C, Self>) -> &mut DamageOf<Self::Format<C>> {
        &mut framebuffer.frame.tracker
    }

    /// Brings [`unsent`](Self::unsent) up to date with what has been drawn.
    #[doc(hidden)]
    fn find_changes<C: Chip>(_framebuffer: &mut Framebuffer<C, Self>) {}

    /// The part of a `window` of unsent tiles that has to go out, which is about to happen.
    #[doc(hidden)]
    fn take<C: Chip>(_framebuffer: &mut Framebuffer<C, Self>, window: Area) -> Area {
        window
    }

    /// See [`Source::read`].
    #[doc(hidden)]
    fn read<'a, C: Chip>(
        framebuffer: &'a Framebuffer<C, Self>,
        cursor: &mut Cursor,
        scratch: &'a mut Scratch,
    ) -> &'a [u8] {
        cursor.read_in_place::<C>(&framebuffer.packed(), scratch)
    }

    /// See [`Pixels::ram_cleared`].
    #[doc(hidden)]
    fn ram_cleared<C: Chip>(framebuffer: &mut Framebuffer<C, Self>);

    /// RAM may hold anything in the non-empty `area`.
    #[doc(hidden)]
    fn forget<C: Chip>(framebuffer: &mut Framebuffer<C, Self>, area: &Area) {
        framebuffer.frame.tracker.mark(area);
    }

    /// The pixels of `area` have moved, in the frame and on the chip alike.
    #[doc(hidden)]
    fn follow<C: Chip>(_framebuffer: &mut Framebuffer<C, Self>, _area: Area, _by: Point) {}
}

impl<M: FrameMode> Mode for M {
    type Buffer = M::Memory;
    type Pixels<C: Chip> = Framebuffer<C, M>;
}

pub type DamageOf<F> = Damage<<F as Format>::Layout>;

type TrackedFrame<F, B> = Frame<F, B, DamageOf<F>>;

/// The pixels of a [`FrameMode`].
#[allow(missing_debug_implementations)] // Users cannot name it.
pub struct Framebuffer<C: Chip, M: FrameMode> {
    pub(crate) frame: TrackedFrame<M::Format<C>, M::Memory>,
    pub(crate) state: M::State<C>,
    /// The tiles that are being sent. Between two flushes, those at which the last one was cut short.
    pub(super) sending: TileBlock,
}

impl<C: Chip, M: FrameMode> Framebuffer<C, M> {
    #[inline]
    pub(crate) fn new(settings: &Settings<C>, buffer: M::Memory, state: M::State<C>) -> Self {
        let whole = settings.whole();
        let damage = Damage::new(whole.right, Geometry::<C>::GRID);
        let mut framebuffer = Self {
            frame: Frame::from_parts(buffer, whole, settings.is_transposed(), damage),
            state,
            sending: TileBlock::default(),
        };
        if framebuffer.check().is_err() {
            // `init` will report it. Until then all drawing is clipped away.
            framebuffer.frame.rows = 0;
        }
        framebuffer
    }

    pub(super) fn frame_len(&self) -> usize {
        frame_len::<M::Format<C>>(self.frame.width, self.frame.height)
    }

    /// The bytes of the frame, or none if the buffer is too short for them.
    pub(crate) fn bytes(&self) -> &[u8] {
        (self.frame.buffer.as_ref().get(..self.frame_len())).unwrap_or_default()
    }

    /// Replaces the bytes of the frame.
    pub(crate) fn load(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.check()?;
        check_len(bytes.len(), self.frame_len())?;
        if let Some(frame) = self.frame.buffer.as_mut().get_mut(..bytes.len()) {
            frame.copy_from_slice(bytes);
        }
        self.frame.tracker.mark(&self.frame.held());
        Ok(())
    }

    pub(super) fn packed(&self) -> Packed<'_> {
        Packed {
            bytes: self.frame.buffer.as_ref(),
            stride: self.frame.stride(),
            left: 0,
            top: 0,
            screen_height: self.frame.height,
        }
    }

    pub(super) fn is_blank(&self) -> bool {
        self.frame.buffer.as_ref().iter().all(|&byte| byte == 0)
    }

    pub(crate) fn forget_all(&mut self) {
        if self.frame.rows != 0 {
            M::forget(self, &self.frame.held());
        }
    }

    /// Moves the pixels of `area` as the chip does, and gives those that are freed the value `fill`.
    fn follow_with(&mut self, area: Area, by: Point, fill: u32) {
        self.frame.tracker.mark_moved(area, by);
        shift_plane::<M::Format<C>>(&mut self.frame.plane(), area, by);
        M::follow(self, area, by);
        for freed in area.without(area.moved(by, area)) {
            if !freed.is_empty() {
                self.frame.fill(&freed, fill);
                M::forget(self, &freed);
            }
        }
    }

    /// Moves the picture up by `rows`, as its first row in RAM has moved down to `first_row`.
    pub(crate) fn follow_first_row(&mut self, rows: i32, first_row: u8, fill: u32) {
        let whole = self.frame.held();
        self.follow_with(whole, Point::new(0, -rows), fill);
        // A page of RAM that the picture's edge cuts must get black in its other rows.
        if whole.bottom < usize::from(C::ROWS) {
            for (edge, top) in [(0, 0), (whole.bottom, whole.bottom - 1)] {
                if (usize::from(first_row) + edge) % line_height::<C::Format>() != 0 {
                    let bottom = top + 1;
                    M::forget(
                        self,
                        &Area {
                            top,
                            bottom,
                            ..whole
                        },
                    );
                }
            }
        }
    }
}

impl<C: Chip, M: FrameMode> Source for Framebuffer<C, M> {
    fn begin(&mut self, rewrite: Rewrite) {
        M::find_changes(self);
        self.sending = TileBlock::default();
        if rewrite == Rewrite::Everything {
            self.forget_all();
        }
    }

    fn next(&mut self, pace: Pace, _: &mut Scratch) -> Option<Request> {
        let sent = core::mem::take(&mut self.sending);
        let (width, height) = (self.frame.width, self.frame.height);
        let unsent = M::unsent(self);
        unsent.mark_sent(sent);
        let (tiles, window) = windows::next::<C, M::Format<C>>(unsent, width, height, pace)?;
        self.sending = tiles;
        Some(Request::Area(M::take(self, window)))
    }

    fn read<'a>(&'a mut self, cursor: &mut Cursor, scratch: &'a mut Scratch) -> &'a [u8] {
        M::read(self, cursor, scratch)
    }
}

impl<C: Chip, M: FrameMode> Pixels for Framebuffer<C, M> {
    type Buffer = M::Memory;

    const HAS_FRAMEBUFFER: bool = true;

    fn check(&self) -> Result<(), Error> {
        let expected = self.frame_len().saturating_mul(M::FRAMES);
        check_len(self.frame.buffer.as_ref().len(), expected)
    }

    fn set_transposed(&mut self, transposed: bool) {
        self.frame.transposed = transposed;
    }

    fn has_changes(&mut self) -> bool {
        M::find_changes(self);
        let height = self.frame.height;
        M::unsent(self).first_dirty(height).is_some()
    }

    fn forget_all(&mut self) {
        Self::forget_all(self);
    }

    fn ram_cleared(&mut self) {
        M::ram_cleared(self);
    }

    fn follow(&mut self, area: Area, by: Point) {
        self.follow_with(area, by, 0);
    }

    fn shift(&mut self, area: Area, by: Point) {
        self.frame.shift_area(area, by, 0);
    }

    fn into_buffer(self) -> M::Memory {
        self.frame.buffer
    }
}
