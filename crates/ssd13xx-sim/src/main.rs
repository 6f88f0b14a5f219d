//! The `ssd13xx-sim` command.

use std::error::Error;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use clap::{Args, Parser, value_parser};
use ssd13xx_sim::trace::{self, Reader};
use ssd13xx_sim::{Emulator, Panel, Picture, Severity};

const EXIT_WARNINGS: u8 = 1;
/// The status that clap gives a bad command line, too.
const EXIT_ERROR: u8 = 2;

/// An emulator of SSD1315, SSD1320, SSD1322 and SSD1357 OLED panels
#[derive(Parser)]
#[command(version)]
enum Command {
    /// Play a bus trace into a panel, show the glass, and report broken datasheet rules
    #[command(after_help = panel_list())]
    Replay(Replay),
}

#[derive(Args)]
struct Replay {
    /// The trace file
    trace: PathBuf,
    /// The panel [default: the one in the trace's `# panel:` header]
    #[arg(long, value_name = "NAME")]
    panel: Option<String>,
    /// Save the upright glass, and show no preview in the terminal
    #[arg(long, value_name = "OUT.png")]
    png: Option<PathBuf>,
    /// Exit with status 1 if there are warnings; notes do not count
    #[arg(long)]
    strict: bool,
    /// Show the glass as contrast and gray tables would dim it
    #[arg(long)]
    brightness: bool,
    /// Enlarge the picture N times
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u32).range(1..=16))]
    scale: u32,
    /// Let time run on after the trace, and save the scrolling or fading as an animated PNG
    #[arg(long, value_name = "OUT.png")]
    animation: Option<PathBuf>,
    /// The number of frames in the animation
    #[arg(long, value_name = "N", default_value_t = 100, requires = "animation")]
    #[arg(value_parser = value_parser!(u16).range(1..=1000))]
    frames: u16,
    /// The time between frames of the animation, in milliseconds
    #[arg(long, value_name = "MS", default_value_t = 40, requires = "animation")]
    #[arg(value_parser = value_parser!(u64).range(1..=60_000))]
    interval: u64,
}

fn main() -> ExitCode {
    let Command::Replay(replay) = Command::parse();
    replay.run().unwrap_or_else(|error| {
        tell(format_args!("error: {error}"));
        ExitCode::from(EXIT_ERROR)
    })
}

impl Replay {
    fn run(&self) -> Result<ExitCode, Box<dyn Error>> {
        let file = self.trace.display();
        let trace = Reader::open(&self.trace)?;
        let source = self.trace.canonicalize().ok();
        let mut outputs = self.png.iter().chain(&self.animation);
        if source.is_some() && outputs.any(|path| path.canonicalize().ok() == source) {
            return Err(format!("{file}: the picture would overwrite the trace").into());
        }
        let emulator = Emulator::new(self.choose_panel(&trace)?);
        let mut warnings = 0u64;
        let events = trace::replay(trace, &emulator, |line, finding| {
            let severity = finding.severity();
            warnings += u64::from(severity == Severity::Warning);
            tell(format_args!("{file}:{line}: {severity}: {finding}"));
        })?;
        if events == 0 {
            tell(format_args!("{file}:1: note: the trace has no events"));
        }
        self.show(&emulator)?;

        if self.strict && warnings > 0 {
            tell(format_args!(
                "error: {file}: --strict allows no warnings, found {warnings}"
            ));
            return Ok(ExitCode::from(EXIT_WARNINGS));
        }
        Ok(ExitCode::SUCCESS)
    }

    fn choose_panel(&self, trace: &Reader<File>) -> Result<Panel, String> {
        let file = self.trace.display();
        match (&self.panel, trace.panel().zip(trace.panel_line())) {
            (Some(name), _) => {
                Panel::named(&name.to_ascii_lowercase()).map_err(|error| error.to_string())
            }
            (None, Some((name, line))) => {
                Panel::named(name).map_err(|error| format!("{file}:{line}: {error}"))
            }
            (None, None) => Err(format!(
                "{file}:1: no panel is named: pass --panel NAME, or start the trace with `# panel: NAME`\n{}",
                panel_list()
            )),
        }
    }

    fn show(&self, emulator: &Emulator) -> Result<(), Box<dyn Error>> {
        let glass = if self.brightness {
            emulator.brightness()
        } else {
            emulator.picture()
        };
        let picture = glass.scaled(self.scale);
        match &self.png {
            Some(path) => picture.save_png(path)?,
            None => preview(&picture)?,
        }
        if let Some(path) = &self.animation {
            emulator
                .animate(self.frames.into(), Duration::from_millis(self.interval))
                .save(path)?;
        }
        Ok(())
    }
}

fn panel_list() -> String {
    format!("Panels: {}", Vec::from_iter(Panel::all_names()).join(", "))
}

fn preview(picture: &Picture) -> Result<(), String> {
    match write!(io::stdout().lock(), "{}", picture.terminal()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot show the preview: {error}"))
        }
        _ => Ok(()),
    }
}

/// Prints a line on standard error in one write. If nobody listens, the exit status still tells.
fn tell(message: impl Display) {
    let _ = io::stderr().write_all(format!("{message}\n").as_bytes());
}
