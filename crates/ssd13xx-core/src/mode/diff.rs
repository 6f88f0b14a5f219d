//! A frame, and a copy of what the chip holds.

use core::{marker::PhantomData, ops::Range};

use embedded_graphics_core::geometry::Point;

use super::{
    compare::{Comparison, equal_from_end, equal_from_start},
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
/// use ssd13xx::ssd1322::{Ssd1322, panels::P256X64};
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
            unsent: Damage::new(settings.whole().right, Geometry::<C>::GRID),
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
        let was_cut_short = !sending.lines.is_empty();
        state.is_copy_exact =
            !was_cut_short && (state.is_copy_exact || !state.unsent.may_be_dirty());
        while let Some(lines) = frame.tracker.take_dirty_lines(frame.height) {
            let frames = Frames::<C::Format>::new(frame.buffer.as_mut(), len, frame.width);
            frames.mark_changes(lines, &mut state.unsent);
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
        framebuffer.state.unsent = Damage::new(whole.right, Geometry::<C>::GRID);
        framebuffer.state.is_copy_exact = true;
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

    /// Marks the tiles of `lines` in which the frames differ.
    ///
    /// Whole lines are one run of bytes, and one long comparison is faster than many short ones.
    #[inline(never)]
    fn mark_changes(&self, lines: Range<usize>, unsent: &mut DamageOf<F>) {
        let comparison = Comparison::new(self.drawn, self.copy);
        let last_column = (1 << unsent.tile_shift()) - 1;
        let (mut y, mut line_start) = (lines.start * line_height::<F>(), lines.start * self.stride);
        let (mut index, end) = (line_start, lines.end * self.stride);
        while index < end {
            // In a busy picture, the first byte of a tile settles it.
            if self.drawn.get(index) == self.copy.get(index) {
                index = comparison.first_difference(index..end);
                if index >= end {
                    break;
                }
            }
            while index >= line_start + self.stride {
                (y, line_start) = (y + line_height::<F>(), line_start + self.stride);
            }
            let x = (index - line_start) * 8 / Self::COLUMN_BITS;
            unsent.expect_pixels();
            unsent.mark_pixel(x, y);
            index = line_start + line_len::<F>((x | last_column) + 1).min(self.stride);
        }
    }

    /// Narrows `window` to the columns from its first difference to its last.
    fn trim(&self, window: Area) -> Area {
        let (left, len) = (
            line_len::<F>(window.left),
            line_len::<F>(window.right) - line_len::<F>(window.left),
        );
        // Each line is searched only outside of what the lines before it have found.
        let (mut first, mut end) = (len, 0);
        for line in lines::<F>(&window) {
            let start = line * self.stride + left;
            first = equal_from_start(self.both(start..start + first));
            let known = end.max(first);
            match equal_from_end(self.both(start + known..start + len)) {
                equal if equal < len - known => end = len - equal,
                _ => {}
            }
        }
        if first >= end {
            return window;
        }
        Area {
            left: window.left + first * 8 / Self::COLUMN_BITS,
            right: window.left + (end * 8).div_ceil(Self::COLUMN_BITS),
            ..window
        }
    }

    #[inline(always)]
    fn both(&self, bytes: Range<usize>) -> Option<(&[u8], &[u8])> {
        Some((self.drawn.get(bytes.clone())?, self.copy.get(bytes)?))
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
