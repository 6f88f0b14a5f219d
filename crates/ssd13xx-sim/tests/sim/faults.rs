//! Injected faults, and the state in which they leave the chip.

use std::pin::pin;
use std::task::Poll;
use std::time::Duration;

use crate::script::*;
use embassy_futures::{block_on, poll_once};
use embedded_hal::digital::OutputPin;
use embedded_hal_async::{delay::DelayNs, i2c::I2c, spi::SpiDevice};
use ssd13xx_sim::Severity::{Note, Warning};
use ssd13xx_sim::{BusError, Cut, Emulator, Fault, Line, Polling, Rule};

fn send(emulator: &Emulator, bytes: &[u8]) -> Result<(), BusError> {
    block_on(emulator.spi().write(bytes))
}

#[test]
fn the_nth_write_fails_once_with_as_many_bytes_as_asked() {
    for (cut, arrived) in [
        (Cut::Before, 0),
        (Cut::After(2), 2),
        (Cut::After(9), 3),
        (Cut::AfterAll, 3),
    ] {
        let emulator = lit(MONO);
        emulator.inject(Fault::Write { nth: 1, cut });
        assert_eq!(
            (send(&emulator, &[0]), emulator.fault_fired()),
            (Ok(()), false)
        );
        assert_eq!(
            (send(&emulator, &[1; 3]), emulator.fault_fired()),
            (Err(BusError::Injected), true)
        );
        assert_eq!(send(&emulator, &[0]), Ok(()));
        assert_eq!(dots(&emulator).len(), arrived);
    }
}

#[test]
fn a_torn_command_swallows_fillers_and_only_that_is_excused() {
    let emulator = emulator(MONO);
    emulator.inject(Fault::Nack {
        nth: 0,
        cut: Cut::After(2),
    });
    assert_eq!(
        block_on(emulator.i2c().write(0x3C, &[0x00, 0xDB, 0x20])),
        Err(BusError::DataNack)
    );
    play(&emulator, "C e3 e3");
    assert_eq!(emulator.registers().get(0xDB), Some(&[0xE3][..]));
    play(&emulator, "C db e3");
    assert_eq!(
        verdicts(&emulator),
        [
            (Note, Rule::ParameterRange),
            (Warning, Rule::ParameterRange)
        ]
    );
}

#[test]
fn half_a_pixel_waits_for_more_data_until_an_opcode_drops_it() {
    for (next, colour) in [("D 1f", [255, 0, 255]), ("C 5c; D 00 1f", [0, 0, 255])] {
        let emulator = lit(COLOUR);
        play(&emulator, "C 5c");
        emulator.inject(Fault::Write {
            nth: 0,
            cut: Cut::After(1),
        });
        send(&emulator, &[0xF8, 0x00]).unwrap_err();
        play(&emulator, next);
        assert_eq!(lit_pixels(&emulator.picture()), [(0, 0, colour)]);
        emulator.assert_no_warnings();
    }
}

#[test]
fn a_failing_pin_keeps_its_level() {
    let emulator = lit(MONO);
    emulator.inject(Fault::Pin {
        line: Line::Dc,
        nth: 0,
    });
    assert_eq!(emulator.reset().set_high(), Ok(()));
    assert_eq!(emulator.dc().set_low(), Err(BusError::Injected));
    send(&emulator, &[0x01]).unwrap();
    assert_eq!(dots(&emulator), [(0, 0, 15)]);
}

#[test]
fn an_opcode_that_a_stuck_strobe_delivers_late_is_part_of_the_fault() {
    let emulator = lit(MONO);
    let mut pins = emulator.pins_8080::<8>();
    pins.dc.set_low().unwrap();
    for (bit, pin) in pins.data.iter_mut().enumerate() {
        pin.set_state((0x22 >> bit & 1 != 0).into()).unwrap();
    }
    pins.wr.set_low().unwrap();
    emulator.inject(Fault::Pin {
        line: Line::Wr,
        nth: 0,
    });
    assert_eq!(pins.wr.set_high(), Err(BusError::Injected));
    pins.wr.set_high().unwrap();
    send(&emulator, &[0xE3; 2]).unwrap();

    assert_eq!(emulator.findings()[0].rule(), Rule::ParameterRange);
    emulator.assert_no_warnings();
}

#[test]
fn an_unplugged_panel_refuses_writes_until_it_is_back() {
    let emulator = lit(MONO);
    emulator.inject(Fault::Unplugged);
    assert_eq!(
        [send(&emulator, &[1]), send(&emulator, &[1])],
        [Err(BusError::AddressNack); 2]
    );
    emulator.clear_fault();
    send(&emulator, &[2]).unwrap();
    assert_eq!(dots(&emulator), [(0, 1, 15)]);
}

#[test]
fn a_stalled_write_is_pending_until_the_fault_is_cleared() {
    let emulator = lit(MONO);
    emulator.inject(Fault::Stall {
        nth: 0,
        cut: Cut::After(1),
    });
    let mut spi = emulator.spi();
    let mut write = pin!(spi.write(&[1, 1]));
    assert!(poll_once(&mut write).is_pending() && poll_once(&mut write).is_pending());
    assert_eq!(dots(&emulator), [(0, 0, 15)]);
    emulator.clear_fault();
    assert_eq!(poll_once(write), Poll::Ready(Err(BusError::Stalled)));
}

#[test]
fn a_future_dropped_at_its_await_point_does_nothing_and_counts_as_a_fault() {
    let emulator = emulator(WIDE);
    emulator.set_polling(Polling::PendingOnce);
    play(&emulator, "C c1");
    assert!(poll_once(emulator.spi().write(&[0x20])).is_pending());
    assert!(poll_once(emulator.delay().delay_ms(1)).is_pending());
    assert_eq!((emulator.writes(), emulator.now()), (0, Duration::ZERO));
    play(&emulator, "C c1");
    send(&emulator, &[0x30]).unwrap();
    assert_eq!(emulator.registers().get(0xC1), Some(&[0x30][..]));
    assert_eq!(verdicts(&emulator), [(Note, Rule::CutShort)]);
}

#[test]
fn a_glitch_loses_the_settings_and_a_brown_out_the_ram_too() {
    let strikes: [fn(&Emulator); 2] = [Emulator::reset_unnoticed, Emulator::lose_power];
    for (strike, keeps_ram) in strikes.into_iter().zip([true, false]) {
        let struck = lit(GRAY);
        strike(&struck);
        assert_eq!(struck.registers(), emulator(GRAY).registers());
        play(&struck, "C af");
        assert_eq!(dots(&struck).is_empty(), keeps_ram);
        play(&struck, "C ae af");
        assert_eq!(
            verdicts(&struck),
            [(Note, Rule::UnwrittenRam), (Warning, Rule::UnwrittenRam)]
        );
    }
}
