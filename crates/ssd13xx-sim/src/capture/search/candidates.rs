//! Lists the wirings that are worth trying.

use std::cmp::Reverse;

use super::activity::Activity;
use super::hints::Hints;
use crate::capture::bus::{Bus, Wiring};
use crate::capture::pins::Role;
use crate::capture::signals::Signals;

// Modules print SCL and SDA beside their SPI pins too, so both names fit both buses.
const SERIAL_CLOCK: &[Role] = &[Role::Scl, Role::Clk];
const SERIAL_DATA: &[Role] = &[Role::Sda, Role::Mosi];

/// For each role, only this many channels are tried, the busiest first.
const TRIED: usize = 6;

pub(super) struct Candidate {
    pub wiring: Wiring,
    /// Pins or names give every channel that the bus needs.
    pub is_declared: bool,
}

pub(super) struct Candidates<'a> {
    pub signals: &'a Signals,
    pub hints: &'a Hints,
}

impl Candidates<'_> {
    pub fn clocks(&self) -> Vec<usize> {
        let is_busy = |channel: usize| self.signals.edges[channel] >= 16;
        let clocks = self.options(&[Role::Scl, Role::Clk, Role::Wr], is_busy);
        clocks.into_iter().flatten().collect()
    }

    pub fn on_clock(&self, clock: usize, activity: &Activity) -> Vec<Candidate> {
        let hints = self.hints;
        let parallel_roles = Vec::from_iter((0..8).map(Role::Data).chain([Role::Wr]));
        let is_hinted = |roles: &[Role]| hints.channels(roles).contains(&Some(clock));
        let mut candidates = Vec::new();
        if !is_hinted(&[Role::Wr]) && !hints.is_given(&parallel_roles) {
            candidates.extend(self.serial(clock, activity));
        }
        if !is_hinted(SERIAL_CLOCK) && !hints.is_given(SERIAL_DATA) {
            candidates.extend(self.parallel(clock, activity));
        }
        candidates.retain(|candidate| candidate.wiring.has_distinct_channels());
        candidates
    }

    fn serial(&self, clock: usize, activity: &Activity) -> Vec<Candidate> {
        let hints = self.hints;
        let has_spi_pins = hints.is_given(&[Role::Dc, Role::Cs]);
        let may_be_i2c = !has_spi_pins && !hints.is_given(&[Role::Clk, Role::Mosi]);
        let may_be_spi = has_spi_pins || !hints.is_given(&[Role::Scl, Role::Sda]);
        let is_declared = self.are_hinted(&[SERIAL_CLOCK, SERIAL_DATA]);

        let is_data = |channel| channel != clock && activity.may_be_data(channel);
        let is_control = |channel| channel != clock && activity.is_steady(channel);
        let selects = self.selects(|channel| is_control(channel) && activity.may_select(channel));
        let is_dc = |channel| is_control(channel) && activity.has_both_levels(channel);
        let mut dcs = self.options(&[Role::Dc], is_dc);
        // A channel that is only named D/C# may be unused, or belong to something else.
        if !hints.is_given(&[Role::Dc]) && !dcs.contains(&None) {
            dcs.push(None);
        }

        let mut candidates = Vec::new();
        for data in self.options(SERIAL_DATA, is_data).into_iter().flatten() {
            // SDA changes at most about as often as SCL.
            let edges = &self.signals.edges;
            if may_be_i2c && (is_declared || edges[data] <= 2 * edges[clock]) {
                candidates.push(candidate(Bus::I2c { sda: data }, clock, None, is_declared));
            }
            for (&cs, &dc) in pairs(&selects, &dcs).filter(|_| may_be_spi) {
                let bus = match dc {
                    Some(_) => Bus::FourWire { mosi: data, dc },
                    None => Bus::ThreeWire { mosi: data },
                };
                let is_declared = is_declared && hints.channels(&[Role::Dc]).contains(&dc);
                candidates.push(candidate(bus, clock, cs, is_declared));
            }
        }
        candidates
    }

    fn parallel(&self, clock: usize, activity: &Activity) -> Vec<Candidate> {
        let hinted = self.hinted_data_lines();
        let mut candidates = Vec::new();
        for data in self.data_lines(clock, hinted) {
            let is_control = |channel| channel != clock && !data.contains(&channel);
            let selects =
                self.selects(|channel| is_control(channel) && activity.may_select(channel));
            let is_declared = Some(data) == hinted && self.are_hinted(&[&[Role::Wr], &[Role::Dc]]);
            for (&cs, &dc) in pairs(&selects, &self.options(&[Role::Dc], is_control)) {
                let bus = dc.map(|dc| Bus::Parallel { data, dc });
                candidates.extend(bus.map(|bus| candidate(bus, clock, cs, is_declared)));
            }
        }
        candidates
    }

    fn hinted_data_lines(&self) -> Option<[usize; 8]> {
        let line = |bit| *self.hints.channels(&[Role::Data(bit)]).first()?;
        (0..8)
            .map(line)
            .collect::<Option<Vec<_>>>()?
            .try_into()
            .ok()
    }

    /// The lines that pins or names give, and any eight neighbouring channels in either order.
    fn data_lines(&self, clock: usize, hinted: Option<[usize; 8]>) -> Vec<[usize; 8]> {
        let is_usable = |&channel: &usize| {
            channel != clock && self.hints.is_free(channel) && self.signals.edges[channel] > 0
        };
        let usable = Vec::from_iter(self.signals.channels().filter(is_usable));
        let mut groups = Vec::from_iter(hinted);
        for window in usable.windows(8).take(2 * TRIED) {
            groups.push(std::array::from_fn(|bit| window[bit]));
            groups.push(std::array::from_fn(|bit| window[7 - bit]));
        }
        groups
    }

    /// The channels for CS#. If none is known, CS# may also be tied low or not captured.
    fn selects(&self, behaves: impl Fn(usize) -> bool) -> Vec<Option<usize>> {
        let mut selects = self.options(&[Role::Cs], behaves);
        if !self.are_hinted(&[&[Role::Cs]]) {
            selects.push(None);
        }
        selects
    }

    /// The channels that pins or names give for a role, or else the busiest that behave like it.
    fn options(&self, roles: &[Role], behaves: impl Fn(usize) -> bool) -> Vec<Option<usize>> {
        let edges = |channel: usize| self.signals.edges[channel];
        let mut options = self.hints.channels(roles);
        if options.is_empty() {
            let fits = |&channel: &usize| {
                edges(channel) > 0 && self.hints.is_free(channel) && behaves(channel)
            };
            options.extend(self.signals.channels().filter(fits).map(Some));
        }
        options.sort_by_key(|channel| Reverse(channel.map(edges)));
        options.truncate(TRIED);
        options
    }

    fn are_hinted(&self, pins: &[&[Role]]) -> bool {
        pins.iter()
            .all(|roles| !self.hints.channels(roles).is_empty())
    }
}

fn candidate(bus: Bus, clock: usize, cs: Option<usize>, is_declared: bool) -> Candidate {
    let wiring = Wiring {
        bus,
        clock,
        cs,
        res: None,
    };
    Candidate {
        wiring,
        is_declared,
    }
}

fn pairs<'a, T>(left: &'a [T], right: &'a [T]) -> impl Iterator<Item = (&'a T, &'a T)> {
    (left.iter()).flat_map(move |a| right.iter().map(move |b| (a, b)))
}
