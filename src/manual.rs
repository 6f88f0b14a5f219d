//! Checks of the Markdown files: their code, their links and their length.

use std::{
    collections::BTreeSet,
    fs,
    path::{Path, PathBuf},
};

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

/// The Markdown files in and below `folder`, each with its text.
fn pages(folder: impl AsRef<Path>) -> Vec<(PathBuf, String)> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).into_iter().flatten() {
        let path = entry.unwrap().path();
        let name = path.file_name().unwrap().to_string_lossy();
        if name.ends_with(".md") {
            found.push((path.clone(), fs::read_to_string(&path).unwrap()));
        } else if !name.starts_with('.') && !["target", "node_modules"].contains(&&*name) {
            found.extend(pages(&path));
        }
    }
    found
}

fn parse(text: &str) -> Parser<'_> {
    Parser::new_ext(text, Options::ENABLE_TABLES)
}

/// The text inside each element for which `is_wanted` holds.
fn contents(text: &str, is_wanted: impl Fn(&Tag) -> bool) -> Vec<String> {
    let (mut found, mut end) = (Vec::new(), None::<TagEnd>);
    for event in parse(text) {
        match event {
            Event::Start(tag) if is_wanted(&tag) => {
                end = Some(tag.to_end());
                found.push(String::new());
            }
            Event::End(tag) if Some(tag) == end => end = None,
            Event::Text(part) | Event::Code(part) if end.is_some() => {
                found.last_mut().unwrap().push_str(&part);
            }
            _ => {}
        }
    }
    found
}

/// The blocks of code whose language passes the `test`.
fn code(text: &str, test: fn(&str) -> bool) -> Vec<String> {
    contents(
        text,
        |tag| matches!(tag, Tag::CodeBlock(CodeBlockKind::Fenced(it)) if test(it)),
    )
}

/// The names under which GitHub offers the headings.
fn anchors(text: &str) -> BTreeSet<String> {
    let mut anchors = BTreeSet::new();
    for heading in contents(text, |tag| matches!(tag, Tag::Heading { .. })) {
        let mut name = heading.to_lowercase().replace(' ', "-");
        name.retain(|it| it.is_alphanumeric() || "-_".contains(it));
        let repeats = (1..).map(|count| format!("{name}-{count}"));
        let free = [name.clone()]
            .into_iter()
            .chain(repeats)
            .find(|it| !anchors.contains(it));
        anchors.extend(free);
    }
    anchors
}

#[track_caller]
fn assert_none(faults: &[String]) {
    assert!(
        faults.is_empty(),
        "{} faults:\n{}",
        faults.len(),
        faults.join("\n")
    );
}

/// Rustdoc hides a line that begins with `#`, but a reader of the file sees it.
#[test]
fn no_page_has_hidden_lines() {
    let mut hidden = Vec::new();
    for (path, text) in pages(".") {
        let rust = code(&text, |it| it.is_empty() || it.starts_with("rust")).concat();
        let lines = rust.lines().map(str::trim);
        let lines = lines.filter(|line| *line == "#" || line.starts_with("# "));
        hidden.extend(lines.map(|line| format!("{}: {line}", path.display())));
    }
    assert_none(&hidden);
}

#[test]
fn every_relative_link_leads_somewhere() {
    let (mut broken, mut links) = (Vec::new(), 0);
    for (path, text) in pages(".") {
        for event in parse(&text) {
            let Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) = event
            else {
                continue;
            };
            // A link to the web, or to an item for rustdoc.
            if dest_url.contains(':') {
                continue;
            }
            let (file, anchor) = dest_url.split_once('#').unwrap_or((&dest_url, ""));
            let target = match file {
                "" => path.clone(),
                _ => path.with_file_name(file),
            };
            let has_anchor =
                || fs::read_to_string(&target).is_ok_and(|it| anchors(&it).contains(anchor));
            if !(target.exists() && (anchor.is_empty() || has_anchor())) {
                broken.push(format!("{}: {dest_url}", path.display()));
            }
            links += 1;
        }
    }
    assert!(links > 0);
    assert_none(&broken);
}

#[test]
fn the_manual_stays_short() {
    let manual = ["docs", "crates/ssd13xx/docs"].into_iter().flat_map(pages);
    let words: usize = manual
        .map(|(_, text)| text.split_whitespace().count())
        .sum();
    assert!((1..=28_400).contains(&words), "it has {words} words");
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

    let quotes = code(include_str!("../docs/recipes.md"), |language| {
        language != "sh"
    });
    assert!(!quotes.is_empty());
    for code in &quotes {
        assert!(
            sources.contains(&unindented(code)),
            "no recipe has:\n{code}"
        );
    }
}
