//! Recognises the common mistakes that the checker's findings alone would not explain.

use embedded_hal::digital::PinState;

use crate::event::Event;
use crate::models::Chip;
use crate::panel::Panel;
use crate::stream::{DISPLAY_ADDRESSES, Fits, INIT_START, bytes_of, is_control_byte};

/// Traffic whose commands and pixels the chip cannot tell apart.
pub(super) struct Misframed {
    pub explanation: &'static str,
    /// The start of the init sequence that was meant.
    pub commands: Vec<u8>,
}

pub(super) fn misframed(head: &[Event]) -> Option<Misframed> {
    missing_control_bytes(head).or_else(|| stuck_dc(head))
}

/// Finds I2C writes that are an init sequence as they stand, with no control byte before them.
fn missing_control_bytes(head: &[Event]) -> Option<Misframed> {
    let (mut commands, mut as_received, mut has_bad_start) = (Vec::new(), Fits::new(), false);
    for event in head {
        match event {
            _ if commands.len() >= INIT_START => break,
            Event::I2c { address, bytes } if DISPLAY_ADDRESSES.contains(address) => {
                has_bad_start |= bytes.first().is_some_and(|&first| !is_control_byte(first));
                commands.extend(bytes.iter().take(INIT_START));
                as_received.extend(bytes_of(event).take(INIT_START));
            }
            _ => {}
        }
    }
    let as_sent = as_commands(&commands);
    let is_better = as_sent.best().score() > as_received.best().score();
    (has_bad_start && as_sent.best().has_init() && is_better).then_some(Misframed {
        explanation: "the display is dark or shows noise: the I2C writes have no control byte. \
                      Start each write with 00 before commands, and with 40 before pixels",
        commands,
    })
}

/// Finds a D/C# that is stuck.
fn stuck_dc(head: &[Event]) -> Option<Misframed> {
    /// No init sequence is this long, so pixels must be among the bytes.
    const MANY_COMMANDS: usize = 400;

    let bytes = || head.iter().flat_map(bytes_of);
    let (dc, _) = bytes().next()?;
    let is_i2c = head.iter().any(|event| matches!(event, Event::I2c { .. }));
    let commands = Vec::from_iter(bytes().take(INIT_START).map(|(_, byte)| byte));
    if bytes().any(|(other, _)| other != dc) || !as_commands(&commands).best().has_init() {
        return None;
    }
    let explanation = match (dc, is_i2c) {
        (PinState::Low, _) if bytes().count() < MANY_COMMANDS => return None,
        (PinState::High, false) => {
            "the display is dark: D/C# never changed. It is always high, so the chip takes the \
             init sequence for pixels. Check that pin"
        }
        (PinState::Low, false) => {
            "the display is dark or shows noise: D/C# never changed. It is always low, so the chip \
             takes the pixels for commands. Check that pin"
        }
        (PinState::High, true) => {
            "the display is dark: D/C# never changed. The control byte before commands must be 00"
        }
        (PinState::Low, true) => {
            "the display is dark or shows noise: D/C# never changed. The control byte before \
             pixels must be 40"
        }
    };
    Some(Misframed {
        explanation,
        commands,
    })
}

fn as_commands(bytes: &[u8]) -> Fits {
    Fits::of(bytes.iter().map(|&byte| (PinState::Low, byte)))
}

/// Finds SSD1306 code on an SH1106. Many modules with that chip are sold under the other name.
///
/// The SSD1306's init sequence is no sign of it, as working SH1106 drivers send that too.
pub(super) fn ssd1306_code(panel: &Panel, fits: &Fits) -> Option<String> {
    let fit = fits.for_chip(Chip::Ssd1306);
    let sign = if panel.chip() != Chip::Sh1106 {
        return None;
    } else if fit.needs_window() {
        "The SH1106 has no address window and never moves on to the next page, so one page is \
         drawn and the rest is noise. Send the page (B0 to B7) and the column before each page"
    } else if panel.width() == 128 && fit.page_columns == Some(0..128) {
        "The SH1106 has 132 columns, and the glass starts at column 2. So two columns are lost, \
         and two at the other edge are noise. Start each page at column 2 (02 10)"
    } else {
        return None;
    };
    Some(format!(
        "this looks like SSD1306 code on an SH1106. {sign}, or use an SH1106 driver"
    ))
}
