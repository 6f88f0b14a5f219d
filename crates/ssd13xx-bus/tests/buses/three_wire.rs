use std::cell::RefCell;
use std::convert::Infallible;
use std::rc::Rc;

use display_interface::{AsyncWriteOnlyDataCommand, DataFormat, DisplayError};
use embassy_futures::yield_now;
use embedded_hal::digital::{self, OutputPin};
use embedded_hal::spi::{self, ErrorKind, SpiBus};
use embedded_hal_bus::spi::ExclusiveDevice;
use embedded_hal_mock::eh1::delay::NoopDelay;
use embedded_hal_mock::eh1::spi::{Mock, Transaction};
use ssd13xx_bus::{PackedThreeWireSpi, ThreeWireSpi};

use crate::support::{Dc, MODES, Mode, abandon, each_format, noise};

/// The chip's shift register: nine clocks make a word, and CS# high clears it.
#[derive(Default)]
struct Chip {
    bits: Vec<u16>,
    words: Vec<u16>,
    fail_next: bool,
}

/// Both the SPI bus and the CS# pin of a [`Chip`].
#[derive(Clone, Default)]
struct Wire(Rc<RefCell<Chip>>);

impl Wire {
    fn device(&self) -> ExclusiveDevice<Self, Self, NoopDelay> {
        ExclusiveDevice::new(self.clone(), self.clone(), NoopDelay).unwrap()
    }

    fn clock<W: Copy + Into<u16>>(&self, word: W) {
        let chip = &mut *self.0.borrow_mut();
        let width = if size_of::<W>() == 1 { 8 } else { 9 };
        for bit in (0..width).rev() {
            chip.bits.push((word.into() >> bit) & 1);
            if chip.bits.len() == 9 {
                chip.words
                    .push(chip.bits.drain(..).fold(0, |word, bit| word * 2 + bit));
            }
        }
    }

    fn start<W>(&self, words: &[W]) -> Result<(), ErrorKind> {
        assert!((1..=54).contains(&words.len()));
        let fail = std::mem::take(&mut self.0.borrow_mut().fail_next);
        if fail { Err(ErrorKind::Other) } else { Ok(()) }
    }

    fn take(&self) -> Vec<u16> {
        self.0.take().words
    }
}

impl digital::ErrorType for Wire {
    type Error = Infallible;
}

impl OutputPin for Wire {
    fn set_low(&mut self) -> Result<(), Infallible> {
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.borrow_mut().bits.clear();
        Ok(())
    }
}

impl spi::ErrorType for Wire {
    type Error = ErrorKind;
}

impl<W: Copy + Into<u16> + 'static> SpiBus<W> for Wire {
    fn write(&mut self, words: &[W]) -> Result<(), ErrorKind> {
        self.start(words)?;
        words.iter().for_each(|&word| self.clock(word));
        Ok(())
    }

    fn flush(&mut self) -> Result<(), ErrorKind> {
        Ok(())
    }

    fn read(&mut self, _: &mut [W]) -> Result<(), ErrorKind> {
        unreachable!()
    }

    fn transfer(&mut self, _: &mut [W], _: &[W]) -> Result<(), ErrorKind> {
        unreachable!()
    }

    fn transfer_in_place(&mut self, _: &mut [W]) -> Result<(), ErrorKind> {
        unreachable!()
    }
}

impl<W: Copy + Into<u16> + 'static> embedded_hal_async::spi::SpiBus<W> for Wire {
    async fn write(&mut self, words: &[W]) -> Result<(), ErrorKind> {
        self.start(words)?;
        for &word in words {
            self.clock(word);
            yield_now().await;
        }
        Ok(())
    }

    async fn flush(&mut self) -> Result<(), ErrorKind> {
        Ok(())
    }

    async fn read(&mut self, _: &mut [W]) -> Result<(), ErrorKind> {
        unreachable!()
    }

    async fn transfer(&mut self, _: &mut [W], _: &[W]) -> Result<(), ErrorKind> {
        unreachable!()
    }

    async fn transfer_in_place(&mut self, _: &mut [W]) -> Result<(), ErrorKind> {
        unreachable!()
    }
}

