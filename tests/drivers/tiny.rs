//! The tiny display, against `Display`.

use embedded_graphics::{
    pixelcolor::Gray4,
    prelude::*,
    primitives::{Circle, PrimitiveStyle},
    text::Text,
};
use rig::{
    Call::*,
    driver::{poll, ready},
    *,
};
use ssd13xx::graphics::{DEFAULT_FONT, FontStyle};
use ssd13xx::{Display, Error, FixedPanel, TinyDisplay, fixed_panel, prelude::DrawText, ssd1322};
use ssd13xx_core::{
    Glass, Order, Panel, Rotation, Setting, checked, chip::Chip, format::Format, settings::Contrast,
};
use ssd13xx_sim::Emulator;

type Build = fn(&Board) -> Driver;

/// The display's panel has the orientation already, and the display is always switched on.
macro_rules! driver {
    ($display:expr, $board:expr, $end:ident) => {{
        let (mut display, mut delay) = ($display, $board.oled.delay());
        Box::new(move |call, patience| match *call {
            Init => $end(display.init(&mut delay), patience),
            Flush => $end(display.flush(), patience),
            Sleep => $end(display.sleep(), patience),
            Wake => $end(display.wake(), patience),
            Set(Change::Contrast(level)) => $end(display.set_contrast(level), patience),
            Set(Change::Turn(_) | Change::Output(_)) => Some(Ok(())),
            Draw(ref drawing) => Some(drawing.on_target(&mut display).map_err(Error::from)),
            _ => panic!("the tiny display has no {call:?}"),
        })
    }};
}

fn tiny<F: FixedPanel<Buffer = [u8; N]>, const N: usize>(
    panel: F,
    board: &Board,
) -> TinyDisplay<'static, F, Wire> {
    TinyDisplay::new(Wire::on(board), panel, Box::leak(Box::new([0; N])))
}

fn blocking<F: FixedPanel<Buffer = [u8; N]> + 'static, const N: usize>(
    panel: F,
    board: &Board,
) -> Driver
where
    Contrast: Setting<F::Chip>,
    <<F::Chip as Chip>::Format as Format>::Color: Color,
{
    driver!(tiny(panel, board), board, ready)
}

fn async_with_reset<F: FixedPanel<Buffer = [u8; N]> + 'static, const N: usize>(
    panel: F,
    board: &Board,
) -> Driver
where
    Contrast: Setting<F::Chip>,
    <<F::Chip as Chip>::Format as Format>::Color: Color,
{
    let display = tiny(panel, board).with_reset(board.oled.reset());
    driver!(display.into_async(), board, poll)
}

/// The tiny displays of one type of controller.
struct Builds {
    /// Each preset in each rotation.
    presets: Vec<[Build; 4]>,
    /// Small glass, mirrored after a quarter turn, at each other colour depth.
    depths: Vec<Build>,
    /// Small glass: blocking, and async with a reset pin.
    small: [Build; 2],
}

/// It is off centre, and square for the sake of a chip whose axes are exchanged.
const GLASS: Glass = Glass::new(24, 24)
    .with_segments(8, Order::Ascending)
    .with_commons(0, Order::Descending);
const BONDING: Bonding = Bonding {
    width: 24,
    height: 24,
    segments: (8, Order::Ascending),
    commons: (0, Order::Descending),
};

macro_rules! build {
    ($style:ident, $controller:ty, $panel:expr) => {{
        fixed_panel!(Fixed: Panel<$controller> = $panel);
        (|board| $style(Fixed, board)) as Build
    }};
}

