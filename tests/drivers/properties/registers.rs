//! The registers that the chip must hold.
//!
//! A second emulator is the witness. It starts as `init` leaves a chip, which `chips` checks. From
//! then on it gets the datasheet's command for each setting, with no driver and no fault in between.

use std::slice;

use ssd13xx_core::Lock;
use ssd13xx_sim::{Emulator, Registers};

use rig::{Call, Change, Rig, Setup};

use crate::chips::{Datasheet, bytes_of, datasheet, send};

const LOCK: u8 = 0xFD;

pub struct Witness {
    oled: Emulator,
    datasheet: &'static Datasheet,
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
            datasheet: datasheet(setup),
            lock: Lock::Unlocked,
            raw: None,
        }
    }

    fn send(&mut self, command: &str) {
        self.raw.take_if(|raw| raw[0] == bytes_of(command)[0]);
        send(&self.oled, command);
    }

    pub fn follow(&mut self, change: Change) {
        let datasheet = self.datasheet;
        match change {
            Change::Register(register) => self.send(&register.command),
            Change::Lock(lock) => self.lock = lock,
            Change::Invert(is_on) => self.send(datasheet.inversion[usize::from(is_on)]),
            Change::Multiplex(rows) => {
                self.send(
                    &datasheet
                        .multiplex
                        .replace("xx", &format!("{:02X}", rows - 1)),
                );
            }
            Change::Contrast(_) | Change::Gamma(_) => panic!("use `Change::Register`"),
            _ => {}
        }
    }

    /// Whether a fade, a zoom or a partial display is on. The model of the glass leaves these out.
    pub fn has_effect(&self) -> bool {
        let now = self.oled.registers();
        (self.datasheet.effects.iter()).any(|&opcode| now.get(opcode) != self.at_start.get(opcode))
    }

    /// Whether a chip with windows has been set to addressing by pages.
    pub fn is_in_page_mode(&self) -> bool {
        self.oled.registers().get(0x20) == Some(&[0x02])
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
            for opcode in (0..=255).filter(|opcode| !self.datasheet.layout.contains(opcode)) {
                let wanted = wanted.get(opcode).map(|wanted| match opcode {
                    LOCK => &lock,
                    _ => match &self.datasheet.pump_off {
                        Some((pump, off)) if *pump == opcode && !is_awake => slice::from_ref(off),
                        _ => wanted,
                    },
                });
                // The emulator keeps a second lock, if there is one, after the first.
                let found = found.get(opcode).map(|found| match opcode {
                    LOCK if found.get(1).is_none_or(|&second| second == 0xB1) => &found[..1],
                    _ => found,
                });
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