#[test]
fn eight_words_take_nine_bytes() {
    // 1 00000000, eight times: the D/C# bit moves one place to the right in each byte.
    let bytes = vec![0x80_u8, 0x40, 0x20, 0x10, 0x08, 0x04, 0x02, 0x01, 0x00];
    let spi = Mock::new(&[
        Transaction::transaction_start(),
        Transaction::write_vec(bytes),
        Transaction::transaction_end(),
    ]);
    let mut bus = PackedThreeWireSpi::new(spi);
    Mode::Blocking
        .send(&mut bus, Dc::Data, DataFormat::U8(&[0; 8]))
        .unwrap();
    bus.release().done();
}

#[test]
fn every_format_and_length_arrives() {
    let wire = Wire::default();
    let mut native = ThreeWireSpi::new(wire.device());
    let mut packed = PackedThreeWireSpi::new(wire.device());
    for (mode, len) in MODES
        .into_iter()
        .flat_map(|mode| (0..80).map(move |len| (mode, len)))
    {
        for (dc, bit) in [(Dc::Command, 0), (Dc::Data, 0x100)] {
            let check = |bytes: &[u8]| {
                let words: Vec<_> = bytes.iter().map(|&byte| bit | u16::from(byte)).collect();
                assert_eq!(wire.take(), words);
            };
            each_format(&noise(len), |format, bytes| {
                mode.send(&mut native, dc, format).unwrap();
                check(bytes);
            });
            each_format(&noise(len), |format, bytes| {
                mode.send(&mut packed, dc, format).unwrap();
                check(bytes);
            });
            let odd = vec![0xA7; usize::from(len) * 2 + 1];
            mode.send(&mut packed, dc, DataFormat::U8(&odd)).unwrap();
            check(&odd);
        }
    }
}

#[test]
fn a_hal_can_have_its_own_word_type() {
    /// Like embassy-stm32's, which has no `Debug` and no `From<u16>`.
    #[derive(Clone, Copy, Default)]
    struct U9(u16);

    impl From<U9> for u16 {
        fn from(word: U9) -> Self {
            word.0
        }
    }

    for mode in MODES {
        let wire = Wire::default();
        let mut bus = ThreeWireSpi::with_word_type(wire.device(), U9);
        mode.send(&mut bus, Dc::Command, DataFormat::U8(&[0xAF]))
            .unwrap();
        mode.send(&mut bus, Dc::Data, DataFormat::U8(&[0xF0]))
            .unwrap();
        assert_eq!(wire.take(), [0x0AF, 0x1F0]);
    }
}

#[test]
fn a_write_dropped_within_a_word_does_not_shift_the_next() {
    for mode in MODES {
        for bytes_sent in 1..=18 {
            let wire = Wire::default();
            let mut bus = PackedThreeWireSpi::new(wire.device());
            abandon(bus.send_data(DataFormat::U8(&[0x55; 16])), bytes_sent);
            mode.send(&mut bus, Dc::Command, DataFormat::U8(&[0xAF]))
                .unwrap();
            let whole_words = vec![0x155; bytes_sent * 8 / 9];
            assert_eq!(wire.take(), [whole_words, vec![0x0AF]].concat());
        }
    }
}

#[test]
fn an_error_is_returned_and_the_next_write_works() {
    for mode in MODES {
        let wire = Wire::default();
        let mut bus = ThreeWireSpi::new(wire.device());
        wire.0.borrow_mut().fail_next = true;
        let result = mode.send(&mut bus, Dc::Data, DataFormat::U8(&[0; 200]));
        assert!(matches!(result, Err(DisplayError::BusWriteError)));
        mode.send(&mut bus, Dc::Data, DataFormat::U8(&[1])).unwrap();
        assert_eq!(wire.take(), [0x101]);
    }
}

#[test]
fn an_iterator_is_not_asked_again_after_its_end() {
    let wire = Wire::default();
    let mut bus = PackedThreeWireSpi::new(wire.device());
    let mut items = [Some(1), None, Some(2)].into_iter();
    let mut unfused = std::iter::from_fn(|| items.next().flatten());
    Mode::Blocking
        .send(&mut bus, Dc::Data, DataFormat::U8Iter(&mut unfused))
        .unwrap();
    assert_eq!(wire.take(), [0x101]);
}
