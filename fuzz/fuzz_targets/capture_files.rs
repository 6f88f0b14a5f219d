//! Any file gives a picture or an error.

#![no_main]

use std::io::{Cursor, Write};

use libfuzzer_sys::fuzz_target;
use ssd13xx_sim::diagnosis::{self, Options};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

fuzz_target!(|bytes: &[u8]| {
    for file in [bytes, &session(bytes)] {
        if let Err(error) = diagnosis::replay(file, &Options::default(), |_, _| {}) {
            assert!(!error.to_string().contains('\x1b'), "{error}");
        }
    }
});

/// A fuzzer cannot guess the checksums of a zip archive, so this makes one around its bytes.
fn session(bytes: &[u8]) -> Vec<u8> {
    let (front, back) = bytes.split_at(bytes.len() / 2);
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in [
        ("metadata", bytes),
        ("logic-1-1", front),
        ("logic-1-2", back),
    ] {
        zip.start_file(name, SimpleFileOptions::default()).unwrap();
        zip.write_all(content).unwrap();
    }
    zip.finish().unwrap().into_inner()
}
