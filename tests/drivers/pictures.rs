//! What is drawn is what the glass shows: on every panel, any way up, blocking and async.

use std::{cell::Cell, collections::BTreeSet};

use display_interface_spi::SPIInterface;
use embassy_futures::{block_on, join::join, yield_now};
use embedded_graphics::prelude::*;
use rig::{Call::*, driver::noise_frame, *};
use ssd13xx::bus::Capped;
use ssd13xx_core::{Direction, Lock, Rotation};
use ssd13xx_sim::{Emulator, Polling, trace::Event};

#[test]
fn the_table_has_every_panel_of_the_emulator() {
    let presets = Vec::from_iter(Subject::all().into_iter().flat_map(|chip| chip.presets));
    let names = BTreeSet::from_iter(presets.iter().map(|module| module.glass.name()));
    assert_eq!(names, ssd13xx_sim::Panel::all_names().collect());
    for module in &presets {
        assert!(
            module.glass.name().starts_with(module.name),
            "{}",
            module.glass.name()
        );
    }
}

/// The checker reports any moment at which the glass shows RAM that was not written.
fn noise_comes_out_from_init_in_each_orientation(chip: &Subject) {
    for module in &chip.presets {
        for orientation in ORIENTATIONS {
            let mut rig = Rig::new(&module.with_pins());
            rig.run(&[Call::turn(orientation), Draw(Drawing::noise(1)), Init]);
            rig.check();
        }
    }
}

fn noise_is_exact_in_every_mode_and_orientation(chip: &Subject) {
    let modules = chip.presets.iter().cloned();
    let modules = modules.chain(chip.depths.iter().map(Subject::small));
    for setup in modules.flat_map(|module| module.every_mode()) {
        let mut rig = Rig::new(&setup);
        rig.run(&[Init]);
        rig.check();
        for (seed, orientation) in (1..).zip(ORIENTATIONS) {
            rig.run(&[Call::turn(orientation)]);
            rig.show(Drawing::noise(seed));
            rig.check();
            if setup.mode != Mode::Unbuffered {
                rig.show(Drawing::noise_in(rect(3, 5, 9, 7), 0));
            } else if setup.draws_directly() {
                rig.run(&[Draw(Drawing::noise_in(rect(3, 5, 9, 7), 0))]);
            } else {
                rig.run(&[Packed(rect(8, 8, 8, 8), 0)]);
            }
            rig.check();
        }
    }
}

fn a_frame_keeps_its_picture_through_half_turns_and_mirrors(chip: &Subject) {
    for module in &chip.presets {
        let mut rig = Rig::started(&module.with_pins());
        for orientation in ORIENTATIONS.into_iter().filter(|&way| !is_sideways(way)) {
            rig.run(&[Call::turn(orientation), Flush]);
            rig.check();
        }
    }
}

/// Pins the reference itself to the manual's words.
#[test]
fn the_origin_goes_round_clockwise() {
    let corners = [(0, 0), (127, 0), (127, 63), (0, 63)];
    let mirrored = [(0, 0), (127, 63), (0, 63), (127, 0)];
    for (orientation, (x, y)) in ORIENTATIONS.into_iter().zip([corners, mirrored].concat()) {
        let mut rig = Rig::new(&Subject::named("ssd1315").preset().with_pins());
        rig.run(&[Call::turn(orientation), Call::dot(0, 0, 1), Init]);
        assert_eq!(
            rig.oled.picture().pixel(x, y),
            Some([255; 3]),
            "{orientation:?}"
        );
    }
}

/// All that reaches the chips in a tour of the calls.
fn tour(setup: &Setup) -> Vec<Event> {
    let mut calls = vec![Init, Call::turn(Rotation::Deg180)];
    calls.extend(setup.show(Drawing::noise(1)));
    let patch = rect(8, 8, 24, 8);
    calls.extend(match setup.mode {
        Mode::Unbuffered => vec![Packed(patch, 2), Frame(patch, 3, Rotation::Deg90)],
        _ => vec![
            ScrollUp(3, 1),
            Flush,
            Draw(Drawing::noise_in(patch, 2)),
            Flush,
        ],
    });
    let changes = [
        Change::Gamma(true),
        Change::Lock(Lock::Locked),
        Change::Scroll(Direction::Left),
        Change::StopScroll,
    ];
    calls.extend(
        changes
            .into_iter()
            .filter(|&change| setup.offers(change))
            .map(Set),
    );
    let screen = rect(0, 0, setup.size().width, 16);
    calls.extend(
        setup
            .scrolls_content()
            .then_some(ScrollContent(screen, Direction::Left)),
    );
    calls.extend([Sleep, Wake, Restore, PowerOff]);

    let mut rig = Rig::new(setup);
    rig.oled.set_polling(Polling::PendingOnce);
    rig.oled.start_recording();
    rig.run(&calls);
    rig.check();
    rig.oled.recording()
}

fn blocking_and_async_send_the_same(chip: &Subject) {
    let module = chip.preset();
    for twins in [
        [module.with_pins(), module.with_pins_async()],
        [module.diff(), module.diff_async()],
        [module.mono(), module.mono_async()],
        [module.unbuffered(), module.unbuffered_async()],
    ] {
        let [blocking, asynch] = twins.map(|setup| setup.on_each(&[Framing::Spi, Framing::I2c]));
        for (blocking, asynch) in blocking.iter().zip(&asynch) {
            assert!(tour(blocking) == tour(asynch), "{blocking}");
        }
    }
}

on_each_chip! {
    noise_comes_out_from_init_in_each_orientation,
    noise_is_exact_in_every_mode_and_orientation,
    a_frame_keeps_its_picture_through_half_turns_and_mirrors,
    blocking_and_async_send_the_same,
}

#[test]
fn one_frame_is_drawn_while_another_is_sent() {
    let module = Typed::named("ssd1357-64x64", ssd13xx::ssd1357::panels::P64X64);
    let (oled, size) = (Emulator::new(module.glass), module.panel.size());
    let bus = Capped::new(
        SPIInterface::new(oled.spi(), oled.dc()),
        64.try_into().unwrap(),
    );
    let mut display = ssd13xx::ssd1357::Ssd1357::new_unbuffered(bus, module.panel).into_async();
    block_on(display.init(&mut oled.delay())).unwrap();
    oled.set_polling(Polling::PendingOnce);

    let [mut front, mut back] = [0, 0].map(|seed| noise_frame(size, seed, Rotation::Deg0));
    let mut shown = Canvas::black(size);
    shown.draw(&Drawing::noise_in(shown.area(), 0));
    for seed in 1..4 {
        let (is_sent, mut next) = (Cell::new(false), Canvas::black(size));
        let send = async {
            display.send_frame(&front, Point::zero()).await.unwrap();
            is_sent.set(true);
        };
        let draw = async {
            for y in 0..size.height {
                let row = Drawing::noise_in(rect(0, y as i32, size.width, 1), seed * 100 + y);
                let Ok(()) = row.on_target(&mut back);
                next.draw(&row);
                let writes = oled.writes();
                // A write is pending once, and then gives way to other tasks twice.
                for _ in 0..3 {
                    yield_now().await;
                }
                assert!(
                    oled.writes() > writes && !is_sent.get(),
                    "the bus stood still"
                );
            }
        };
        block_on(join(send, draw));

        let wanted = shown.glass(Rotation::Deg0.into(), |color| rgb(color, 16));
        assert_eq!(compare(&oled.picture(), &wanted), Ok(()));
        (front, back, shown) = (back, front, next);
    }
    oled.assert_no_warnings();
}
