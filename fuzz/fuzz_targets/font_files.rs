//! Any bytes as a font file: the BDF and PCF readers, and our part of reading TrueType.
#![no_main]

// The macros' crate can export only macros, so its modules are compiled again here.
#[allow(dead_code)]
#[path = "../../crates/ssd13xx-assets-macros/src/font"]
mod font {
    pub mod face;
    pub mod open_type;
    pub mod x11;
}

use font::{
    face::{Depth, Face},
    open_type::{Figures, OpenType, Style, is_open_type},
    x11::{bdf, pcf},
};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some(Ok(font)) =
        pcf::parse(bytes).or_else(|| bdf::parse(&String::from_utf8_lossy(bytes)))
    {
        read_glyphs(&font);
    }
    for (face, weight) in [(0, Some(700)), (0, None), (1, None)] {
        let style = Style {
            size: Some(8),
            depth: Depth::OneBit,
            weight,
            face,
            figures: Figures::Tabular,
        };
        if let Some(Ok(font)) = is_open_type(bytes).then(|| OpenType::new(bytes, &style)) {
            read_glyphs(&font);
        }
    }
});

fn read_glyphs(font: &dyn Face) {
    font.metrics();
    let chars = Vec::from_iter(" /01EFILTj→".chars().filter(|&c| font.has(c)));
    for bitmap in chars.iter().filter_map(|&c| font.bitmap(c).ok()) {
        assert_eq!(bitmap.coverage.len(), bitmap.width * bitmap.height());
    }
    let _ = font.kerning(&chars);
}
