//! Guesses the panel from the traffic.
//!
//! The commands tell the chip. Then the traffic is played on each of that chip's panels, to see on
//! which one the scanned rows and the written RAM match the glass.

use std::cmp::Reverse;

use super::error::Cause;
use super::plan::Start;
use super::source::Origin;
use super::usual_init;
use crate::emulator::Emulator;
use crate::event::Event;
use crate::panel::Panel;
use crate::report::{Remark, Topic};
use crate::stream::{Fit, Fits, bytes_of};

/// How well traffic matches a panel. The fields are compared in order, and greater is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Match {
    /// The scan has the height of the glass. Or it is higher, and exactly the glass is drawn.
    suits_scan: bool,
    /// A page that starts within RAM and wraps round was meant for a chip with more columns.
    holds_pages: bool,
    /// The share of the lit dots in RAM that is on the glass. Some drivers clear all of the RAM.
    lit_percent: usize,
    /// The driver has set the order of the pads that this glass is wired in.
    has_rows_in_order: bool,
    is_lit_at_both_sides: bool,
    /// The share of the written RAM that is on the glass.
    written_percent: usize,
    is_filled: bool,
    has_its_height: bool,
}

pub(super) struct Guess {
    pub panel: Panel,
    /// The panels that match as well.
    equals: Vec<Panel>,
    evidence: &'static str,
}

impl Guess {
    pub fn remark(&self, origin: Origin) -> Remark {
        let (name, evidence) = (self.panel.name(), self.evidence);
        let equals = Vec::from_iter(self.equals.iter().map(Panel::name));
        let rivals = match equals[..] {
            [] => String::new(),
            [other] => format!(" ({other} fits too)"),
            _ => format!(" ({} fit too)", equals.join(", ")),
        };
        // The traffic tells what the code expects, and not what the module really is.
        let advice = match (origin, name) {
            (Origin::Capture, "ssd1306-128x64") => {
                ". If only the real display shows noise, try sh1106-128x64, which is often sold \
                 under this name"
            }
            _ => "",
        };
        let message = format!(
            "guessed the panel {name} from {evidence}{rivals}; --panel selects another{advice}"
        );
        Remark::note(Topic::Choice, message)
    }
}

/// Garbage later on can hide a good init sequence, so a shorter start is tried if need be.
pub(super) fn guess(head: &[Event], start: Start, has_two_chips: bool) -> Result<Guess, Cause> {
    guess_from(head, start, has_two_chips).or_else(|cause| {
        let lengths = (1..usize::BITS).map(|halvings| head.len() >> halvings);
        let mut guesses = lengths.map(|length| guess_from(&head[..length], start, has_two_chips));
        guesses.find_map(Result::ok).ok_or(cause)
    })
}

fn guess_from(head: &[Event], start: Start, has_two_chips: bool) -> Result<Guess, Cause> {
    let fits = Fits::of(head.iter().flat_map(bytes_of));
    let best = fits.best();
    let evidence = match start {
        _ if best.has_init() => "the init sequence",
        Start::Running(_) if best.is_drawing() => "where it draws",
        _ => return Err(Cause::NoPanel("there is no init sequence".into())),
    };
    let matches = (fits.tied()).flat_map(|fit| {
        let panels = Panel::all_names().filter_map(|name| Panel::named(name).ok());
        panels
            .filter(|panel| panel.chip() == fit.chip && (has_two_chips || panel.chip_count() == 1))
            .map(move |panel| (judge(&panel, fit, head, start), panel))
    });
    let mut matches = Vec::from_iter(matches);
    matches.sort_by_key(|(how, panel)| Reverse((*how, panel.chip_count())));
    let Some(((how, panel), others)) = matches.split_first().filter(|(best, _)| best.0.suits_scan)
    else {
        let chip = best.chip;
        return Err(Cause::NoPanel(format!(
            "the commands are for an {chip}, but none of its panels has the rows that they select"
        )));
    };
    let equals = others.iter().filter(|(other, _)| other == how);
    Ok(Guess {
        panel: panel.clone(),
        equals: equals.map(|(_, panel)| panel.clone()).collect(),
        evidence,
    })
}

fn judge(panel: &Panel, fit: &Fit, head: &[Event], start: Start) -> Match {
    let emulator = Emulator::new(panel.clone());
    if let Start::Running(paging) = start {
        usual_init::apply(&emulator, paging);
    }
    // A reset at the end of the traffic would hide all that came before it.
    let traffic = head
        .iter()
        .filter(|event| !matches!(event, Event::Reset(_) | Event::Wait(_)));
    traffic.for_each(|event| emulator.apply(event));

    let mut board = emulator.board();
    let controller = board.controller(0);
    let (view, ram) = (controller.inspect(), &controller.state.ram);
    let layout = controller.state.facts.layout;
    // How many dots of some kind are on the glass, and their share of all such dots in RAM.
    let on_glass = |is_of_kind: &dyn Fn(usize, usize) -> bool| {
        let count_row =
            |row, segments: &[usize]| segments.iter().filter(|&&s| is_of_kind(s, row)).count();
        let all_segments = Vec::from_iter(0..layout.segments);
        let all: usize = (0..layout.rows)
            .map(|row| count_row(row, &all_segments))
            .sum();
        let shown: usize = (view.rows.iter().flatten())
            .map(|&row| count_row(row, &view.segments))
            .sum();
        (shown, (100 * shown).checked_div(all).unwrap_or(0))
    };
    let (written, written_percent) = on_glass(&|segment, row| ram.is_written(segment, row));
    let is_lit = |segment, row| ram.is_written(segment, row) && ram.dot(segment, row) != 0;
    let (_, lit_percent) = on_glass(&is_lit);
    let sides = [view.segments.first(), view.segments.last()];
    let has_lit_dot = |&segment: &usize| (0..layout.rows).any(|row| is_lit(segment, row));
    let are_neighbours = |pair: &[Option<usize>]| {
        let distance = pair[0].zip(pair[1]).map(|(a, b)| a.abs_diff(b));
        distance.is_some_and(|distance| distance <= 1 || distance == layout.rows - 1)
    };
    // Some drivers scan one row too many.
    let has_its_height = view.lines.abs_diff(view.rows.len()) <= 1;
    let is_filled = written == view.rows.len() * view.segments.len();
    Match {
        suits_scan: has_its_height
            || view.lines > view.rows.len() && is_filled && written_percent == 100,
        holds_pages: (fit.page_columns.as_ref())
            .is_none_or(|columns| columns.start == 0 || columns.end <= layout.segments),
        lit_percent,
        has_rows_in_order: view.rows.windows(2).all(are_neighbours),
        is_lit_at_both_sides: sides.into_iter().flatten().all(has_lit_dot),
        written_percent,
        is_filled,
        has_its_height,
    }
}
