//! Why a display is dark, and the order and folding of the report.

use ssd13xx_sim::diagnosis::{self, Options, Place};
use ssd13xx_sim::{Panel, Picture, Rule, Severity};

use super::files::Format;
use super::scene::*;
use super::wave::{Bus, SPI, Wave};

/// The first line of the report.
fn verdict(wave: &Wave) -> String {
    let result = replay_with(wave, |options| {
        options.panel = Panel::named("ssd1306-128x64").ok()
    });
    result.report.remarks()[0].line("in")
}

#[test]
fn the_cause_of_a_dark_display_comes_first() {
    for (ending, cause) in [
        (
            "C 8d 14 ff",
            "warning: the display is dark: it was never switched on",
        ),
        ("C af ff", "the charge pump is off"),
        (
            "C 8d 14 af\nRES 0",
            "warning: the display is dark: it is held in reset",
        ),
        (
            "C 8d 14 af\nRES 0\nWAIT 10\nRES 1",
            "it was reset, and not switched on again (at ",
        ),
        (
            "C 8d 14 af\nWAIT 1000\nC ae",
            "note: the display is dark: it was switched off with command AE",
        ),
        ("C 8d 14 af 81 00", "contrast"),
    ] {
        let wave = Wave::of(SPI, &[events(SET_UP), frame(1), events(ending)].concat());
        assert_has(&verdict(&wave), cause);
    }
}

#[test]
fn a_stuck_pin_is_named() {
    for (name, is_high, cause) in [
        ("DC", true, "D/C# never changed. It is always high"),
        ("DC", false, "D/C# never changed. It is always low"),
        ("CS", true, "CS# is never low"),
        ("RES", false, "held in reset"),
    ] {
        let mut wave = Wave::of(SPI, &boot(1));
        wave.stick(name, is_high);
        assert_has(&verdict(&wave), cause);
        if name == "DC" {
            assert_eq!(replay(&wave).panel.height(), 64);
            let message = decode(&wave.unnamed().file(Format::Sigrok), "").unwrap_err();
            assert_has(&message, "D/C# never changed");
        }
    }
}

#[test]
fn a_display_that_does_not_answer_is_named() {
    let mut gives_up = Wave::new(Bus::I2c);
    gives_up.answers = false;
    gives_up.i2c(0x3C, &[]);
    assert_has(
        &verdict(&gives_up),
        "dark: no acknowledge at address 3C. Check",
    );
    let file = gives_up.file(Format::Saleae2);
    let error = diagnosis::replay(&file[..], &Options::default(), |_, _| {}).unwrap_err();
    assert_has(&text(error.report()), "no acknowledge");

    let mut goes_on = gives_up.clone();
    goes_on.play(&boot(1));
    assert_has(&verdict(&goes_on), "no acknowledge at address 3C, so");
    assert_eq!(replay(&goes_on).picture, picture(1));

    goes_on.answers = true;
    goes_on.i2c(0x3D, &[]);
    assert_has(&verdict(&goes_on), "a device answers at 3D");

    let mut shifted = Wave::new(Bus::I2c);
    shifted.answers = false;
    shifted.i2c(0x78, &[0x00, 0xAE]);
    assert_has(
        &decode(&shifted.file(Format::Sigrok), "").unwrap_err(),
        "the 7-bit address is 3C",
    );
}

#[test]
fn an_init_that_came_before_the_display_answered_is_lost() {
    let mut wave = Wave::new(Bus::I2c);
    wave.answers = false;
    wave.play(&boot(1));
    wave.answers = true;
    wave.play(&frame(2));
    assert_has(&verdict(&wave), "no acknowledge for a write");
    let result = replay_with(&wave, |options| {
        options.panel = Panel::named("ssd1306-128x64").ok()
    });
    assert_eq!(result.picture, Picture::from_fn(128, 64, |_, _| [0; 3]));
}

#[test]
fn page_addressing_is_assumed_if_the_capture_uses_it() {
    let mut wave = Wave::new(Bus::I2c);
    for (page, bytes) in (0..8)
        .zip(pixels(1).chunks(128))
        .collect::<Vec<_>>()
        .into_iter()
        .rev()
    {
        wave.i2c(
            0x3C,
            &[&[0x80, 0xB0 + page, 0x80, 0x00, 0x80, 0x10, 0x40], bytes].concat(),
        );
    }
    let report = assert_clean(&wave, 1);
    assert_has(&report, "began after init");
    assert_has(&report, "guessed the panel ssd1306-128x64");
}

#[test]
fn repeats_are_folded_and_stay_available_one_by_one() {
    let pages = "C b0 00 10\nC b1\n".repeat(500);
    let wave = Wave::of(
        SPI,
        &[boot(1), events(&pages), events("D 00\nC ff\nD 00\nC fe")].concat(),
    );
    let mut rules = Vec::new();
    let file = wave.file(Format::Sigrok);
    let on_finding = |_, finding: ssd13xx_sim::Finding| rules.push(finding.rule());
    let report = diagnosis::replay(&file[..], &Options::default(), on_finding)
        .unwrap()
        .report;
    assert_eq!(
        rules.iter().filter(|&&rule| rule == Rule::Conflict).count(),
        2000
    );

    let (first, all) = (&report.remarks()[0], text(&report));
    assert_has(&first.to_string(), "no command FF");
    assert_eq!((first.severity(), first.count()), (Severity::Warning, 2));
    assert!(matches!(first.place(), Some(Place::Time(_))));
    assert_has(
        &all,
        "note: command B0 is specified only for page addressing",
    );
    assert_has(&all, "(2000 times, first at ");
    assert_eq!((report.warnings(), report.remarks().len()), (2, 5), "{all}");
}

#[test]
fn i2c_writes_without_control_bytes_are_named() {
    let init = [
        0xAE, 0xD5, 0x80, 0xA8, 0x3F, 0xD3, 0x00, 0x8D, 0x14, 0xDA, 0x12, 0xAF,
    ];
    for length in [1, 3, init.len()] {
        let mut wave = Wave::new(Bus::I2c);
        init.chunks(length).for_each(|bytes| wave.i2c(0x3C, bytes));
        let result = replay(&wave);
        assert_has(
            &result.report.remarks()[0].to_string(),
            "have no control byte",
        );
        assert_eq!(result.panel.name(), "ssd1306-128x64");
    }
}

#[test]
fn an_active_high_reset_is_not_taken_for_res() {
    let mut wave = Wave::new(SPI);
    wave.names.push("rst".into());
    wave.hold("rst", true);
    wave.hold("rst", false);
    wave.play(&[boot(1), events("RES 0")].concat());
    assert_has(&verdict(&wave), "held in reset");
    assert_has(&verdict(&wave), "--pins res=none");

    wave.names[4] = "led".into();
    assert_has(&assert_clean(&wave, 1), "--pins res=rst");
    let forced = replay_with(&wave, |options| options.pins = "res=rst".parse().unwrap());
    assert_has(&text(&forced.report), "held in reset");
}
