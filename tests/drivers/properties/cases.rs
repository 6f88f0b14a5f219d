//! Short sequences that each once went wrong. The model judges every call of them.

use ssd13xx_core::{Direction::*, Rotation};
use ssd13xx_sim::{Cut, Fault};

use rig::{Call::*, *};

use super::{
    displays::*,
    session::{Mishap, Session},
};

const ERASE: Call = Draw(Drawing::Clear(0));

fn every_display(chip: &Subject) -> impl Iterator<Item = Setup> + use<> {
    let module = chip.small();
    let all = blocking(&module).into_iter().chain(asynch(&module));
    all.filter(|setup| setup.mode != Mode::Unbuffered)
}

fn dim(setup: &Setup) -> Call {
    Set(Change::Register(
        &crate::chips::datasheet(setup).registers[1],
    ))
}

/// Makes calls after each of which the model must know the picture.
#[track_caller]
fn watch(session: &mut Session, calls: &[Call]) {
    let looks = session.looks;
    session.run(calls);
    assert!(
        session.looks >= looks + calls.len(),
        "{}",
        session.rig.setup
    );
}

#[track_caller]
fn watch_it_scroll(session: &mut Session) {
    let looks = session.looks;
    for _ in 0..12 {
        assert_eq!(session.wait(430), Ok(()), "{}", session.rig.setup);
    }
    assert_eq!(session.looks, looks + 12);
}

/// Returns whether the write struck.
#[track_caller]
fn tear(session: &mut Session, call: &Call, nth: u64, bytes: usize) -> bool {
    let cut = Cut::After(bytes);
    !(session.step(call, Some(Mishap::Fault(Fault::Write { nth, cut })))).unwrap()
}

fn scroll_up_and_a_turn_wait_for_the_flush(chip: &Subject) {
    for setup in every_display(chip) {
        for waiting in [
            ScrollUp(8, 0),
            Call::turn(Rotation::Deg180),
            Call::turn(Rotation::Deg90),
        ] {
            let mut session = Session::started(&setup);
            watch(
                &mut session,
                &[waiting, dim(&setup), Set(Change::StartLine(3))],
            );
            assert!(tear(&mut session, &dim(&setup), 0, 1));
            session.run(&[Sleep]);
            watch(&mut session, &[Wake, Flush]);
        }
    }
}

fn rows_that_were_scrolled_out_are_black(chip: &Subject) {
    for setup in every_display(chip) {
        let mut session = Session::started(&setup);
        watch(&mut session, &[ScrollUp(3, 0), Flush, ERASE, Flush]);
        session.reveal().unwrap();
    }
}

/// The first flush leaves the picture off a page boundary, and the last `scroll_up` brings it back.
fn a_torn_flush_between_two_scroll_ups_leaves_nothing_lit(chip: &Subject) {
    for setup in every_display(chip) {
        for nth in 0..8 {
            let mut session = Session::started(&setup);
            let cursor = Draw(Drawing::Solid(rect(0, 10, 8, 4), u32::MAX));
            session.run(&[ERASE, ScrollUp(6, 0), Flush, ScrollUp(1, 0), cursor]);
            assert!(tear(&mut session, &Flush, nth, 9) || nth > 1);
            session.run(&[ScrollUp(1, 0), ERASE]);
            watch(&mut session, &[Flush]);
        }
    }
}

fn every_clear_arrives(chip: &Subject) {
    for setup in every_display(chip) {
        let mut session = Session::started(&setup);
        let between = [
            Flush,
            Call::dot(3, 3, 0x2A),
            ScrollUp(2, 0x15),
            Load(4),
            Call::dot(9, 1, 1),
        ];
        for call in between {
            for color in [0, 0, u32::MAX, u32::MAX, 0x15, 0] {
                watch(
                    &mut session,
                    &[Draw(Drawing::Clear(color)), Flush, call.clone(), Flush],
                );
            }
        }
    }
}

on_each_chip! {
    scroll_up_and_a_turn_wait_for_the_flush,
    rows_that_were_scrolled_out_are_black,
    a_torn_flush_between_two_scroll_ups_leaves_nothing_lit,
    every_clear_arrives,
}

fn scrolling_displays() -> impl Iterator<Item = Setup> {
    let odd = blocking(&ssd1315_96x39()).into_iter().take(3);
    displays_with(Feature::Scroll).chain(odd)
}

fn displays_with(feature: Feature) -> impl Iterator<Item = Setup> {
    let chips = Subject::all().into_iter();
    chips
        .filter(move |chip| chip.chip().has(feature))
        .flat_map(|chip| every_display(&chip))
}

#[test]
fn a_scroll_moves_the_picture_that_scroll_up_left() {
    for setup in scrolling_displays() {
        let mut session = Session::started(&setup);
        watch(
            &mut session,
            &[ScrollUp(10, 1), Flush, Set(Change::Scroll(Right))],
        );
        watch_it_scroll(&mut session);
    }
}

#[test]
fn a_scroll_that_failed_starts_with_the_next_call_and_takes_no_turn_along() {
    for setup in scrolling_displays() {
        let mut session = Session::started(&setup);
        assert!(tear(&mut session, &Set(Change::Scroll(Left)), 0, 0));
        watch(&mut session, &[Call::turn(Rotation::Deg180)]);

        let mut session = Session::started(&setup);
        session.run(&[ScrollUp(-3, 1), Flush]);
        assert!(tear(&mut session, &Set(Change::Scroll(Left)), 1, 0));
        session.run(&[Wake]);
        watch(&mut session, &[Flush]);
    }
}

#[test]
fn a_stopped_scroll_leaves_no_scroll_area_behind() {
    for setup in scrolling_displays() {
        let mut session = Session::started(&setup);
        watch(
            &mut session,
            &[Set(Change::Scroll(Left)), Set(Change::StopScroll), Init],
        );
        for _ in 0..8 {
            watch(&mut session, &[ScrollUp(8, 1), Flush]);
        }
    }
}

/// The filler completes the command with a column beside the glass.
#[test]
fn a_torn_content_scroll_leaves_no_ghost() {
    for setup in displays_with(Feature::ContentScroll) {
        for (direction, bytes) in (0..8).flat_map(|bytes| [(Left, bytes), (Right, bytes)]) {
            let mut session = Session::started(&setup);
            let scroll = ScrollContent(rect(0, 0, 40, 24), direction);
            assert!(tear(&mut session, &scroll, 0, bytes));
            session.run(&[ERASE, Flush, Set(Change::Scroll(Left))]);
            watch_it_scroll(&mut session);
        }
    }
}

/// The emulator moves RAM at once. A real chip may do it while the first flush is under way.
#[test]
fn after_a_dropped_content_scroll_two_flushes_send_everything() {
    let [buffered, diff, _] = asynch(&Subject::named("ssd1315").small());
    for setup in [buffered, diff] {
        let mut session = Session::started(&setup);
        let scroll = ScrollContent(rect(0, 0, 40, 24), Left);
        let bytes = session.rig.oled.bus_bytes();
        assert_eq!(session.step(&scroll, Some(Mishap::Drop(2))), Ok(false));
        assert_eq!(
            session.rig.oled.bus_bytes(),
            bytes + 7,
            "it was not in its wait"
        );
        let costs = [(); 3].map(|()| session.rig.cost(&[Flush]));
        assert!(matches!(costs, [(120..), (120..), 0]), "{costs:?}");
        session.rig.check();
    }
}
