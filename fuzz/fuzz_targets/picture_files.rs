//! Any bytes get through the picture parsers that are our own.

#![no_main]

// A crate of procedural macros can export nothing else, so its files are built here again.
#[path = "../../crates/ssd13xx-assets-macros/src/picture/markers.rs"]
mod markers;
#[path = "../../crates/ssd13xx-assets-macros/src/picture/xbm.rs"]
mod xbm;

use libfuzzer_sys::fuzz_target;

fuzz_target!(|bytes: &[u8]| {
    markers::has_jpeg_end(bytes);
    markers::png_exif(bytes);
    if let Ok(xbm) = xbm::Xbm::parse(&String::from_utf8_lossy(bytes)) {
        xbm.is_set(xbm.width - 1, xbm.height - 1);
    }
});
