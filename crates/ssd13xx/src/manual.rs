//! The manual. Each page is a module, and holds no code. Start with [`firmware`].

macro_rules! pages {
    ($($module:ident: $file:literal, $summary:literal;)*) => {$(
        #[doc = concat!($summary, "\n")]
        #[doc = include_str!(concat!("../docs/", $file))]
        #[doc = include_str!("../docs/links.html")]
        pub mod $module {}
    )*};
}

pages! {
    firmware: "firmware.md", "Start here: from a HAL to a picture.";
    mono: "mono.md", "The monochrome chips and their panels.";
    gray: "gray.md", "The gray chips and their panels.";
    color: "color.md", "The colour chips and their panels.";
    from_ssd1306: "from-ssd1306.md", "Moving from the crates `ssd1306` and `sh1106`.";
    buses: "buses.md", "Which bus type to use, and on which HAL.";
    power: "power.md", "The reset and supply pins, and the waits.";
    graphics: "graphics.md", "Clipping, smooth shapes and labels.";
    text: "text.md", "Fonts, icons in fonts, and the console.";
    pictures: "pictures.md", "Logos, icons, photos and animations.";
    how_to: "how-to.md", "Short recipes for common jobs.";
    troubleshooting: "troubleshooting.md", "What to do about a dark panel or a wrong picture.";
    recovery: "recovery.md", "Bus errors, dropped futures, noise and brown-outs.";
    extending: "extending.md", "Adding a panel or a chip.";
    glossary: "glossary.md", "What glass, segment, page and other terms mean.";
}