macro_rules! builds {
    (Controller<Dual> $($rest:tt)*) => { None };
    ($controller:ty, [$($depth:ty),*] { $($name:literal => $preset:expr,)* }) => {{
        const SMALL: Panel<$controller> = checked!(Panel::new(GLASS));
        Some(Builds {
            presets: vec![$([
                build!(blocking, $controller, $preset),
                build!(blocking, $controller, $preset.rotated(Rotation::Deg90)),
                build!(blocking, $controller, $preset.rotated(Rotation::Deg180)),
                build!(blocking, $controller, $preset.rotated(Rotation::Deg270)),
            ]),*],
            depths: vec![$(build!(
                blocking,
                Controller<$depth>,
                checked!(SMALL.with_depth::<$depth>()).rotated(Rotation::Deg90).mirrored()
            )),*],
            small: [
                build!(blocking, $controller, SMALL),
                build!(async_with_reset, $controller, SMALL),
            ],
        })
    }};
}

macro_rules! all_builds {
    ($($chip:ident { $(Controller $(<$kind:ident>)? [$($depth:ty),*] $rows:tt)* })*) => {
        /// `None` for the module with two chips.
        fn builds_for(subject: &Subject) -> Option<Builds> {
            let name = subject.presets[0].glass.name();
            $($({
                #[allow(unused_imports)]
                use ssd13xx::$chip::{Controller, graphics::*, panels::*};
                if all_builds!(@first $rows) == name {
                    return builds!(Controller $(<$kind>)?, [$($depth),*] $rows);
                }
            })*)*
            unreachable!("every subject comes from the table")
        }
    };
    (@first { $name:literal $($rest:tt)* }) => { $name };
}
with_panels!(all_builds);

pub fn on_small_glass(chip: &Subject, style: Style) -> Option<Setup> {
    let ([plain, with_reset], module) = (builds_for(chip)?.small, chip.bonded(BONDING).unwrap());
    Some(match style {
        Style::Blocking => module.buffered().driven_by(plain),
        Style::Async => module.buffered_async().driven_by(with_reset),
    })
}

/// Gives both displays the same calls, and compares their glass after each.
fn compare_with_display(module: &Module, build: Build, orientation: ssd13xx_core::Orientation) {
    let setup = module.buffered();
    let mut rigs = [
        Rig::cold(&setup),
        Rig::cold(&setup.clone().driven_by(build)),
    ];
    let far = rect(i32::MIN, 9, u32::MAX, 2);
    let steps = [
        vec![Call::turn(orientation), Draw(Drawing::noise(1)), Init],
        vec![Draw(Drawing::noise_in(rect(3, 5, 9, 7), 2)), Flush],
        vec![
            Call::dot(13, 1, !0),
            Call::dot(2, 14, 0),
            Call::dot(-1, 3, !0),
            Flush,
        ],
        vec![Draw(Drawing::Clear(0x5A5A5B)), Flush],
        vec![Draw(Drawing::Solid(far, 0xA5A5A4)), Flush],
    ];
    for calls in steps {
        for rig in &mut rigs {
            rig.run(&calls);
            rig.check();
        }
        assert_eq!(rigs[0].oled.picture(), rigs[1].oled.picture());
    }
}

fn every_panel_shows_the_same_in_every_rotation(chip: &Subject) {
    use Rotation::*;
    let Some(builds) = builds_for(chip) else {
        return assert!(chip.is_pair());
    };
    for (module, builds) in chip.presets.iter().zip(builds.presets) {
        for (rotation, build) in [Deg0, Deg90, Deg180, Deg270].into_iter().zip(builds) {
            compare_with_display(module, build, rotation.into());
        }
    }
    for (depth, build) in chip.depths.iter().zip(builds.depths) {
        let mirrored = ssd13xx_core::Orientation::new(Deg90).mirrored();
        compare_with_display(&depth.bonded(BONDING).unwrap(), build, mirrored);
    }
}

