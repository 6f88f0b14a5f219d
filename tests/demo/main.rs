//! The demo's own logic: every combination of its command line.

mod packed;

use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::{fs, io};

use clap::Parser;
use embedded_graphics::{
    image::GetPixel,
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::BinaryColor,
    prelude::*,
    text::{Baseline, Text},
};
use rig::{Feature, Subject, is_thorough};
use ssd13xx_core::{
    Frame, Rotation,
    format::{BusWidth, MonoPages},
};
use ssd13xx_demo::content::Content;
use ssd13xx_demo::options::{Depth, Mode, Options, Setup};
use ssd13xx_demo::*;
use ssd13xx_sim::{Emulator, Panel, Picture, Severity, trace};

const I2C_BUSES: [&str; 3] = ["--bus i2c", "--bus i2c-portable", "--bus i2c-bulk"];

const BLACK: [u8; 3] = [0; 3];
const WHITE: [u8; 3] = [255; 3];

fn parse(line: &str) -> (Panel, Setup) {
    let options = Options::try_parse_from(format!("demo {line}").split_whitespace()).unwrap();
    (options.panel.unwrap(), options.setup)
}

/// Runs the demo with the words of `line` and then `files`, and gives what it printed.
fn demo(line: &str, files: &[&dyn AsRef<OsStr>]) -> Result<String, String> {
    demo_with_input(line, files, b"")
}

fn demo_with_input(
    line: &str,
    files: &[&dyn AsRef<OsStr>],
    mut input: &[u8],
) -> Result<String, String> {
    let words = ["demo"]
        .into_iter()
        .chain(line.split_whitespace())
        .map(OsStr::new);
    let words = words.chain(files.iter().map(|file| file.as_ref()));
    let options = Options::try_parse_from(words).map_err(|error| error.to_string())?;
    let mut out = Vec::new();
    run::run(&options, &mut input, &mut out).map_err(|error| error.to_string())?;
    Ok(String::from_utf8(out).unwrap())
}

fn emulate(line: &str, content: &Content) -> Emulator {
    let (panel, setup) = parse(line);
    let oled =
        run::emulate(&panel, &setup, content).unwrap_or_else(|error| panic!("{line}: {error}"));
    oled.assert_no_warnings();
    oled
}

/// Every way to add one of `choices` to one of `lines`.
fn cross(lines: &[impl AsRef<str>], choices: &[&str]) -> Vec<String> {
    let with = |choice| {
        lines
            .iter()
            .map(move |line| format!("{} {choice}", line.as_ref()))
    };
    choices.iter().flat_map(with).collect()
}

fn option_for(module: &rig::Module) -> String {
    format!("--panel {}", module.glass.name())
}

fn all_panels() -> Vec<String> {
    let presets = Subject::all().into_iter().flat_map(|chip| chip.presets);
    presets.map(|module| option_for(&module)).collect()
}

/// A panel of each type of controller that passes the `test`, or with `THOROUGH` all its panels.
fn panels_where(test: impl Fn(&Subject) -> bool) -> Vec<String> {
    let modules = |chip: Subject| match is_thorough() {
        true => chip.presets,
        false => vec![chip.preset()],
    };
    let chips = Subject::all().into_iter().filter(test);
    chips.flat_map(modules).map(|it| option_for(&it)).collect()
}

fn has_colors(chip: &Subject) -> bool {
    chip.preset().bits > 4
}

fn orientations(lines: &[String]) -> Vec<String> {
    let turned = cross(
        lines,
        &["--rotate 0", "--rotate 90", "--rotate 180", "--rotate 270"],
    );
    cross(&turned, &["", "--mirror"])
}

/// The top `bits` of `value`, repeated to fill a byte.
fn widen(value: u8, bits: u32) -> u8 {
    let top = value & (0xFF << (8 - bits));
    (0..8)
        .step_by(bits as usize)
        .fold(0, |wide, shift| wide | top >> shift)
}

