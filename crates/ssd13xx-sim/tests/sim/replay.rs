//! The `replay` command, run as a user runs it.

use std::fs;
use std::process::{Command, Output, Stdio};

use ssd13xx_sim::Picture;
use tempfile::TempDir;

const HEADER: &str = "# panel: ssd1315-128x64\n";

/// A start-up that keeps every rule, and lights the top row of the glass.
fn top_row_lit() -> String {
    let (lit, dark) = (" 01".repeat(128), " 00".repeat(7 * 128));
    format!(
        "RES 0\nWAIT 100000\nRES 1\nWAIT 100000\nC 8d 14 a1 c8 20 00\nD{lit}{dark}\nC af\nWAIT 100000\n"
    )
}

fn top_row_picture() -> Picture {
    Picture::from_fn(128, 64, |_, y| [255 * u8::from(y == 0); 3])
}

/// A folder that holds `in.trace`.
struct Folder(TempDir);

impl Folder {
    fn with_trace(text: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("in.trace"), text).unwrap();
        Self(folder)
    }

    fn with_top_row_then(ending: &str) -> Self {
        Self::with_trace(&format!("{HEADER}{}{ending}", top_row_lit()))
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ssd13xx-sim"));
        command
            .current_dir(&self.0)
            .arg("replay")
            .args(arguments.split(' '));
        command
    }

    /// Checks the exit status, and gives what went to standard error.
    #[track_caller]
    fn replay(&self, arguments: &str, status: i32) -> String {
        let Output {
            status: found,
            stderr,
            ..
        } = self.command(arguments).output().unwrap();
        let messages = String::from_utf8(stderr).unwrap();
        assert_eq!(found.code(), Some(status), "{messages}");
        messages
    }

    fn picture(&self) -> Picture {
        Picture::load_png(self.0.path().join("out.png")).unwrap()
    }
}

#[test]
fn a_clean_trace_gives_its_picture_in_silence() {
    let folder = Folder::with_top_row_then("");
    assert_eq!(folder.replay("in.trace --png out.png --strict", 0), "");
    assert_eq!(folder.picture(), top_row_picture());
}

#[test]
fn without_a_png_the_glass_is_shown_in_the_terminal() {
    let output = Folder::with_top_row_then("")
        .command("in.trace")
        .output()
        .unwrap();
    assert_eq!(
        output.stdout,
        top_row_picture().terminal().to_string().as_bytes()
    );
}

#[test]
fn the_panel_option_wins_over_the_header() {
    let folder = Folder::with_trace(&format!("# panel: mine\n{}", top_row_lit()));
    folder.replay("--panel SSD1315-128x64 in.trace --png out.png", 0);
    assert_eq!(folder.picture(), top_row_picture());
}

#[test]
fn a_missing_or_unknown_panel_is_refused_with_the_known_ones() {
    for (text, arguments, part) in [
        ("C af", "in.trace", "--panel NAME"),
        ("\n# panel: mine", "in.trace", "in.trace:2: "),
        (HEADER, "in.trace --panel yours", "yours"),
    ] {
        let message = Folder::with_trace(text).replay(arguments, 2);
        assert!(
            message.contains(part) && message.contains("ssd1357-64x64"),
            "{message}"
        );
    }
}

#[test]
fn a_warning_has_its_line_and_fails_only_when_strict() {
    let folder = Folder::with_top_row_then("C ff\nC e3\n");
    let message = folder.replay("in.trace", 0);
    assert!(message.starts_with("in.trace:10: warning: "), "{message}");
    folder.replay("in.trace --strict --png out.png", 1);
    assert_eq!(folder.picture(), top_row_picture());
}

#[test]
fn a_note_passes_when_strict() {
    let folder = Folder::with_top_row_then("C db 40\n");
    let message = folder.replay("in.trace --panel ssd1315-64x32 --strict", 0);
    assert!(message.starts_with("in.trace:10: note: "), "{message}");
}

