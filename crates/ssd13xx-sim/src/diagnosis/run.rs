//! A replay from start to end.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::error::{Cause, ReplayError};
use super::film::Film;
use super::fold::{Folder, Habits};
use super::options::Options;
use super::plan::{Plan, is_for_other_display};
use super::player::Player;
use super::source::{Origin, Source};
use crate::finding::{Finding, Rule};
use crate::panel::Panel;
use crate::picture::Picture;
use crate::report::{Place, Remark, Report, Topic};

/// The result of a replay.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnosis {
    /// The panel that was given or guessed.
    pub panel: Panel,
    /// What the display shows at the end, as [`Emulator::picture`](crate::Emulator::picture)
    /// gives it.
    pub picture: Picture,
    /// The same picture as contrast and gray tables dim it.
    pub brightness: Picture,
    /// What was chosen, assumed and found.
    pub report: Report,
    /// How many frames the driver has begun to draw. A partial update counts as a frame.
    pub frames: u64,
    /// The frames a second, if there are at least two frames and time passes between them.
    pub frame_rate: Option<f64>,
    /// The share of a capture's time, from 0 to 1, in which the bus carries display traffic.
    /// It is `None` for a trace, and for a capture whose times were rounded.
    pub bus_load: Option<f64>,
}

/// Replays the trace or capture in a file. The format is told from the content.
///
/// `on_finding` gets every finding of the datasheet checker, one by one and with the checker's own
/// severity. The report has them folded.
///
/// # Errors
///
/// Fails if the file cannot be read or decoded, if the panel is unknown and cannot be guessed, or
/// if the animation cannot be saved.
pub fn replay_file(
    path: impl AsRef<Path>,
    options: &Options,
    mut on_finding: impl FnMut(Place, Finding),
) -> Result<Diagnosis, ReplayError> {
    let path = path.as_ref();
    let file = File::open(path).map_err(Cause::Read);
    let source = file.and_then(|file| Source::open(file, Some(path), options));
    run(source, Some(path), options, &mut on_finding)
}

/// Replays the trace or capture in `input`. Otherwise it is the same as [`replay_file`].
///
/// # Errors
///
/// Fails in the same cases as [`replay_file`].
pub fn replay(
    input: impl Read,
    options: &Options,
    mut on_finding: impl FnMut(Place, Finding),
) -> Result<Diagnosis, ReplayError> {
    run(
        Source::open(input, None, options),
        None,
        options,
        &mut on_finding,
    )
}

fn run(
    source: Result<Source, Cause>,
    path: Option<&Path>,
    options: &Options,
    on_finding: &mut dyn FnMut(Place, Finding),
) -> Result<Diagnosis, ReplayError> {
    let fail = |cause, report| ReplayError {
        path: path.map(Path::to_owned),
        cause: Box::new(cause),
        report,
    };
    let source = source.map_err(|cause| fail(cause, Report::default()))?;
    let habits = match source.origin() {
        Origin::Trace if options.strict => Habits::AsWarnings,
        _ => Habits::AsNotes,
    };
    let mut run = Run {
        source,
        options,
        on_finding,
        folder: Folder::new(habits),
        report: Report::default(),
    };
    let outcome = run.play();
    let mut report = run.source.signals().report;
    report.add(run.report.remarks().iter().cloned());
    report.add(run.folder.finish());
    match outcome {
        Ok(diagnosis) => Ok(Diagnosis {
            report,
            ..diagnosis
        }),
        Err(cause) => Err(fail(cause, report)),
    }
}

struct Run<'a, 'input> {
    source: Source<'input>,
    options: &'a Options,
    on_finding: &'a mut dyn FnMut(Place, Finding),
    folder: Folder,
    report: Report,
}

impl Run<'_, '_> {
    /// Gives the diagnosis without its report.
    fn play(&mut self) -> Result<Diagnosis, Cause> {
        let (options, origin) = (self.options, self.source.origin());
        let plan = Plan::make(&mut self.source, options, &mut self.report)?;
        let new_film = || (options.animation.as_deref()).map(|path| Film::new(path, options));
        let mut player = Player::new(&plan, new_film().filter(|_| origin == Origin::Capture));

        let (mut last_place, mut left_out) = (None, 0);
        while let Some((place, event)) = self.source.next()? {
            last_place = Some(place);
            if is_for_other_display(&event, plan.address) {
                left_out += 1;
                continue;
            }
            player.play(place, &event)?;
            self.take_findings(place, &player, |_| true);
        }
        player.emulator.finish();
        // A capture ends wherever the analyser stops, which is no fault of the driver.
        let counts =
            |finding: &Finding| origin == Origin::Trace || finding.rule() != Rule::CutShort;
        self.take_findings(last_place.unwrap_or(Place::Line(1)), &player, counts);

        let emulator = &player.emulator;
        let diagnosis = Diagnosis {
            panel: plan.panel.clone(),
            picture: emulator.picture().rotated(options.quarter_turns),
            brightness: emulator.brightness().rotated(options.quarter_turns),
            report: Report::default(),
            frames: player.frames.count,
            frame_rate: player.frames.rate(),
            bus_load: self.source.signals().bus_load,
        };
        self.explain(&plan, &player, last_place.is_some());
        self.report
            .add(plan.address.filter(|_| left_out > 0).map(other_display));
        self.report
            .add((origin == Origin::Capture).then(|| figures(&diagnosis)));

        match (player.film, new_film()) {
            (Some(film), _) => film.finish_capture(emulator, player.frames.last_write_at())?,
            (None, Some(film)) => film.run_on(emulator)?,
            (None, None) => {}
        }
        Ok(diagnosis)
    }

    fn take_findings(&mut self, place: Place, player: &Player, counts: impl Fn(&Finding) -> bool) {
        for finding in player.emulator.take_findings() {
            if counts(&finding) {
                self.folder.add(place, &finding);
            }
            (self.on_finding)(place, finding);
        }
    }

    fn explain(&mut self, plan: &Plan, player: &Player, has_events: bool) {
        let origin = self.source.origin();
        let is_explained = |report: &Report| {
            (report.remarks().iter()).any(|remark| remark.topic == Topic::Darkness)
        };
        if !has_events && origin == Origin::Trace {
            self.report.add([Remark {
                place: Some(Place::Line(1)),
                ..Remark::note(Topic::Darkness, "the trace has no events")
            }]);
        } else if player.history.has_traffic
            || !(is_explained(&self.report) || is_explained(&self.source.signals().report))
        {
            let remarks = player.history.explain(&player.emulator, origin, plan.start);
            self.report
                .add(remarks.into_iter().map(|remark| origin.judge(remark)));
        }
    }
}

fn other_display(shown: u8) -> Remark {
    let other = shown ^ 1;
    let message = format!(
        "this is the display at {shown:02X}; the writes to {other:02X} were left out. \
         --address {other:02X} shows that display"
    );
    Remark::note(Topic::Choice, message)
}

fn figures(diagnosis: &Diagnosis) -> Remark {
    let mut message = match (diagnosis.frames, diagnosis.frame_rate) {
        (1, _) => "1 frame".to_owned(),
        (frames, None) => format!("{frames} frames"),
        (frames, Some(rate)) => format!("{frames} frames, at a frame rate of {rate:.1} a second"),
    };
    if let Some(load) = diagnosis.bus_load {
        message += &format!("; the bus load is {:.1}%", 100.0 * load);
    }
    Remark::note(Topic::Traffic, message)
}
