//! The embedded-hal buses and pins.

use std::time::Duration;

use crate::script::*;
use embassy_futures::{block_on, poll_once};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin, PinState};
use embedded_hal::i2c::{self, I2c};
use embedded_hal::spi::{Operation, SpiBus, SpiDevice};
use embedded_hal_async::digital::Wait;
use ssd13xx_sim::trace::Event;
use ssd13xx_sim::{BusError, DataPin, Emulator, Pins8080, Rule, Severity};

fn put(data: &mut [DataPin], value: u16) {
    for (bit, pin) in data.iter_mut().enumerate() {
        pin.set_state(PinState::from(value >> bit & 1 != 0))
            .unwrap();
    }
}

fn get(data: &mut [DataPin]) -> u16 {
    data.iter_mut().rev().fold(0, |value, pin| {
        value << 1 | u16::from(pin.is_high().unwrap())
    })
}

fn write_8080<const N: usize>(pins: &mut Pins8080<N>, dc: PinState, value: u16) {
    pins.dc.set_state(dc).unwrap();
    pins.wr.set_low().unwrap();
    put(&mut pins.data, value);
    pins.wr.set_high().unwrap();
}

fn read_8080<const N: usize>(emulator: &Emulator, count: usize) -> Vec<u16> {
    let mut pins = emulator.pins_8080::<N>();
    let read = |_| {
        pins.rd.set_low().unwrap();
        let value = get(&mut pins.data);
        pins.rd.set_high().unwrap();
        value
    };
    (0..count).map(read).collect()
}

#[test]
fn every_serial_bus_carries_commands_and_data() {
    type Sender = fn(&Emulator) -> Result<(), BusError>;
    let buses: [Sender; 6] = [
        |emulator| {
            emulator.dc().set_low()?;
            emulator
                .spi()
                .transaction(&mut [Operation::Write(&[0x21]), Operation::Write(&[1, 1])])?;
            emulator.dc().set_high()?;
            block_on(embedded_hal_async::spi::SpiDevice::write(
                &mut emulator.spi(),
                &[0x07],
            ))
        },
        |emulator| emulator.spi3_words().write(&[0x021, 0x001, 0x001, 0x107]),
        |emulator| {
            emulator
                .spi3_packed()
                .write(&[0x10, 0x80, 0x40, 0x30, 0x7F])
        },
        |emulator| {
            emulator
                .i2c()
                .write(0x3C, &[0x80, 0x21, 0x80, 1, 0x80, 1, 0x40, 0x07])
        },
        |emulator| {
            emulator.i2c().write(0x3D, &[0x00, 0x21, 1, 1])?;
            emulator.i2c().transaction(
                0x3D,
                &mut [
                    i2c::Operation::Write(&[0x40]),
                    i2c::Operation::Write(&[0x07]),
                ],
            )
        },
        |emulator| {
            play(emulator, "C 21 01 01");
            let mut cs = emulator.cs();
            emulator.spi_bus().write(&[0xFF])?;
            assert_eq!(dots(emulator), []);
            cs.set_low()?;
            emulator.spi_bus().write(&[0x07])
        },
    ];
    for (index, send) in buses.into_iter().enumerate() {
        let emulator = lit(GRAY);
        send(&emulator).unwrap();
        assert_eq!(dots(&emulator), [(2, 0, 7)], "bus {index}");
        emulator.assert_no_warnings();
    }
}

#[test]
fn each_chip_of_the_module_has_its_own_select_and_address() {
    let emulator = emulator(MODULE);
    let contrasts = || [1, 2].map(|chip| emulator.chip(chip).registers().get(0x81).unwrap()[0]);
    emulator.dc().set_low().unwrap();
    emulator.chip(2).spi().write(&[0x81, 2]).unwrap();
    assert_eq!(contrasts(), [0x7F, 2]);
    emulator.i2c().write(0x3C, &[0, 0x81, 3]).unwrap();
    emulator.i2c().write(0x3D, &[0, 0x81, 4]).unwrap();
    assert_eq!(contrasts(), [3, 4]);
    emulator.chip(1).cs().set_low().unwrap();
    emulator.chip(2).cs().set_low().unwrap();
    emulator.spi_bus().write(&[0x81, 5]).unwrap();
    assert_eq!(contrasts(), [5, 5]);
    assert_eq!(emulator.i2c().write(0x3E, &[0]), Err(BusError::AddressNack));
}

#[test]
fn ram_reads_back_as_written_after_a_dummy_read() {
    for (panel, script, expected) in [
        (MONO, "D 12 34; C 21 00 7f", &[0, 0x12, 0x34][..]),
        (GRAY, "C a1; D 12 34; C 21 00 4f", &[0, 0x12, 0x34]),
        (WIDE, "C 5c; D 12 34; C 15; D 00 77; C 5d", &[0, 0x12, 0x34]),
        (
            COLOUR,
            "C a0; D 24 00; C 5c; D a7; C 15; D 00 7f; C a0; D 20 00; C 5d",
            &[0, 0xE6],
        ),
        (
            COLOUR,
            "C a0; D a0 00; C 5c; D 12 35 06; C 15; D 00 7f; C 5d",
            &[0, 0x12, 0x35, 0x06],
        ),
    ] {
        let emulator = lit(panel);
        play(&emulator, script);
        assert_eq!(
            read_8080::<8>(&emulator, expected.len()),
            expected,
            "{script}"
        );
        emulator.assert_no_warnings();
    }
}

