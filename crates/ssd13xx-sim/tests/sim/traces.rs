//! Other drivers' traffic must give the pictures that those drivers meant.

use std::path::{Path, PathBuf};
use std::{env, fs};

use ssd13xx_sim::trace::{self, Reader};
use ssd13xx_sim::{Emulator, Panel, Picture};

fn replayed(path: &Path) -> Picture {
    let reader = Reader::open(path).unwrap();
    let name = reader
        .panel()
        .unwrap_or_else(|| panic!("{} names no panel", path.display()));
    let emulator = Emulator::new(Panel::named(name).unwrap());
    // Other drivers bend some datasheet rules, so findings do not count.
    trace::replay(reader, &emulator, |_, _| {}).unwrap();
    emulator.picture()
}

#[test]
#[ignore = "needs SSD13XX_TRACES: a folder with a NAME.png for each NAME.trace"]
fn every_trace_in_the_folder_gives_its_picture() {
    let folder = env::var_os("SSD13XX_TRACES").expect("SSD13XX_TRACES is not set");
    let mut traces: Vec<PathBuf> = fs::read_dir(&folder)
        .unwrap_or_else(|error| panic!("cannot list {folder:?}: {error}"))
        .map(|entry| entry.unwrap().path())
        .filter(|path| {
            path.extension()
                .is_some_and(|extension| extension == "trace")
        })
        .collect();
    assert!(!traces.is_empty(), "{folder:?} has no traces");

    traces.sort();
    traces.retain(|path| replayed(path) != Picture::load_png(path.with_extension("png")).unwrap());
    assert!(
        traces.is_empty(),
        "these give the wrong picture: {traces:#?}"
    );
}
