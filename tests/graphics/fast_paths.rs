//! The fast paths of a flush give the picture of plain drawing, wherever the buffer lies in memory.

use display_interface_spi::SPIInterface;
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use rig::*;
use ssd13xx_core::{BlockingDisplay, Display, Order, format::Format};
use ssd13xx_sim::{Chip, Emulator};

use crate::formats::on_each_format;

/// Glass whose frame is no whole number of words, so that diff mode's two frames are aligned apart.
fn odd_glass() -> Typed<ssd13xx::ssd1357::Controller<ssd13xx::ssd1357::Color256>> {
    let bonding = Bonding {
        width: 37,
        height: 21,
        segments: (3, Order::Ascending),
        commons: (0, Order::Ascending),
    };
    bonding.typed(Chip::Ssd1357).unwrap()
}

/// Calls `test` with an emulator and a buffer of `len` bytes at each place in a word.
fn at_each_address<C: Drivable>(
    module: &Typed<C>,
    len: usize,
    test: impl Fn(&Emulator, &mut [u8]),
) {
    for address in 0..4 {
        let mut memory = vec![0; len + 8];
        let start = memory.as_ptr().align_offset(4) + address;
        test(
            &Emulator::new(module.glass.clone()),
            &mut memory[start..][..len],
        );
    }
}

/// Makes `drawing` on the display and on `canvas`, and returns the bytes of the flush.
fn show<D: BlockingDisplay<Color: Color>>(
    display: &mut D,
    oled: &Emulator,
    canvas: &mut Canvas,
    drawing: &Drawing,
) -> u64 {
    let Ok(()) = drawing.on_target(display);
    canvas.draw(drawing);
    let before = oled.bus_bytes();
    display.flush().unwrap();
    oled.bus_bytes() - before
}

#[track_caller]
fn assert_shows(oled: &Emulator, canvas: &Canvas, shade: impl Fn(u32) -> [u8; 3]) {
    let wanted = canvas.glass(Default::default(), shade);
    assert_eq!(compare(&oled.picture(), &wanted), Ok(()));
}

/// Each pixel changes in turn on a redrawn screen, and the flush sends just its cell of the grid.
fn diff_finds_each_pixel<C: Drivable<Wires = Wire>>(module: &Typed<C>) {
    let (panel, bits) = (module.panel, <C::Format as Format>::Color::BITS);
    at_each_address(module, panel.diff_buffer_len(), |oled, buffer| {
        let mut display =
            Display::new_diff(SPIInterface::new(oled.spi(), oled.dc()), panel, buffer);
        display.init(&mut oled.delay()).unwrap();
        let mut canvas = Canvas::black(panel.size());
        show(&mut display, oled, &mut canvas, &Drawing::noise(1));
        let cell = (display.grid().width as usize * panel.band_len(1))
            .div_ceil(panel.size().width as usize);

        for point in canvas.area().points() {
            let same = display.as_bytes().to_vec();
            display.load_bytes(&same).unwrap();
            let value = !canvas.get(point.x.into(), point.y.into()).unwrap();
            let dot = Drawing::Pixels(vec![(point, value)]);
            let cost = show(&mut display, oled, &mut canvas, &dot);
            assert!(
                (7..=7 + cell as u64).contains(&cost),
                "{cost} bytes for {point}"
            );
        }
        assert_shows(oled, &canvas, |value| rgb(value, bits));
    });
}

/// Windows of every position and width expand to the two colours.
fn mono_expands_each_window<C: Drivable<Wires = Wire>>(module: &Typed<C>) {
    let (panel, bits) = (module.panel, <C::Format as Format>::Color::BITS);
    at_each_address(module, panel.mono_buffer_len(), |oled, buffer| {
        let mut display =
            Display::new_mono(SPIInterface::new(oled.spi(), oled.dc()), panel, buffer);
        display.init(&mut oled.delay()).unwrap();
        let mut canvas = Canvas::black(panel.size());
        for seed in 0..24 {
            let [ink, paper, place] = [0, 1, 2].map(|index| noise(seed, index));
            if seed % 6 == 0 {
                display.set_colors(Color::of(ink), Color::of(paper));
            }
            let [x, y] = [
                place % panel.size().width,
                (place >> 16) % panel.size().height,
            ];
            let area = rect(x as i32, y as i32, 1 + seed * 3, 1 + seed % 11);
            show(
                &mut display,
                oled,
                &mut canvas,
                &Drawing::noise_in(area, seed),
            );
            let [ink, paper] = [0, 1].map(|index| noise(seed / 6 * 6, index));
            assert_shows(oled, &canvas, |bit| {
                rgb(if bit & 1 == 1 { ink } else { paper }, bits)
            });
        }
    });
}

/// A dot moves over a cleared screen. Only a new background costs the whole frame.
fn a_clear_sends_what_it_erases<C: Drivable<Wires = Wire>>(module: &Typed<C>) {
    fn play<D: BlockingDisplay<Color: Color>>(
        mut display: D,
        oled: &Emulator,
        frame: u64,
        shade: impl Fn(u32) -> [u8; 3],
    ) {
        display.init(&mut oled.delay()).unwrap();
        let mut canvas = Canvas::black(display.bounding_box().size);
        for (step, background) in (0..).zip([0, 0, 0, u32::MAX, u32::MAX, u32::MAX, 0, 0]) {
            let Ok(()) = Drawing::Clear(background).on_target(&mut display);
            canvas.draw(&Drawing::Clear(background));
            let dot = Drawing::Pixels(vec![(Point::new(5 * step, 3 * step), !background)]);
            let cost = show(&mut display, oled, &mut canvas, &dot);
            match step {
                3 | 6 => assert!(cost >= frame, "{cost} bytes for a new background"),
                _ => assert!(cost < frame / 16, "{cost} bytes at step {step}"),
            }
            assert_shows(oled, &canvas, &shade);
        }
    }
    let (panel, bits) = (module.panel, <C::Format as Format>::Color::BITS);
    let frame = panel.buffer_len() as u64;
    let oled = Emulator::new(module.glass.clone());
    let bus = || SPIInterface::new(oled.spi(), oled.dc());
    let buffered = Display::new(bus(), panel, vec![0; panel.buffer_len()]);
    play(buffered, &oled, frame, |value| rgb(value, bits));
    let mono = Display::new_mono(bus(), panel, vec![0; panel.mono_buffer_len()]);
    play(mono, &oled, frame, |bit| {
        rgb(u32::from(BinaryColor::of(bit).is_on()).wrapping_neg(), bits)
    });
}

fn diff_finds_each_pixel_of_small_glass<C: Drivable<Wires = Wire>>(module: &Typed<C>) {
    diff_finds_each_pixel(&module.small());
}

on_each_format! {
    [pages, low_nibble_first, high_nibble_first, one_byte, two_bytes, three_bytes]:
    diff_finds_each_pixel_of_small_glass,
    mono_expands_each_window,
    a_clear_sends_what_it_erases,
}

#[test]
fn glass_of_an_odd_size() {
    diff_finds_each_pixel(&odd_glass());
    mono_expands_each_window(&odd_glass());
}
