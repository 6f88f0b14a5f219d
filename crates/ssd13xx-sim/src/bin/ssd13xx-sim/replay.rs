//! `ssd13xx-sim replay`.

use std::error::Error;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use clap::{Args, value_parser};
use ssd13xx_sim::diagnosis::{self, Diagnosis, Options, Place};
use ssd13xx_sim::{Finding, Panel};

use crate::files;
use crate::messages::{tell, tell_report, unless_pipe_closed};

const EXIT_WARNINGS: u8 = 1;

#[derive(Args)]
pub struct Replay {
    /// A trace, a sigrok session, a VCD file or a raw CSV export; `-` reads standard input
    file: PathBuf,
    /// The panel [default: the one in the trace's `# panel:` header, or else a guess]
    #[arg(long, value_name = "NAME")]
    panel: Option<String>,
    #[cfg(feature = "capture")]
    #[command(flatten)]
    channels: crate::decode::Channels,
    /// The display to show if an I2C bus has two: 3C or 3D
    #[arg(long, value_name = "HEX", value_parser = address)]
    address: Option<u8>,
    /// Save the picture, and show no preview in the terminal
    #[arg(long, value_name = "OUT.png")]
    png: Option<PathBuf>,
    /// Exit with status 1 if there are warnings; notes do not count
    #[arg(long)]
    strict: bool,
    /// Print every finding of the datasheet checker on its own line, before the report
    #[arg(long)]
    all: bool,
    /// Show the picture as contrast and gray tables would dim it
    #[arg(long)]
    brightness: bool,
    /// Enlarge the picture N times
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u32).range(1..=16))]
    scale: u32,
    /// Rotate the picture and the animation clockwise: 0, 90, 180 or 270
    #[arg(long, value_name = "DEGREES", default_value = "0", value_parser = quarter_turns)]
    rotate: u32,
    /// Save an animated PNG of a capture's frames, or of the scrolling or fading after a trace
    #[arg(long, value_name = "OUT.png")]
    animation: Option<PathBuf>,
    /// The number of frames in the animation for the time after the last event
    #[arg(long, value_name = "N", default_value_t = 100, requires = "animation")]
    #[arg(value_parser = value_parser!(u16).range(1..=1000))]
    frames: u16,
    /// The time between those frames, in milliseconds
    #[arg(long, value_name = "MS", default_value_t = 40, requires = "animation")]
    #[arg(value_parser = value_parser!(u64).range(1..=60_000))]
    interval: u64,
}

impl Replay {
    pub fn run(&self) -> Result<ExitCode, Box<dyn Error>> {
        let file = files::name(&self.file);
        self.check_outputs(&file)?;
        let options = self.options()?;
        let on_finding = |place, finding| {
            if self.all {
                tell_finding(&file, place, &finding);
            }
        };
        let outcome = if files::is_standard_input(&self.file) {
            diagnosis::replay(io::stdin().lock(), &options, on_finding)
        } else {
            diagnosis::replay_file(&self.file, &options, on_finding)
        };
        let diagnosis = outcome.inspect_err(|error| tell_report(&file, error.report()))?;
        tell_report(&file, &diagnosis.report);
        self.show(&diagnosis)?;

        let warnings = diagnosis.report.warnings();
        if self.strict && warnings > 0 {
            tell(format_args!(
                "error: {file}: --strict allows no warnings, found {warnings}"
            ));
            return Ok(ExitCode::from(EXIT_WARNINGS));
        }
        Ok(ExitCode::SUCCESS)
    }

    fn check_outputs(&self, file: &str) -> Result<(), String> {
        let mut outputs = self.png.iter().chain(&self.animation);
        if self.file.exists() && outputs.any(|path| files::are_same(path, &self.file)) {
            return Err(format!(
                "{file}: the picture would overwrite the trace or capture"
            ));
        }
        match (&self.png, &self.animation) {
            (Some(png), Some(animation)) if files::are_same(png, animation) => Err(format!(
                "{}: --png and --animation name the same file; give each its own",
                png.display()
            )),
            _ => Ok(()),
        }
    }

    fn options(&self) -> Result<Options, Box<dyn Error>> {
        let mut options = Options::default();
        if let Some(name) = &self.panel {
            options.panel = Some(Panel::named(&name.to_ascii_lowercase())?);
        }
        #[cfg(feature = "capture")]
        {
            options.pins = self.channels.pins();
        }
        options.address = self.address;
        options.strict = self.strict;
        options.animation = self.animation.clone();
        options.frames = self.frames;
        options.interval = Duration::from_millis(self.interval);
        options.quarter_turns = self.rotate;
        Ok(options)
    }

    fn show(&self, diagnosis: &Diagnosis) -> Result<(), Box<dyn Error>> {
        let picture = if self.brightness {
            diagnosis.brightness.scaled(self.scale)
        } else {
            diagnosis.picture.scaled(self.scale)
        };
        match &self.png {
            Some(path) => picture.save_png(path)?,
            None => unless_pipe_closed(write!(io::stdout().lock(), "{}", picture.terminal()))
                .map_err(|error| format!("cannot show the preview: {error}"))?,
        }
        Ok(())
    }
}

fn tell_finding(file: &str, place: Place, finding: &Finding) {
    let severity = finding.severity();
    match place {
        Place::Line(line) => tell(format_args!("{file}:{line}: {severity}: {finding}")),
        Place::Time(time) => {
            let seconds = time.as_secs_f64();
            tell(format_args!(
                "{file}: {severity}: {finding} (at {seconds:.6} s)"
            ));
        }
        _ => tell(format_args!("{file}: {severity}: {finding}")),
    }
}

pub fn panel_list() -> String {
    format!("Panels: {}", Vec::from_iter(Panel::all_names()).join(", "))
}

fn address(text: &str) -> Result<u8, &'static str> {
    match text.to_ascii_lowercase().trim_start_matches("0x") {
        "3c" => Ok(0x3C),
        "3d" => Ok(0x3D),
        _ => Err("a display's 7-bit address is 3C or 3D"),
    }
}

fn quarter_turns(degrees: &str) -> Result<u32, &'static str> {
    let turns = (0..)
        .zip(["0", "90", "180", "270"])
        .find(|&(_, text)| text == degrees);
    (turns.map(|(turns, _)| turns)).ok_or("the rotation is 0, 90, 180 or 270 degrees")
}
