//! The init sequence that is assumed for a capture that began after the real one.
//!
//! A panel holds no register values, so the settings are found by trying: the usual ones are those
//! that show the first rows and columns of RAM upright on the glass.

use crate::controller::Inspection;
use crate::emulator::Emulator;
use crate::event::Event;
use crate::models::{Chip, Paging, Setup};
use crate::spec::Framing;

/// Sets every chip up for its glass and switches it on. The RAM stays as it is.
pub(super) fn apply(emulator: &Emulator, paging: Paging) {
    let panel = emulator.panel();
    for number in (1..=panel.chip_count()).rev() {
        emulator.apply(&Event::Chip(number));
        let try_out = |setup: Setup| {
            let commands = panel.chip().model().usual_init(setup);
            commands.iter().for_each(|command| send(emulator, command));
            emulator
                .board()
                .controller(usize::from(number - 1))
                .inspect()
        };
        let last_line = (panel.glass[0].common_pads.len() - 1) as u8;
        let upright = all_setups(panel.chip(), last_line, paging).find_map(|setup| {
            let view = try_out(setup);
            is_in_order(&view).then(|| Setup {
                mirrors_columns: view.segments.first() > view.segments.last(),
                ..setup
            })
        });
        if let Some(setup) = upright {
            try_out(setup);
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

fn all_setups(chip: Chip, last_line: u8, paging: Paging) -> impl Iterator<Item = Setup> {
    let orders = chip.facts().pads.orders();
    (0..chip.facts().layout.rows as u8).flat_map(move |offset| {
        orders.iter().flat_map(move |&pads| {
            [false, true].map(|reverses_scan| Setup {
                last_line,
                offset,
                mirrors_columns: false,
                reverses_scan,
                pads,
                paging,
            })
        })
    })
}

fn is_in_order(view: &Inspection) -> bool {
    let rows_ascend = (view.rows.iter().enumerate()).all(|(y, &row)| row == Some(y));
    rows_ascend && (view.segments.windows(2)).all(|pair| pair[0].abs_diff(pair[1]) == 1)
}

fn send(emulator: &Emulator, command: &[u8]) {
    let (opcode, parameters) = command.split_at(match emulator.panel().chip().facts().framing {
        Framing::ParametersAsCommands => command.len(),
        Framing::ParametersAsData => 1,
    });
    emulator.apply(&Event::Command(opcode.into()));
    emulator.apply(&Event::Data(parameters.into()));
}
