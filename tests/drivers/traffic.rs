//! What calls cost on the bus. On 4-wire SPI, a byte on the bus is a byte of the protocol.

use std::time::{Duration, Instant};

use embedded_graphics::prelude::*;
use embedded_hal::digital::PinState;
use rig::{Call::*, *};
use ssd13xx_core::{Direction, Error, Rotation};

/// The most bytes that opening a window takes.
const WINDOW: u64 = 7;

/// The chip's rows that share their bytes.
fn line_height(setup: &Setup) -> u32 {
    turned(setup.grid(), setup.along_rows()).height
}

/// The most bytes that addressing an area of so many `rows` takes. With no windows, each line of it
/// takes three.
fn addressing(setup: &Setup, rows: u32) -> u64 {
    match setup.chip().has(Feature::AddressWindow) {
        true => WINDOW,
        false => 3 * u64::from(rows.div_ceil(line_height(setup))),
    }
}

/// The bytes of so many pixels.
fn bytes(setup: &Setup, pixels: u32) -> u64 {
    let line = setup.scan_size().width * line_height(setup);
    u64::from(pixels) * setup.line_len as u64 / u64::from(line)
}

fn screen(setup: &Setup) -> u64 {
    bytes(setup, setup.size().width * setup.size().height)
}

fn blank(setup: &Setup) -> Rig {
    let mut rig = Rig::new(setup);
    rig.run(&[Call::turn(setup.along_rows()), Init]);
    rig
}

/// The cost of lighting `areas` on a black screen.
fn cost_of(setup: &Setup, areas: &[embedded_graphics::primitives::Rectangle]) -> u64 {
    let mut rig = blank(setup);
    rig.run(&Vec::from_iter(
        areas
            .iter()
            .map(|&area| Draw(Drawing::Solid(area, u32::MAX))),
    ));
    let cost = rig.cost(&[Flush]);
    rig.check();
    cost
}

fn framed(chip: &Subject) -> [Setup; 3] {
    let module = chip.preset();
    [module.buffered(), module.diff(), module.mono()]
}

fn an_empty_flush_touches_no_bus(chip: &Subject) {
    for setup in framed(chip) {
        for mut rig in [blank(&setup), Rig::started(&setup)] {
            let unseen = [rect(-9, 0, 9, 9), rect(3, 3, 0, 9), rect(0, 999, 9, 9)];
            rig.run(&unseen.map(|area| Draw(Drawing::Solid(area, 1))));
            rig.run(&[
                Call::dot(-1, 0, 1),
                ScrollUp(0, 1),
                Set(Change::Contrast(9)),
            ]);
            let before = (rig.oled.writes(), rig.oled.now());
            rig.run(&[Flush]);
            assert_eq!((rig.oled.writes(), rig.oled.now()), before, "{setup}");
        }
    }
}

fn the_diff_mode_sends_only_what_differs(chip: &Subject) {
    let setup = chip.preset().diff();
    let mut rig = Rig::started(&setup);
    let redraw = [Draw(Drawing::Clear(0)), Draw(Drawing::noise(1))];
    rig.run(&redraw);
    assert_eq!(rig.cost(&[Flush]), 0);

    rig.run(&redraw);
    rig.run(&[Call::dot(21, 13, !rig.expected.canvas.get(21, 13).unwrap())]);
    let cell = bytes(&setup, setup.grid().width * setup.grid().height);
    assert!(rig.cost(&[Flush]) <= WINDOW + cell);
    rig.check();
}

fn far_changes_stay_apart(chip: &Subject) {
    for setup in framed(chip) {
        let far = Point::zero() + setup.scan_size() - Size::new(4, 8);
        let corners =
            [(0, 0), (far.x, 0), (0, far.y), (far.x, far.y)].map(|(x, y)| rect(x, y, 4, 8));
        let apart: u64 = corners.iter().map(|&area| cost_of(&setup, &[area])).sum();
        // A line of 16 bytes goes out whole in less time than its two ends.
        let most = match setup.line_len {
            ..=16 if setup.mode != Mode::Mono => {
                addressing(&setup, 16) + bytes(&setup, 16 * setup.scan_size().width)
            }
            _ => apart,
        };
        assert_eq!(cost_of(&setup, &corners), most, "{setup}");
        assert!(
            apart < addressing(&setup, 32) + screen(&setup) / 10,
            "{setup}: {apart}"
        );
    }
}

fn neighbours_share_a_window(chip: &Subject) {
    for setup in framed(chip) {
        let first = rect(0, 0, 32, 8);
        for second in [rect(32, 0, 32, 8), rect(0, 8, 32, 8)] {
            let together = cost_of(&setup, &[first, second]);
            assert!(
                together <= addressing(&setup, 16) + bytes(&setup, 512),
                "{setup}: {together}"
            );
        }
    }
}

#[test]
fn a_gap_is_sent_if_it_costs_less_than_a_window() {
    // A window is five writes here, which take as long as six tiles of 8 bytes.
    let setup = Subject::named("ssd1357").preset().buffered();
    let tiles = |gap: i32| cost_of(&setup, &[rect(0, 0, 4, 1), rect(4 + 4 * gap, 0, 4, 1)]);
    assert_eq!(
        [0, 1, 6, 7].map(tiles),
        [WINDOW + 16, WINDOW + 24, WINDOW + 64, 2 * WINDOW + 16]
    );
}