#[test]
fn an_empty_trace_is_pointed_out() {
    let message = Folder::with_trace("").replay("in.trace --panel ssd1322-256x64", 0);
    assert_eq!(message, "in.trace:1: note: the trace has no events\n");
}

#[test]
fn an_empty_file_is_called_empty_and_no_panel_is_asked_for() {
    for text in ["", "\u{feff}", " \r\n", ",,\n", "# nothing\n"] {
        let message = Folder::with_trace(text).replay("in.trace", 2);
        assert!(
            message.starts_with("error: in.trace: the file is empty"),
            "{message}"
        );
    }
}

#[test]
fn a_command_cut_short_by_the_end_is_reported() {
    let message = Folder::with_top_row_then("C 81\n\n# end\n").replay("in.trace --strict", 1);
    assert!(message.starts_with("in.trace:10: warning: "), "{message}");
}

#[test]
fn a_bad_line_stops_the_replay_before_anything_is_written() {
    let folder = Folder::with_top_row_then("D 0g\n");
    assert_eq!(
        folder.replay("in.trace --png out.png --animation film.png", 2),
        "error: in.trace:10: expected a hexadecimal byte (00 to ff), found `0g`\n"
    );
    assert_eq!(fs::read_dir(&folder.0).unwrap().count(), 1);
}

#[test]
fn a_file_that_cannot_be_read_or_written_is_named() {
    let folder = Folder::with_top_row_then("");
    for (arguments, start) in [
        ("absent.trace", "error: absent.trace: cannot read"),
        (".", "error: .: cannot read"),
        (
            "in.trace --png absent/out.png",
            "error: absent/out.png: cannot write",
        ),
    ] {
        let message = folder.replay(arguments, 2);
        assert!(message.starts_with(start), "{message}");
    }
}

#[test]
fn the_longest_waits_pass_at_once_even_while_scrolling() {
    let waits = format!("WAIT {}\n", u64::MAX).repeat(100);
    let folder = Folder::with_top_row_then(&format!("C 26 00 00 00 07 00 7f 2f\n{waits}"));
    folder.replay("in.trace --png out.png", 0);
    assert_eq!(folder.picture(), top_row_picture());
}

#[test]
fn closed_pipes_are_no_failure() {
    // Both outputs are more than a pipe holds, so some writes come after it is closed.
    let folder = Folder::with_top_row_then(&"C ff\n".repeat(5000));
    let mut command = folder.command("in.trace --scale 4");
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop((child.stdout.take(), child.stderr.take()));
    assert!(child.wait().unwrap().success());
}

#[test]
fn the_picture_can_be_dimmed_and_enlarged() {
    let folder = Folder::with_top_row_then("C 81 20\n");
    folder.replay("in.trace --png out.png --scale 2", 0);
    assert_eq!(folder.picture(), top_row_picture().scaled(2));
    folder.replay("in.trace --png out.png --brightness", 0);
    let [level, ..] = folder.picture().pixel(0, 0).unwrap();
    assert!((1..255).contains(&level), "{level}");
}

#[test]
fn an_animation_has_the_frames_asked_for() {
    let folder = Folder::with_top_row_then("");
    folder.replay("in.trace --animation film.png --frames 3 --interval 50", 0);
    let file = fs::read(folder.0.path().join("film.png")).unwrap();
    let film = png::Decoder::new(std::io::Cursor::new(file))
        .read_info()
        .unwrap();
    assert_eq!(film.info().animation_control.unwrap().num_frames, 3);
}

#[test]
fn the_trace_is_not_overwritten() {
    let folder = Folder::with_trace(HEADER);
    for output in ["--png in.trace", "--animation ./in.trace"] {
        let messages = folder.replay(&format!("in.trace {output}"), 2);
        assert!(messages.contains("overwrite the trace"), "{messages}");
    }
    let kept = fs::read_to_string(folder.0.path().join("in.trace"));
    assert_eq!(kept.unwrap(), HEADER);
}
