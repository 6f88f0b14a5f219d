use std::num::NonZeroUsize;

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use embassy_futures::block_on;
use embedded_hal::digital::OutputPin;
use ssd13xx_bus::{
    AsyncReadBus, BlockingAsAsync, Capped, Generic8BitBus, Generic16BitBus, OpenDrainBus,
    Parallel6800, Parallel8080, ReadBus, Timing,
};

use crate::board::{Board, DC, Family, Pin, READ, STROBE};
use crate::support::{Dc, MODES, Mode, abandon, each_format, noise};

type Port<const N: usize> = OpenDrainBus<Pin, N>;

fn i8080<const N: usize>() -> (Board, Parallel8080<Port<N>, Pin, Pin, Board, Pin>) {
    let board = Board::new(Family::I8080, N);
    let port = Port::new(board.data_pins());
    let bus = Parallel8080::new(port, board.pin(DC), board.pin(STROBE), board.clone());
    (board.clone(), bus.with_read_pin(board.pin(READ)))
}

fn m6800<const N: usize>() -> (Board, Parallel6800<Port<N>, Pin, Pin, Board, Pin>) {
    let board = Board::new(Family::M6800, N);
    let port = Port::new(board.data_pins());
    let bus = Parallel6800::new(port, board.pin(DC), board.pin(STROBE), board.clone());
    (board.clone(), bus.with_read_pin(board.pin(READ)))
}

fn stock_8080() -> (Board, impl Writes) {
    let board = Board::new(Family::I8080, 8);
    let port = Generic8BitBus::new(board.data_pins().into());
    (
        board.clone(),
        Parallel8080::new(port, board.pin(DC), board.pin(STROBE), board),
    )
}

fn stock_6800_wide() -> (Board, impl Writes) {
    let board = Board::new(Family::M6800, 16);
    let [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p] = board.data_pins();
    let port = Generic16BitBus::new((a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p));
    (
        board.clone(),
        Parallel6800::new(port, board.pin(DC), board.pin(STROBE), board),
    )
}

trait Writes: WriteOnlyDataCommand + AsyncWriteOnlyDataCommand {}
impl<B: WriteOnlyDataCommand + AsyncWriteOnlyDataCommand> Writes for B {}

fn strobes(dc: Dc, words: &[impl Copy + Into<u16>]) -> Vec<(Dc, u16)> {
    words.iter().map(|&word| (dc, word.into())).collect()
}

#[test]
fn every_format_arrives_in_time() {
    fn check((board, mut bus): (Board, impl Writes), width: usize) {
        for mode in MODES {
            for (dc, len) in [
                (Dc::Command, 3),
                (Dc::Data, 256),
                (Dc::Command, 1),
                (Dc::Data, 300),
            ] {
                let words = noise(len);
                each_format(&words, |format, bytes| {
                    let by_byte =
                        width == 8 || matches!(format, DataFormat::U8(_) | DataFormat::U8Iter(_));
                    mode.send(&mut bus, dc, format).unwrap();
                    let expected = if by_byte {
                        strobes(dc, bytes)
                    } else {
                        strobes(dc, &words)
                    };
                    assert_eq!(board.take(), expected);
                });
            }
            let calls = board.chip().pin_calls;
            each_format(&[], |format, _| {
                mode.send(&mut bus, Dc::Data, format).unwrap()
            });
            assert_eq!(board.chip().pin_calls, calls);
        }
    }
    check(i8080::<8>(), 8);
    check(m6800::<8>(), 8);
    check(stock_8080(), 8);
    check(i8080::<16>(), 16);
    check(stock_6800_wide(), 16);
}

#[test]
fn a_write_cycle_takes_the_320_ns_of_the_ssd1362() {
    let (board, mut bus) = i8080::<8>();
    let start = board.chip().now;
    Mode::Blocking
        .send(&mut bus, Dc::Data, DataFormat::U8(&[0; 1000]))
        .unwrap();
    assert_eq!((board.chip().now - start) / 1000, 320);
}

#[test]
fn a_read_pulse_leaves_40_ns_for_an_edge() {
    // The SSD1315's access time, in its tables 9-2 and 9-3, is 180 ns.
    let mut timing = Timing::DEFAULT;
    timing.read_pulse_ns -= 40;
    let (board, bus) = i8080::<8>();
    board.chip().ram = vec![0xEE, 0x12];
    let mut byte = [0];
    ReadBus::read_data(&mut bus.with_timing(timing), &mut byte).unwrap();
    assert_eq!(byte, [0x12]);
}

#[test]
#[should_panic = "0 ns of"]
fn no_waits_are_too_fast_for_pins_that_take_no_time() {
    let mut bus = m6800::<8>().1.with_timing(Timing::NO_WAITS);
    let _ = Mode::Blocking.send(&mut bus, Dc::Data, DataFormat::U8(&[0]));
}

#[test]
fn a_strobe_that_starts_active_is_idle_before_the_first_word() {
    for failed_calls in [0, 1] {
        let board = Board::new(Family::I8080, 8);
        board.pin(STROBE).set_low().unwrap();
        board.chip().faults.0 = 1..1 + failed_calls;
        let port = Port::<8>::new(board.data_pins());
        let mut bus = Parallel8080::new(port, board.pin(DC), board.pin(STROBE), board.clone());
        assert_eq!(board.chip().latched.len(), 1 - failed_calls);
        Mode::Blocking
            .send(&mut bus, Dc::Command, DataFormat::U8(&[0xAE]))
            .unwrap();
        assert_eq!(board.take(), [(Dc::Data, 0xFF), (Dc::Command, 0xAE)]);
    }
}