/// Noise in the colours that the chip has at this depth and in this mode.
fn noise(width: u32, height: u32, panel: &Panel, setup: &Setup) -> Picture {
    let mut state = 1u32;
    Picture::from_fn(width, height, |_, _| {
        state ^= state << 13;
        state ^= state >> 17;
        state ^= state << 5;
        let [red, green, blue, coin] = state.to_le_bytes();
        let [red, green, blue] = match setup.mode {
            Mode::Mono => [[0x30, 0x50, 0x90], [0xE0, 0xC0, 0x40]][usize::from(coin % 2)],
            _ => [red, green, blue],
        };
        match (panel.chip().bits_per_dot(), setup.depth) {
            (1, _) => [widen(red, 1); 3],
            // On this chip, the missing low bits all copy the top one.
            (_, Some(Depth::Colors256)) if panel.chip() == ssd13xx_sim::Chip::Ssd1331 => {
                [(red, 3, 5), (green, 3, 6), (blue, 2, 5)].map(|(level, sent, stored)| {
                    let low = 0xFF >> sent;
                    widen(
                        if level < 0x80 {
                            level & !low
                        } else {
                            level | low
                        },
                        stored,
                    )
                })
            }
            (16, Some(Depth::Colors256)) => [
                widen(widen(red, 3), 5),
                widen(widen(green, 3), 6),
                widen(widen(blue, 2), 5),
            ],
            (_, Some(Depth::Colors262k)) if panel.chip() == ssd13xx_sim::Chip::Ssd1351 => {
                [red, green, blue].map(|level| widen(level, 6))
            }
            (16, _) => [widen(red, 5), widen(green, 6), widen(blue, 5)],
            _ => [widen(red, 4); 3],
        }
    })
}

/// `image` at the origin, mirrored and then turned clockwise, on otherwise black glass.
fn on_glass(image: &Picture, panel: &Panel, setup: &Setup) -> Picture {
    let (right, bottom) = (panel.width() - 1, panel.height() - 1);
    Picture::from_fn(panel.width(), panel.height(), |x, y| {
        let (x, y, last_x) = match setup.rotate {
            Rotation::Deg0 => (x, y, right),
            Rotation::Deg90 => (y, right - x, bottom),
            Rotation::Deg180 => (right - x, bottom - y, right),
            Rotation::Deg270 => (bottom - y, x, bottom),
        };
        let x = if setup.mirror { last_x - x } else { x };
        image.pixel(x, y).unwrap_or(BLACK)
    })
}

/// Noise that covers the screen, turned or not, must come out exact.
fn assert_exact(line: &str) -> Emulator {
    let (panel, setup) = parse(line);
    let (width, height) = match setup.rotate.is_quarter_turn() {
        true => (panel.height(), panel.width()),
        false => (panel.width(), panel.height()),
    };
    let image = noise(width, height, &panel, &setup);
    let expected = on_glass(&image, &panel, &setup);
    let oled = emulate(line, &Content::Image(image));
    assert_eq!(oled.picture(), expected, "{line}");
    oled
}

fn assert_exact_and_same_when_async(line: &str) {
    let blocking = assert_exact(line);
    let awaited = assert_exact(&format!("{line} --async"));
    assert!(
        blocking.recording() == awaited.recording(),
        "{line}: the traces differ"
    );
}

const THREE_WIRE_BUSES: [&str; 2] = ["--bus spi3", "--bus spi3-words"];
const WIDE_BUSES: [&str; 2] = ["--bus 8080-16", "--bus 6800-16"];

/// Each chip with every bus that the emulator has for it, and every depth that its driver has.
fn wirings() -> Vec<String> {
    let mut lines = Vec::new();
    for chip in Subject::all() {
        let mut buses = vec!["--bus spi", "--bus 8080", "--bus 6800"];
        for (feature, more) in [
            (Feature::ThreeWireSpi, &THREE_WIRE_BUSES[..]),
            (Feature::I2c, &I2C_BUSES),
        ] {
            buses.extend(more.iter().filter(|_| chip.chip().has(feature)));
        }
        for format in chip.depths.iter().chain([&chip]) {
            let modules = match is_thorough() {
                true => format.presets.clone(),
                false => vec![format.preset()],
            };
            for module in modules {
                let line = format!("{} {}", option_for(&module), depth_of(&module));
                let is_wide = module.bus_width == BusWidth::Word;
                lines.extend(cross(&[line], if is_wide { &WIDE_BUSES } else { &buses }));
            }
        }
    }
    lines
}

fn depth_of(module: &rig::Module) -> &'static str {
    match module.bits {
        ..8 => "",
        8 => "--depth 256",
        9..=16 => "--depth 65k",
        17.. => "--depth 262k",
    }
}

#[test]
fn noise_is_exact_on_every_bus_and_at_every_depth() {
    for line in wirings() {
        assert_exact_and_same_when_async(&line);
    }
}

#[test]
fn noise_is_exact_in_every_mode_and_orientation() {
    let modes = [
        "--mode buffered",
        "--mode diff",
        "--mode mono",
        "--mode band",
    ];
    for line in orientations(&cross(&all_panels(), &modes)) {
        assert_exact(&line);
    }
    for line in orientations(&cross(&panels_where(|_| true), &modes)) {
        assert_exact_and_same_when_async(&line);
    }
    for line in orientations(&cross(&panels_where(has_colors), &["--mode direct"])) {
        assert_exact(&line);
    }
}