#[test]
fn sixteen_lines_carry_one_parameter_or_one_word_of_pixels() {
    for (remap, words) in [
        (0x60, &[0x1234][..]),
        (0xA0, &[0x0002, 0x0304]),
        (0xE0, &[0x0203, 0x0406, 0x0708]),
    ] {
        let emulator = lit(COLOUR);
        let mut pins = emulator.pins_8080::<16>();
        for (opcode, data) in [
            (0xA0, &[remap, 0][..]),
            (0x5C, words),
            (0x15, &[0, 127]),
            (0x5D, &[]),
        ] {
            write_8080(&mut pins, PinState::Low, opcode);
            data.iter()
                .for_each(|&word| write_8080(&mut pins, PinState::High, word));
        }
        pins.dc.set_high().unwrap();
        assert_eq!(read_8080::<16>(&emulator, words.len() + 1)[1..], *words);
        emulator.assert_no_warnings();
    }
}

#[test]
fn the_6800_bus_writes_and_reads_the_status() -> Result<(), BusError> {
    let emulator = lit(MONO);
    let mut pins = emulator.pins_6800::<8>();
    pins.dc.set_low()?;
    for (opcode, status) in [(0xAE, 0x40), (0xAF, 0x00)] {
        pins.rw.set_low()?;
        pins.e.set_high()?;
        put(&mut pins.data, opcode);
        pins.e.set_low()?;
        pins.rw.set_high()?;
        pins.e.set_high()?;
        assert_eq!(get(&mut pins.data), status);
        pins.e.set_low()?;
    }
    emulator.assert_no_warnings();
    Ok(())
}

#[test]
fn strobes_must_keep_the_cycle_time() {
    let emulator = emulator(MONO);
    let mut wr = emulator.pins_8080::<8>().wr;
    let mut strobe_twice = || {
        (0..2)
            .try_for_each(|_| wr.set_low().and(wr.set_high()))
            .unwrap()
    };
    strobe_twice();
    assert_eq!(verdicts(&emulator), []);
    emulator.set_gpio_time(Duration::from_nanos(149));
    strobe_twice();
    assert_eq!(verdicts(&emulator), [(Severity::Warning, Rule::CycleTime)]);
}

#[test]
fn serial_buses_cannot_be_read() {
    let emulator = emulator(MONO);
    emulator.spi().read(&mut [0]).unwrap();
    assert_eq!(verdicts(&emulator), [(Severity::Warning, Rule::Bus)]);
}

#[test]
fn fr_pulses_once_a_frame_while_the_display_is_on() {
    for (panel, hertz) in [(OLD_MONO, 107), (MONO, 104), (GRAY, 106), (COLOUR, 106)] {
        let emulator = lit(panel);
        let mut fr = emulator.fr();
        block_on(fr.wait_for_rising_edge()).unwrap();
        assert!(fr.is_high().unwrap());
        assert_eq!(emulator.now().as_secs_f64().recip() as u32, hertz);
        block_on(fr.wait_for_low()).unwrap();
        assert!(fr.is_low().unwrap());
        play(&emulator, "C ae");
        assert!(poll_once(fr.wait_for_high()).is_pending());
    }
    assert!(poll_once(lit(WIDE).fr().wait_for_any_edge()).is_pending());
}

#[test]
fn writes_are_counted_and_logged() {
    let emulator = emulator(MONO);
    emulator.spi().transaction(&mut []).unwrap();
    emulator.spi().write(&[1, 2, 3]).unwrap();
    emulator.i2c().write(0x3C, &[0x00, 0xE3]).unwrap();
    assert_eq!((emulator.writes(), emulator.bus_bytes()), (2, 6));
    let log: Vec<_> = emulator
        .take_write_log()
        .iter()
        .map(|write| (write.len, write.dc))
        .collect();
    assert_eq!(log, [(3, PinState::High), (2, PinState::Low)]);
}

#[test]
fn a_recording_joins_waits_and_strobes() {
    let emulator = emulator(MODULE);
    emulator.start_recording();
    emulator.delay().delay_ms(5000);
    let mut pins = emulator.chip(2).pins_8080::<8>();
    for byte in [0x81, 0x20] {
        write_8080(&mut pins, PinState::Low, byte);
        emulator.delay().delay_ns(300);
    }
    emulator.vcc().set_low().unwrap();
    let wait = Event::Wait(Duration::from_secs(5));
    assert_eq!(
        emulator.recording(),
        [
            wait,
            Event::Chip(2),
            Event::Command(vec![0x81, 0x20]),
            Event::Vcc(PinState::Low)
        ]
    );
}
