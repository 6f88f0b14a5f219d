//! This package owns the table of panels, and runs the code of the manual as doctests.

mod panels;

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!($path)]
        mod $name {}
    )*};
}

pages! {
    readme: "../README.md",
    architecture: "../docs/architecture.md",
    extending: "../docs/extending.md",
    buses: "../docs/buses.md",
    captures: "../docs/captures.md",
    emulator: "../docs/emulator.md",
    firmware: "../docs/firmware.md",
    from_ssd1306: "../docs/from-ssd1306.md",
    graphics: "../docs/graphics.md",
    how_to: "../docs/how-to.md",
    performance: "../docs/performance.md",
    power: "../docs/power.md",
    recovery: "../docs/recovery.md",
    ssd1315: "../docs/ssd1315.md",
    ssd1320: "../docs/ssd1320.md",
    ssd1322: "../docs/ssd1322.md",
    ssd1357: "../docs/ssd1357.md",
    trace_format: "../docs/trace-format.md",
    troubleshooting: "../docs/troubleshooting.md",
}

#[test]
fn the_readme_shows_the_quick_start() {
    let lines = |text: &'static str| Vec::from_iter(text.lines()).join("\n");
    let example = lines(include_str!("../examples/quickstart.rs"));
    let (_header, code) = example.split_once("\n\n").unwrap();
    assert!(lines(include_str!("../README.md")).contains(code));
}

/// The recipes are a workspace of their own, so their code cannot run as doctests here.
#[test]
fn the_recipes_page_quotes_the_programs() {
    let sources = [
        include_str!("../examples/recipes/dashboard/src/main.rs"),
        include_str!("../examples/recipes/dashboard/src/screen.rs"),
        include_str!("../examples/recipes/ratatui/Cargo.toml"),
        include_str!("../examples/recipes/ratatui/src/main.rs"),
        include_str!("../examples/recipes/slint/src/glue.rs"),
        include_str!("../examples/recipes/slint/src/main.rs"),
    ];
    let unindented = |text: &str| Vec::from_iter(text.lines().map(str::trim)).join("\n");
    let sources = unindented(&sources.concat());

    let blocks = include_str!("../docs/recipes.md").split("```");
    let blocks = blocks.skip(1).step_by(2).filter_map(|b| b.split_once('\n'));
    let quotes = Vec::from_iter(blocks.filter(|(language, _)| language.trim() != "sh"));
    assert!(!quotes.is_empty());
    for (_, code) in quotes {
        assert!(
            sources.contains(&unindented(code)),
            "no recipe has:\n{code}"
        );
    }
}