#[test]
fn noise_is_exact_in_every_mode_at_every_depth() {
    let modes = ["--mode diff", "--mode mono", "--mode band", "--mode direct"];
    for depth in Subject::all().iter().flat_map(|chip| &chip.depths) {
        let module = depth.preset();
        let bus = if module.bus_width == BusWidth::Word {
            WIDE_BUSES[0]
        } else {
            ""
        };
        let line = format!("{} {} {bus}", option_for(&module), depth_of(&module));
        for line in cross(&cross(&[line], &modes), &["", "--rotate 90 --mirror"]) {
            assert_exact(&line);
        }
    }
}

#[test]
fn saved_traces_replay_to_the_saved_picture_with_no_warning() {
    let folder = tempfile::tempdir().unwrap();
    let (png, trace) = (
        folder.path().join("out.png"),
        folder.path().join("out.trace"),
    );
    for line in wirings() {
        demo(&line, &[&"--png", &png, &"--trace", &trace]).unwrap();

        let reader = trace::Reader::open(&trace).unwrap();
        let oled = Emulator::new(Panel::named(reader.panel().unwrap()).unwrap());
        trace::replay(reader, &oled, |_, finding| {
            assert_eq!(finding.severity(), Severity::Note, "{line}: {finding}");
        })
        .unwrap();
        assert_eq!(oled.picture(), Picture::load_png(&png).unwrap(), "{line}");
    }
}

#[test]
fn an_image_of_another_size_is_drawn_at_the_origin_and_clipped() {
    let panels = [
        "--panel ssd1315-72x40",
        "--panel ssd1322-128x64",
        "--panel ssd1357-64x64 --mode direct",
    ];
    for line in cross(&panels, &["", "--rotate 90 --mirror"]) {
        let (panel, setup) = parse(&line);
        for (width, height) in [(1, 1), (13, 7), (301, 5), (5, 301), (301, 301)] {
            let image = noise(width, height, &panel, &setup);
            let expected = on_glass(&image, &panel, &setup);
            assert_eq!(
                emulate(&line, &Content::Image(image)).picture(),
                expected,
                "{line}"
            );
        }
    }
}

#[test]
fn finer_colors_keep_their_top_bits() {
    let image = Content::Image(Picture::from_fn(1, 1, |_, _| [0x1F, 0xE0, 0x7F]));
    for (depth, shown) in [
        ("256", [0x00, 0xFF, 0x52]),
        ("65k", [0x18, 0xE3, 0x7B]),
        ("262k", [0x18, 0xE3, 0x7B]),
    ] {
        let oled = emulate(&format!("--panel ssd1357-64x64 --depth {depth}"), &image);
        assert_eq!(oled.picture().pixel(0, 0), Some(shown), "{depth}");
    }
}

#[test]
fn mono_shows_one_color_on_black_and_many_in_black_and_white() {
    let shown = |levels: &[u8]| {
        let image = Picture::from_fn(levels.len() as u32, 1, |x, _| [levels[x as usize]; 3]);
        let glass = emulate("--panel ssd1322-256x64 --mode mono", &Content::Image(image)).picture();
        [0, 1, 2].map(|x| glass.pixel(x, 0).unwrap()[0])
    };
    assert_eq!(shown(&[34]), [34, 0, 0]);
    assert_eq!(shown(&[34, 119, 136]), [0, 0, 255]);
}

#[test]
fn the_scene_and_the_test_card_mark_the_origin_and_match_in_every_mode() {
    for line in cross(&all_panels(), &["", "--rotate 90"]) {
        let (panel, setup) = parse(&line);
        let origin = if setup.rotate == Rotation::Deg0 {
            0
        } else {
            panel.width() - 1
        };
        for content in [Content::Scene, Content::TestCard] {
            let picture = |mode| emulate(&format!("{line} --mode {mode}"), &content).picture();
            let buffered = picture("buffered");
            assert_eq!(buffered.pixel(origin, 0), Some(WHITE), "{line}");
            assert_eq!(picture("diff"), buffered, "{line}");
            assert_eq!(picture("band"), buffered, "{line}");
            if panel.chip().bits_per_dot() == 16 {
                assert_eq!(picture("direct"), buffered, "{line}");
            }
        }
    }
}

#[test]
fn the_scene_has_smooth_text() {
    let picture = emulate("--panel ssd1322-256x64", &Content::Scene).picture();
    let label = (12..32).flat_map(|y| (12..100).map(move |x| (x, y)));
    let shades = BTreeSet::from_iter(label.map(|(x, y)| picture.pixel(x, y)));
    assert_eq!(shades.len(), 16);
}

