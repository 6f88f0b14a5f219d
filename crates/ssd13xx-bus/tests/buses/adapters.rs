use std::cell::RefCell;
use std::num::NonZeroUsize;

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use embassy_futures::block_on;
use embedded_hal::digital::OutputPin;
use embedded_hal_mock::eh1::MockError;
use embedded_hal_mock::eh1::digital::{Mock, State, Transaction};
use ssd13xx_bus::{BlockingAsAsync, Capped, SharedPin, SharedPinError};

use crate::support::{Dc, abandon, each_format, noise};

/// Keeps the bytes of each write, and fails once it has `room` of them.
struct Log {
    writes: Vec<(Dc, Vec<u8>)>,
    room: usize,
}

impl Log {
    fn new(room: usize) -> Self {
        Self {
            writes: vec![],
            room,
        }
    }

    fn push(&mut self, dc: Dc, format: DataFormat) -> Result<(), DisplayError> {
        let bytes = match format {
            DataFormat::U8(bytes) => bytes.to_vec(),
            DataFormat::U8Iter(bytes) => bytes.collect(),
            DataFormat::U16(words) => words.iter().flat_map(|word| word.to_ne_bytes()).collect(),
            DataFormat::U16BEIter(words) => words.flat_map(u16::to_be_bytes).collect(),
            DataFormat::U16LEIter(words) => words.flat_map(u16::to_le_bytes).collect(),
            _ => panic!("the inner bus could change the caller's slice"),
        };
        self.writes.push((dc, bytes));
        if self.writes.len() < self.room {
            Ok(())
        } else {
            Err(DisplayError::CSError)
        }
    }
}

impl WriteOnlyDataCommand for Log {
    fn send_commands(&mut self, commands: DataFormat) -> Result<(), DisplayError> {
        self.push(Dc::Command, commands)
    }

    fn send_data(&mut self, data: DataFormat) -> Result<(), DisplayError> {
        self.push(Dc::Data, data)
    }
}

fn capped<DI>(inner: DI, cap: usize) -> Capped<DI> {
    Capped::new(inner, NonZeroUsize::new(cap).unwrap())
}

fn send_blocking(cap: usize, dc: Dc, format: DataFormat) -> Log {
    let mut bus = capped(Log::new(usize::MAX), cap);
    let result = match dc {
        Dc::Command => bus.send_commands(format),
        Dc::Data => bus.send_data(format),
    };
    result.unwrap();
    bus.release()
}

fn send_async(cap: usize, dc: Dc, format: DataFormat) -> Log {
    let mut bus = capped(BlockingAsAsync::new(Log::new(usize::MAX)), cap);
    match dc {
        Dc::Command => block_on(bus.send_commands(format)).unwrap(),
        Dc::Data => block_on(bus.send_data(format)).unwrap(),
    }
    bus.release().release()
}

#[test]
fn pieces_fill_the_cap_and_keep_words_whole() {
    let caps = [(1, 2), (2, 2), (7, 6), (255, 254), (usize::MAX, usize::MAX)];
    for send in [send_blocking, send_async] {
        for (cap, cap_for_words) in caps {
            for (dc, len) in [
                (Dc::Command, 0),
                (Dc::Command, 21),
                (Dc::Data, 0),
                (Dc::Data, 300),
            ] {
                each_format(&noise(len), |format, bytes| {
                    let is_bytes = matches!(format, DataFormat::U8(_) | DataFormat::U8Iter(_));
                    let pieces = bytes.chunks(if is_bytes { cap } else { cap_for_words });
                    let expected: Vec<_> = pieces.map(|piece| (dc, piece.to_vec())).collect();
                    assert_eq!(send(cap, dc, format).writes, expected);
                });
            }
        }
    }
}

#[test]
fn no_piece_follows_an_error() {
    let mut bus = capped(Log::new(2), 1);
    let result = bus.send_data(DataFormat::U8(&[1, 2, 3]));
    assert!(matches!(result, Err(DisplayError::CSError)));
    assert_eq!(bus.release().writes.len(), 2);
}

#[test]
fn a_capped_blocking_bus_yields_before_each_piece() {
    let mut bus = capped(BlockingAsAsync::new(Log::new(usize::MAX)), 2);
    // The second poll sends a piece, and the next two only give way to other tasks.
    abandon(bus.send_data(DataFormat::U8(&[1, 2, 3, 4])), 4);
    assert_eq!(bus.release().release().writes, [(Dc::Data, vec![1, 2])]);
}

#[test]
fn a_shared_pin_reports_a_borrow_and_a_fault() {
    let fault = MockError::Io(std::io::ErrorKind::Other);
    let pin = RefCell::new(Mock::new(&[
        Transaction::set(State::Low).with_error(fault.clone())
    ]));
    let mut shared = SharedPin::new(&pin);
    let borrow = pin.borrow();
    assert_eq!(shared.set_high(), Err(SharedPinError::Borrowed));
    drop(borrow);
    assert_eq!(shared.set_low(), Err(SharedPinError::Pin(fault)));
    shared.release().borrow_mut().done();
}
