//! Ways to call a bus that all tests share.

use std::pin::pin;
use std::task::{Context, Waker};

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use embassy_futures::block_on;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dc {
    Command,
    Data,
}

#[derive(Clone, Copy, Debug)]
pub enum Mode {
    Blocking,
    Async,
}

pub const MODES: [Mode; 2] = [Mode::Blocking, Mode::Async];

impl Mode {
    pub fn send<B>(self, bus: &mut B, dc: Dc, format: DataFormat) -> Result<(), DisplayError>
    where
        B: WriteOnlyDataCommand + AsyncWriteOnlyDataCommand,
    {
        match (self, dc) {
            (Self::Blocking, Dc::Command) => WriteOnlyDataCommand::send_commands(bus, format),
            (Self::Blocking, Dc::Data) => WriteOnlyDataCommand::send_data(bus, format),
            (Self::Async, Dc::Command) => {
                block_on(AsyncWriteOnlyDataCommand::send_commands(bus, format))
            }
            (Self::Async, Dc::Data) => block_on(AsyncWriteOnlyDataCommand::send_data(bus, format)),
        }
    }
}

/// Offers `words` in all seven formats, each with its bytes in wire order.
pub fn each_format(words: &[u16], mut check: impl FnMut(DataFormat, &[u8])) {
    let bytes =
        |order: fn(u16) -> [u8; 2]| words.iter().copied().flat_map(order).collect::<Vec<_>>();
    let (big, little) = (bytes(u16::to_be_bytes), bytes(u16::to_le_bytes));
    check(DataFormat::U8(&big), &big);
    check(DataFormat::U8Iter(&mut big.iter().copied()), &big);
    check(DataFormat::U16(words), &bytes(u16::to_ne_bytes));
    check(DataFormat::U16BEIter(&mut words.iter().copied()), &big);
    check(DataFormat::U16LEIter(&mut words.iter().copied()), &little);
    let mut lent = words.to_vec();
    check(DataFormat::U16BE(&mut lent), &big);
    assert_eq!(lent, words);
    check(DataFormat::U16LE(&mut lent), &little);
    assert_eq!(lent, words);
}

pub fn noise(len: u16) -> Vec<u16> {
    (1..=len).map(|n| n.wrapping_mul(40503)).collect()
}

/// Polls a future that is not done by then `polls` times, and drops it.
pub fn abandon(future: impl Future, polls: usize) {
    let mut future = pin!(future);
    let mut context = Context::from_waker(Waker::noop());
    for _ in 0..polls {
        assert!(future.as_mut().poll(&mut context).is_pending());
    }
}
