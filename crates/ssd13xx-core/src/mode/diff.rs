//! A frame, and a copy of what the chip holds.

use core::{marker::PhantomData, ops::Range};

use embedded_graphics_core::geometry::Point;

use super::{
    compare::Comparison,
    framebuffer::{DamageOf, FrameMode, Framebuffer},
};
use crate::{
    chip::{Chip, Settings, geometry::Geometry},
    pixels::{
        area::Area,
        damage::{Damage, Tracker},
        format::{Format, line_height, line_len},
        frame::shift_plane,
        kernel::{Kernel, Plane},
    },
};

/// The mode with two frames in the memory `B`: the framebuffer, and a copy of what the chip holds.
///
/// A flush compares them and sends only what differs. So a program can clear and redraw everything,
/// and pay only for what has changed.
///
/// [`Display::new_diff`](crate::Display::new_diff) makes a display in this mode.
///
/// ```
/// use embedded_graphics::{pixelcolor::Gray4, prelude::*};
/// use ssd1322::{Ssd1322, panels::P256X64};
/// # let oled = ssd13xx_sim::Emulator::named("ssd1322-256x64")?;
/// # let (bus, mut delay) = (display_interface_spi::SPIInterface::new(oled.spi(), oled.dc()), oled.delay());
///
/// let mut display = Ssd1322::new_diff(bus, P256X64, [0; P256X64.diff_buffer_len()]);
/// display.init(&mut delay)?;
///
/// let before = oled.bus_bytes();
/// display.clear(Gray4::BLACK)?;
/// display.flush()?;
/// assert_eq!(oled.bus_bytes(), before); // It was black already.
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Diff<B = &'static mut [u8]>(PhantomData<B>);

/// Outside the unsent tiles, RAM holds what the copy holds.
#[allow(missing_debug_implementations)] // Users cannot name it.
pub struct DiffState<F: Format> {
    /// The copy is right in the unsent tiles too, so that only their differences have to be sent.
    is_copy_exact: bool,
    unsent: DamageOf<F>,
}

impl<F: Format> DiffState<F> {
    pub(crate) const fn new<C: Chip>(settings: &Settings<C>) -> Self {
        Self {
            is_copy_exact: true,
            unsent: Damage::new(settings.whole().right),
        }
    }
}

impl<B: AsRef<[u8]> + AsMut<[u8]>> FrameMode for Diff<B> {
    type Memory = B;
    type Format<C: Chip> = C::Format;
    type State<C: Chip> = DiffState<C::Format>;

    const FRAMES: usize = 2;

    fn unsent<C: Chip>(framebuffer: &mut Framebuffer<C, Self>) -> &mut DamageOf<C::Format> {
        &mut framebuffer.state.unsent
    }

    fn find_changes<C: Chip>(framebuffer: &mut Framebuffer<C, Self>) {
        let len = framebuffer.frame_len();
        let Framebuffer {
            frame,
            state,
            sending,
        } = framebuffer;
        let was_cut_short = !sending.is_empty();
        state.is_copy_exact =
            !was_cut_short && (state.is_copy_exact || !state.unsent.may_be_dirty());
        if frame.tracker.may_be_dirty() {
            let frames = Frames::<C::Format>::new(frame.buffer.as_mut(), len, frame.width);
            let (comparison, shift) = (frames.comparison(), frame.tracker.tile_shift());
            (frame.tracker).move_dirty(&mut state.unsent, frame.height, |line, tiles| {
                frames.changed_tiles(&comparison, line, tiles, shift)
            });
        }
    }

    fn take<C: Chip>(framebuffer: &mut Framebuffer<C, Self>, mut window: Area) -> Area {
        let is_copy_exact = framebuffer.state.is_copy_exact;
        let mut frames = framebuffer.frames();
        if is_copy_exact {
            window = frames.trim(window).round_out(Geometry::<C>::GRID);
        }
        frames.record(&window);
        window
    }

