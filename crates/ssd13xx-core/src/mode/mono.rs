//! Two colours at one bit a pixel.

use core::marker::PhantomData;

use super::framebuffer::{FrameMode, Framebuffer};
use crate::{
    chip::{Chip, geometry::Geometry},
    engine::{Cursor, Scratch},
    pixels::{
        format::{Format, MonoPages, line_height, line_len},
        kernel::Kernel,
    },
};

/// The mode with one bit for each pixel in the memory `B`. You draw with `BinaryColor`, and the
/// panel shows any two colours.
///
/// [`Display::new_mono`](crate::Display::new_mono) makes a display in this mode.
///
/// ```
/// use embedded_graphics::{pixelcolor::{BinaryColor, Gray4}, prelude::*};
/// use ssd13xx::ssd1322::{Ssd1322, panels::P256X64};
/// # let oled = ssd13xx_sim::Emulator::named("ssd1322-256x64")?;
/// # let (bus, mut delay) = (display_interface_spi::SPIInterface::new(oled.spi(), oled.dc()), oled.delay());
///
/// let mut display = Ssd1322::new_mono(bus, P256X64, [0; P256X64.mono_buffer_len()]);
/// display.set_colors(Gray4::new(8), Gray4::BLACK);
/// Pixel(Point::zero(), BinaryColor::On).draw(&mut display)?;
/// display.init(&mut delay)?;
/// # assert_eq!(oled.picture().pixel(0, 0), Some([0x88; 3]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Mono<B = &'static mut [u8]>(PhantomData<B>);

/// The chip's pixel values for `BinaryColor::On` and `BinaryColor::Off`.
#[derive(Clone, Copy, Debug)]
pub struct Palette {
    pub(crate) ink: u32,
    pub(crate) paper: u32,
}

impl<B: AsRef<[u8]> + AsMut<[u8]>> FrameMode for Mono<B> {
    type Memory = B;
    type Format<C: Chip> = MonoPages;
    type State<C: Chip> = Palette;

    fn read<'a, C: Chip>(
        framebuffer: &'a Framebuffer<C, Self>,
        cursor: &mut Cursor,
        scratch: &'a mut Scratch,
    ) -> &'a [u8] {
        let Palette { ink, paper } = framebuffer.state;
        let (frame, bytes) = (&framebuffer.frame, framebuffer.frame.buffer.as_ref());
        if line_height::<C::Format>() > 1 {
            return cursor.read_each::<C::Format>(scratch, |x, y| {
                let y = Geometry::<C>::wrap(y);
                match <MonoPages as Format>::Layout::get(bytes, frame.width, x, y) {
                    _ if y >= frame.height => 0,
                    Some(1) => ink,
                    _ => paper,
                }
            });
        }
        // The rows of a narrow window share a write.
        let mut len = 0;
        loop {
            let (columns, y) = cursor.advance::<C::Format>(Scratch::LEN);
            let (page, start) = (y / 8 * frame.width, len);
            len += line_len::<C::Format>(columns.len());
            let columns = bytes.get(page + columns.start..page + columns.end);
            if let (Some(line), Some(columns)) = (scratch.0.get_mut(start..len), columns) {
                <C::Format as Format>::Layout::expand(line, columns, y % 8, [paper, ink]);
            }
            if cursor.is_finished() || len + cursor.line_len::<C::Format>() > Scratch::LEN {
                return scratch.0.get(..len).unwrap_or_default();
            }
        }
    }

    fn ram_cleared<C: Chip>(framebuffer: &mut Framebuffer<C, Self>) {
        if framebuffer.state.paper != 0 || !framebuffer.is_blank() {
            framebuffer.forget_all();
        }
    }
}
