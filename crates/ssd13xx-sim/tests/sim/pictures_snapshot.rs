//! Snapshot assertions, as a user's test meets them.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use ssd13xx_sim::Picture;

const SNAPSHOT_PATH: &str = "SSD13XX_TEST_SNAPSHOT_PATH";
const MAGENTA: Option<[u8; 3]> = Some([255, 0, 255]);

fn dot_at(column: u32) -> Picture {
    Picture::from_fn(4, 2, |x, y| [255 * u8::from((x, y) == (column, 1)); 3])
}

/// The user's test. The others run it in a process of its own, where they can set the environment.
#[test]
fn a_screen_matches_its_snapshot() {
    let folder = tempfile::tempdir().unwrap();
    let matching = folder.path().join("dot.png");
    dot_at(1).save_png(&matching).unwrap();
    dot_at(1).assert_snapshot(env::var_os(SNAPSHOT_PATH).unwrap_or(matching.into()));
}

/// Runs the user's test against `snapshot`, and gives what it printed if it failed.
fn failure(snapshot: &Path, update: &str) -> Option<String> {
    let output = Command::new(env::current_exe().unwrap())
        .args([
            "--exact",
            "pictures_snapshot::a_screen_matches_its_snapshot",
            "--nocapture",
        ])
        .env(SNAPSHOT_PATH, snapshot)
        .env("SSD13XX_UPDATE_SNAPSHOTS", update)
        .output()
        .unwrap();
    (!output.status.success()).then(|| String::from_utf8(output.stderr).unwrap())
}

#[test]
fn a_mismatch_leaves_the_actual_picture_and_the_difference_until_it_is_accepted() {
    let folder = tempfile::tempdir().unwrap();
    let [snapshot, actual, difference] =
        ["s.png", "s.actual.png", "s.diff.png"].map(|name| folder.path().join(name));
    dot_at(2).save_png(&snapshot).unwrap();

    let message = failure(&snapshot, "0").unwrap();
    for part in [
        "2 of 8 pixels differ",
        "(1, 1)",
        "s.actual.png",
        "s.diff.png",
        file!(),
    ] {
        assert!(message.contains(part), "{message}");
    }
    assert_eq!(Picture::load_png(&snapshot).unwrap(), dot_at(2));
    assert_eq!(Picture::load_png(actual).unwrap(), dot_at(1));
    let difference = Picture::load_png(difference).unwrap();
    assert_eq!(
        [0, 1, 2].map(|x| difference.pixel(x, 1)),
        [Some([0; 3]), MAGENTA, MAGENTA]
    );

    assert_eq!(failure(&snapshot, "1"), None);
    assert_eq!(Picture::load_png(&snapshot).unwrap(), dot_at(1));
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn a_missing_snapshot_fails_every_time_until_it_is_accepted() {
    let folder = tempfile::tempdir().unwrap();
    let snapshot = folder.path().join("new folder/s.png");
    for _ in 0..2 {
        assert!(failure(&snapshot, "").unwrap().contains("no snapshot"));
    }
    assert_eq!(failure(&snapshot, "1"), None);
    assert_eq!(failure(&snapshot, ""), None);
}

#[test]
fn a_snapshot_of_another_size_fails() {
    let folder = tempfile::tempdir().unwrap();
    let snapshot = folder.path().join("s.png");
    dot_at(1).scaled(2).save_png(&snapshot).unwrap();
    assert!(
        failure(&snapshot, "")
            .unwrap()
            .contains("it is 4x2, not 8x4")
    );
}
