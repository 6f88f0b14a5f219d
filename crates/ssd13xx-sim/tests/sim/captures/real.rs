//! Captures of real hardware, which are not part of the repository.

use std::path::{Path, PathBuf};
use std::{env, fs};

use ssd13xx_sim::Picture;
use ssd13xx_sim::capture::{Capture, Pins};
use ssd13xx_sim::diagnosis::{self, Options};

use super::scene::{assert_has, text};

fn captures_in(folder: &Path) -> Vec<PathBuf> {
    let entries =
        fs::read_dir(folder).unwrap_or_else(|error| panic!("cannot list {folder:?}: {error}"));
    let is_capture = |path: &PathBuf| {
        ["sr", "vcd", "csv"]
            .iter()
            .any(|end| path.extension() == Some(end.as_ref()))
    };
    let captures = Vec::from_iter(
        entries
            .map(|entry| entry.unwrap().path())
            .filter(is_capture),
    );
    assert!(!captures.is_empty(), "{folder:?} has no captures");
    captures
}

fn folder() -> PathBuf {
    env::var_os("SSD13XX_CAPTURES")
        .expect("SSD13XX_CAPTURES is not set")
        .into()
}

#[test]
#[ignore = "needs SSD13XX_CAPTURES: a folder of captures, some with a NAME.png"]
fn every_capture_decodes_and_gives_its_picture_with_a_short_report() {
    let mut pictures = 0;
    for path in captures_in(&folder()) {
        assert!(
            Capture::open(&path, &Pins::default()).unwrap().count() > 1,
            "{path:?}"
        );
        if path.with_extension("png").exists() {
            let result = diagnosis::replay_file(&path, &Options::default(), |_, _| {}).unwrap();
            let expected = Picture::load_png(path.with_extension("png")).unwrap();
            assert_eq!(result.picture, expected, "{path:?}");
            assert!(
                result.report.remarks().len() < 25,
                "{}",
                text(&result.report)
            );
            pictures += 1;
        }
    }
    assert!(pictures > 0);
}

#[test]
#[ignore = "needs SSD13XX_CAPTURES: a folder whose `formats` has captures of other devices"]
fn captures_of_other_devices_are_read_and_refused() {
    for path in captures_in(&folder().join("formats")) {
        let outcome = Capture::open(&path, &Pins::default());
        if path
            .file_name()
            .unwrap()
            .to_string_lossy()
            .starts_with("made-")
        {
            assert!(outcome.unwrap().count() > 1, "{path:?}");
        } else {
            assert_has(&outcome.unwrap_err().to_string(), "no display traffic");
        }
    }
}
