//! `send_changes` sends what diff mode would, and everything when it cannot rely on `shown`.

use embedded_graphics::prelude::*;
use rig::{Call::*, driver::noise_frame, *};
use ssd13xx::ssd1306::{Controller, Error, Rotation, Ssd1306, panels::P128X64};
use ssd13xx_sim::{Cut, Emulator, Fault};

fn scenes() -> [Vec<Drawing>; 4] {
    let dots = Drawing::Pixels(vec![(Point::new(1, 1), !0), (Point::new(60, 61), !0)]);
    let patch = Drawing::noise_in(rect(13, 9, 11, 17), 2);
    [
        vec![dots.clone()],
        vec![dots.clone(), patch.clone()],
        vec![dots, patch],
        vec![Drawing::noise(1)],
    ]
}

/// The rotation for which a frame has the layout of RAM.
fn native(setup: &Setup) -> Rotation {
    setup.along_rows().rotation()
}

fn it_sends_the_bytes_of_diff_mode(chip: &Subject) {
    let module = chip.preset();
    for setup in [module.unbuffered(), module.unbuffered_async()] {
        let [mut diff, mut double] = [&module.diff(), &setup].map(Rig::new);
        diff.run(&[Init]);
        double.run(&[Init]);
        for scene in scenes() {
            let mut calls = vec![Draw(Drawing::Clear(0))];
            calls.extend(scene.iter().cloned().map(Draw).chain([Flush]));
            let changes = Changes(native(&setup), scene);
            assert_eq!(double.cost(&[changes]), diff.cost(&calls), "{setup}");
            double.check();
        }
    }
}

fn frames_for_another_rotation_send_little_too(chip: &Subject) {
    let setup = chip.preset().unbuffered();
    for rotation in [Rotation::Deg0, Rotation::Deg90] {
        let mut rig = Rig::new(&setup);
        rig.run(&[Init]);
        let [first, second, same, all] = scenes().map(|scene| {
            let cost = rig.cost(&[Changes(rotation, scene)]);
            rig.check();
            cost
        });
        assert!(first.max(second) < all / 4 && same == 0, "{setup}");
    }
}

fn it_sends_everything_once_the_screen_may_differ_from_shown(chip: &Subject) {
    let setup = chip.small().unbuffered();
    let same = Changes(native(&setup), vec![Drawing::noise(1)]);
    let turn = Call::turn(Rotation::Deg180);
    let bands = Bands(setup.line_len, vec![]);
    for between in [Restore, Refresh, turn, bands, Packed(rect(8, 8, 8, 8), 2)] {
        let mut rig = Rig::new(&setup);
        rig.run(&[Init, same.clone(), between, same.clone()]);
        rig.check();
        assert_eq!(rig.cost(std::slice::from_ref(&same)), 0);
    }

    // The frame that failed is given as the shown one.
    let mut rig = Rig::started(&setup);
    let (nth, cut) = (1, Cut::After(1));
    let other = Changes(native(&setup), vec![Drawing::noise(2)]);
    rig.oled.inject(Fault::Write { nth, cut });
    assert!(rig.call(&other).is_err());
    rig.run(&[Set(Change::Contrast(9)), other]);
    rig.check();
}

on_each_chip!(
    it_sends_the_bytes_of_diff_mode,
    frames_for_another_rotation_send_little_too,
    it_sends_everything_once_the_screen_may_differ_from_shown,
);

#[test]
fn a_frame_of_another_size_is_refused() {
    let oled = Emulator::named("ssd1306-128x64").unwrap();
    let mut display = Ssd1306::new_unbuffered(Typed::<Controller>::bus(&oled), P128X64);
    display.init(&mut oled.delay()).unwrap();
    let [whole, half] = [64, 32].map(|rows| noise_frame(Size::new(128, rows), 1, Rotation::Deg0));
    let refusal = Err(Error::Rule("both frames must have the size of the screen"));
    assert_eq!(display.send_changes(&whole, &half), refusal);
    assert_eq!(display.send_changes(&half, &whole), refusal);
}
