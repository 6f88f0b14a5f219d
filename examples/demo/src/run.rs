//! From the options to pictures, files and messages.

use std::error::Error;
use std::fs;
use std::io::{ErrorKind, Read, Write};
use std::path::Path;

use ssd13xx_sim::{Emulator, Panel, Picture, trace};

use crate::choice::choose;
use crate::content::Content;
use crate::drive::Job;
use crate::options::{Mode, Options, Setup};
use crate::presets;
use crate::preview::preview;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Does what `options` ask, and reports on `out`. Only the console reads `input`.
pub fn run(options: &Options, input: &mut dyn Read, out: &mut dyn Write) -> Result<()> {
    if let Some(Ok(image)) = options.image.as_deref().map(Path::canonicalize) {
        let mut outputs = options.png.iter().chain(&options.trace);
        if outputs.any(|path| path.canonicalize().is_ok_and(|path| path == image)) {
            return Err(
                format!("{}: the output would overwrite the image", image.display()).into(),
            );
        }
    }
    let content = match &options.image {
        Some(path) if options.dither => Content::DitheredImage(Picture::load_png(path)?),
        Some(path) => Content::Image(Picture::load_png(path)?),
        None if options.test_card => Content::TestCard,
        None if options.console => Content::Console(read_text(input)?),
        None => Content::Scene,
    };
    match &options.panel {
        Some(panel) => show(&emulate(panel, &options.setup, &content)?, options, out),
        None => tour(&options.setup, &content, Path::new("target/demo"), out),
    }
}

/// All of `input`. Bytes that are not UTF-8 show as the font's replacement glyph.
fn read_text(input: &mut dyn Read) -> Result<String> {
    let mut bytes = Vec::new();
    (input.read_to_end(&mut bytes))
        .map_err(|error| format!("cannot read standard input: {error}"))?;
    Ok(String::from_utf8_lossy(&bytes).into())
}

/// Powers an emulated `panel` up, and has the driver put `content` on it.
pub fn emulate(panel: &Panel, setup: &Setup, content: &Content) -> Result<Emulator> {
    let preset = choose(panel, setup)?;
    // The console needs no drawing calls, so it is the same in the direct mode as in bands.
    let is_direct = setup.mode == Mode::Direct && !matches!(content, Content::Console(_));
    let drive = preset
        .drive_directly
        .filter(|_| is_direct)
        .unwrap_or(preset.drive);
    let oled = Emulator::new(panel.clone());
    oled.cold_start();
    oled.start_recording();
    drive(&Job {
        oled: &oled,
        setup,
        content,
    })?;
    oled.finish();
    Ok(oled)
}

/// Shows a panel of each chip that `setup` suits, and saves the pictures in `folder`.
pub fn tour(setup: &Setup, content: &Content, folder: &Path, out: &mut dyn Write) -> Result<()> {
    let mut firsts = presets::all();
    firsts.dedup_by_key(|preset| preset.chip);
    // All pictures first, so that a failure leaves no files.
    let (mut oleds, mut refusals) = (Vec::new(), Vec::new());
    for preset in firsts {
        let panel = preset.name.parse()?;
        match choose(&panel, setup) {
            Ok(_) => oleds.push(emulate(&panel, setup, content)?),
            Err(refusal) => refusals.push(refusal),
        }
    }
    if let ([], Some(refusal)) = (&oleds[..], refusals.last()) {
        return Err(refusal.as_str().into());
    }
    fs::create_dir_all(folder).map_err(|error| format!("{}: {error}", folder.display()))?;
    for oled in oleds {
        let path = folder.join(format!("{}.png", oled.panel().name()));
        oled.picture().save_png(&path)?;
        let (summary, preview) = (summary(&oled), preview(&oled.picture()));
        say(
            out,
            &format!("{summary}{preview}Saved {}\n\n", path.display()),
        )?;
    }
    for refusal in refusals {
        say(out, &format!("Left out {refusal}\n"))?;
    }
    say(
        out,
        "Add `-- --help` for the other panels, buses and modes.\n",
    )
}

fn show(oled: &Emulator, options: &Options, out: &mut dyn Write) -> Result<()> {
    let mut report = summary(oled);
    if let Some(path) = &options.trace {
        trace::save(path, oled.panel().name(), &oled.recording())?;
    }
    match &options.png {
        Some(path) => oled.picture().save_png(path)?,
        None => report += &preview(&oled.picture()),
    }
    for path in options.png.iter().chain(&options.trace) {
        report += &format!("Saved {}\n", path.display());
    }
    say(out, &report)
}

/// The traffic, and what the datasheet checker made of it.
fn summary(oled: &Emulator) -> String {
    let mut text = format!(
        "{}: {} bytes on the bus\n",
        oled.panel().name(),
        oled.bus_bytes()
    );
    for finding in oled.findings() {
        text += &format!("{}: {finding}\n", finding.severity());
    }
    text
}

/// A reader that has left, such as `head`, is no failure: the files are still wanted.
fn say(out: &mut dyn Write, text: &str) -> Result<()> {
    match out.write_all(text.as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot print: {error}").into())
        }
        _ => Ok(()),
    }
}
