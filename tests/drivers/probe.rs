//! Finding a module on I2C, and telling which chip it has.

use embassy_futures::block_on;
use embedded_hal::i2c::{ErrorKind, NoAcknowledgeSource};
use embedded_hal_mock::eh1::{
    delay::NoopDelay,
    i2c::{Mock, Transaction},
};
use ssd13xx::bus::{Address, ProbedChip, probe, probe_async};
use ssd13xx_sim::{Cut, Emulator, Fault, Quirk};

const MODULES: [(&str, ProbedChip); 6] = [
    ("sh1106-128x64", ProbedChip::Sh1106),
    ("sh1107-64x128", ProbedChip::Sh1107),
    ("ssd1306-128x64", ProbedChip::Solomon),
    ("ssd1315-128x64", ProbedChip::Solomon),
    ("ssd1309-128x64", ProbedChip::Solomon),
    ("ssd1305-128x32", ProbedChip::Solomon),
];

#[test]
fn each_chip_is_told_at_either_address() {
    for (name, chip) in MODULES {
        for address in [Address::X3C, Address::X3D] {
            let oled = Emulator::named(name).unwrap();
            oled.cold_start();
            oled.add_quirk(Quirk::I2cAddress(address as u8));
            let found = probe(&mut oled.i2c(), &mut oled.delay()).unwrap();
            assert_eq!((found.address, found.chip), (address, chip), "{name}");
            let again = block_on(probe_async(&mut oled.i2c(), &mut oled.delay()));
            assert_eq!(again.unwrap(), found, "{name}");
            assert!(!oled.is_on());
        }
    }
}

#[test]
fn an_empty_bus_gives_the_error_of_the_bus() {
    let oled = Emulator::named("sh1106-128x64").unwrap();
    oled.inject(Fault::Unplugged);
    assert!(probe(&mut oled.i2c(), &mut oled.delay()).is_err());
    assert!(block_on(probe_async(&mut oled.i2c(), &mut oled.delay())).is_err());
}

#[test]
fn a_fault_never_names_the_wrong_chip() {
    for (name, chip) in MODULES {
        for nth in 0.. {
            let oled = Emulator::named(name).unwrap();
            oled.add_quirk(Quirk::I2cAddress(0x3C));
            let cut = Cut::After(1);
            oled.inject(Fault::Write { nth, cut });
            let found = probe(&mut oled.i2c(), &mut oled.delay()).map(|module| module.chip);
            if !oled.fault_fired() {
                assert!(nth >= 4 && found.unwrap() == chip, "{name}");
                break;
            }
            assert!(
                matches!(found, Err(_) | Ok(ProbedChip::Unknown)),
                "{name}, {nth}"
            );
        }
    }
}

/// Probes a module that gives these `answers` to the reads: two of RAM, and one of the status.
fn answered(answers: &[Result<u8, ErrorKind>]) -> ProbedChip {
    let write = |bytes: &[u8]| Transaction::write(0x3C, bytes.to_vec());
    let mut script = vec![write(&[0x00, 0xE3, 0xAE])];
    for (answer, pattern) in answers.iter().zip([Some(0xA5), Some(0x5A), None]) {
        let byte = answer.unwrap_or(0);
        let read = if let Some(pattern) = pattern {
            script.push(write(&[0x00, 0xB0, 0x00, 0x10]));
            script.push(write(&[0x40, pattern]));
            script.push(write(&[0x80, 0xB0, 0x80, 0x00, 0x80, 0x10, 0xC0]));
            Transaction::read(0x3C, vec![0, byte])
        } else {
            script.push(write(&[0x00]));
            Transaction::read(0x3C, vec![byte])
        };
        script.push(match answer {
            Ok(_) => read,
            Err(error) => read.with_error(*error),
        });
    }
    let mut i2c = Mock::new(&script);
    let found = probe(&mut i2c, &mut NoopDelay).unwrap();
    i2c.done();
    found.chip
}

#[test]
fn it_says_when_it_cannot_tell() {
    let refused = Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address));
    for (answers, chip) in [
        (
            &[Ok(0xA5), Ok(0x5A), Ok(0x43)][..],
            ProbedChip::Sh1106OrSh1107,
        ),
        (&[Ok(0xA5), Ok(0xA5), Ok(0xA5)], ProbedChip::Unknown),
        (&[Ok(0xA5), refused], ProbedChip::Unknown),
        (&[Err(ErrorKind::Bus)], ProbedChip::Unknown),
        (&[refused], ProbedChip::Solomon),
    ] {
        assert_eq!(answered(answers), chip, "{answers:02X?}");
    }
}