#[test]
fn dithering_keeps_a_shade_that_the_panel_lacks() {
    let folder = tempfile::tempdir().unwrap();
    let [image, png] = ["in.png", "out.png"].map(|name| folder.path().join(name));
    Picture::from_fn(16, 16, |_, _| [64; 3])
        .save_png(&image)
        .unwrap();
    for (line, sum) in [
        ("--panel ssd1315-64x32", 0),
        ("--panel ssd1315-64x32 --dither", 64 * 255),
        ("--panel ssd1322-128x64 --dither --mode mono", 64 * 255),
        (
            "--panel ssd1322-128x64 --dither --mode band",
            60 * 51 + 196 * 68,
        ),
    ] {
        demo(line, &[&"--image", &image, &"--png", &png]).unwrap();
        let shown = Picture::load_png(&png).unwrap();
        let reds = (0..256).map(|n| u32::from(shown.pixel(n % 16, n / 16).unwrap()[0]));
        assert_eq!(reds.sum::<u32>(), sum, "{line}");
    }
    assert!(demo("--dither", &[]).unwrap_err().contains("--image"));
}

#[test]
fn the_console_shows_the_last_lines_on_every_panel_and_in_every_mode() {
    let text = String::from_iter((0..90).map(|n| format!("\x1B[1m{n}\r\n")));
    for line in cross(&all_panels(), &["", "--rotate 90"]) {
        let (panel, setup) = parse(&line);
        let (width, height) = match setup.rotate.is_quarter_turn() {
            true => (panel.height(), panel.width()),
            false => (panel.width(), panel.height()),
        };
        let last = String::from_iter((90 - height / 10..90).map(|n| format!("{n}\n")));
        let mut page = Frame::<MonoPages, _>::new(vec![0; 28800], Size::new(480, 480)).unwrap();
        let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
        let Ok(_) = Text::with_baseline(&last, Point::zero(), style, Baseline::Top).draw(&mut page);
        let page = Picture::from_fn(width, height, |x, y| {
            [BLACK, WHITE][page.pixel(Point::new(x as i32, y as i32)).unwrap() as usize]
        });
        let mut modes = vec![
            "",
            "--mode diff --async",
            "--mode mono",
            "--mode band",
            "--mode band --async",
        ];
        modes.extend((panel.chip().bits_per_dot() == 16).then_some("--mode direct"));
        for line in cross(&[&line], &modes) {
            let oled = emulate(&line, &Content::Console(text.clone()));
            assert!(oled.picture() == on_glass(&page, &panel, &setup), "{line}");
        }
    }
}

#[test]
fn the_console_reads_any_bytes_from_standard_input() {
    let shown = |input| demo_with_input("--panel ssd1315-64x32 --console", &[], input).unwrap();
    assert_eq!(shown(b"a\xFFb"), shown(b"a?b"));
    assert_ne!(shown(b"a?b"), shown(b""));
}

#[test]
fn the_test_cards_letter_shows_on_a_lit_field() {
    let picture = emulate("--panel ssd1315-128x64", &Content::TestCard).picture();
    // The top left corners of the third field, and of the G in it.
    assert_eq!(picture.pixel(64, 2), Some(WHITE));
    assert_eq!(picture.pixel(71, 12), Some([0; 3]));
}

