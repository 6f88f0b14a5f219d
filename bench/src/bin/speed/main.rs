//! Instructions and bus bytes that our drivers and their peers spend on the benchmark scenes.
#![no_std]
#![no_main]

mod canvas;
mod floor;
mod ours;
mod peers;
mod pictures;
mod scenes;
mod text;
mod traffic;

use core::cell::Cell;

use bench::{Random, meter};

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut NOISE: [u8; 32768] = [0; 32768];
    static mut RGB_BUFFER: [u8; 32768] = [0; 32768];
    static mut FRAMES: [u8; 65536] = [0; 65536];

    meter::start(cortex_m::Peripherals::take().unwrap().SYST);
    Random(1).fill(NOISE);
    let sent = Cell::new(0);

    peers::measure_all(NOISE, RGB_BUFFER, &sent);
    ours::measure_all(NOISE, FRAMES, &sent);
    text::measure_all(NOISE, FRAMES);
    canvas::measure_all(NOISE, FRAMES);
    pictures::measure_all(FRAMES);
    meter::exit(Ok(()))
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo) -> ! {
    meter::report_panic(info)
}
