//! The init sequence that is assumed for a capture that began after the real one.
//!
//! A panel holds no register values, so the settings are found by trying: the usual ones are those
//! that show the first rows and columns of RAM upright on the glass.

use crate::controller::Inspection;
use crate::emulator::Emulator;
use crate::event::Event;
use crate::models::Chip;
use crate::spec::Framing;
use crate::stream::Fit;

/// How the driver of a monochrome chip says where its pixels go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Addressing {
    Windows,
    Pages,
}

impl Addressing {
    pub fn used_by(fit: &Fit) -> Self {
        if fit.uses_pages() {
            Self::Pages
        } else {
            Self::Windows
        }
    }
}

#[derive(Clone, Copy)]
struct Settings {
    rows: u8,
    mirrors_columns: bool,
    reverses_scan: bool,
    /// One of the chip's orders of pads, from 0 to 3.
    pads: u8,
    offset: u8,
}

/// Sets every chip up for its glass and switches it on. The RAM stays as it is.
pub(super) fn apply(emulator: &Emulator, addressing: Addressing) {
    let chip = emulator.panel().chip();
    for number in (1..=emulator.panel().chip_count()).rev() {
        emulator.apply(&Event::Chip(number));
        let try_out = |settings: Settings| {
            commands(chip, settings, addressing)
                .iter()
                .for_each(|command| send(emulator, command));
            emulator
                .board()
                .controller(usize::from(number - 1))
                .inspect()
        };
        let rows = emulator.panel().height() as u8;
        let upright = all_settings(chip, rows).find_map(|settings| {
            let view = try_out(settings);
            is_in_order(&view).then(|| Settings {
                mirrors_columns: view.segments.first() > view.segments.last(),
                ..settings
            })
        });
        if let Some(settings) = upright {
            try_out(settings);
        }
        send(emulator, &[0xAF]);
    }
    emulator.take_findings();
}

/// Makes all RAM black, as what it held before the capture is not known.
pub(super) fn clear_ram(emulator: &Emulator) {
    for controller in emulator.board().controllers() {
        let layout = controller.state.facts.layout;
        for row in 0..layout.rows {
            (0..layout.segments).for_each(|segment| controller.state.ram.set_dot(segment, row, 0));
        }
    }
}

fn all_settings(chip: Chip, rows: u8) -> impl Iterator<Item = Settings> {
    (0..chip.facts().layout.rows as u8).flat_map(move |offset| {
        (0..8).map(move |variant| Settings {
            rows,
            mirrors_columns: false,
            reverses_scan: variant & 1 == 1,
            pads: variant >> 1,
            offset,
        })
    })
}

fn is_in_order(view: &Inspection) -> bool {
    let rows_ascend = (view.rows.iter().enumerate()).all(|(y, &row)| row == Some(y));
    rows_ascend && (view.segments.windows(2)).all(|pair| pair[0].abs_diff(pair[1]) == 1)
}

fn commands(chip: Chip, settings: Settings, addressing: Addressing) -> Vec<Vec<u8>> {
    let Settings { pads, offset, .. } = settings;
    let last_row = settings.rows - 1;
    let (mirror, reverse) = (
        u8::from(settings.mirrors_columns),
        u8::from(settings.reverses_scan),
    );
    let remap = mirror << 1 | reverse << 4 | (pads & 1) << 5;
    let with_remap = |remap| vec![remap, vec![0xCA, last_row], vec![0xA2, offset]];
    let mut commands = vec![
        vec![0xA0 | mirror],
        vec![0xC0 | reverse << 3],
        vec![0xDA, pads << 4 | 0x02],
        vec![0xA8, last_row],
        vec![0xD3, offset],
    ];
    match chip {
        // The first pixel is in the high nibble, and the second parameter selects dual COM mode.
        Chip::Ssd1322 => commands = with_remap(vec![0xA0, remap | 0x04, (pads >> 1) << 4 | 0x01]),
        // The colours are RGB565.
        Chip::Ssd1357 => commands = with_remap(vec![0xA0, remap | 0x40, 0x00]),
        Chip::Ssd1320 => {}
        Chip::Ssd1306 | Chip::Ssd1315 => {
            let mode = if addressing == Addressing::Pages {
                2
            } else {
                0
            };
            commands.extend([vec![0x20, mode], vec![0x8D, 0x14]]);
        }
    }
    commands
}

fn send(emulator: &Emulator, command: &[u8]) {
    let (opcode, parameters) = command.split_at(match emulator.panel().chip().facts().framing {
        Framing::ParametersAsCommands => command.len(),
        Framing::ParametersAsData => 1,
    });
    emulator.apply(&Event::Command(opcode.into()));
    emulator.apply(&Event::Data(parameters.into()));
}
