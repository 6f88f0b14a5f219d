//! Retries keep what has arrived, so the picture gets there on a bus that never carries a whole frame.

use ssd13xx_core::{Direction, Lock, Rotation};
use ssd13xx_sim::{Cut, Fault, Polling};

use rig::{Call::*, *};

use super::trial::Tally;

/// What is going on when the bus turns bad: the settings, and what waits for the flush.
fn situations(setup: &Setup) -> Vec<Vec<Call>> {
    let all = [
        vec![],
        vec![Set(Change::StartLine(5)), ScrollUp(3, 0)],
        vec![Set(Change::StartLine(5)), Call::turn(Rotation::Deg180)],
        vec![Set(Change::Scroll(Direction::Left))],
        vec![
            Set(Change::Scroll(Direction::Right)),
            Set(Change::Lock(Lock::Locked)),
        ],
        vec![
            Set(Change::Gamma(true)),
            Set(Change::Lock(Lock::Locked)),
            Set(Change::StartLine(5)),
            ScrollUp(-3, 0),
        ],
    ];
    let is_offered = |call: &Call| !matches!(*call, Set(change) if !setup.offers(change));
    Vec::from_iter(all.map(|calls| calls.into_iter().filter(is_offered).collect()))
}

/// Flushes a new picture through `attempt`, again and again. It must end as it does with no fault.
fn persevere(
    setup: &Setup,
    situation: &[Call],
    mut attempt: impl FnMut(&mut Rig) -> Outcome,
) -> Result<(), String> {
    let [mut rig, mut clean] = [(); 2].map(|()| {
        let mut rig = Rig::started(setup);
        rig.prepare(situation);
        rig.prepare(&[Draw(Drawing::noise(2))]);
        rig
    });
    clean.prepare(&[Flush]);
    let verdict = match (0..5000).find(|_| matches!(attempt(&mut rig), Some(Ok(())))) {
        None => Err("5000 flushes failed".into()),
        Some(_) if rig.oled.registers() != clean.oled.registers() => Err("wrong registers".into()),
        Some(_) => compare(&rig.oled.picture(), &clean.oled.picture()),
    };
    verdict.map_err(|problem| format!("{setup}, {situation:?}: {problem}"))
}

/// The bytes that docs/recovery.md says are enough for each try.
fn stated_budget(setup: &Setup) -> u64 {
    match setup.bits {
        ..=4 => 350 * u64::from(setup.glass.chip_count()),
        5..=16 => 500,
        17.. => 650,
    }
}

/// Some of the budgets end in the commands that follow the last pixels.
fn ration(setups: &[Setup]) {
    let mut tally = Tally::default();
    for (first, setup) in setups.iter().enumerate() {
        let pixels = setup.size().width * setup.size().height;
        let stride = match setup.effort {
            _ if is_thorough() => 1,
            Effort::Full => 1 + pixels as usize / 400,
            Effort::Short => 150,
        };
        for situation in situations(setup) {
            let least = stated_budget(setup);
            let more = (least + 1 + first as u64..least + 150).step_by(stride);
            for budget in more.chain([least]) {
                let setup = setup.on(Framing::Rationed(budget));
                tally.add(persevere(&setup, &situation, |rig| {
                    let outcome = rig.attempt(&Flush, usize::MAX);
                    // The manual's exception: all pixels have arrived, and the budget ended just as
                    // the scroll started again.
                    if matches!(outcome, Some(Err(_)))
                        && rig.oled.registers().is_scrolling()
                        && rig.oled.picture() == rig.expected.picture()
                    {
                        rig.prepare(&[Flush]);
                        return Some(Ok(()));
                    }
                    outcome
                }));
            }
        }
    }
    tally.assert_clean();
}

fn under_a_budget_of_bytes(chip: &Subject) {
    let module = chip.preset();
    ration(&[module.buffered(), module.diff(), module.mono()]);
}

#[test]
fn under_a_budget_of_bytes_with_262k_colors() {
    let depths = Subject::named("ssd1357").depths;
    let deep = depths.iter().map(Subject::preset).find(|it| it.bits == 24);
    ration(&[deep.unwrap().buffered()]);
}

/// The future is dropped after fewer writes than a frame takes on I2C.
fn under_a_budget_of_writes(chip: &Subject) {
    let (module, mut tally) = (chip.preset(), Tally::default());
    let framings = match module.chip().has(Feature::ThreeWireSpi) {
        true => [Framing::I2c, Framing::PackedThreeWire],
        false => [Framing::I2c, Framing::Intel8080],
    };
    for setup in module.diff_async().on_each(&framings) {
        let writes = match (setup.framing.is_parallel(), setup.bits) {
            // Each strobe counts as a write.
            (true, _) => stated_budget(&setup),
            (false, 1) => 50,
            (false, _) => 100,
        };
        for situation in situations(&setup) {
            let mut tries = 0;
            tally.add(persevere(&setup, &situation, |rig| {
                tries += 1;
                rig.oled.set_polling(Polling::PendingOnce);
                let (oled, last) = (rig.oled.clone(), rig.oled.writes() + writes);
                rig.attempt_while(&Flush, || oled.writes() < last)
            }));
            assert!(tries > 1 || setup.framing != Framing::I2c, "{setup}");
        }
    }
    tally.assert_clean();
}

/// About one write in twenty fails.
fn on_a_flaky_bus(chip: &Subject) {
    let (module, mut tally) = (chip.preset(), Tally::default());
    let framings = match module.chip().has(Feature::ThreeWireSpi) {
        true => [Framing::I2c, Framing::PortableI2c, Framing::PackedThreeWire],
        false => [Framing::I2c, Framing::PortableI2c, Framing::Spi],
    };
    let mut dice = Noise::new(1, ENDLESS);
    for setup in module.buffered().on_each(&framings) {
        for situation in situations(&setup) {
            tally.add(persevere(&setup, &situation, |rig| {
                let nth = dice.position(|throw| throw % 20 == 0).unwrap() as u64;
                let cut = Cut::After(dice.next().unwrap() as usize % 4);
                rig.oled.inject(Fault::Nack { nth, cut });
                rig.attempt(&Flush, usize::MAX)
            }));
        }
    }
    tally.assert_clean();
}

on_each_chip!(
    under_a_budget_of_bytes,
    under_a_budget_of_writes,
    on_a_flaky_bus
);
