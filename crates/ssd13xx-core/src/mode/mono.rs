//! Two colours at one bit a pixel.

use core::marker::PhantomData;

use super::{FrameMode, Framed};
use crate::{
    chip::Chip,
    engine::{Cursor, Stage},
    format::MonoPages,
};

/// One bit a pixel in the buffer `B`, drawn on with `BinaryColor` and shown in any two colours.
///
/// Made by [`Display::new_mono`](crate::Display::new_mono).
///
/// ```
/// use embedded_graphics::{pixelcolor::{BinaryColor, Gray4}, prelude::*};
/// use ssd1322::{Ssd1322, panels::P256X64};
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
pub struct Mono<B = &'static mut [u8]> {
    pub(crate) ink: u32,
    pub(crate) paper: u32,
    pub(crate) buffer: PhantomData<B>,
}

impl<B: AsRef<[u8]> + AsMut<[u8]>> FrameMode for Mono<B> {
    type Memory = B;
    type Format<C: Chip> = MonoPages;

    fn read<'a, C: Chip>(
        store: &'a Framed<C, Self>,
        cursor: &mut Cursor,
        stage: &'a mut Stage,
    ) -> Option<&'a [u8]> {
        let Self { ink, paper, .. } = store.mode;
        cursor.take_each::<C::Format>(stage, |x, y| match store.value(x, y) {
            0 => paper,
            _ => ink,
        })
    }

    fn ram_cleared<C: Chip>(store: &mut Framed<C, Self>) {
        if store.mode.paper != 0 || !store.is_blank() {
            store.forget_all();
        }
    }
}
