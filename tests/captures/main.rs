//! Our drivers' traffic, turned into a capture of each format on each bus, comes back exact.

#[path = "../../crates/ssd13xx-sim/tests/captures/files.rs"]
mod files;
#[path = "../support/mod.rs"]
mod support;
#[path = "../../crates/ssd13xx-sim/tests/captures/wave.rs"]
mod wave;

use std::time::Duration;

use ssd13xx_sim::capture::{Capture, Pins};
use ssd13xx_sim::diagnosis::{self, Diagnosis, Options};
use ssd13xx_sim::trace::Event;
use ssd13xx_sim::{Chip, Picture};

use files::{FORMATS, Format};
use support::*;
use wave::{Bus, SPI, Wave, content};

#[rustfmt::skip]
const BUSES: [(Bus, Framing); 10] = [
    (Bus::I2c, Framing::I2c),
    (SPI, Framing::Spi),
    (Bus::Spi { mode: 3, has_cs: true }, Framing::Spi),
    (Bus::Spi { mode: 0, has_cs: false }, Framing::Spi),
    (Bus::Spi { mode: 3, has_cs: false }, Framing::Spi),
    (Bus::ThreeWire { mode: 0, has_cs: true }, Framing::ThreeWire),
    (Bus::ThreeWire { mode: 3, has_cs: false }, Framing::ThreeWire),
    (Bus::PackedThreeWire, Framing::PackedThreeWire),
    (Bus::Intel8080, Framing::Intel8080),
    (Bus::I2c, Framing::BulkI2c),
];

/// What a driver sends to start a display, what it sends for a later picture, and that picture.
fn record(setup: &Setup) -> (Vec<Event>, Vec<Event>, Picture) {
    let mut rig = Rig::new(setup);
    rig.oled.start_recording();
    rig.run(&[Call::Init]);
    let init = rig.oled.recording();
    rig.oled.start_recording();
    rig.show(Drawing::noise(1));
    rig.check();
    (init, rig.oled.recording(), rig.oled.picture())
}

fn replay(wave: &Wave, options: &Options) -> Diagnosis {
    diagnosis::replay(&wave.file(Format::Sigrok)[..], options, |_, _| {}).unwrap()
}

fn comes_back_exact<C: Subject>(formats: &[Format]) {
    let module = C::small();
    for (bus, framing) in BUSES {
        if bus == Bus::I2c && module.glass.chip() == Chip::Ssd1322 {
            continue;
        }
        let (init, drawing, _) = record(&module.with_pins().on(framing));
        // Long waits only make the files with a row for each sample large.
        let shorten = |event| match event {
            Event::Wait(time) => Event::Wait(time.min(Duration::from_millis(1))),
            other => other,
        };
        let sent = Vec::from_iter(init.into_iter().chain(drawing).map(shorten));
        let named = Wave::of(bus, &sent);
        for &format in formats {
            assert_decodes_to(&named, format, &sent);
        }
        assert_decodes_to(&named.unnamed(), Format::Sigrok, &sent);
    }
}

fn assert_decodes_to(wave: &Wave, format: Format, sent: &[Event]) {
    let case = format!("{:?}, {format:?}, {:?}", wave.bus, wave.names);
    let capture = Capture::new(&wave.file(format)[..], &Pins::default());
    let mut capture = capture.unwrap_or_else(|error| panic!("{case}: {error}"));
    let decoded = content(capture.by_ref().map(|entry| entry.unwrap().1));
    let report = capture.report();
    assert!(decoded == content(sent.to_vec()), "{case}: {report:#?}");
    assert_eq!(report.warnings(), 0, "{case}: {report:#?}");
}

/// A file's format does not depend on the chip, so the chips with large frames need only one.
fn formats_for_large_frames() -> &'static [Format] {
    if is_thorough() {
        &FORMATS
    } else {
        &[Format::Sigrok]
    }
}

#[test]
fn ssd1315_traffic_comes_back_exact() {
    comes_back_exact::<Ssd1315>(&FORMATS);
}

#[test]
fn ssd1320_traffic_comes_back_exact() {
    comes_back_exact::<Ssd1320>(formats_for_large_frames());
}

#[test]
fn ssd1322_traffic_comes_back_exact() {
    comes_back_exact::<Ssd1322>(formats_for_large_frames());
}

#[test]
fn ssd1357_traffic_comes_back_exact() {
    comes_back_exact::<Ssd1357>(formats_for_large_frames());
}

/// The panel is guessed from the init sequence. Without that, the usual init gives the picture.
fn is_recognised<C: Subject>(module: Module<C>, (bus, framing): (Bus, Framing)) {
    let (init, drawing, picture) = record(&module.with_pins().on(framing));
    let name = module.glass.name();
    let whole = replay(
        &Wave::of(bus, &[init, drawing.clone()].concat()),
        &Options::default(),
    );
    // Their init sequences can be the same.
    assert_eq!(whole.panel.name().replace("1306", "1315"), name);
    assert_eq!(whole.picture, picture, "{name}");
    assert_eq!(whole.report.warnings(), 0, "{name}: {:#?}", whole.report);

    let mut options = Options::default();
    options.panel = Some(module.glass.clone());
    let late = replay(&Wave::of(bus, &drawing), &options);
    assert_eq!(late.picture, picture, "{name}: {:#?}", late.report);
}

#[test]
fn each_panel_is_recognised() {
    macro_rules! check {
        ($($chip:ident: $($glass:literal $panel:ident),*;)*) => {$($(
            let name = concat!(stringify!($chip), "-", $glass);
            is_recognised(Module::named(name, $chip::panels::$panel), BUSES[1]);
        )*)*};
    }
    check! {
        ssd1315: "128x64" P128X64, "128x32" P128X32, "64x32" P64X32, "72x40" P72X40,
            "64x48" P64X48, "96x16" P96X16;
        ssd1320: "160x32" P160X32, "160x80" P160X80, "128x72" P128X72, "160x132" P160X132;
        ssd1322: "256x64" P256X64, "256x64-zjy" P256X64_ZJY, "240x128" P240X128;
        ssd1357: "64x64" P64X64, "64x128" P64X128, "128x128" P128X128;
    }
    is_recognised(Ssd1320Pair::preset(), BUSES[0]);
}
