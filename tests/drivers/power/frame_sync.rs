//! A flush that waits for the FR pin.

use std::time::Duration;

use display_interface_spi::SPIInterface;
use embassy_futures::block_on;
use embedded_hal::digital::InputPin;
use ssd13xx_core::{Buffered, Display, Edge, Error, Output, PinName, chip::FrameSync};
use ssd13xx_sim::{Cut, Emulator, Fault, Line, Pin, Spi};

use rig::{
    Drawing, Drivable, Typed,
    driver::{poll, polls},
};
use ssd13xx::{ssd1320, ssd1357};

type Oled<C> = Display<C, SPIInterface<Spi, Pin>, Buffered<Vec<u8>>>;

fn ssd1320() -> Typed<ssd1320::Controller> {
    Typed::named("ssd1320-128x72", ssd1320::panels::P128X72)
}

fn ssd1357() -> Typed<ssd1357::Controller> {
    Typed::named("ssd1357-64x64", ssd1357::panels::P64X64)
}

/// A running display with something to send, partway through a frame.
fn drawn_on<C: Drivable>(module: &Typed<C>) -> (Emulator, Oled<C>) {
    let (panel, oled) = (module.panel, Emulator::new(module.glass.clone()));
    let bus = SPIInterface::new(oled.spi(), oled.dc());
    let mut display = Display::new(bus, panel, vec![0; panel.buffer_len()]);
    display.init(&mut oled.delay()).unwrap();
    oled.advance(Duration::from_millis(1));
    Drawing::noise(1).on(&mut display);
    (oled, display)
}

/// SPI takes no time, so the pixels have gone out at the edge if the clock still stands there.
fn assert_flushed_at(edge: Edge, oled: &Emulator, writes_before: u64) {
    assert!(oled.writes() > writes_before);
    let mut fr = oled.fr();
    assert_eq!(fr.is_high().unwrap(), edge == Edge::Rising);
    // FR is high for one line. A falling edge has nearly a whole frame of low ahead of it.
    oled.advance(Duration::from_millis(1));
    assert!(fr.is_low().unwrap());
    oled.assert_no_warnings();
}

fn waits_for_the_edge<C: Drivable + FrameSync>(module: &Typed<C>) {
    let mut times = Vec::new();
    for edge in [Edge::Rising, Edge::Falling] {
        let (oled, mut display) = drawn_on(module);
        let (writes, mut fr) = (oled.writes(), oled.fr());
        (display.flush_synced(&mut fr, edge, &mut oled.delay(), 100_000)).unwrap();
        let blocking = oled.now();
        assert_flushed_at(edge, &oled, writes);

        let (oled, display) = drawn_on(module);
        block_on(display.into_async().flush_synced(&mut oled.fr(), edge)).unwrap();
        assert!(oled.now().abs_diff(blocking) < Duration::from_micros(3));
        assert_flushed_at(edge, &oled, writes);
        times.push(blocking);
    }
    assert!(times[1] > times[0] && times[1] - times[0] < Duration::from_millis(1));
}

#[test]
fn the_ssd1320_waits_for_the_edge() {
    waits_for_the_edge(&ssd1320());
}

#[test]
fn the_ssd1357_waits_for_the_edge() {
    waits_for_the_edge(&ssd1357());
}

#[test]
fn with_nothing_to_send_there_is_no_wait() {
    let (oled, mut display) = drawn_on(&ssd1320());
    display.flush().unwrap();
    let before = (oled.now(), oled.writes());
    (display.flush_synced(&mut oled.fr(), Edge::Rising, &mut oled.delay(), 0)).unwrap();
    assert_eq!((oled.now(), oled.writes()), before);
}

#[test]
fn a_wait_that_fails_sends_nothing_and_loses_nothing() {
    let (oled, mut display) = drawn_on(&ssd1320());
    // The FR pin of a panel that was never switched on stands still, like a loose wire.
    let dark = Emulator::new(ssd1320().glass);
    let (began, writes) = (oled.now(), oled.writes());
    let mut flush = || display.flush_synced(&mut dark.fr(), Edge::Rising, &mut oled.delay(), 5000);

    assert!(matches!(flush(), Err(Error::Timeout)));
    assert!((5000..6500).contains(&(oled.now() - began).as_micros()));
    let line = Line::Fr;
    dark.inject(Fault::Pin { line, nth: 3 });
    assert!(matches!(flush(), Err(Error::Pin(PinName::FrameSync))));
    let mut display = display.into_async();
    assert!(
        poll(
            display.flush_synced(&mut dark.fr(), Edge::Rising),
            &mut polls(9)
        )
        .is_none()
    );
    assert_eq!(oled.writes(), writes);

    block_on(display.flush_synced(&mut oled.fr(), Edge::Rising)).unwrap();
    let (clean, mut display) = drawn_on(&ssd1320());
    display.flush().unwrap();
    assert!(oled.picture() == clean.picture());
}

#[test]
fn a_panel_that_may_be_dark_is_not_waited_for() {
    let (oled, mut display) = drawn_on(&ssd1357());
    display.set(Output::Off).unwrap();
    (display.flush_synced(&mut oled.fr(), Edge::Rising, &mut oled.delay(), 0)).unwrap();

    let cut = Cut::Before;
    oled.inject(Fault::Write { nth: 0, cut });
    display.set(Output::On).unwrap_err();
    let mut display = display.into_async();
    let outcome = poll(
        display.flush_synced(&mut oled.fr(), Edge::Rising),
        &mut polls(1000),
    );
    assert!(matches!(outcome, Some(Ok(()))) && oled.is_on());
}