    fn ram_cleared<C: Chip>(framebuffer: &mut Framebuffer<C, Self>) {
        let whole = framebuffer.frame.held();
        framebuffer.frames().copy.fill(0);
        framebuffer.state.unsent.mark_sent(&whole);
        framebuffer.state.unsent.mark_all_sent();
        framebuffer.frame.tracker.mark(&whole);
    }

    fn forget<C: Chip>(framebuffer: &mut Framebuffer<C, Self>, area: &Area) {
        framebuffer.frame.tracker.mark(area);
        framebuffer.state.unsent.mark(area);
        framebuffer.state.is_copy_exact = false;
    }

    fn follow<C: Chip>(framebuffer: &mut Framebuffer<C, Self>, area: Area, by: Point) {
        let stride = framebuffer.frame.stride();
        let bytes = framebuffer.frames().copy;
        shift_plane::<C::Format>(&mut Plane { bytes, stride }, area, by);
        framebuffer.state.unsent.mark_moved(area, by);
    }
}

impl<C: Chip, B: AsRef<[u8]> + AsMut<[u8]>> Framebuffer<C, Diff<B>> {
    fn frames(&mut self) -> Frames<'_, C::Format> {
        let len = self.frame_len();
        Frames::new(self.frame.buffer.as_mut(), len, self.frame.width)
    }
}

/// The two halves of the buffer.
struct Frames<'a, F> {
    drawn: &'a [u8],
    copy: &'a mut [u8],
    stride: usize,
    format: PhantomData<F>,
}

impl<'a, F: Format> Frames<'a, F> {
    /// The bits of one column of a line.
    const COLUMN_BITS: usize = F::Layout::BITS * line_height::<F>();

    fn new(buffer: &'a mut [u8], len: usize, width: usize) -> Self {
        let (drawn, copy) = buffer.split_at_mut_checked(len).unwrap_or_default();
        Self {
            drawn,
            copy,
            stride: line_len::<F>(width),
            format: PhantomData,
        }
    }

    fn comparison(&self) -> Comparison<'_> {
        Comparison::new(self.drawn, self.copy)
    }

    /// Those of the `tiles` of `line` in which the frames differ.
    fn changed_tiles(
        &self,
        comparison: &Comparison<'_>,
        line: usize,
        tiles: u32,
        shift: u8,
    ) -> u32 {
        let tile_len = line_len::<F>(1 << shift);
        let (mut start, line_end) = (line * self.stride, (line + 1) * self.stride);
        let (mut tile, mut changed) = (1, 0);
        while tile <= tiles {
            let end = line_end.min(start + tile_len);
            if tiles & tile != 0 && comparison.first_difference(start..end).is_some() {
                changed |= tile;
            }
            (tile, start) = (tile << 1, end);
        }
        changed
    }

    /// The columns of `window` from its first difference to its last.
    fn trim(&self, window: Area) -> Area {
        let comparison = self.comparison();
        let (left, right) = (line_len::<F>(window.left), line_len::<F>(window.right));
        // Each line is searched only outside of what the lines before it have found.
        let (mut first, mut end) = (right, left);
        for line in lines::<F>(&window) {
            let start = line * self.stride;
            let differs = |&index: &usize| comparison.differs_at(start + index);
            first = (left..first).find(differs).unwrap_or(first);
            end = (end.max(first)..right)
                .rfind(differs)
                .map_or(end, |last| last + 1);
        }
        if first >= end {
            return window;
        }
        Area {
            left: first * 8 / Self::COLUMN_BITS,
            right: (end * 8).div_ceil(Self::COLUMN_BITS),
            ..window
        }
    }

    /// Notes that the chip holds `area` as drawn.
    fn record(&mut self, area: &Area) {
        for line in lines::<F>(area) {
            let start = line * self.stride;
            let bytes = start + line_len::<F>(area.left)..start + line_len::<F>(area.right);
            if let (Some(copy), Some(drawn)) =
                (self.copy.get_mut(bytes.clone()), self.drawn.get(bytes))
            {
                copy.copy_from_slice(drawn);
            }
        }
    }
}

fn lines<F: Format>(area: &Area) -> Range<usize> {
    area.top / line_height::<F>()..area.bottom.div_ceil(line_height::<F>())
}
