//! A frame, and a copy of what the chip holds.

use core::marker::PhantomData;

use embedded_graphics_core::geometry::Point;

use super::{
    differences::{Differences, lines},
    framebuffer::{DamageOf, FrameMode, Framebuffer},
};
use crate::{
    chip::{Chip, Settings, geometry::Geometry},
    pixels::{
        area::Area,
        damage::{Damage, Tracker},
        format::{Format, line_len},
        frame::shift_plane,
        kernel::Plane,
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
            let (drawn, copy) = (frame.buffer.as_ref().split_at_checked(len)).unwrap_or_default();
            Differences::<C::Format>::new(drawn, copy, frame.stride())
                .mark(lines, &mut state.unsent);
        }
    }

    fn take<C: Chip>(framebuffer: &mut Framebuffer<C, Self>, mut window: Area) -> Area {
        let (is_copy_exact, stride) = (framebuffer.state.is_copy_exact, framebuffer.frame.stride());
        let (drawn, copy) = framebuffer.halves();
        if is_copy_exact {
            let differences = Differences::<C::Format>::new(drawn, copy, stride);
            window = differences.trim(window).round_out(Geometry::<C>::GRID);
        }
        record::<C::Format>(copy, drawn, stride, &window);
        window
    }

    fn ram_cleared<C: Chip>(framebuffer: &mut Framebuffer<C, Self>) {
        let whole = framebuffer.frame.held();
        let (_, copy) = framebuffer.halves();
        copy.fill(0);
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
        let (_, bytes) = framebuffer.halves();
        shift_plane::<C::Format>(&mut Plane { bytes, stride }, area, by);
        framebuffer.state.unsent.mark_moved(area, by);
    }
}

impl<C: Chip, B: AsRef<[u8]> + AsMut<[u8]>> Framebuffer<C, Diff<B>> {
    /// The frame, and the copy of what the chip holds.
    fn halves(&mut self) -> (&mut [u8], &mut [u8]) {
        let len = self.frame_len();
        (self.frame.buffer.as_mut().split_at_mut_checked(len)).unwrap_or_default()
    }
}

/// Notes in `copy` that the chip holds `area` as it is `drawn`.
fn record<F: Format>(copy: &mut [u8], drawn: &[u8], stride: usize, area: &Area) {
    for line in lines::<F>(area) {
        let start = line * stride;
        let bytes = start + line_len::<F>(area.left)..start + line_len::<F>(area.right);
        if let (Some(copy), Some(drawn)) = (copy.get_mut(bytes.clone()), drawn.get(bytes)) {
            copy.copy_from_slice(drawn);
        }
    }
}
