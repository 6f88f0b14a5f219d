//! An error in words. `checked!` needs them at compile time, where `write!` does not work.

use core::fmt;

use display_interface::DisplayError;

use super::{Error, PinName};

/// Text that is put together in a `const fn`. A piece that does not fit is left out.
#[derive(Debug)]
pub struct Message {
    bytes: [u8; 192],
    len: usize,
}

impl Message {
    const fn new(text: &str) -> Self {
        let bytes = [0; 192];
        Self { bytes, len: 0 }.text(text)
    }

    const fn text(self, text: &str) -> Self {
        self.push(text.as_bytes())
    }

    const fn number(self, number: u64) -> Self {
        let message = if number < 10 {
            self
        } else {
            self.number(number / 10)
        };
        message.push(&[b'0' + (number % 10) as u8])
    }

    const fn hex(self, byte: u8) -> Self {
        const DIGITS: &[u8; 16] = b"0123456789ABCDEF";
        self.push(&[DIGITS[byte as usize >> 4], DIGITS[byte as usize & 15]])
    }

    const fn push(mut self, mut bytes: &[u8]) -> Self {
        if bytes.len() <= self.bytes.len() - self.len {
            while let [byte, rest @ ..] = bytes {
                self.bytes[self.len] = *byte;
                (self.len, bytes) = (self.len + 1, rest);
            }
        }
        self
    }

    pub const fn as_str(&self) -> &str {
        match core::str::from_utf8(self.bytes.split_at(self.len).0) {
            Ok(text) => text,
            Err(_) => "",
        }
    }
}

impl Error {
    #[doc(hidden)]
    pub const fn message(&self) -> Message {
        match *self {
            Self::Bus(_) => Message::new("the bus failed"),
            Self::Pin(pin) => Message::new(match pin {
                PinName::Reset => "the reset pin failed",
                PinName::Vcc => "the VCC pin failed",
                PinName::Vbat => "the VBAT pin failed",
                PinName::FrameSync => "the frame sync pin failed",
            }),
            Self::BufferSize { expected, actual } => Message::new("the buffer has ")
                .number(actual as u64)
                .text(" bytes and needs ")
                .number(expected as u64),
            Self::OutOfRange {
                name,
                value,
                min,
                max,
            } => Message::new(name)
                .text(" is ")
                .number(value as u64)
                .text(", outside ")
                .number(min as u64)
                .text("..=")
                .number(max as u64),
            Self::Illegal { name, value, legal } => Message::new(name)
                .text(" is ")
                .number(value as u64)
                .text(", and must be ")
                .text(legal),
            Self::OffGrid { name, step } => Message::new(name)
                .text(" must be a multiple of ")
                .number(step as u64),
            Self::UnknownCommand { opcode } => Message::new("command 0x")
                .hex(opcode)
                .text(" is unknown, has the wrong length, or is one that the driver sends itself"),
            Self::Rule(rule) => Message::new(rule),
            Self::NotReady => {
                Message::new("the display is not running: call init, or repeat sleep or wake")
            }
            Self::Scrolling => {
                Message::new("RAM is out of reach while the chip scrolls: stop the scroll first")
            }
            Self::Timeout => Message::new("the frame sync pin gave no edge in time"),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(cause @ DisplayError::BusWriteError) => write!(
                f,
                "the bus failed: {cause:?}. On I2C, check the address (0x3C or 0x3D), the wiring \
                 and the pull-up resistors"
            ),
            Self::Bus(cause) => write!(f, "{}: {cause:?}", self.message().as_str()),
            Self::Rule(rule) => f.write_str(rule),
            _ => f.write_str(self.message().as_str()),
        }
    }
}
