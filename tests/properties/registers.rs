//! The registers that the chip must hold.
//!
//! A second emulator is the witness. It starts as `init` leaves a chip, which `tests/wire` checks. From
//! then on it gets the datasheet's command for each setting, with no driver and no fault in between.

use ssd13xx_core::Lock;
use ssd13xx_sim::{Chip, Emulator, Registers, trace::Event};

use crate::support::{Call, Change, Rig, Setup};

const LOCK: u8 = 0xFD;
const PUMP: u8 = 0x8D;

pub struct Witness {
    oled: Emulator,
    at_start: Registers,
    lock: Lock,
    /// A raw command that a repair may have undone, or not.
    pub raw: Option<Vec<u8>>,
}

impl Witness {
    pub fn new(setup: &Setup) -> Self {
        let mut rig = Rig::new(setup);
        rig.prepare(&[Call::Init]);
        Self {
            at_start: rig.oled.registers(),
            oled: rig.oled,
            lock: Lock::Unlocked,
            raw: None,
        }
    }

    fn chip(&self) -> Chip {
        self.oled.panel().chip()
    }

    fn has_plain_framing(&self) -> bool {
        matches!(self.chip(), Chip::Ssd1315 | Chip::Ssd1320)
    }

    fn send(&mut self, command: &[u8]) {
        self.raw.take_if(|raw| raw[0] == command[0]);
        let opcodes = if self.has_plain_framing() {
            command.len()
        } else {
            1
        };
        for chip in 1..=self.oled.panel().chip_count() {
            self.oled.apply(&Event::Chip(chip));
            self.oled
                .apply(&Event::Command(command[..opcodes].to_vec()));
            self.oled.apply(&Event::Data(command[opcodes..].to_vec()));
        }
    }

    pub fn follow(&mut self, change: Change) {
        let table = |opcode, widths: &[u8]| [&[opcode], widths].concat();
        match (change, self.chip()) {
            (Change::Register(command), _) => self.send(command),
            (Change::Lock(lock), _) => self.lock = lock,
            (Change::Invert(is_inverted), _) => self.send(&[0xA6 + u8::from(is_inverted)]),
            (Change::Multiplex(rows), Chip::Ssd1315 | Chip::Ssd1320) => {
                self.send(&[0xA8, rows - 1])
            }
            (Change::Multiplex(rows), _) => self.send(&[0xCA, rows - 1]),
            (Change::Gamma(false), Chip::Ssd1320) => self.send(&[0xBF]),
            (Change::Gamma(false), _) => self.send(&[0xB9]),
            (Change::Gamma(true), Chip::Ssd1320) => {
                let gamma = ssd1320::GrayTable::from_gamma(2.2, 120).unwrap();
                self.send(&table(0xBE, gamma.widths()));
            }
            (Change::Gamma(true), Chip::Ssd1322) => {
                let gamma = ssd1322::GrayTable::from_gamma(2.2, 120).unwrap();
                self.send(&table(0xB8, gamma.widths()));
                self.send(&[0x00]);
            }
            (Change::Gamma(true), _) => {
                let gamma = ssd1357::GrayTable::from_gamma(2.2, 120).unwrap();
                self.send(&table(0xB8, gamma.widths()));
            }
            (Change::Contrast(_), _) => panic!("use the contrast of `Change::Register`"),
            _ => {}
        }
    }

    /// Whether a fade, a zoom or a partial display is on. The model of the glass leaves these out.
    pub fn has_effect(&self) -> bool {
        let effects: &[u8] = match self.chip() {
            Chip::Ssd1315 => &[0x23, 0xD6],
            Chip::Ssd1322 => &[0xA8],
            _ => &[],
        };
        let now = self.oled.registers();
        (effects.iter()).any(|&opcode| now.get(opcode) != self.at_start.get(opcode))
    }

    /// The registers that the model of the glass judges: remaps, offset, start line, and on or off.
    fn shows_on_glass(&self, opcode: u8) -> bool {
        match self.has_plain_framing() {
            true => [0x20, 0x40, 0xA0, 0xA2, 0xAE, 0xC0, 0xD3].contains(&opcode),
            false => [0xA0, 0xA1, 0xA2, 0xAE].contains(&opcode),
        }
    }

    pub fn compare(&self, oled: &Emulator, is_awake: bool) -> Result<(), String> {
        let lock = [if self.lock == Lock::Locked {
            0x16
        } else {
            0x12
        }];
        for chip in 1..=oled.panel().chip_count() {
            let (found, wanted) = (
                oled.chip(chip).registers(),
                self.oled.chip(chip).registers(),
            );
            for opcode in (0..=255).filter(|&opcode| !self.shows_on_glass(opcode)) {
                let wanted = wanted.get(opcode).map(|wanted| match opcode {
                    LOCK => &lock,
                    PUMP if self.chip() == Chip::Ssd1315 && !is_awake => &[0x10],
                    _ => wanted,
                });
                let found = found.get(opcode);
                let raw = self
                    .raw
                    .as_ref()
                    .and_then(|raw| raw.strip_prefix(&[opcode]));
                if found != wanted && (raw.is_none() || found != raw) {
                    return Err(format!(
                        "{opcode:02X} holds {found:02X?}, not {wanted:02X?}"
                    ));
                }
            }
        }
        Ok(())
    }
}
