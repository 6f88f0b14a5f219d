//! Each use of each pin fails in turn.

use ssd13xx_core::Display;
use ssd13xx_sim::{Fault, Line};

use crate::{
    scenarios::{self, Scenario},
    support::{Framing, Mode, Setup, Ssd1315, Subject, Wires, driver, on_each_chip},
    trial::try_all,
};

/// Fails the first `uses` of `line` in each scenario. `try_all` fails if none of them strikes.
#[track_caller]
fn fail_each_use(setup: &Setup, scenarios: fn(&Setup) -> Vec<Scenario>, line: Line, uses: u64) {
    println!("{line:?}");
    try_all([setup.clone()], scenarios, |trial| {
        for retry in [true, false] {
            let _ = (0..uses).find(|&nth| !trial.inject(Fault::Pin { line, nth }, retry));
        }
    });
}

fn switching(setup: &Setup) -> Vec<Scenario> {
    let lists = [scenarios::starts, scenarios::power];
    lists.iter().flat_map(|list| list(setup)).collect()
}

fn reset_and_supply<C: Subject>() {
    for setup in [C::small().with_pins(), C::small().with_pins_async()] {
        for line in [Line::Reset, Line::Vcc] {
            fail_each_use(&setup, switching, line, 9);
        }
    }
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
        for &line in lines {
            fail_each_use(&setup, scenarios::pixels, line, uses);
        }
    }
}

on_each_chip!(reset_and_supply, bus_lines);

#[test]
fn the_supply_of_the_pump() {
    let setup = Ssd1315::small().setup(Mode::Buffered, |panel, board| {
        let display = Display::new(Wires::on(board), panel, vec![0; panel.buffer_len()]);
        driver::framed(display.with_vbat(board.oled.vbat()), board.oled.delay())
    });
    fail_each_use(&setup, switching, Line::Vbat, 9);
}
