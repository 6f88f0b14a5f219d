//! Makes calls on a display, with or without a mishap, and asks the model after each one.

use std::time::Duration;

use embedded_graphics::{prelude::*, primitives::Rectangle};
use ssd13xx_core::{Error, Output};
use ssd13xx_sim::{Fault, Polling};

use rig::{Call, Change, Drawing, Mode, Rig, Setup, is_sideways, rect, turned};

use super::model::{End, Model, Power};

/// What may cut a call short. It does not strike if the call ends before.
#[derive(Clone, Copy, Debug)]
pub enum Mishap {
    Fault(Fault),
    /// The future is dropped after so many polls, of which each await takes one.
    Drop(usize),
}

pub struct Session {
    pub rig: Rig,
    model: Model,
    /// How often the glass was compared with a picture.
    pub looks: usize,
}

impl Session {
    /// A running display that shows noise.
    pub fn started(setup: &Setup) -> Self {
        let mut session = Self::on(Rig::new(setup));
        session.run(&[Call::Init]);
        session.run(&setup.show(Drawing::noise(1)));
        session
    }

    fn on(rig: Rig) -> Self {
        let model = Model::new(&rig.setup);
        Self {
            rig,
            model,
            looks: 0,
        }
    }

    /// The microcontroller restarts, and a new display takes the panel over.
    pub fn restart(&mut self) -> Result<(), String> {
        if self.model.power != Power::Ready {
            return Ok(());
        }
        let (setup, was_asleep) = (self.rig.setup.clone(), !self.rig.expected.is_awake);
        // That takes longer than a content scroll, of which the new display cannot know.
        self.rig.oled.advance(Duration::from_millis(100));
        let old = std::mem::replace(&mut self.rig, Rig::new(&setup));
        (self.rig, self.model) = (old.replaced_by(&setup), Model::new(&setup));
        self.step(&Call::Attach, None)?;
        if was_asleep {
            self.step(&Call::Wake, None)?;
        }
        Ok(())
    }

    /// Makes calls that must succeed.
    #[track_caller]
    pub fn run(&mut self, calls: &[Call]) {
        for call in calls {
            let outcome = self.step(call, None);
            assert_eq!(outcome, Ok(true), "{}: {call:?}", self.rig.setup);
        }
    }

    pub fn wait(&mut self, millis: u64) -> Result<(), String> {
        self.rig.oled.advance(Duration::from_millis(millis));
        self.look()
    }

    fn look(&mut self) -> Result<(), String> {
        self.looks += usize::from(self.model.check(&self.rig)?);
        Ok(())
    }

    /// Makes one call, and returns whether it succeeded.
    pub fn step(&mut self, call: &Call, mishap: Option<Mishap>) -> Result<bool, String> {
        let call = &self.fitted(call);
        let oled = self.rig.oled.clone();
        let was_sideways = is_sideways(self.rig.expected.orientation);
        let (bytes, was_ready) = (oled.bus_bytes(), self.model.is_ready_for(call));
        let polls = match mishap {
            None => usize::MAX,
            Some(Mishap::Drop(polls)) => {
                oled.set_polling(Polling::PendingOnce);
                polls
            }
            // A stalled write ends only when its future is dropped.
            Some(Mishap::Fault(fault)) => {
                oled.inject(fault);
                3000
            }
        };
        let outcome = self.rig.attempt(call, polls);
        let has_struck = matches!(mishap, Some(Mishap::Fault(_))) && oled.fault_fired();
        oled.clear_fault();
        oled.set_polling(Polling::Ready);

        let is_silent = oled.bus_bytes() == bytes && !has_struck;
        let has_frame = self.rig.setup.mode != Mode::Unbuffered;
        let must_be_silent = match call {
            Call::Draw(_) => has_frame,
            Call::ScrollUp(..)
            | Call::Load(_)
            | Call::Colors(..)
            | Call::Attach
            | Call::Print(_) => true,
            Call::Set(_) => self.model.power == Power::Off,
            _ => false,
        };
        let end = match outcome {
            _ if must_be_silent && !is_silent => return Err(format!("{call:?} used the bus")),
            None => End::CutShort,
            Some(Err(Error::Bus(_) | Error::Pin(_))) if has_struck => End::CutShort,
            Some(Ok(())) if is_silent && (was_ready || matches!(call, Call::Draw(_))) => {
                End::Silent
            }
            Some(Ok(())) if was_ready && !has_struck => End::Sent,
            Some(Err(ref error)) if is_silent && self.model.refuses(&self.rig, call, error) => {
                return self.look().map(|()| false);
            }
            _ => return Err(format!("{call:?} gave {outcome:?}")),
        };
        self.model.follow(&self.rig, call, end);
        self.look()
            .map_err(|problem| format!("after {call:?}: {problem}"))?;
        if has_frame && is_sideways(self.rig.expected.orientation) != was_sideways {
            // The manual leaves it to the program to draw again.
            self.step(&Call::Draw(Drawing::noise(7)), None)?;
        }
        Ok(end != End::CutShort)
    }

    /// `call` with an area that suits the present orientation.
    fn fitted(&self, call: &Call) -> Call {
        let orientation = self.rig.expected.orientation;
        let grid = turned(self.rig.setup.grid(), orientation);
        match *call {
            Call::Packed(area, seed) => Call::Packed(on_grid(area, grid), seed),
            Call::Image(area, seed) => Call::Image(on_grid(area, grid), seed),
            Call::Frame(area, seed, turn) => Call::Frame(on_grid(area, grid), seed, turn),
            Call::ScrollContent(Rectangle { top_left, size }, way) if is_sideways(orientation) => {
                Call::ScrollContent(rect(top_left.y, top_left.x, size.height, size.width), way)
            }
            _ => call.clone(),
        }
    }

    /// Does what the manual says after `Error::NotReady`.
    pub fn get_ready(&mut self) -> Result<(), String> {
        match self.model.power {
            Power::Ready => Ok(()),
            Power::Switching => self.step(&Call::Wake, None).map(drop),
            Power::Off | Power::Unfinished => self.step(&Call::Init, None).map(drop),
        }
    }

    /// Lights the panel, flushes, and rolls all rows of RAM into view, so that nothing can hide.
    pub fn reveal(&mut self) -> Result<(), String> {
        self.get_ready()?;
        let setup = self.rig.setup.clone();
        let mut calls = vec![Call::Wake, Call::Set(Change::Output(Output::On))];
        let flush = (setup.mode != Mode::Unbuffered).then_some(Call::Flush);
        calls.extend(flush.clone());
        if setup.offers(Change::StopScroll) {
            calls.push(Call::Set(Change::StopScroll));
            calls.extend(flush.clone());
        }
        let lines = (0..setup.ram_size().height).step_by(setup.scan_size().height as usize);
        calls.extend(lines.map(|line| Call::Set(Change::StartLine(line as u8))));
        for call in &calls {
            if !self.step(call, None)? {
                return Err(format!("{call:?} was refused"));
            }
        }
        match self.rig.cost(flush.as_slice()) {
            0 => Ok(()),
            bytes => Err(format!("a flush with nothing to do sent {bytes} bytes")),
        }
    }
}

fn on_grid(Rectangle { top_left, size }: Rectangle, grid: Size) -> Rectangle {
    rect(
        top_left.x & -(grid.width as i32),
        top_left.y & -(grid.height as i32),
        size.width.next_multiple_of(grid.width),
        size.height.next_multiple_of(grid.height),
    )
}