fn cost_grows_with_the_area(chip: &Subject) {
    for setup in framed(chip) {
        // A line is tracked in 16 tiles, whose width is a power of two.
        let tile = (setup.scan_size().width / 16).next_power_of_two();
        for side in [8, 16, 32, 48] {
            let cost = cost_of(&setup, &[rect(5, 8, side, side)]);
            let most = addressing(&setup, side) + bytes(&setup, (side + 2 * tile) * side);
            let fair = bytes(&setup, side * side)..=most;
            assert!(fair.contains(&cost), "{setup}: {cost} for {side}");
        }
    }
}

fn a_huge_fill_costs_one_screen(chip: &Subject) {
    let huge = rect(i32::MIN, i32::MIN, u32::MAX, u32::MAX);
    let began = Instant::now();
    for setup in framed(chip) {
        let windows =
            addressing(&setup, setup.scan_size().height) * u64::from(setup.glass.chip_count());
        assert!(
            cost_of(&setup, &[huge]) <= windows + screen(&setup),
            "{setup}"
        );
    }
    // Only a loop over the rows or columns that are off the screen could take this long.
    assert!(began.elapsed() < Duration::from_secs(5));
}

#[test]
fn a_huge_direct_fill_costs_one_screen() {
    let setup = Subject::named("ssd1357").preset().unbuffered();
    let huge = Drawing::Solid(rect(-7, i32::MIN, u32::MAX, u32::MAX), 0x1234);
    let mut rig = blank(&setup);
    assert_eq!(rig.cost(&[Draw(huge)]), WINDOW + screen(&setup));
    rig.check();
}

fn scrolling_sends_only_the_new_rows(chip: &Subject) {
    for setup in framed(chip) {
        let mut rig = blank(&setup);
        rig.show(Drawing::noise(1));
        let Size { width, height } = setup.scan_size();
        // Mono frames keep their damage by the page, on every chip.
        let page = if setup.mode == Mode::Mono {
            8
        } else {
            line_height(&setup)
        };
        for (seed, rows) in (0..).zip([8_i32, 1, -3, 24].repeat(7)) {
            let count = rows.unsigned_abs();
            let top = if rows < 0 { 0 } else { (height - count) as i32 };
            let fresh = Drawing::noise_in(rect(0, top, width, count), seed);
            let cost = rig.cost(&[ScrollUp(rows, 0), Draw(fresh), Flush]);
            let straddled = if line_height(&setup) > 1 { page } else { 0 };
            let sent = count.next_multiple_of(page) + straddled.max(height % page);
            let commands = (2 * WINDOW).max(addressing(&setup, sent)).saturating_add(2)
                * u64::from(setup.glass.chip_count());
            assert!(
                cost <= commands + bytes(&setup, width * sent),
                "{setup}: {cost} for {rows}"
            );
            rig.check();
        }
    }
}

#[test]
fn a_content_scroll_sends_only_the_new_column() {
    for setup in framed(&Subject::named("ssd1315")) {
        let mut rig = Rig::started(&setup);
        let chart = rect(16, 16, 96, 32);
        for (direction, x) in [(Direction::Left, 111), (Direction::Right, 16)] {
            assert_eq!(rig.cost(&[ScrollContent(chart, direction)]), 7);
            let column = Draw(Drawing::noise_in(rect(x, 16, 1, 32), 2));
            assert!(rig.cost(&[column, Flush]) <= WINDOW + 8 * 4, "{setup}");
            rig.check();
        }
    }
}

/// The stock I2C crate panics on a command of 8 bytes, and some HALs refuse an empty write.
fn writes_are_never_empty_and_commands_are_short(chip: &Subject) {
    for setup in chip.preset().every_mode() {
        let mut rig = Rig::new(&setup);
        let long = [Change::Gamma(true), Change::Scroll(Direction::Left)];
        rig.run(&Vec::from_iter(
            long.into_iter().filter(|&it| setup.offers(it)).map(Set),
        ));
        rig.run(&[Init, Sleep, Wake]);
        rig.show(Drawing::noise(1));
        let log = rig.oled.take_write_log();
        let commands = log.iter().filter(|write| write.dc == PinState::Low);
        assert!(matches!(commands.map(|write| write.len).max(), Some(1..=7)));
        assert!(log.iter().all(|write| write.len > 0));
    }
}

fn a_band_can_be_one_row_or_page(chip: &Subject) {
    let setup = chip.preset().unbuffered();
    let (mut rig, least) = (blank(&setup), setup.line_len);
    for rotation in [Rotation::Deg0, Rotation::Deg90] {
        rig.run(&[Call::turn(rotation), Bands(least, vec![Drawing::noise(1)])]);
        rig.check();
    }
    let writes = rig.oled.writes();
    let refusal = rig.call(&Bands(least - 1, vec![]));
    assert!(matches!(refusal, Err(Error::BufferSize { expected, .. }) if expected == least));
    assert_eq!(rig.oled.writes(), writes);
}

#[test]
fn the_smallest_bands() {
    assert_eq!(ssd13xx::ssd1315::panels::P128X64.band_len(1), 128);
    assert_eq!(ssd13xx::ssd1357::panels::P128X128.band_len(1), 256);
}

on_each_chip! {
    an_empty_flush_touches_no_bus,
    the_diff_mode_sends_only_what_differs,
    far_changes_stay_apart,
    neighbours_share_a_window,
    cost_grows_with_the_area,
    a_huge_fill_costs_one_screen,
    scrolling_sends_only_the_new_rows,
    writes_are_never_empty_and_commands_are_short,
    a_band_can_be_one_row_or_page,
}
