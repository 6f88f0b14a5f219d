//! The mocks of embedded-hal-mock, held to one order of calls.

use std::{cell::RefCell, collections::VecDeque, fmt::Debug, rc::Rc, thread};

use display_interface_i2c::I2CInterface;
use display_interface_spi::SPIInterface;
use embedded_hal::{
    delay::DelayNs,
    digital::{self, OutputPin},
    i2c::{self, I2c},
    spi::{self, SpiDevice},
};
use embedded_hal_mock::{
    common::Generic,
    eh1::{
        delay::Transaction as Wait,
        digital::{State, Transaction as PinCall},
        i2c::Transaction as I2cCall,
        spi::Transaction as SpiCall,
    },
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Line {
    Delay,
    Reset,
    Dc(usize),
    Wr,
    Data(usize),
    Spi(usize),
    I2c,
}

/// The calls that are still to come, each with its line and its microseconds, level or bytes.
type Calls = Rc<RefCell<VecDeque<(Line, Vec<u32>)>>>;

/// Tell it every call to expect, and then take its pins and buses.
#[derive(Default)]
pub struct Board {
    calls: Calls,
    last_word: Option<u32>,
}

impl Board {
    pub fn after_reset(power_on_micros: u32) -> Self {
        let board = Self::default();
        board.expect(Line::Delay, &[power_on_micros]);
        for level in [0, 1] {
            board.expect(Line::Reset, &[level]);
            board.expect(Line::Delay, &[10_000]);
        }
        board
    }

    fn expect(&self, line: Line, values: &[u32]) {
        self.calls.borrow_mut().push_back((line, values.to_vec()));
    }

    pub fn expect_spi(&self, chip: usize, dc: bool, bytes: &[u32]) {
        self.expect(Line::Dc(chip), &[dc.into()]);
        self.expect(Line::Spi(chip), bytes);
    }

    /// Bit 6 of the control byte is D/C#. The bus crate sends 16 bytes at a time.
    pub fn expect_i2c(&self, dc: bool, bytes: &[u32]) {
        for chunk in bytes.chunks(16) {
            self.expect(Line::I2c, &[&[u32::from(dc) << 6], chunk].concat());
        }
    }

    /// The chip latches as WR# rises. The bus crate sets only the data pins that change.
    pub fn expect_strobes(&mut self, width: usize, dc: bool, words: &[u32]) {
        self.expect(Line::Dc(0), &[dc.into()]);
        for &word in words {
            let changed = word ^ self.last_word.replace(word).unwrap_or(!word);
            self.expect(Line::Wr, &[0]);
            for bit in (0..width).filter(|bit| (changed >> bit) & 1 == 1) {
                self.expect(Line::Data(bit), &[(word >> bit) & 1]);
            }
            self.expect(Line::Wr, &[1]);
        }
    }

    fn mock<T: Call, const N: usize>(
        &self,
        line: Line,
        expectations: impl Fn(&[u32]) -> [T; N],
    ) -> InTurn<T> {
        let all = self.calls.borrow();
        let own = all.iter().filter(|call| call.0 == line);
        let expected: Vec<T> = own.flat_map(|call| expectations(&call.1)).collect();
        let (mock, calls) = (Generic::new(&expected), self.calls.clone());
        InTurn { mock, line, calls }
    }

    pub fn pin(&self, line: Line) -> InTurn<PinCall> {
        let state = |level| if level == 0 { State::Low } else { State::High };
        self.mock(line, |level| [PinCall::set(state(level[0]))])
    }

    pub fn data_pins<const WIDTH: usize>(&self) -> [InTurn<PinCall>; WIDTH] {
        std::array::from_fn(|bit| self.pin(Line::Data(bit)))
    }

    pub fn spi(&self, chip: usize) -> SPIInterface<InTurn<SpiCall<u8>>, InTurn<PinCall>> {
        let device = self.mock(Line::Spi(chip), |words| {
            let write = SpiCall::write_vec(bytes(words));
            [
                SpiCall::transaction_start(),
                write,
                SpiCall::transaction_end(),
            ]
        });
        SPIInterface::new(device, self.pin(Line::Dc(chip)))
    }

    pub fn i2c(&self) -> I2CInterface<InTurn<I2cCall>> {
        let i2c = self.mock(Line::I2c, |words| [I2cCall::write(0x3C, bytes(words))]);
        I2CInterface::new(i2c, 0x3C, 0x40)
    }

    pub fn delay(&self) -> InTurn<Wait> {
        self.mock(Line::Delay, |micros| [Wait::delay_us(micros[0])])
    }

    pub fn done(&self) {
        assert_eq!(self.calls.borrow().front(), None, "a call is missing");
    }
}

fn bytes(words: &[u32]) -> Vec<u8> {
    words.iter().map(|&word| word.try_into().unwrap()).collect()
}

pub trait Call: Clone + Debug + PartialEq {}

impl<T: Clone + Debug + PartialEq> Call for T {}

/// A mock knows only its own calls. This one also checks their place among those of the others.
pub struct InTurn<T: Call> {
    mock: Generic<T>,
    line: Line,
    calls: Calls,
}

impl<T: Call> InTurn<T> {
    fn take_turn(&mut self) -> &mut Generic<T> {
        let due = self.calls.borrow_mut().pop_front();
        let is_due = due.as_ref().is_some_and(|call| call.0 == self.line);
        assert!(is_due, "{:?} came in place of {due:02X?}", self.line);
        &mut self.mock
    }
}

impl<T: Call> Drop for InTurn<T> {
    fn drop(&mut self) {
        if !thread::panicking() {
            self.mock.done();
        }
    }
}

impl DelayNs for InTurn<Wait> {
    fn delay_ns(&mut self, nanos: u32) {
        self.take_turn().delay_ns(nanos);
    }
}

impl digital::ErrorType for InTurn<PinCall> {
    type Error = embedded_hal_mock::eh1::MockError;
}

impl OutputPin for InTurn<PinCall> {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        self.take_turn().set_low()
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        self.take_turn().set_high()
    }
}

impl spi::ErrorType for InTurn<SpiCall<u8>> {
    type Error = spi::ErrorKind;
}

impl SpiDevice for InTurn<SpiCall<u8>> {
    fn transaction(&mut self, steps: &mut [spi::Operation<'_, u8>]) -> Result<(), Self::Error> {
        self.take_turn().transaction(steps)
    }
}

impl i2c::ErrorType for InTurn<I2cCall> {
    type Error = i2c::ErrorKind;
}

impl I2c for InTurn<I2cCall> {
    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), Self::Error> {
        self.take_turn().write(address, bytes)
    }

    fn transaction(&mut self, to: u8, steps: &mut [i2c::Operation<'_>]) -> Result<(), Self::Error> {
        self.take_turn().transaction(to, steps)
    }
}