#[test]
fn what_cannot_be_is_refused_with_the_reason_and_leaves_no_file() {
    let lacking = |feature| panels_where(|chip| !chip.chip().has(feature));
    let (lesser, color) = (
        panels_where(|chip| !has_colors(chip)),
        panels_where(has_colors),
    );
    let refusals = [
        (cross(&lacking(Feature::I2c), &I2C_BUSES), "has no I2C"),
        (
            cross(&lacking(Feature::ThreeWireSpi), &THREE_WIRE_BUSES),
            "has no 3-wire SPI",
        ),
        (
            cross(&lacking(Feature::SixteenBitBus), &WIDE_BUSES),
            "has no 16-bit bus",
        ),
        (
            cross(&lesser, &["--depth 256", "--depth 65k", "--depth 262k"]),
            "choice of depth",
        ),
        (
            cross(&["--panel ssd1357-64x64 --depth 256"], &WIDE_BUSES),
            "256 colours on a 16-bit bus",
        ),
        (cross(&lesser, &["--mode direct"]), "addresses whole pixels"),
        (cross(&color, &["--mode direct --async"]), "cannot be async"),
        (
            cross(&color, &["--rotate 45", "--bus usb", "--mode fast"]),
            "possible values",
        ),
        (vec!["--panel ssd9999-128x64".into()], "ssd1315-128x64"),
        (vec![String::new()], "--panel <NAME>"),
    ];
    let folder = tempfile::tempdir().unwrap();
    for (lines, reason) in refusals {
        for line in lines {
            let message = demo(&line, &[&"--png", &folder.path().join("out.png")]).unwrap_err();
            assert!(message.contains(reason), "{line}: {message}");
        }
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
}

#[test]
fn a_bad_file_is_named_and_leaves_no_output() {
    let folder = tempfile::tempdir().unwrap();
    let [text, missing, png] =
        ["text.png", "missing/file", "out.png"].map(|name| folder.path().join(name));
    fs::write(&text, "no picture").unwrap();
    for (option, bad) in [
        ("--image", &text),
        ("--image", &missing),
        ("--trace", &missing),
    ] {
        let message = demo("--panel ssd1315-64x32", &[&option, bad, &"--png", &png]).unwrap_err();
        assert!(message.contains(bad.to_str().unwrap()), "{message}");
        assert!(!png.exists(), "{option}");
    }
    let message = demo("--panel ssd1315-64x32 --png", &[&missing]).unwrap_err();
    assert!(message.contains(missing.to_str().unwrap()), "{message}");
}

#[test]
fn the_image_is_not_overwritten() {
    let folder = tempfile::tempdir().unwrap();
    let (path, image) = (
        folder.path().join("in.png"),
        Picture::from_fn(3, 2, |_, _| WHITE),
    );
    image.save_png(&path).unwrap();
    let message = demo("--panel ssd1315-64x32 --image", &[&path, &"--png", &path]).unwrap_err();
    assert!(message.contains("overwrite the image"), "{message}");
    assert_eq!(Picture::load_png(&path).unwrap(), image);
}

fn chips() -> Vec<&'static str> {
    let mut names = Vec::from_iter(Subject::all().iter().map(|chip| chip.preset().name));
    names.dedup();
    names
}

#[test]
fn the_tour_leaves_out_the_chips_that_the_options_do_not_suit() {
    let tour = |line: &str| {
        let (folder, mut out) = (tempfile::tempdir().unwrap(), Vec::new());
        let setup = Options::parse_from(line.split(' ')).setup;
        let outcome = run::tour(&setup, &Content::Scene, folder.path(), &mut out);
        outcome.map(|()| String::from_utf8(out).unwrap())
    };
    let out = tour("demo --bus i2c").unwrap();
    assert!(out.contains("Left out ssd1322-256x64: the SSD1322 has no I2C"));
    assert!(out.contains("ssd1315-128x64.png") && !out.contains("ssd1322-256x64.png"));
    let refusal = tour("demo --mode direct --async").unwrap_err();
    assert!(refusal.to_string().contains("direct mode"), "{refusal}");
}

#[test]
fn the_tour_shows_and_saves_each_chip() {
    let folder = tempfile::tempdir().unwrap();
    let mut out = Vec::new();
    run::tour(
        &Options::parse_from(["demo"]).setup,
        &Content::Scene,
        folder.path(),
        &mut out,
    )
    .unwrap();

    let out = String::from_utf8(out).unwrap();
    let saved: Vec<_> = out
        .lines()
        .filter_map(|line| line.strip_prefix("Saved "))
        .collect();
    assert_eq!(saved.len(), chips().len());
    for (path, chip) in saved.into_iter().zip(chips()) {
        assert!(path.contains(chip), "{path}");
        assert!(out.contains(&preview::preview(&Picture::load_png(path).unwrap())));
    }
}

#[test]
fn a_closed_pipe_does_not_stop_the_tour() {
    struct Closed;
    impl io::Write for Closed {
        fn write(&mut self, _: &[u8]) -> io::Result<usize> {
            Err(io::ErrorKind::BrokenPipe.into())
        }
        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    let folder = tempfile::tempdir().unwrap();
    run::tour(
        &Options::parse_from(["demo"]).setup,
        &Content::Scene,
        folder.path(),
        &mut Closed,
    )
    .unwrap();
    assert_eq!(fs::read_dir(&folder).unwrap().count(), chips().len());
}

#[test]
fn a_shrunk_preview_averages_its_pixels() {
    let stripes = Picture::from_fn(5, 2, |x, _| [200 * (x % 2) as u8, 10, 0]);
    assert_eq!(
        preview::shrink(&stripes, 2),
        Picture::from_fn(2, 1, |_, _| [100, 10, 0])
    );
}
