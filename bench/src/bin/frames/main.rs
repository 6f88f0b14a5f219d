//! Whole frames, end to end: the instructions to draw and to flush, the bus traffic, and the time.
#![no_std]
#![no_main]

mod apps;
mod player;
mod small;

use core::{array, hint::black_box};

use apps::{APPS, Color, Style};
use bench::{
    GRAY, MONO, NoDelay, RGB, Random,
    meter::{self, count},
    timing::{Traffic, Wire},
};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use player::Player;
use ssd13xx_core::{Display, Panel, chip::Chip, format::Format};
use ssd1306::prelude::*;

/// Bytes that start on a word, so that counts do not depend on where the linker puts them.
#[repr(align(4))]
struct Aligned<const N: usize>([u8; N]);

#[cortex_m_rt::entry]
fn main() -> ! {
    static mut NOISE: Aligned<33000> = Aligned([0; 33000]);
    static mut OURS: Aligned<65540> = Aligned([0; 65540]);
    static mut PEER: Aligned<32768> = Aligned([0; 32768]);

    meter::start(cortex_m::Peripherals::take().unwrap().SYST);
    Random(1).fill(&mut NOISE.0);
    let (mut random, mut y) = (Random(3), 38);
    let walk: [u8; 160] = array::from_fn(|_| {
        y = (y + random.below(9) as u8 - 4).clamp(12, 63);
        y
    });
    let traffic = Traffic::default();
    let player = Player {
        traffic: &traffic,
        noise: &NOISE.0,
        walk: &walk,
    };

    bench::for_each_chip!(ours(&player, &mut OURS.0));
    peers(&player, &mut PEER.0);
    meter::exit(Ok(()))
}

fn ours<K, C>(name: &str, panel: Panel<K>, colors: (C, C), player: &Player, memory: &mut [u8])
where
    K: Chip<Format: Format<Color = C>>,
    C: Color + From<BinaryColor>,
{
    let bus = || Wire(player.traffic);
    let mut display = Display::new(bus(), panel, &mut memory[..panel.buffer_len()]);
    display.init(&mut NoDelay).unwrap();
    player.play_all((name, ""), &mut display, colors, |d, _| d.flush().unwrap());
    small::measure_all(name, &mut display, colors.0, |d| d.flush().unwrap());
    small::measure_scatter(name, &mut display, colors.0, player.traffic, |d| {
        d.flush().unwrap()
    });

    // An array of bytes may start anywhere.
    for (mode, offset) in [("/diff", 0), ("/diff-unaligned", 1)] {
        let buffer = &mut memory[offset..][..panel.diff_buffer_len()];
        let mut display = Display::new_diff(bus(), panel, buffer);
        display.init(&mut NoDelay).unwrap();
        player.play_all((name, mode), &mut display, colors, |d, _| {
            d.flush().unwrap()
        });
    }

    if C::Raw::BITS_PER_PIXEL > 1 {
        let mut display = Display::new_mono(bus(), panel, &mut memory[..panel.mono_buffer_len()]);
        display.set_colors(colors.0, colors.1);
        display.init(&mut NoDelay).unwrap();
        player.play_all((name, "/mono"), &mut display, MONO, |d, _| {
            d.flush().unwrap()
        });
    }

    let mut display = Display::new_unbuffered(bus(), panel);
    display.init(&mut NoDelay).unwrap();
    let band = &mut memory[..panel.band_len(8)];
    for app in APPS {
        player.play((name, "/band"), app, Style::Redraw, &mut |scene| {
            let both = count(&mut || {
                let sent = display.draw_bands(band, |band| scene.draw(band, black_box(colors)));
                sent.unwrap();
            });
            (both, 0)
        });
    }
}

fn peers(player: &Player, buffer: &'static mut [u8]) {
    let bus = || Wire(player.traffic);
    let mut mono = ssd1306::Ssd1306::new(bus(), DisplaySize128x64, DisplayRotation::Rotate0)
        .into_buffered_graphics_mode();
    mono.init().unwrap();
    player.play_all(("ssd1306", ""), &mut mono, MONO, |d, _| d.flush().unwrap());
    small::measure_all("ssd1306", &mut mono, MONO.0, |d| d.flush().unwrap());

    let sh1106 = oled_async::Builder::new(oled_async::displays::sh1106::Sh1106_128_64 {});
    let mut paged: oled_async::mode::GraphicsMode<_, _> = sh1106.connect(bus()).into();
    player.play_all(("oled_async", ""), &mut paged, MONO, |d, _| {
        embassy_futures::block_on(d.flush()).unwrap()
    });

    let mut gray = ssd1322_di::display::Ssd1322::new(bus());
    // It does not count `clear` as a change, so only `flush_all` shows a redraw correctly.
    player.play_all(
        ("ssd1322_di", ""),
        &mut gray,
        GRAY,
        |d, style| match style {
            Style::Redraw => d.flush_all().unwrap(),
            Style::Update => d.flush().unwrap(),
        },
    );
    small::measure_all("ssd1322_di", &mut gray, GRAY.0, |d| d.flush().unwrap());

    let builder = ssd1351::builder::Builder::new();
    let mut rgb: ssd1351::mode::GraphicsMode<_> = builder.connect_interface(bus(), buffer).into();
    player.play_all(("ssd1351", ""), &mut rgb, RGB, |d, _| d.flush());
    small::measure_all("ssd1351", &mut rgb, RGB.0, |d| d.flush());
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo) -> ! {
    meter::report_panic(info)
}