fn the_registers_and_the_waits_are_the_same(chip: &Subject) {
    let Some(tiny) = on_small_glass(chip, Style::Blocking) else {
        return;
    };
    let mut rigs = [Rig::cold(&tiny.module.buffered()), Rig::cold(&tiny)];
    let contrast = |level| Set(Change::Contrast(level));
    for call in [
        contrast(3),
        Init,
        contrast(0),
        Sleep,
        contrast(201),
        Wake,
        Wake,
    ] {
        for rig in &mut rigs {
            rig.run(std::slice::from_ref(&call));
            rig.check();
        }
        let [full, tiny] = rigs.each_ref().map(|rig| &rig.oled);
        assert_eq!(full.registers(), tiny.registers(), "{call:?}");
        if matches!(call, Init) {
            // The pins take microseconds.
            assert_eq!(full.now().as_millis(), tiny.now().as_millis());
        }
    }
}

fn a_flush_sends_one_box_and_only_a_flush_does(chip: &Subject) {
    let Some(setup) = on_small_glass(chip, Style::Blocking) else {
        return;
    };
    let mut rig = Rig::new(&setup);
    assert_eq!(rig.call(&Flush), Err(Error::NotReady));
    rig.run(&[Init]);
    let (black, whole) = (
        rig.oled.picture(),
        rig.cost(&[Draw(Drawing::Clear(0)), Flush]),
    );
    assert_eq!(rig.cost(&[Flush]), 0);
    rig.run(&[Call::dot(9, 9, !0), Sleep, Wake]);
    assert_eq!(rig.oled.picture(), black);
    assert!((1..whole / 4).contains(&rig.cost(&[Flush])));
    rig.check();
}

on_each_chip!(
    every_panel_shows_the_same_in_every_rotation,
    the_registers_and_the_waits_are_the_same,
    a_flush_sends_one_box_and_only_a_flush_does,
);

#[test]
fn a_screen_moves_between_the_two_displays_unchanged() {
    fn screen(canvas: &mut impl ssd13xx::graphics::Canvas<Color = Gray4>) {
        let style = FontStyle::new(&DEFAULT_FONT, Gray4::WHITE);
        let text = Text::new("21.5 C", Point::new(2, 9), style);
        canvas.clip(&rect(5, 0, 30, 40)).draw_text(&text);
        let disc = Circle::new(Point::new(9, 70), 31);
        canvas.draw_smooth(&disc.into_styled(PrimitiveStyle::with_fill(Gray4::new(9))));
    }
    fixed_panel!(Portrait: ssd1322::Panel = ssd1322::panels::P256X64.rotated(Rotation::Deg90));
    let [full, small] = [(); 2].map(|()| Emulator::named("ssd1322-256x64").unwrap());
    let bus = Typed::<ssd1322::Controller>::bus;

    let mut display = Display::new(bus(&full), Portrait::PANEL, [0; 8192]);
    display.init(&mut full.delay()).unwrap();
    screen(&mut display);
    display.flush().unwrap();

    let mut buffer = [0; 8192];
    let mut tiny = TinyDisplay::new(bus(&small), Portrait, &mut buffer).with_reset(small.reset());
    let mut reference =
        Display::new(bus(&full), Portrait::PANEL, [0; 8192]).with_reset(full.reset());
    tiny.init(&mut small.delay()).unwrap();
    screen(&mut tiny);
    tiny.flush().unwrap();
    assert_eq!(small.picture(), full.picture());
    assert_eq!(tiny.release().buffer, display.as_bytes());

    // With a reset pin, the waits are the same too.
    let began = full.now();
    reference.init(&mut full.delay()).unwrap();
    assert_eq!(small.now().as_millis(), (full.now() - began).as_millis());
}

#[test]
fn commands_change_a_preset_at_compile_time() {
    const INVERTED: ssd1322::Panel = checked!(ssd1322::panels::P256X64.with_commands(&[&[0xA7]]));
    fixed_panel!(Inverted: ssd1322::Panel = INVERTED);
    let oled = Emulator::named("ssd1322-256x64").unwrap();
    let mut display = tiny(Inverted, &Board::new(oled.clone(), Framing::Spi));
    display.init(&mut oled.delay()).unwrap();
    assert_eq!(oled.picture().pixel(0, 0), Some([255; 3]));
}
