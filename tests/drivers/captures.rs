//! Our drivers' traffic, turned into a capture of each format on each bus, comes back exact.

#[path = "../../crates/ssd13xx-sim/tests/sim/captures/files.rs"]
mod files;
#[path = "../../crates/ssd13xx-sim/tests/sim/captures/wave.rs"]
mod wave;

use std::time::Duration;

use ssd13xx_sim::Chip;
use ssd13xx_sim::Picture;
use ssd13xx_sim::capture::{Capture, Pins};
use ssd13xx_sim::diagnosis::{self, Diagnosis, Options};
use ssd13xx_sim::trace::Event;

use files::{FORMATS, Format};
use rig::*;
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

fn traffic_comes_back_exact(chip: &Subject) {
    // The decoders know no chip, so one with each kind of engine will do, and one for all formats.
    let (buses, formats): (&[_], &[_]) = match chip.effort() {
        _ if chip.is_pair() => return,
        _ if is_thorough() || chip.preset().name == "ssd1315" => (&BUSES, &FORMATS),
        Effort::Full => (&BUSES, &[Format::Sigrok]),
        Effort::Short => (&BUSES[..2], &[Format::Sigrok]),
    };
    for &(bus, framing) in buses {
        let Some(setup) = chip.small().with_pins().on_each(&[framing]).pop() else {
            continue;
        };
        let (init, drawing, _) = record(&setup);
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

/// The panel is guessed from the init sequence. Without that, the usual init gives the picture.
fn is_recognised(module: &Module, (bus, framing): (Bus, Framing)) {
    let (init, drawing, picture) = record(&module.with_pins().on(framing));
    let name = module.glass.name();
    let whole = replay(
        &Wave::of(bus, &[init, drawing.clone()].concat()),
        &Options::default(),
    );
    // Their init sequences can be the same.
    assert_eq!(
        whole.panel.name().replace("1306", "1315"),
        name.replace("1306", "1315")
    );
    assert_eq!(whole.picture, picture, "{name}");
    assert_eq!(whole.report.warnings(), 0, "{name}: {:#?}", whole.report);

    // Most drivers write this chip by pages. Only the init says that ours writes by commons.
    if module.chip() == Chip::Sh1107 {
        return;
    }
    let mut options = Options::default();
    options.panel = Some(module.glass.clone());
    let late = replay(&Wave::of(bus, &drawing), &options);
    // Most drivers for these chips put the left pixel in the high nibble, and ours does not.
    let is_swapped = [Chip::Ssd1325, Chip::Ssd1327, Chip::Ssd1362].contains(&module.chip());
    let usual = |x, y| picture.pixel(x ^ u32::from(is_swapped), y).unwrap();
    let usual = Picture::from_fn(picture.width(), picture.height(), usual);
    assert_eq!(late.picture, usual, "{name}: {:#?}", late.report);
}

/// No init sequence tells these from another panel.
const LOOK_ALIKES: [&str; 3] = ["ssd1320-160x160", "ssd1322-128x64", "ssd1322-480x128"];

fn each_panel_is_recognised(chip: &Subject) {
    // The two controllers of a pair differ in their address on I2C.
    let bus = BUSES[usize::from(!chip.is_pair())];
    // Where a panel has several presets, the first is the usual one.
    for same in chip
        .presets
        .chunk_by(|a, b| a.glass.name() == b.glass.name())
    {
        let module = &same[0];
        if !LOOK_ALIKES.contains(&module.glass.name()) {
            is_recognised(module, bus);
        }
    }
}

on_each_chip!(traffic_comes_back_exact, each_panel_is_recognised);
