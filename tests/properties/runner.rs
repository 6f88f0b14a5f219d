//! What all the properties share: settings, faults, and a seeded runner.

use std::time::Duration;

use proptest::{
    collection::vec,
    option,
    prelude::*,
    sample::select,
    test_runner::{Config, RngAlgorithm, TestRng, TestRunner},
};
use ssd13xx_core::{Direction, Error, Lock, Output};
use ssd13xx_sim::{Cut, Fault};

use crate::support::{Call, Change, Framing, ORIENTATIONS, Rig, Setup, is_thorough};

/// A call, and the write of it that fails, if it has so many.
pub type Step = (Call, Option<Fault>);

pub fn direction() -> impl Strategy<Value = Direction> {
    select(&[Direction::Left, Direction::Right][..])
}

/// The calls that every mode has.
pub fn control(setup: &Setup) -> BoxedStrategy<Call> {
    let offered = setup.clone();
    let change = prop_oneof![
        3 => select(&ORIENTATIONS[..]).prop_map(Change::Turn),
        1 => select(&[Output::On, Output::On, Output::Off][..]).prop_map(Change::Output),
        1 => select(&[Lock::Locked, Lock::Unlocked][..]).prop_map(Change::Lock),
        1 => (1..=255_u8).prop_map(Change::Contrast),
        1 => any::<bool>().prop_map(Change::Invert),
        1 => any::<bool>().prop_map(Change::Gamma),
        1 => direction().prop_map(Change::Scroll),
        2 => Just(Change::StopScroll),
    ];
    let change = change.prop_filter("the chip has it", move |&change| offered.offers(change));
    const POWER: &[Call] = &[Call::Sleep, Call::Wake, Call::Wake, Call::Restore];
    prop_oneof![3 => change.prop_map(Call::Set), 1 => select(POWER)].boxed()
}

fn fault() -> impl Strategy<Value = Option<Fault>> {
    let nth = prop_oneof![4 => 0..6_u64, 2 => 0..40_u64, 1 => 0..300_u64];
    let cut = prop_oneof![(0..8_usize).prop_map(Cut::After), Just(Cut::AfterAll)];
    option::weighted(
        0.25,
        (nth, cut).prop_map(|(nth, cut)| Fault::Write { nth, cut }),
    )
}

/// Makes the call of a step after some time has passed. Returns whether it succeeded.
///
/// A call that switches power is repeated, as nothing else works until it has succeeded.
pub fn take(rig: &mut Rig, (call, fault): &Step) -> Result<bool, TestCaseError> {
    rig.oled.advance(Duration::from_millis(100));
    fault.iter().for_each(|&fault| rig.oled.inject(fault));
    let (result, fired) = (rig.call(call), rig.oled.fault_fired());
    rig.oled.clear_fault();
    match (&result, call) {
        (Ok(()), _) if !fired => {}
        (Err(Error::Bus(_)), Call::Sleep | Call::Wake | Call::Restore) if fired => {
            rig.run(std::slice::from_ref(call));
        }
        (Err(Error::Bus(_)), _) if fired => {}
        (Err(Error::Scrolling), _) if rig.expected.is_scrolling && !fired => {}
        _ => prop_assert!(false, "{call:?} gave {result:?}"),
    }
    Ok(result.is_ok())
}

/// Stops any scroll and lights the panel, so that nothing wrong can hide.
pub fn reveal(rig: &mut Rig) {
    if rig.expected.is_scrolling {
        rig.run(&[Call::Set(Change::StopScroll)]);
    }
    if !rig.expected.is_lit() {
        rig.run(&[Call::Wake, Call::Set(Change::Output(Output::On))]);
    }
}

pub fn look(rig: &Rig) -> Result<(), TestCaseError> {
    rig.verdict().map_err(TestCaseError::fail)
}

/// Plays random sequences of `calls`: the smaller the glass, the more of them.
pub fn play(
    setup: &Setup,
    calls: BoxedStrategy<Call>,
    property: fn(Rig, &[Step]) -> Result<(), TestCaseError>,
) {
    let effort = if is_thorough() { 20 } else { 1 };
    let config = Config {
        cases: effort * 400_000 / (setup.size().width * setup.size().height + 2000),
        failure_persistence: None,
        max_shrink_iters: 3000,
        ..Config::default()
    };
    let buses = setup.on_each(&[Framing::Spi, Framing::BulkI2c]);
    let case = (0..buses.len(), vec((calls, fault()), 1..60));
    TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha))
        .run(&case, |(bus, steps)| {
            property(Rig::started(&buses[bus]), &steps)
        })
        .unwrap_or_else(|error| match error {
            proptest::test_runner::TestError::Fail(why, case) => panic!("{setup}: {why}\n{case:?}"),
            other => panic!("{other}"),
        });
}