#[test]
fn reads_skip_the_dummy_word_and_writes_work_afterwards() {
    fn check((board, mut bus): (Board, impl Writes + ReadBus + AsyncReadBus), width: usize) {
        let ram = noise(1200);
        let bytes = ram[1..]
            .iter()
            .flat_map(|word| word.to_be_bytes().into_iter().skip(2 - width / 8));
        let bytes: Vec<_> = bytes.collect();
        board.chip().ram = ram;
        for (mode, len) in MODES
            .into_iter()
            .flat_map(|mode| [0, 1, 2, 512, 1101].map(|len| (mode, len)))
        {
            board.chip().ram_reads = 0;
            let mut read = vec![0; len];
            let status = match mode {
                Mode::Blocking => {
                    ReadBus::read_data(&mut bus, &mut read).and(ReadBus::read_status(&mut bus))
                }
                Mode::Async => block_on(AsyncReadBus::read_data(&mut bus, &mut read))
                    .and(block_on(AsyncReadBus::read_status(&mut bus))),
            };
            assert_eq!((status.unwrap(), &read[..]), (0x40, &bytes[..len]));
            assert_eq!(board.chip().ram_reads, len.div_ceil(width / 8) + len.min(1));
            // The same value each time, which a port's cache could skip.
            mode.send(&mut bus, Dc::Command, DataFormat::U8(&[0x5D]))
                .unwrap();
            assert_eq!(board.take(), [(Dc::Command, 0x5D)]);
        }
    }
    check(i8080::<8>(), 8);
    check(m6800::<16>(), 16);
    check(m6800::<8>(), 8);
    let (board, bus) = i8080::<16>();
    check((board, Capped::new(bus, NonZeroUsize::MIN)), 16);
}

#[test]
fn a_blocking_bus_can_be_read_by_async_code() {
    let (board, bus) = i8080::<8>();
    board.chip().ram = vec![0xEE, 0x12];
    let (mut bus, mut byte) = (BlockingAsAsync::new(bus), [0]);
    block_on(bus.read_data(&mut byte)).unwrap();
    assert_eq!((byte, block_on(bus.read_status()).unwrap()), ([0x12], 0x40));
}

/// Fails each pin call of `operation` in turn, briefly and for longer, before and after its effect.
/// The chip must get a prefix of `intended`, and then the next write.
fn fail_each_call<B: Writes>(
    make: fn() -> (Board, B),
    intended: &[u8],
    operation: impl Fn(&mut B) -> Result<(), DisplayError>,
) {
    for (faults, takes_effect) in (1..=4).flat_map(|faults| [(faults, false), (faults, true)]) {
        for nth in 0.. {
            let (board, mut bus) = make();
            board.chip().ram = noise(4);
            let first = board.chip().pin_calls + nth;
            board.chip().faults = (first..first + faults, takes_effect);
            if operation(&mut bus).is_ok() {
                assert!(board.chip().pin_calls <= first, "an error was swallowed");
                break;
            }
            if faults == 1 {
                // A strobe left active would make this change of D/C# break a rule.
                board.pin(DC).set_low().unwrap();
            }
            while Mode::Blocking
                .send(&mut bus, Dc::Command, DataFormat::U8(&[0xA5]))
                .is_err()
            {}
            let mut latched = board.take();
            assert_eq!(latched.pop(), Some((Dc::Command, 0xA5)));
            assert!(
                strobes(Dc::Data, intended).starts_with(&latched),
                "{latched:X?}"
            );
        }
    }
}

#[test]
fn a_failed_write_latches_no_wrong_word() {
    const BYTES: [u8; 3] = [0xA5, 0x5A, 0x0F];
    for mode in MODES {
        let bytes = || DataFormat::U8(&BYTES);
        fail_each_call(i8080::<16>, &BYTES, |bus| mode.send(bus, Dc::Data, bytes()));
        fail_each_call(m6800::<8>, &BYTES, |bus| mode.send(bus, Dc::Data, bytes()));
        fail_each_call(stock_8080, &BYTES, |bus| mode.send(bus, Dc::Data, bytes()));
        fail_each_call(stock_6800_wide, &BYTES, |bus| {
            mode.send(bus, Dc::Data, bytes())
        });
    }
}

#[test]
fn a_failed_read_latches_nothing() {
    fail_each_call(i8080::<8>, &[], |bus| ReadBus::read_data(bus, &mut [0; 2]));
    fail_each_call(m6800::<16>, &[], |bus| ReadBus::read_data(bus, &mut [0; 4]));
}

#[test]
fn a_failed_dc_pin_is_named() {
    let (board, mut bus) = i8080::<8>();
    board.chip().faults.0 = 0..usize::MAX;
    let result = Mode::Blocking.send(&mut bus, Dc::Data, DataFormat::U8(&[0]));
    assert!(matches!(result, Err(DisplayError::DCError)));
}

#[test]
fn a_long_transfer_yields_between_strobes_and_can_be_dropped() {
    let (board, mut bus) = m6800::<8>();
    board.chip().ram = noise(600);
    abandon(AsyncReadBus::read_data(&mut bus, &mut [0; 599]), 2);
    abandon(
        AsyncWriteOnlyDataCommand::send_data(&mut bus, DataFormat::U8(&[7; 600])),
        2,
    );
    Mode::Async
        .send(&mut bus, Dc::Command, DataFormat::U8(&[0xAF]))
        .unwrap();
    assert_eq!(
        board.take(),
        [strobes(Dc::Data, &[7_u8; 480]), vec![(Dc::Command, 0xAF)]].concat()
    );
}
