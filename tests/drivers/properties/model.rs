//! What the manual promises after each call, whether it succeeded or was cut short.

use ssd13xx_core::{Direction, Error};
use ssd13xx_sim::Severity;

use rig::{Call, Change, Drawing, Mode, Rig, Setup};

use super::{
    glass::{Comparison, Moved, Scan, Sent},
    registers::Witness,
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Power {
    Off,
    Ready,
    /// `sleep` or `wake` was cut short.
    Switching,
    /// `init`, `restore` or `power_off` was cut short.
    Unfinished,
}

pub struct Model {
    pub power: Power,
    /// No call has been cut short since the last one that succeeded on the bus.
    is_repaired: bool,
    witness: Witness,
    scan: Scan,
    /// The glass shows one of these. If there are none, it may show anything.
    pictures: Vec<Sent>,
    /// The direction of the last scroll.
    scroll: Direction,
    /// `scroll_up` has been called since the last scroll started.
    has_rolled: bool,
    /// The console has sent, and no call has redrawn the whole screen since.
    may_be_wrapped: bool,
    /// The last scroll was set in another orientation, so its columns are not known.
    is_scroll_stale: bool,
}

/// How a call that the driver has accepted ended.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum End {
    /// It succeeded, and sent nothing.
    Silent,
    Sent,
    CutShort,
}

impl Model {
    /// A display that has just been made.
    pub fn new(setup: &Setup) -> Self {
        Self {
            power: Power::Off,
            is_repaired: false,
            witness: Witness::new(setup),
            scan: Scan {
                start_line: 0,
                offset: 0,
                multiplex: match crate::chips::datasheet(setup).scans_all_rows {
                    true => setup.ram_size().height as usize,
                    false => setup.scan_size().height as usize,
                },
                rising_rows: 0,
                has_black_margins: true,
            },
            pictures: vec![],
            scroll: Direction::Right,
            has_rolled: false,
            may_be_wrapped: false,
            is_scroll_stale: false,
        }
    }

    /// Whether the manual has the driver refuse `call` with `error` now.
    pub fn refuses(&self, rig: &Rig, call: &Call, error: &Error) -> bool {
        let Scan {
            start_line,
            multiplex,
            rising_rows,
            ..
        } = self.scan;
        match (error, call) {
            (Error::NotReady, _) => !self.is_ready_for(call),
            (
                Error::Scrolling,
                Call::Set(_) | Call::Flush | Call::Bands(..) | Call::Changes(..),
            ) => false,
            (Error::Scrolling, _) => rig.expected.is_scrolling,
            (Error::Rule(rule), _) if rule.contains("after a console") => self.may_be_wrapped,
            (Error::Rule(rule), Call::WriteRam(..) | Call::ReadRam(..)) => {
                rule.contains("no vertical increment") && self.witness.is_in_page_mode()
            }
            // The rules of a vertical scroll.
            (Error::Rule(_), &Call::Set(change)) => match change {
                Change::Scroll(Direction::Left) => rises(rig) && start_line >= multiplex,
                Change::StartLine(line) => rising_rows != 0 && usize::from(line) >= rising_rows,
                Change::Multiplex(rows) => usize::from(rows) < rising_rows,
                _ => false,
            },
            // The area is off centre, and the columns may be mirrored.
            (Error::Rule(_), Call::ScrollContent(..)) => rig.setup.mode == Mode::Unbuffered,
            _ => false,
        }
    }

    pub fn is_ready_for(&self, call: &Call) -> bool {
        match call {
            Call::Init | Call::Restore | Call::PowerOff | Call::Attach => true,
            Call::ScrollUp(..) | Call::Load(_) | Call::Colors(..) | Call::Print(_) => true,
            Call::Set(_) => matches!(self.power, Power::Off | Power::Ready),
            Call::Sleep | Call::Wake => matches!(self.power, Power::Switching | Power::Ready),
            _ => self.power == Power::Ready,
        }
    }

