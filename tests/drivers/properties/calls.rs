//! Random calls and mishaps.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use proptest::{collection::vec, option, prelude::*, sample::select, strategy::Union};
use ssd13xx_core::{Direction, Lock, Output, RamWindow, Rotation};
use ssd13xx_sim::{Cut, Fault, Line};

use rig::*;

use crate::chips::{bytes_of, datasheet};

use super::{
    session::Mishap,
    shapes::{band_drawing, coordinate, frame_drawing, image_area, target_drawing},
};

/// Whole pixels in every format, and no more than any of the windows below holds.
pub const RAW_LEN: usize = 12;

type Choices<T> = Vec<(u32, BoxedStrategy<T>)>;

fn direction() -> impl Strategy<Value = Direction> {
    select(&[Direction::Left, Direction::Right][..])
}

fn change(setup: &Setup) -> impl Strategy<Value = Change> + use<> {
    let (offered, rows) = (setup.clone(), setup.ram_size().height as u8);
    let height = setup.scan_size().height as u8;
    // The driver refuses more rows than the glass can have where each row takes two commons.
    let ratios = Vec::from_iter((16..=rows).filter(|&it| setup.accepts(Change::Multiplex(it))));
    let multiplex = match datasheet(setup).scans_all_rows {
        true => Just(rows).boxed(),
        false => prop_oneof![Just(height), select(ratios)].boxed(),
    };
    let registers = Vec::from_iter(&datasheet(setup).registers);
    let row = || prop_oneof![Just(0), 0..rows];
    prop_oneof![
        4 => select(&ORIENTATIONS[..]).prop_map(Change::Turn),
        1 => select(&[Output::On, Output::On, Output::Off][..]).prop_map(Change::Output),
        1 => select(&[Lock::Locked, Lock::Unlocked][..]).prop_map(Change::Lock),
        1 => any::<bool>().prop_map(Change::Invert),
        3 => direction().prop_map(Change::Scroll),
        3 => Just(Change::StopScroll),
        2 => row().prop_map(Change::StartLine),
        1 => row().prop_map(Change::Offset),
        1 => multiplex.prop_map(Change::Multiplex),
        3 => select(registers).prop_map(Change::Register),
    ]
    .prop_filter("the chip has it", move |&change| offered.offers(change))
}

fn window(setup: &Setup) -> impl Strategy<Value = RamWindow> + use<> {
    let increment = select(setup.increments());
    let pairs =
        (setup.ram_size().width / turned(setup.grid(), setup.along_rows()).width / 2 - 1).min(37);
    (0..pairs as u8, 0..5_u8, increment).prop_map(|(column, row, increment)| {
        RamWindow::new(2 * column..=2 * column + 3, row..=row + 3).with_increment(increment)
    })
}

/// Whole pages of the upright screen. Half of them are centred, so that the chip can move them.
fn page_area(glass: Size) -> impl Strategy<Value = Rectangle> {
    let (half, pages) = (glass.width / 2, glass.height / 8);
    (0..half, 0..half, any::<bool>(), 0..pages, 0..pages).prop_map(
        move |(left, right, centred, a, b)| {
            let width = glass.width - left - if centred { left } else { right };
            rect(
                left as i32,
                a.min(b) as i32 * 8,
                width,
                (a.abs_diff(b) + 1) * 8,
            )
        },
    )
}

fn in_every_mode(setup: &Setup) -> Choices<Call> {
    use Call::*;
    let power = vec![
        Sleep, Wake, Wake, Wake, Restore, Refresh, Refresh, PowerOff, Init,
    ];
    // Black bytes keep the margins as the model knows them.
    let bytes = prop_oneof![Just(vec![0; RAW_LEN]), vec(any::<u8>(), RAW_LEN)];
    let mut contrast = bytes_of(&datasheet(setup).registers[0].command);
    contrast[1..].fill(0x0E);
    let mut choices = vec![
        (20, change(setup).prop_map(Set).boxed()),
        (5, select(power).boxed()),
        (1, Just(Command(contrast)).boxed()),
        (
            1,
            (window(setup), bytes)
                .prop_map(|(at, bytes)| WriteRam(at, bytes))
                .boxed(),
        ),
    ];
    if setup.can_read() {
        let read = |at| ReadRam(at, std::rc::Rc::new(vec![0; RAW_LEN].into()));
        choices.push((2, window(setup).prop_map(read).boxed()));
    }
    if setup.scrolls_content() {
        let scroll = (page_area(setup.size()), direction());
        choices.push((
            4,
            scroll
                .prop_map(|(area, way)| ScrollContent(area, way))
                .boxed(),
        ));
    }
    choices
}

