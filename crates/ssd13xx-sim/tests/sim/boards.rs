//! The emulator as a real board: quirks, shared and inverted pins, and the bus clock.

use std::pin::pin;
use std::time::Duration;

use crate::script::*;
use embassy_futures::{block_on, poll_once};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::{I2c, Operation::Write};
use embedded_hal::spi::{SpiBus, SpiDevice};
use embedded_hal_async::{
    i2c::I2c as AsyncI2c, spi::SpiBus as AsyncSpiBus, spi::SpiDevice as AsyncSpiDevice,
};
use ssd13xx_sim::Severity::{Note, Warning};
use ssd13xx_sim::{BusError, Emulator, Fault, Line, Quirk, Rule};

const SLOW_RESET: Quirk = Quirk::SlowReset {
    fall: Duration::from_micros(100),
    rise: Duration::from_millis(5),
};

fn lit_with(quirk: Quirk) -> Emulator {
    let emulator = lit(MONO);
    emulator.add_quirk(quirk);
    emulator
}

fn command(emulator: &Emulator, bytes: &[u8]) {
    emulator.dc().set_low().unwrap();
    SpiDevice::write(&mut emulator.spi(), bytes).unwrap();
}

fn contrast(emulator: &Emulator) -> u8 {
    emulator.registers().get(0x81).unwrap()[0]
}

/// Starts an async SPI write, and drops it when it is first pending.
fn drop_write(emulator: &Emulator, bytes: &[u8]) {
    let mut spi = emulator.spi();
    assert!(poll_once(pin!(AsyncSpiDevice::write(&mut spi, bytes))).is_pending());
}

fn pulse_reset(emulator: &Emulator, microseconds: u32) {
    emulator.reset().set_low().unwrap();
    emulator.delay().delay_us(microseconds);
    emulator.reset().set_high().unwrap();
}

#[test]
fn after_a_restart_the_first_byte_is_a_control_byte() {
    let operations = || [Write(&[0x40]), Write(&[0x00, 0x81, 0x20])];
    let ideal = lit(MONO);
    I2c::transaction(&mut ideal.i2c(), 0x3C, &mut operations()).unwrap();
    assert_eq!(
        (contrast(&ideal), dots(&ideal).len(), ideal.writes()),
        (0x7F, 3, 1)
    );

    let [blocking, not_blocking] = [Quirk::I2cRestarts; 2].map(lit_with);
    I2c::transaction(&mut blocking.i2c(), 0x3C, &mut operations()).unwrap();
    block_on(AsyncI2c::transaction(
        &mut not_blocking.i2c(),
        0x3C,
        &mut operations(),
    ))
    .unwrap();
    for real in [blocking, not_blocking] {
        assert_eq!(
            (contrast(&real), dots(&real).len(), real.writes()),
            (0x20, 0, 2)
        );
    }
}

type Send = fn(&Emulator, usize) -> Result<(), BusError>;

/// Each serial bus, sending so many bytes or words of pixel data.
const BUSES: [Send; 5] = [
    |emulator, len| SpiDevice::write(&mut emulator.spi(), &vec![0xFF; len]),
    |emulator, len| SpiBus::write(&mut emulator.spi_bus(), &vec![0xFF; len]),
    |emulator, len| SpiDevice::write(&mut emulator.spi3_packed(), &vec![0xFF; len]),
    |emulator, len| SpiDevice::write(&mut emulator.spi3_words(), &vec![0x1FF; len]),
    |emulator, len| {
        I2c::transaction(
            &mut emulator.i2c(),
            0x3C,
            &mut [Write(&[0x40]), Write(&vec![0xFF; len - 1])],
        )
    },
];

#[test]
fn a_write_over_the_limit_fails_and_sends_nothing() {
    for send in BUSES {
        let emulator = lit_with(Quirk::WriteLimit(255));
        assert_eq!(send(&emulator, 256), Err(BusError::TooLong));
        assert_eq!((dots(&emulator).len(), emulator.bus_bytes()), (0, 0));
        assert_eq!(send(&emulator, 255), Ok(()));
        assert_ne!(dots(&emulator), []);
    }
}

#[test]
fn the_bus_clock_times_each_bus_and_is_off_by_default() {
    for (send, cycles) in BUSES.into_iter().zip([800, 800, 800, 900, 911]) {
        let emulator = lit(MONO);
        send(&emulator, 100).unwrap();
        assert_eq!(emulator.now(), Duration::ZERO);
        emulator.set_bus_clock(400_000);
        send(&emulator, 100).unwrap();
        assert_eq!(emulator.now(), cycles * Duration::from_nanos(2500));
    }
}

#[test]
fn a_dma_write_that_is_awaited_arrives_whole() {
    let emulator = lit_with(Quirk::DmaRunsOn);
    emulator.set_bus_clock(1_000_000);
    block_on(AsyncSpiDevice::write(&mut emulator.spi(), &[1; 9])).unwrap();
    assert_eq!((dots(&emulator).len(), emulator.writes()), (9, 1));
    assert_eq!(emulator.now(), Duration::from_micros(72));
}

