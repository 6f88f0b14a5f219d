//! Keeps what reached the chips as trace events.

use std::time::Duration;

use crate::event::Event;

/// A pause shorter than this, in nanoseconds, does not end a run of parallel strobes.
const STROBE_GAP: u128 = 1000;

#[derive(Debug, Default)]
pub(crate) struct Recorder {
    events: Vec<Event>,
    /// The controller that a replay would have selected here.
    selected: usize,
    /// Nanoseconds that are in no event yet. A trace counts whole microseconds.
    unrecorded: u128,
    /// Nanoseconds since the last event.
    pause: u128,
}

impl Recorder {
    pub fn wait(&mut self, nanoseconds: u128) {
        self.unrecorded = self.unrecorded.saturating_add(nanoseconds);
        self.pause = self.pause.saturating_add(nanoseconds);
    }

    pub fn select(&mut self, chip: usize) {
        if std::mem::replace(&mut self.selected, chip) != chip {
            self.push(Event::Chip(chip as u8 + 1));
        }
    }

    pub fn push(&mut self, event: Event) {
        self.events.extend(self.unrecorded_wait());
        self.unrecorded %= 1000;
        self.pause = 0;
        self.events.push(event);
    }

    /// Adds one strobe, to the event before it if that is of its kind.
    pub fn push_strobe(&mut self, event: Event) {
        let run = self.events.last_mut().filter(|_| self.pause < STROBE_GAP);
        match (run, event) {
            (Some(Event::Command(run)), Event::Command(next))
            | (Some(Event::Data(run)), Event::Data(next)) => run.extend(next),
            (Some(Event::Words(run)), Event::Words(next)) => run.extend(next),
            (Some(Event::ReadData(run)), Event::ReadData(next)) => *run = run.saturating_add(next),
            (_, event) => self.push(event),
        }
        self.pause = 0;
    }

    pub fn events(&self) -> Vec<Event> {
        self.events
            .iter()
            .cloned()
            .chain(self.unrecorded_wait())
            .collect()
    }

    fn unrecorded_wait(&self) -> Option<Event> {
        let microseconds = u64::try_from(self.unrecorded / 1000).unwrap_or(u64::MAX);
        (microseconds > 0).then(|| Event::Wait(Duration::from_micros(microseconds)))
    }
}