    /// Takes in a call that the driver has accepted. `rig.expected` has followed it already.
    pub fn follow(&mut self, rig: &Rig, call: &Call, end: End) {
        let is_done = end != End::CutShort;
        self.is_repaired = end == End::Sent || (self.is_repaired && is_done);
        self.power = match (call, is_done) {
            (Call::Init | Call::Restore | Call::Attach | Call::Sleep | Call::Wake, true) => {
                Power::Ready
            }
            (Call::PowerOff, true) => Power::Off,
            (Call::Sleep | Call::Wake, false) => Power::Switching,
            (Call::Init | Call::Restore | Call::PowerOff, false) => Power::Unfinished,
            _ => self.power,
        };
        if is_done && matches!(call, Call::Init | Call::Restore | Call::Refresh) {
            self.witness.raw = None;
            self.scan.has_black_margins |= !matches!(call, Call::Refresh);
        }
        let has_frame = rig.setup.mode != Mode::Unbuffered;
        self.may_be_wrapped &= !matches!(
            call,
            Call::Init | Call::Restore | Call::Bands(..) | Call::Changes(..)
        );
        match *call {
            Call::Console => {
                (self.has_rolled, self.may_be_wrapped) = (true, true);
                self.replace(rig, is_done);
            }
            Call::Set(change) => self.change(rig, change, end),
            Call::Command(ref command) => self.witness.raw = Some(command.clone()),
            Call::ScrollUp(..) => self.has_rolled = true,
            // With nothing to send, a flush lets a scroll run on from where it is.
            Call::Flush if end == End::Silent && rig.expected.is_scrolling => {
                let moved = self
                    .pictures
                    .first()
                    .map_or(Moved::Shuffled, |sent| sent.moved);
                self.replace(rig, true);
                self.pictures[0].moved = moved;
            }
            Call::Init | Call::Restore | Call::Flush | Call::Bands(..) | Call::Changes(..) => {
                self.replace(rig, is_done)
            }
            Call::Refresh if has_frame => self.replace(rig, is_done),
            Call::Draw(_) if has_frame => {}
            _ if end == End::Silent => {}
            Call::Draw(ref drawing) => self.write(rig, drawing, is_done),
            Call::Packed(area, seed) | Call::Frame(area, seed, _) | Call::Image(area, seed) => {
                self.write(rig, &Drawing::noise_in(area, seed), is_done);
            }
            Call::ScrollContent(area, direction) if is_done => {
                self.keep_if(|sent| is_in_place(sent, rig));
                let step = if direction == Direction::Left { -1 } else { 1 };
                for sent in &mut self.pictures {
                    sent.shift(&rig.expected, &Drawing::Solid(area, 0), step);
                }
            }
            Call::ScrollContent(..) => self.pictures.clear(),
            Call::WriteRam(_, ref bytes) => {
                self.pictures.clear();
                self.scan.has_black_margins &= bytes.iter().all(|&byte| byte == 0);
            }
            Call::ReadRam(..) if !has_frame => self.keep_if(|sent| !is_turned(sent, rig)),
            _ => {}
        }
        if rig.expected.is_scrolling {
            for sent in &mut self.pictures {
                sent.moved = match sent.moved {
                    _ if self.is_scroll_stale => Moved::Shuffled,
                    Moved::Not => Moved::Round,
                    moved => moved,
                };
            }
        }
    }

    fn change(&mut self, rig: &Rig, change: Change, end: End) {
        self.witness.follow(change);
        match change {
            Change::StartLine(line) => self.scan.start_line = line.into(),
            Change::Offset(rows) => self.scan.offset = rows.into(),
            Change::Multiplex(rows) => self.scan.multiplex = rows.into(),
            Change::Turn(_) => self.is_scroll_stale = true,
            Change::StopScroll => self.scan.rising_rows = 0,
            Change::Scroll(direction) => {
                let is_rising = rises(rig) && direction == Direction::Left;
                self.scan.rising_rows = if is_rising { self.scan.multiplex } else { 0 };
                // A rising scroll goes round all of RAM, and a level one may go round the glass.
                let has_other_ring =
                    self.is_scroll_stale || (rises(rig) && direction != self.scroll);
                for sent in &mut self.pictures {
                    if sent.moved != Moved::Not && has_other_ring {
                        sent.moved = Moved::Shuffled;
                    }
                }
                (self.scroll, self.is_scroll_stale) = (direction, false);
                self.flush_for_scroll(rig, end);
            }
            _ => {}
        }
    }

