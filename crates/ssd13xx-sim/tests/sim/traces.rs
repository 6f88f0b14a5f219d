//! Other drivers' traffic must give the pictures that those drivers meant.

use std::path::{Path, PathBuf};
use std::{env, fs};

use ssd13xx_sim::Picture;
use ssd13xx_sim::diagnosis::{self, Options};

/// The traces in a folder and in its subfolders.
fn traces_in(folder: &Path) -> Vec<PathBuf> {
    let entries =
        fs::read_dir(folder).unwrap_or_else(|error| panic!("cannot list {folder:?}: {error}"));
    let mut traces = Vec::new();
    for path in entries.map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            traces.extend(traces_in(&path));
        } else if path.extension() == Some("trace".as_ref()) {
            traces.push(path);
        }
    }
    traces
}

/// Fails with a list of the traces for which `is_right` does not hold.
#[track_caller]
fn assert_all(is_right: impl Fn(&Path) -> bool) {
    let folder = env::var_os("SSD13XX_TRACES").expect("SSD13XX_TRACES is not set");
    let mut traces = traces_in(folder.as_ref());
    assert!(!traces.is_empty(), "{folder:?} has no traces");
    traces.sort();
    traces.retain(|path| !is_right(path));
    assert!(traces.is_empty(), "these fail: {traces:#?}");
}

#[test]
#[ignore = "needs SSD13XX_TRACES: a folder with a NAME.png for each NAME.trace"]
fn every_trace_in_the_folder_gives_its_picture() {
    assert_all(|path| {
        // Other drivers bend some datasheet rules, so findings do not count.
        let result = diagnosis::replay_file(path, &Options::default(), |_, _| {}).unwrap();
        let mut remarks = result.report.remarks().iter();
        result.picture == Picture::load_png(path.with_extension("png")).unwrap()
            && !remarks.any(|remark| remark.to_string().contains("SSD1306 code"))
    });
}

#[test]
#[ignore = "needs SSD13XX_TRACES: a folder of traces that name their panels"]
fn without_its_header_every_trace_has_its_panel_guessed_or_named_as_a_tie() {
    assert_all(|path| {
        let reader = ssd13xx_sim::trace::Reader::open(path).unwrap();
        let trace = fs::read_to_string(path).unwrap().replace("panel:", "");
        let result = diagnosis::replay(trace.as_bytes(), &Options::default(), |_, _| {}).unwrap();
        let mut remarks = result.report.remarks().iter().map(ToString::to_string);
        let guess = remarks
            .find(|remark| remark.starts_with("guessed"))
            .unwrap();
        (guess.split([' ', '(', ','])).any(|word| Some(word) == reader.panel())
    });
}
