//! Finds a display on an I2C bus, and tells an SH1106 or SH1107 from the other chips.

use embedded_hal::{
    delay::DelayNs,
    i2c::{Error, ErrorKind, I2c},
};
use embedded_hal_async::{delay::DelayNs as AsyncDelayNs, i2c::I2c as AsyncI2c};
use ssd13xx_core::give_way;

use super::Address;

/// A display that [`probe`] has found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Module {
    /// The address at which it answers.
    pub address: Address,
    /// What its answers say of its chip. Nothing can tell how the glass is wired.
    pub chip: ProbedChip,
}

/// What [`probe`] can tell of a chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ProbedChip {
    /// It gives its RAM back, and has the status byte of an SH1106.
    Sh1106,
    /// It gives its RAM back, and has the status byte of an SH1107.
    Sh1107,
    /// It gives its RAM back, so it is one of those two. Its status byte does not say which.
    Sh1106OrSh1107,
    /// It does not give its RAM back, which is how the SSD1306 and Solomon's other chips behave.
    Solomon,
    /// The probe cannot tell: the bus failed, or the answers contradict each other.
    Unknown,
}

/// A module resets itself for this long after it gets power, and does not answer.
const POWER_ON_MS: u32 = 100;
/// A no-op, which completes any command of an SH110x that was cut short, and then display off.
const SWITCH_OFF: [u8; 3] = [0x00, 0xE3, 0xAE];
/// Two values, so that no fixed status byte can pass for RAM.
const PATTERNS: [u8; 2] = [0xA5, 0x5A];

/// A write, and how many bytes to read after it.
struct Exchange {
    bytes: [u8; 7],
    len: usize,
    reads: usize,
}

impl Exchange {
    /// The bytes are copied to RAM, because some DMA engines cannot read flash.
    fn new(write: &[u8], reads: usize) -> Self {
        let mut bytes = [0; 7];
        bytes
            .iter_mut()
            .zip(write)
            .for_each(|(to, from)| *to = *from);
        let len = write.len();
        Self { bytes, len, reads }
    }

    fn write(&self) -> &[u8] {
        self.bytes.get(..self.len).unwrap_or_default()
    }
}

/// Writes each pattern to the first byte of RAM and reads it back, and then reads the status.
fn exchanges() -> impl Iterator<Item = Exchange> {
    let tests = PATTERNS.into_iter().flat_map(|pattern| {
        [
            Exchange::new(&[0x00, 0xB0, 0x00, 0x10], 0),
            Exchange::new(&[0x40, pattern], 0),
            // The last control byte selects RAM for the read, whose first byte is a dummy.
            Exchange::new(&[0x80, 0xB0, 0x80, 0x00, 0x80, 0x10, 0xC0], 2),
        ]
    });
    tests.chain([Exchange::new(&[0x00], 1)])
}

/// The last byte of each read so far, with the newest at the end.
#[derive(Default)]
struct Answers([u8; 3]);

impl Answers {
    fn push(&mut self, read: &[u8]) {
        if let ([_, second, third], [.., byte]) = (self.0, read) {
            self.0 = [second, third, *byte];
        }
    }

    fn chip(&self) -> ProbedChip {
        let [first, second, status] = self.0;
        match ([first == PATTERNS[0], second == PATTERNS[1]], status & 0x07) {
            ([true, true], 0) => ProbedChip::Sh1106,
            ([true, true], 7) => ProbedChip::Sh1107,
            ([true, true], _) => ProbedChip::Sh1106OrSh1107,
            ([false, false], _) => ProbedChip::Solomon,
            _ => ProbedChip::Unknown,
        }
    }

    /// A chip that takes writes, refuses a read and has given no pattern back is no SH110x. Any
    /// other `error` of a read tells nothing.
    fn chip_after(&self, error: impl Error) -> ProbedChip {
        match error.kind() {
            ErrorKind::NoAcknowledge(_) if !self.0.contains(&PATTERNS[0]) => ProbedChip::Solomon,
            _ => ProbedChip::Unknown,
        }
    }
}

/// Looks for a monochrome display at 0x3C and then at 0x3D, and tells which kind of chip it has.
///
/// It waits 100 ms for the module to start, switches the display off, and writes one byte of its
/// RAM. So call it before `init`. If the module has a reset pin, that must be high.
///
/// ```
/// use ssd13xx_bus::{Address, ProbedChip, probe};
/// # let oled = ssd13xx_sim::Emulator::named("sh1106-128x64")?;
/// # let (mut i2c, mut delay) = (oled.i2c(), oled.delay());
///
/// let module = probe(&mut i2c, &mut delay)?;
/// assert_eq!((module.address, module.chip), (Address::X3C, ProbedChip::Sh1106));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// The bus's own error for 0x3D, if nothing answers at either address.
pub fn probe<I: I2c>(i2c: &mut I, delay: &mut impl DelayNs) -> Result<Module, I::Error> {
    delay.delay_ms(POWER_ON_MS);
    let (mut address, switch_off) = (Address::X3C, SWITCH_OFF);
    if i2c.write(address as u8, &switch_off).is_err() {
        address = Address::X3D;
        i2c.write(address as u8, &switch_off)?;
    }
    let chip = identify(i2c, address as u8);
    Ok(Module { address, chip })
}

/// The async form of [`probe`].
///
/// # Errors
///
/// The same as for [`probe`].
pub async fn probe_async<I: AsyncI2c>(
    i2c: &mut I,
    delay: &mut impl AsyncDelayNs,
) -> Result<Module, I::Error> {
    delay.delay_ms(POWER_ON_MS).await;
    let (mut address, switch_off) = (Address::X3C, SWITCH_OFF);
    if i2c.write(address as u8, &switch_off).await.is_err() {
        address = Address::X3D;
        i2c.write(address as u8, &switch_off).await?;
    }
    let chip = identify_async(i2c, address as u8).await;
    Ok(Module { address, chip })
}

fn identify(i2c: &mut impl I2c, address: u8) -> ProbedChip {
    let (mut answers, mut buffer) = (Answers::default(), [0; 2]);
    for exchange in exchanges() {
        if i2c.write(address, exchange.write()).is_err() {
            return ProbedChip::Unknown;
        }
        if let Some(read @ [_, ..]) = buffer.get_mut(..exchange.reads) {
            match i2c.read(address, read) {
                Ok(()) => answers.push(read),
                Err(error) => return answers.chip_after(error),
            }
        }
    }
    answers.chip()
}

async fn identify_async(i2c: &mut impl AsyncI2c, address: u8) -> ProbedChip {
    let (mut answers, mut buffer) = (Answers::default(), [0; 2]);
    for exchange in exchanges() {
        // No task comes between a write and the read that belongs to it.
        give_way().await;
        if i2c.write(address, exchange.write()).await.is_err() {
            return ProbedChip::Unknown;
        }
        if let Some(read @ [_, ..]) = buffer.get_mut(..exchange.reads) {
            match i2c.read(address, read).await {
                Ok(()) => answers.push(read),
                Err(error) => return answers.chip_after(error),
            }
        }
    }
    answers.chip()
}
