//! The calls that are made to fail, and what is done before and after them.

use ssd13xx_core::{Direction, Lock, Orientation, Output, Rotation};

use rig::{Call, Call::*, Change, Drawing, Mode, Setup, rect};

pub struct Scenario {
    pub before: Vec<Call>,
    pub call: Call,
    /// What a program might do in place of making the call again.
    pub other: Vec<Call>,
}

/// A scenario on a running display that shows noise.
pub fn running(setup: &Setup, before: &[Call], call: Call, other: &[Call]) -> Scenario {
    let start = [Init, Set(Change::Contrast(0x42))];
    Scenario {
        before: [&start, &*setup.show(Drawing::noise(1)), before].concat(),
        call,
        other: other.to_vec(),
    }
}

const DIM: Call = Set(Change::Contrast(0x11));
const LOCK: Change = Change::Lock(Lock::Locked);
const SCROLL: Change = Change::Scroll(Direction::Left);

pub fn starts(setup: &Setup) -> Vec<Scenario> {
    let before = match setup.mode {
        Mode::Unbuffered => vec![],
        _ => vec![Draw(Drawing::noise(1))],
    };
    let (call, other) = (Init, vec![PowerOff, Init]);
    vec![Scenario {
        before,
        call,
        other,
    }]
}

pub fn power(setup: &Setup) -> Vec<Scenario> {
    vec![
        running(setup, &[], Sleep, &[Wake]),
        running(setup, &[Sleep], Wake, &[Sleep]),
        running(setup, &[Sleep], DIM, &[Wake]),
        running(setup, &[], PowerOff, &[Init]),
    ]
}

pub fn settings(setup: &Setup) -> Vec<Scenario> {
    let head_up = Orientation::new(Rotation::Deg180).mirrored();
    let changes = [
        (None, Change::Turn(Rotation::Deg90.into())),
        (None, Change::Turn(head_up)),
        (None, Change::Contrast(0xAE)),
        (None, Change::Invert(true)),
        (None, Change::Output(Output::Off)),
        (
            Some(Change::Output(Output::Off)),
            Change::Output(Output::On),
        ),
        (None, Change::Gamma(true)),
        (Some(Change::Gamma(true)), Change::Gamma(false)),
        (None, LOCK),
        (Some(LOCK), Change::Contrast(0xFD)),
        (Some(LOCK), Change::Lock(Lock::Unlocked)),
        (None, SCROLL),
        (Some(SCROLL), Change::Scroll(Direction::Right)),
        (Some(SCROLL), Change::Contrast(0x2E)),
        (Some(SCROLL), Change::StopScroll),
    ];
    let offered = changes.into_iter().filter(|&(before, change)| {
        before.is_none_or(|before| setup.offers(before)) && setup.offers(change)
    });
    let scenario = |(before, change): (Option<Change>, _)| {
        let before = Vec::from_iter(before.map(Set));
        running(setup, &before, Set(change), &[DIM])
    };
    offered.map(scenario).collect()
}

pub fn pixels(setup: &Setup) -> Vec<Scenario> {
    // The patch straddles the two controllers of a module.
    let middle = setup.size().width as i32 / 8 * 4;
    let patch = rect(middle - 4, 8, 8, 8);
    let mut all = Vec::new();
    let mut add = |before: &[Call], call| all.push(running(setup, before, call, &[DIM]));
    if setup.mode == Mode::Unbuffered {
        add(&[], Packed(patch, 2));
        add(&[], Frame(patch, 2, Rotation::Deg0));
        add(&[], Bands(setup.line_len * 40, vec![Drawing::noise(2)]));
        add(&[], Image(patch, 2));
        let changed = vec![Drawing::noise(1), Drawing::noise_in(patch, 2)];
        let shown = Changes(Rotation::Deg0, changed[..1].to_vec());
        add(&[shown], Changes(Rotation::Deg0, changed));
        // The second one scrolls.
        let lines = Vec::from_iter((0..14).map(|line| Print(line % 10)));
        add(&lines, Console);
        add(&[&lines[..], &[Console, Print(7)]].concat(), Console);
        return all;
    }
    let changes = [Draw(Drawing::noise_in(patch, 2)), Call::dot(1, 1, 3)];
    let after = |call| [&[call][..], &changes].concat();
    add(&changes, Flush);
    add(&after(ScrollUp(-3, 5)), Flush);
    add(
        &[
            ScrollUp(3, 5),
            Flush,
            Call::dot(9, 5, 0),
            Call::dot(9, 6, 1),
        ],
        Flush,
    );
    for change in [LOCK, SCROLL] {
        if setup.offers(change) {
            add(&after(Set(change)), Flush);
        }
    }
    if setup.scrolls_content() {
        let strip = rect(0, 8, setup.size().width, 8);
        let scroll = ScrollContent(strip, Direction::Left);
        // The chip needs two frames after a scroll, even one that another call completed.
        all.push(running(setup, &changes, scroll.clone(), &[Flush, scroll]));
    }
    all
}

/// The one thing that only a blocking display with no frame can do.
pub fn direct(setup: &Setup) -> Vec<Scenario> {
    let patch = Draw(Drawing::noise_in(rect(3, 5, 4, 3), 2));
    let sideways = [
        vec![Call::turn(Rotation::Deg90)],
        setup.show(Drawing::noise(3)),
    ]
    .concat();
    let after = |before: &[Call]| running(setup, before, patch.clone(), &[DIM]);
    vec![after(&[]), after(&sideways)]
}
