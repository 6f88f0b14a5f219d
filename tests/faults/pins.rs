//! Each use of each pin fails in turn.

use ssd13xx_core::Display;
use ssd13xx_sim::{Fault, Line};

use crate::{
    scenarios::{self, Scenario},
    support::{Framing, Mode, Setup, Ssd1315, Subject, Wires, driver, on_each_chip},
    trial::{Trial, try_all},
};

/// Fails the first `uses` of each of the `lines`.
fn fail_each_use(lines: &[Line], uses: u64) -> impl Fn(&mut Trial<'_>) {
    move |trial| {
        for (&line, retry) in lines.iter().flat_map(|line| [(line, true), (line, false)]) {
            let _ = (0..uses).find(|&nth| !trial.inject(Fault::Pin { line, nth }, retry));
        }
    }
}

fn switching(setup: &Setup) -> Vec<Scenario> {
    let lists = [scenarios::starts, scenarios::power];
    lists.iter().flat_map(|list| list(setup)).collect()
}

fn reset_and_supply<C: Subject>() {
    let lines = [Line::Reset, Line::Vcc];
    try_all(
        [C::small().with_pins()],
        switching,
        fail_each_use(&lines, 9),
    );
}

/// The uses cover the opening of a window, and the first pixels.
fn bus_lines<C: Subject>() {
    let buses = [
        (Framing::Spi, &[Line::Dc][..], 12),
        (Framing::Intel8080, &[Line::Dc, Line::Wr], 24),
        (Framing::Motorola6800, &[Line::E, Line::Data], 24),
    ];
    for (framing, lines, uses) in buses {
        let setup = C::small().buffered().on(framing);
        try_all([setup], scenarios::pixels, fail_each_use(lines, uses));
    }
}

on_each_chip!(reset_and_supply, bus_lines);

#[test]
fn the_supply_of_the_pump() {
    let setup = Ssd1315::small().setup(Mode::Buffered, |panel, board| {
        let display = Display::new(Wires::on(board), panel, vec![0; panel.buffer_len()]);
        driver::framed(display.with_vbat(board.oled.vbat()), board.oled.delay())
    });
    try_all([setup], switching, fail_each_use(&[Line::Vbat], 9));
}
