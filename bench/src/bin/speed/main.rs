//! Instructions and bus bytes that our drivers and their peers spend on the benchmark scenes.
#![no_std]
#![no_main]

mod floor;
mod meter;
mod ours;
mod peers;
mod scenes;
mod text;
mod traffic;

use core::cell::Cell;

use cortex_m_semihosting::{debug, hprintln};
use embedded_graphics::{
    pixelcolor::{BinaryColor, Gray4, Rgb565},
    prelude::*,
};

// Ink and paper.
const MONO: (BinaryColor, BinaryColor) = (BinaryColor::On, BinaryColor::Off);
const GRAY: (Gray4, Gray4) = (Gray4::new(13), Gray4::new(2));
const RGB: (Rgb565, Rgb565) = (Rgb565::CSS_ORANGE, Rgb565::CSS_NAVY);

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut NOISE: [u8; 32768] = [0; 32768];
    static mut RGB_BUFFER: [u8; 32768] = [0; 32768];
    static mut FRAMES: [u8; 65536] = [0; 65536];

    meter::start(cortex_m::Peripherals::take().unwrap().SYST);
    let mut state = 1u32;
    NOISE.fill_with(|| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (state >> 24) as u8
    });
    let sent = Cell::new(0);

    peers::measure_all(NOISE, RGB_BUFFER, &sent);
    ours::measure_all(NOISE, FRAMES, &sent);
    text::measure_all(NOISE, FRAMES);
    exit(debug::EXIT_SUCCESS)
}

fn exit(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo) -> ! {
    hprintln!("{}", info);
    exit(debug::EXIT_FAILURE)
}