fn with_a_frame(setup: &Setup) -> Choices<Call> {
    let (glass, color) = (setup.size(), any::<u32>);
    let roll = (
        prop_oneof![3 => -12..12, 1 => coordinate(glass.height)],
        color(),
    );
    // Few colours, so that the same one often comes twice.
    let clear = select(&[0, u32::MAX, 0x5A5A][..]).prop_map(Drawing::Clear);
    let mut choices = vec![
        (14, frame_drawing(glass).prop_map(Call::Draw).boxed()),
        (4, clear.prop_map(Call::Draw).boxed()),
        (2, (0..3_u32).prop_map(Call::Load).boxed()),
        (16, Just(Call::Flush).boxed()),
        (
            7,
            roll.prop_map(|(by, fill)| Call::ScrollUp(by, fill)).boxed(),
        ),
    ];
    if setup.mode == Mode::Mono {
        let colors = (color(), color()).prop_map(|(ink, paper)| Call::Colors(ink, paper));
        choices.push((2, colors.boxed()));
    }
    choices
}

fn with_no_frame(setup: &Setup) -> Choices<Call> {
    let (glass, line) = (setup.size(), setup.line_len);
    let bands = (line..line * 70, vec(band_drawing(glass), 0..4));
    let block = || (image_area(glass), any::<u32>());
    let rotation = || select(&[Rotation::Deg0, Rotation::Deg90][..]);
    let frame = (block(), rotation());
    let mut choices = vec![
        (
            8,
            bands
                .prop_map(|(len, scene)| Call::Bands(len, scene))
                .boxed(),
        ),
        (2, Just(Call::Packed(rect(0, 0, 320, 320), 3)).boxed()),
        (
            8,
            block()
                .prop_map(|(area, seed)| Call::Packed(area, seed))
                .boxed(),
        ),
        (
            8,
            frame
                .prop_map(|((area, seed), turn)| Call::Frame(area, seed, turn))
                .boxed(),
        ),
    ];
    choices.extend([
        (
            6,
            block()
                .prop_map(|(area, seed)| Call::Image(area, seed))
                .boxed(),
        ),
        (
            12,
            (rotation(), vec(band_drawing(glass), 0..3))
                .prop_map(|(turn, scene)| Call::Changes(turn, scene))
                .boxed(),
        ),
        (10, (0..10_u8).prop_map(Call::Print).boxed()),
        (8, Just(Call::Console).boxed()),
    ]);
    if setup.draws_directly() {
        choices.push((20, target_drawing(glass).prop_map(Call::Draw).boxed()));
    }
    choices
}

pub fn call(setup: &Setup) -> impl Strategy<Value = Call> + use<> {
    let mut choices = in_every_mode(setup);
    choices.extend(match setup.mode {
        Mode::Unbuffered => with_no_frame(setup),
        _ => with_a_frame(setup),
    });
    Union::new_weighted(choices)
}

pub fn mishap(setup: &Setup) -> impl Strategy<Value = Option<Mishap>> + use<> {
    let nth = || prop_oneof![4 => 0..4_u64, 3 => 0..40_u64, 1 => 0..300_u64];
    let cut = || prop_oneof![(0..8_usize).prop_map(Cut::After), Just(Cut::AfterAll)];
    let lines: &[Line] = match setup.framing {
        Framing::Spi | Framing::CappedSpi => &[Line::Dc],
        Framing::Intel8080 | Framing::Wide8080 => &[Line::Dc, Line::Wr, Line::Rd, Line::Data],
        Framing::Motorola6800 => &[Line::Dc, Line::E, Line::Rw, Line::Data],
        _ => &[Line::Reset],
    };
    let fault = prop_oneof![
        5 => (nth(), cut()).prop_map(|(nth, cut)| Fault::Write { nth, cut }),
        1 => (nth(), cut()).prop_map(|(nth, cut)| Fault::Stall { nth, cut }),
        2 => (select(lines), nth()).prop_map(|(line, nth)| Fault::Pin { line, nth }),
        1 => (select(&[Line::Reset, Line::Vcc][..]), 0..2_u64)
            .prop_map(|(line, nth)| Fault::Pin { line, nth }),
    ];
    let mut choices = vec![(1, fault.prop_map(Mishap::Fault).boxed())];
    if setup.style == Style::Async {
        choices.push((
            1,
            // A write is pending once, and most are followed by two yields.
            (nth(), 1..=3_usize)
                .prop_map(|(nth, poll)| Mishap::Drop(3 * nth as usize + poll))
                .boxed(),
        ));
    }
    option::weighted(0.25, Union::new_weighted(choices))
}
