use display_interface::{DataFormat, DisplayError};
use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, NoAcknowledgeSource, Operation};
use ssd13xx_bus::{Address, BulkI2c, PortableI2c};

use crate::support::{Dc, MODES, each_format, noise};

/// A chip at one address, which keeps the bytes of each transaction.
struct Chip(u8, Vec<Vec<u8>>);

impl ErrorType for Chip {
    type Error = ErrorKind;
}

impl I2c for Chip {
    fn transaction(&mut self, address: u8, operations: &mut [Operation]) -> Result<(), ErrorKind> {
        if address != self.0 {
            return Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address));
        }
        let bytes = operations.iter().flat_map(|operation| match operation {
            Operation::Write([]) | Operation::Read(_) => panic!("{operation:?}"),
            Operation::Write(bytes) => bytes.iter().copied(),
        });
        self.1.push(bytes.collect());
        Ok(())
    }
}

impl embedded_hal_async::i2c::I2c for Chip {
    async fn transaction(
        &mut self,
        to: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        I2c::transaction(self, to, operations)
    }
}

#[test]
fn a_slice_is_one_transaction_and_other_formats_go_by_64() {
    let cases = [
        (Dc::Command, 0x00, Address::X3C, 0x3C),
        (Dc::Data, 0x40, Address::X3D, 0x3D),
    ];
    for (dc, control, address, number) in cases {
        for (mode, len) in MODES
            .into_iter()
            .flat_map(|mode| [0, 1, 4, 32, 33, 512].map(|len| (mode, len)))
        {
            each_format(&noise(len), |format, bytes| {
                let most = if matches!(format, DataFormat::U8(_)) {
                    usize::MAX
                } else {
                    64
                };
                let mut bus = BulkI2c::new(Chip(number, vec![]), address);
                mode.send(&mut bus, dc, format).unwrap();
                let expected: Vec<_> = bytes
                    .chunks(most)
                    .map(|chunk| [&[control], chunk].concat())
                    .collect();
                assert_eq!(bus.release().1, expected);
            });
        }
    }
}

#[test]
fn portable_writes_fit_the_buffer_and_end_on_whole_pixels() {
    fn check<const N: usize>(payload: usize) {
        for (dc, control) in [(Dc::Command, 0x00), (Dc::Data, 0x40)] {
            for (mode, len) in MODES
                .into_iter()
                .flat_map(|mode| [0, 1, 3, 15, 126, 127, 512].map(|len| (mode, len)))
            {
                each_format(&noise(len), |format, bytes| {
                    let chip = Chip(0x3D, vec![]);
                    let mut bus = PortableI2c::new(chip, Address::X3D).with_buffer::<N>();
                    mode.send(&mut bus, dc, format).unwrap();
                    let expected = bytes
                        .chunks(payload)
                        .map(|chunk| [&[control], chunk].concat());
                    assert_eq!(bus.release().1, Vec::from_iter(expected));
                });
            }
        }
    }
    check::<255>(252);
    check::<32>(30);
    check::<12>(6);
    check::<7>(6);
}

#[test]
fn a_nack_is_an_error() {
    for mode in MODES {
        let mut bus = BulkI2c::new(Chip(0x3D, vec![]), Address::X3C);
        let result = mode.send(&mut bus, Dc::Command, DataFormat::U8(&[0xAF]));
        assert!(matches!(result, Err(DisplayError::BusWriteError)));

        let mut bus = PortableI2c::new(bus.release(), Address::X3C);
        let result = mode.send(&mut bus, Dc::Command, DataFormat::U8(&[0xAF]));
        assert!(matches!(result, Err(DisplayError::BusWriteError)));
    }
}
