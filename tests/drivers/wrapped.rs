//! With no framebuffer, a console that scrolls leaves the picture wrapped round in RAM.

use rig::{Call::*, *};
use ssd13xx_core::{Direction, Error};

/// A display whose console has scrolled by three lines or so.
fn after_a_console(chip: &Subject) -> Rig {
    let setup = chip.small().unbuffered();
    let mut rig = Rig::started(&setup);
    rig.run(&[Call::turn(setup.along_rows())]);
    for line in 0..setup.scan_size().height / 10 + 3 {
        rig.run(&[Print(line as u8 % 10), Console]);
    }
    rig.check();
    rig
}

fn init_forgets_the_console(chip: &Subject) {
    let mut rig = after_a_console(chip);
    rig.run(&[Init, Image(rect(8, 8, 8, 8), 1)]);
    rig.check();
}

fn a_scroll_moves_no_row(chip: &Subject) {
    let mut rig = after_a_console(chip);
    let (scroll, before) = (Change::Scroll(Direction::Right), rig.oled.picture());
    if rig.setup.offers(scroll) {
        let result = rig.call(&Set(scroll));
        assert!(matches!(result, Ok(()) | Err(Error::Rule(_))), "{result:?}");
        compare(&rig.oled.picture(), &before).unwrap();
    }
}

fn a_content_scroll_moves_only_its_area(chip: &Subject) {
    let mut rig = after_a_console(chip);
    if rig.setup.scrolls_content() {
        let result = rig.call(&ScrollContent(rect(0, 0, 16, 8), Direction::Left));
        assert!(matches!(result, Ok(()) | Err(Error::Rule(_))), "{result:?}");
        rig.check();
    }
}

on_each_chip!(
    init_forgets_the_console,
    a_scroll_moves_no_row,
    a_content_scroll_moves_only_its_area
);
