//! A frame, and a copy of what the chip holds.

use core::{marker::PhantomData, ops::Range};

use embedded_graphics_core::geometry::Point;

use super::{FrameMode, Framed};
use crate::{
    area::Area,
    chip::{Chip, Geometry},
    damage::Tracker,
    format::{Format, line_height, line_len},
    frame::shift_plane,
    kernel::{Kernel, Plane, differs},
};

/// Two frames in the buffer `B`. A flush sends what differs from the last one, so a program can
/// clear and redraw everything and pay only for what changed.
///
/// Made by [`Display::new_diff`](crate::Display::new_diff).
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
pub struct Diff<B = &'static mut [u8]> {
    /// Where the copy cannot be trusted. It includes the window under way, which may be torn.
    pub(crate) unknown: Area,
    pub(crate) buffer: PhantomData<B>,
}

impl<B: AsRef<[u8]> + AsMut<[u8]>> FrameMode for Diff<B> {
    type Memory = B;
    type Format<C: Chip> = C::Format;

    const FRAMES: usize = 2;

    fn has_changes<C: Chip>(store: &mut Framed<C, Self>) -> bool {
        let (len, width) = (store.frame_len(), store.frame.width);
        let frames = Frames::<C::Format>::new(store.frame.buffer.as_mut(), len, width);
        (store.frame.tracker).retain(|line, columns| frames.differ(line, columns));
        !store.frame.tracker.is_empty() || !store.mode.unknown.is_empty()
    }

    fn next_area<C: Chip>(store: &mut Framed<C, Self>, sent: &Area) -> Option<Area> {
        if !sent.is_empty() {
            store.frames().record(sent);
            store.mode.unknown = Area::EMPTY;
        }
        while store.mode.unknown.is_empty() {
            let window = store.next_window(0)?;
            store.frame.tracker.clear(&window);
            store.mode.unknown = store.frames().difference(&window);
        }
        Some(Area::round_out(store.mode.unknown, Geometry::<C>::GRID))
    }

    fn ram_cleared<C: Chip>(store: &mut Framed<C, Self>) {
        store.frames().copy.fill(0);
        store.mode.unknown = Area::EMPTY;
        store.frame.tracker.mark(&store.frame.held());
        Self::has_changes(store);
    }

    fn forget<C: Chip>(store: &mut Framed<C, Self>, area: Area) {
        store.mode.unknown = store.mode.unknown.union(area);
    }

    fn follow<C: Chip>(store: &mut Framed<C, Self>, area: Area, by: Point) {
        let stride = store.frame.stride();
        let bytes = store.frames().copy;
        shift_plane::<C::Format>(&mut Plane { bytes, stride }, area, by);
        Self::forget(store, store.mode.unknown.moved(by, area));
    }
}

impl<C: Chip, B: AsRef<[u8]> + AsMut<[u8]>> Framed<C, Diff<B>> {
    fn frames(&mut self) -> Frames<'_, C::Format> {
        let len = self.frame_len();
        Frames::new(self.frame.buffer.as_mut(), len, self.frame.width)
    }
}

/// The two halves of the buffer.
struct Frames<'a, F> {
    drawn: &'a [u8],
    copy: &'a mut [u8],
    width: usize,
    format: PhantomData<F>,
}

impl<'a, F: Format> Frames<'a, F> {
    fn new(buffer: &'a mut [u8], len: usize, width: usize) -> Self {
        let (drawn, copy) = buffer.split_at_mut_checked(len).unwrap_or_default();
        Self {
            drawn,
            copy,
            width,
            format: PhantomData,
        }
    }

    fn bytes(&self, line: usize, columns: Range<usize>) -> Range<usize> {
        let start = line * line_len::<F>(self.width);
        start + line_len::<F>(columns.start)..start + line_len::<F>(columns.end.min(self.width))
    }

    fn both(&self, line: usize, columns: Range<usize>) -> Option<(&[u8], &[u8])> {
        let bytes = self.bytes(line, columns);
        Some((self.drawn.get(bytes.clone())?, self.copy.get(bytes)?))
    }

    fn differ(&self, line: usize, columns: Range<usize>) -> bool {
        (self.both(line, columns)).is_some_and(|(drawn, copy)| differs(drawn, copy))
    }

    /// The smallest area that holds every difference in `window`.
    fn difference(&self, window: &Area) -> Area {
        let (height, bits) = (line_height::<F>(), F::Layout::BITS * line_height::<F>());
        let spans = lines::<F>(window).filter_map(|line| {
            let (drawn, copy) = self.both(line, window.left..window.right)?;
            let pairs = drawn.iter().zip(copy);
            let first = pairs.clone().position(|(a, b)| a != b)?;
            let last = pairs.clone().rposition(|(a, b)| a != b)?;
            Some(Area {
                left: window.left + first * 8 / bits,
                top: line * height,
                right: window.left + ((last + 1) * 8).div_ceil(bits),
                bottom: (line + 1) * height,
            })
        });
        spans.fold(Area::EMPTY, Area::union)
    }

    /// Notes that the chip now holds `area` as drawn.
    fn record(&mut self, area: &Area) -> Option<()> {
        for line in lines::<F>(area) {
            let bytes = self.bytes(line, area.left..area.right);
            let drawn = self.drawn.get(bytes.clone())?;
            let copy = self.copy.get_mut(bytes.start..)?.get_mut(..drawn.len())?;
            copy.copy_from_slice(drawn);
        }
        Some(())
    }
}

fn lines<F: Format>(area: &Area) -> Range<usize> {
    area.top / line_height::<F>()..area.bottom.div_ceil(line_height::<F>())
}
