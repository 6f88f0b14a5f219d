//! The diff mode's copy never claims bytes that did not arrive.

use ssd13xx_sim::{Cut, Fault};

use rig::{Call, Drawing, Rig, Subject, on_each_chip, rect};

use super::trial::Tally;

/// After a torn flush the frame goes back to the old picture, or stays the new one. A copy that was
/// updated too late sees nothing to send in the first case, and one updated too early in the second.
fn a_torn_flush(chip: &Subject) {
    let (mut rig, mut tally) = (Rig::started(&chip.small().diff()), Tally::default());
    let middle = rig.setup.size().width as i32 / 2;
    let patches = [rect(1, 1, 6, 3), rect(middle - 5, 13, 11, 9)];
    for cut in [Cut::Before, Cut::After(1), Cut::After(3), Cut::AfterAll] {
        for goes_back in [true, false] {
            for nth in 0.. {
                rig.show(Drawing::noise(1));
                rig.run(&patches.map(|area| Call::Draw(Drawing::noise_in(area, 2))));
                rig.oled.inject(Fault::Write { nth, cut });
                let has_failed = rig.call(&Call::Flush).is_err();
                rig.oled.clear_fault();
                if !has_failed {
                    break;
                }
                match goes_back {
                    true => rig.show(Drawing::noise(1)),
                    false => rig.run(&[Call::Flush]),
                }
                let case = |problem| format!("write {nth}, {cut:?}, back: {goes_back}: {problem}");
                tally.add(rig.verdict().map_err(case));
            }
        }
    }
    tally.assert_clean();
}

on_each_chip!(a_torn_flush);
