//! `replay` and `decode` on captures, run as a user runs them.

use std::fs::{self, File};
use std::process::Command;

use ssd13xx_sim::Picture;
use tempfile::TempDir;

use super::files::Format;
use super::frames::load_animation;
use super::scene::*;
use super::wave::{Bus, SPI, Wave, content};

/// A folder whose file `in` is also the command's standard input.
struct Folder(TempDir);

impl Folder {
    fn with(file: impl AsRef<[u8]>) -> Self {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("in"), file).unwrap();
        Self(folder)
    }

    /// Checks the exit status, and gives standard output and standard error.
    #[track_caller]
    fn run(&self, arguments: &str, status: i32) -> (String, String) {
        let output = Command::new(env!("CARGO_BIN_EXE_ssd13xx-sim"))
            .args(arguments.split(' '))
            .current_dir(&self.0)
            .stdin(File::open(self.0.path().join("in")).unwrap())
            .output()
            .unwrap();
        let [out, messages] =
            [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
        assert_eq!(output.status.code(), Some(status), "{messages}");
        (out, messages)
    }

    fn picture(&self) -> Picture {
        Picture::load_png(self.0.path().join("out.png")).unwrap()
    }
}

#[test]
fn a_capture_of_any_format_is_replayed_from_a_file_or_standard_input() {
    for format in [Format::Sigrok, Format::WokwiVcd, Format::Spreadsheet] {
        for input in ["in", "-"] {
            let folder = Folder::with(Wave::of(Bus::I2c, &boot(1)).file(format));
            let (_, report) = folder.run(&format!("replay {input} --png out.png --strict"), 0);
            assert_has(
                &report,
                ": note: decoded I2C at 167 kHz from scl=SCL,sda=SDA",
            );
            assert_eq!(folder.picture(), picture(1));
        }
    }
}

#[test]
fn a_decoded_trace_replays_as_its_capture_does() {
    let capture = Folder::with(Wave::of(SPI, &frame(1)).unnamed().file(Format::Saleae1));
    let (trace, report) = capture.run("decode - --pins clk=0,mosi=1,dc=2,cs=3", 0);
    assert_has(&report, "<stdin>: note: decoded 4-wire SPI");
    assert_eq!(content(events(&trace)), frame(1));

    let folder = Folder::with(&trace);
    assert_has(
        &folder.run("replay - --png out.png", 0).1,
        "began after init",
    );
    assert_eq!(folder.picture(), picture(1));
    assert_has(&folder.run("decode in", 2).1, "a trace already");

    // Without its header, it is a trace like any other, which starts just after reset.
    let plain = Folder::with(trace.replace("# source: capture", "# panel: ssd1306-128x64"));
    assert_has(
        &plain.run("replay in --png out.png", 0).1,
        "note: the display is dark: it was never",
    );
}

#[test]
fn strict_counts_the_habits_of_drivers_in_a_trace_only() {
    let trace = format!("{SET_UP}C 8d 14 af b0\nD{}", " 00".repeat(1024));
    let folder = Folder::with(&trace);
    assert!(!folder.run("replay in", 0).1.contains("warning"));
    assert_has(&folder.run("replay in --strict", 1).1, "found 2");
    assert_has(
        &folder.run("replay in --all", 0).1,
        "in:2: warning: command B0",
    );
    Folder::with(Wave::of(SPI, &events(&trace)).file(Format::Sigrok)).run("replay in --strict", 0);
}

#[test]
fn the_report_stays_short_for_garbage() {
    let garbage = ssd13xx_sim::trace::Event::Command([pixels(1), pixels(2)].concat());
    let folder =
        Folder::with(Wave::of(SPI, &[boot(1), vec![garbage]].concat()).file(Format::Sigrok));
    let (_, report) = folder.run("replay in --png out.png --strict", 1);
    assert_has(&report, "more kinds of warning");
    assert!(report.lines().count() < 25, "{report}");
}

#[test]
fn the_picture_and_the_animation_can_be_rotated() {
    let folder = Folder::with(Wave::of(SPI, &boot(1)).file(Format::Sigrok));
    let upright = picture(1);
    for (degrees, size, source) in [
        (
            90,
            (64, 128),
            (|x, y| (y, 63 - x)) as fn(u32, u32) -> (u32, u32),
        ),
        (180, (128, 64), |x, y| (127 - x, 63 - y)),
        (270, (64, 128), |x, y| (127 - y, x)),
    ] {
        folder.run(
            &format!("replay in --png out.png --animation film.png --rotate {degrees}"),
            0,
        );
        let expected = Picture::from_fn(size.0, size.1, |x, y| {
            let (x, y) = source(x, y);
            upright.pixel(x, y).unwrap()
        });
        assert_eq!(folder.picture(), expected);
        assert_eq!(
            load_animation(&folder.0.path().join("film.png"))[0].0,
            expected
        );
    }
    folder.run("replay in --rotate 45", 2);
}

#[test]
fn one_file_cannot_be_both_picture_and_animation() {
    let folder = Folder::with(Wave::of(SPI, &boot(1)).file(Format::Sigrok));
    assert_has(
        &folder.run("replay in --png x.png --animation ./x.png", 2).1,
        "the same file",
    );
    assert_eq!(fs::read_dir(&folder.0).unwrap().count(), 1);
}

#[test]
fn without_an_init_or_pixels_the_panel_is_asked_for() {
    let folder = Folder::with(Wave::of(Bus::I2c, &events("C 23 30")).file(Format::Sigrok));
    assert_has(&folder.run("replay in", 2).1, "Pass --panel NAME");
}