#[test]
fn the_rest_of_a_dropped_write_arrives_as_commands_once_dc_is_low() {
    let emulator = lit_with(Quirk::DmaRunsOn);
    drop_write(&emulator, &[0x01, 0x01, 0x01, 0xFF, 0x81, 0x20]);
    assert_eq!((dots(&emulator).len(), contrast(&emulator)), (3, 0x7F));
    command(&emulator, &[0xE3]);
    assert_eq!((dots(&emulator).len(), contrast(&emulator)), (3, 0x20));
    assert_eq!(verdicts(&emulator), [(Note, Rule::UnknownOpcode)]);

    command(&emulator, &[0xAF, 0xFF]);
    assert_eq!(verdicts(&emulator), [(Warning, Rule::UnknownOpcode)]);
}

#[test]
fn the_rest_of_a_dropped_write_goes_out_while_time_passes() {
    let emulator = lit_with(Quirk::DmaRunsOn);
    drop_write(&emulator, &[1; 20]);
    for (microseconds, arrived) in [(7, 10), (1, 11), (24, 14), (1000, 20)] {
        emulator.delay().delay_us(microseconds);
        assert_eq!(dots(&emulator).len(), arrived);
    }
}

#[test]
fn a_chip_that_is_deselected_misses_the_rest_of_a_dropped_write() {
    let emulator = lit_with(Quirk::DmaRunsOn);
    let (mut bus, mut cs) = (emulator.spi_bus(), emulator.cs());
    cs.set_low().unwrap();
    assert!(poll_once(pin!(AsyncSpiBus::write(&mut bus, &[1; 20]))).is_pending());
    cs.set_high().unwrap();
    emulator.delay().delay_ms(1);
    assert_eq!(dots(&emulator).len(), 10);
}

#[test]
fn a_dropped_i2c_write_arrives_whole() {
    let emulator = lit_with(Quirk::DmaRunsOn);
    let mut i2c = emulator.i2c();
    assert!(poll_once(pin!(AsyncI2c::write(&mut i2c, 0x3C, &[0x40, 1, 1, 1]))).is_pending());
    assert_eq!(dots(&emulator).len(), 3);
}

#[test]
fn a_slow_reset_line_swallows_a_short_pulse() {
    let emulator = lit_with(SLOW_RESET);
    pulse_reset(&emulator, 99);
    emulator.delay().delay_ms(10);
    assert!(emulator.is_on());
    assert_eq!(verdicts(&emulator), [(Warning, Rule::ResetTiming)]);
    pulse_reset(&emulator, 100);
    assert!(!emulator.is_on());
}

#[test]
fn the_chip_ignores_commands_until_a_slow_reset_line_has_risen() {
    let starts: [fn(&Emulator); 2] = [|emulator| pulse_reset(emulator, 1000), Emulator::cold_start];
    for start in starts {
        let emulator = emulator(OLD_MONO);
        emulator.add_quirk(SLOW_RESET);
        start(&emulator);
        emulator.delay().delay_us(4990);
        command(&emulator, &[0x81, 0x20]);
        assert_eq!(contrast(&emulator), 0x7F);
        assert_eq!(verdicts(&emulator), [(Warning, Rule::ResetTiming)]);
        emulator.delay().delay_us(20);
        command(&emulator, &[0x81, 0x20]);
        assert_eq!((contrast(&emulator), verdicts(&emulator)), (0x20, vec![]));
    }
}

#[test]
fn a_recording_of_a_slow_reset_holds_the_edges_that_the_chip_saw() {
    use ssd13xx_sim::trace::Event::{Reset, Wait};
    let emulator = lit_with(SLOW_RESET);
    emulator.set_gpio_time(Duration::ZERO);
    emulator.start_recording();
    pulse_reset(&emulator, 1000);
    emulator.delay().delay_ms(6);
    let wait = |microseconds| Wait(Duration::from_micros(microseconds));
    assert_eq!(
        emulator.recording(),
        [
            wait(100),
            Reset(false.into()),
            wait(5900),
            Reset(true.into()),
            wait(1000)
        ]
    );
}

#[test]
fn one_pin_and_one_delay_serve_two_displays() {
    let (left, right) = (lit(MONO), lit(WIDE));
    let mut reset = left.reset().joined(right.reset());
    let mut delay = left.delay().joined(right.delay()).joined(left.delay());
    reset.set_low().unwrap();
    delay.delay_ms(1);
    reset.set_high().unwrap();
    for display in [&left, &right] {
        assert_eq!((display.is_on(), display.now().as_millis()), (false, 1));
        display.assert_no_warnings();
    }

    right.inject(Fault::Pin {
        line: Line::Reset,
        nth: 0,
    });
    assert_eq!(reset.set_low(), Err(BusError::Injected));
}

#[test]
fn an_inverted_supply_pin_is_on_when_low() {
    let emulator = lit(WIDE);
    let mut switch = emulator.vcc().inverted();
    switch.set_high().unwrap();
    assert!(!emulator.is_on());
    switch.set_low().unwrap();
    assert!(emulator.is_on());
}
