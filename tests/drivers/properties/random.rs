//! Seeded sequences of calls and mishaps, on every chip, mode and bus.

use std::{cell::Cell, rc::Rc};

use proptest::{
    collection::vec,
    prelude::*,
    sample::select,
    strategy::Union,
    test_runner::{Config, RngAlgorithm, TestError, TestRng, TestRunner},
};

use rig::*;

use super::{
    calls::{RAW_LEN, call, mishap},
    displays::*,
    session::{Mishap, Session},
};

#[derive(Clone, Debug)]
enum Step {
    Call(Call, Option<Mishap>),
    /// So many milliseconds pass.
    Wait(u64),
    /// The program answers `Error::NotReady`.
    GetReady,
    Restart,
}

/// SPI comes up most, as a parallel bus takes the emulator far longer.
const BUSES: [(u32, Framing); 9] = [
    (6, Framing::Spi),
    (1, Framing::CappedSpi),
    (4, Framing::PortableI2c),
    (2, Framing::BulkI2c),
    (2, Framing::I2c),
    (2, Framing::ThreeWire),
    (2, Framing::PackedThreeWire),
    (1, Framing::Intel8080),
    (1, Framing::Motorola6800),
];

fn steps(setup: &Setup) -> impl Strategy<Value = Vec<Step>> + use<> {
    let call = (call(setup), mishap(setup));
    let step = prop_oneof![
        100 => call.prop_map(|(call, mishap)| Step::Call(call, mishap)),
        14 => select(&[7, 130, 900][..]).prop_map(Step::Wait),
        20 => Just(Step::GetReady),
        1 => Just(Step::Restart),
    ];
    vec(step, 1..80)
}

/// Reads back what `write_ram` has just written, where RAM holds the bytes as they are sent.
fn read_back(session: &mut Session, written: &Call) -> Result<(), String> {
    let setup = &session.rig.setup;
    let (Call::WriteRam(window, bytes), true, 1 | 4 | 16) = (written, setup.can_read(), setup.bits)
    else {
        return Ok(());
    };
    let read = Rc::new(vec![0xA5; RAW_LEN].into());
    session.step(&Call::ReadRam(*window, Rc::clone(&read)), None)?;
    match read.take() {
        read if read == *bytes => Ok(()),
        read => Err(format!("wrote {bytes:02X?}, and read {read:02X?}")),
    }
}

/// Returns how often the glass was compared with a picture on the way.
fn play(setup: &Setup, steps: &[Step]) -> Result<usize, String> {
    let mut session = Session::started(setup);
    session.looks = 0;
    for step in steps {
        match step {
            Step::Call(call, mishap) if session.step(call, *mishap)? => {
                read_back(&mut session, call)?
            }
            Step::Call(..) => {}
            Step::Wait(millis) => session.wait(*millis)?,
            Step::GetReady => session.get_ready()?,
            Step::Restart => session.restart()?,
        }
    }
    let looks = session.looks;
    session.reveal().map(|()| looks)
}

/// Plays random steps on each display: the smaller the glass, the more of them.
fn check(setups: impl IntoIterator<Item = Setup>) {
    for (index, setup) in setups.into_iter().enumerate() {
        let effort = match setup.effort {
            _ if is_thorough() => 80,
            Effort::Full => 4,
            Effort::Short => 1,
        };
        let pixels = setup.size().width * setup.size().height;
        let work = match setup.framing {
            Framing::Wide8080 => 7_500,
            _ => 25_000,
        };
        let config = Config {
            cases: 1 + effort * work / (pixels + 1000),
            failure_persistence: None,
            max_shrink_iters: 2000,
            ..Config::default()
        };
        let buses = match setup.framing {
            Framing::Wide8080 => vec![(1, Framing::Wide8080)],
            _ => BUSES.to_vec(),
        };
        let cases = buses.into_iter().filter_map(|(weight, bus)| {
            let steps = steps(&setup.on_each(&[bus]).pop()?);
            Some((weight, (Just(bus), steps)))
        });
        let seed = [index as u8 + setup.bits as u8 + 64 * setup.style as u8; 32];
        let (taken, looks) = (Cell::new(0), Cell::new(0));
        let outcome = TestRunner::new_with_rng(
            config,
            TestRng::from_seed(RngAlgorithm::ChaCha, &seed),
        )
        .run(&Union::new_weighted(cases.collect()), |(bus, steps)| {
            taken.set(taken.get() + steps.len());
            looks.set(looks.get() + play(&setup.on(bus), &steps).map_err(TestCaseError::fail)?);
            Ok(())
        });
        match outcome {
            Err(TestError::Fail(why, case)) => panic!("{setup}: {why}\n{case:?}"),
            other => other.unwrap(),
        }
        let (taken, looks) = (taken.get(), looks.get());
        println!("{setup}: {taken} steps, {looks} looks at the glass");
        assert!(looks * 5 > taken, "the model rarely knew the picture");
    }
}

fn blocking_calls(chip: &Subject) {
    check(blocking(&chip.small()));
}

fn async_calls(chip: &Subject) {
    check(asynch(&chip.small()));
}

fn on_a_preset(chip: &Subject) {
    check(blocking(&chip.preset()));
}

on_each_chip!(blocking_calls, async_calls, on_a_preset);

#[test]
fn other_depths() {
    for depth in Subject::all().iter().flat_map(|chip| &chip.depths) {
        let mut module = depth.small();
        module.effort = Effort::Short;
        check(module.every_mode());
        check([module.diff_async()]);
    }
}

#[test]
fn glass_of_39_rows() {
    check(blocking(&ssd1315_96x39()));
    check(asynch(&ssd1315_96x39()));
}

#[test]
fn glass_of_an_odd_size() {
    check(blocking(&ssd1357_37x21()));
}