    /// `set(Scroll)` flushes if RAM has to be rewritten: after `scroll_up`, a turn or a failed flush.
    fn flush_for_scroll(&mut self, rig: &Rig, end: End) {
        let is_turned = self.pictures.iter().any(|sent| is_turned(sent, rig));
        if (self.has_rolled || is_turned) && !self.pictures.is_empty() {
            match end == End::Sent && rig.setup.mode != Mode::Unbuffered {
                true => self.pictures.push(Sent::of(&rig.setup, &rig.expected)),
                false => self.pictures.clear(),
            }
        }
        self.has_rolled &= end != End::Sent;
    }

    /// A call has sent the whole picture, or has begun to.
    fn replace(&mut self, rig: &Rig, is_done: bool) {
        self.pictures = Vec::from_iter(is_done.then(|| Sent::of(&rig.setup, &rig.expected)));
    }

    /// A display with no framebuffer has sent the pixels of `drawing`, or has begun to.
    fn write(&mut self, rig: &Rig, drawing: &Drawing, is_done: bool) {
        self.keep_if(|sent| is_in_place(sent, rig));
        if is_done && self.pictures.is_empty() {
            self.pictures
                .push(Sent::unknown(&rig.setup, rig.expected.orientation));
        }
        for sent in &mut self.pictures {
            match is_done {
                true => sent.draw(&rig.expected, drawing),
                false => sent.spoil(&rig.expected, drawing),
            }
        }
    }

    /// Gives up all knowledge of the picture, unless each candidate passes the `test`.
    fn keep_if(&mut self, test: impl Fn(&Sent) -> bool) {
        if !self.pictures.iter().all(test) {
            self.pictures.clear();
        }
    }

    /// Compares the emulator with the model. Returns whether there was a picture to compare.
    pub fn check(&mut self, rig: &Rig) -> Result<bool, String> {
        let (oled, drawn) = (&rig.oled, &rig.expected);
        let mut findings = oled.take_findings().into_iter();
        if let Some(warning) = findings.find(|finding| finding.severity() == Severity::Warning) {
            return Err(warning.to_string());
        }
        if !self.is_repaired {
            return Ok(false);
        }
        if oled.is_on() != drawn.is_lit() {
            return Err(format!("the panel is lit: {}", oled.is_on()));
        }
        if self.power != Power::Ready {
            return Ok(false);
        }
        self.witness.compare(oled, drawn.is_awake)?;
        let is_scrolling = oled.registers().is_scrolling();
        if is_scrolling != drawn.is_scrolling {
            return Err(format!("the chip scrolls: {is_scrolling}"));
        }
        if self.pictures.is_empty() || !drawn.is_lit() || self.witness.has_effect() {
            return Ok(false);
        }
        let mut verdict = Ok(true);
        self.pictures.retain(|sent| {
            let found = Comparison::new(&rig.setup, oled, drawn, sent, self.scan).verdict();
            found.map_err(|problem| verdict = Err(problem)).is_ok()
        });
        if self.pictures.is_empty() {
            verdict
        } else {
            Ok(true)
        }
    }
}

/// Whether the scroll to the left also moves up.
fn rises(rig: &Rig) -> bool {
    rig.setup.bits == 1
}

fn is_turned(sent: &Sent, rig: &Rig) -> bool {
    sent.orientation != rig.expected.orientation
}

fn is_in_place(sent: &Sent, rig: &Rig) -> bool {
    sent.moved == Moved::Not && !is_turned(sent, rig)
}
