//! Bands, packed bytes, frames of the user's and direct drawing.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use proptest::{collection::vec, prelude::*, sample::select};
use ssd13xx_core::Rotation;

use crate::{
    runner::{Step, control, look, play, reveal, take},
    shapes::{band_drawing, image_area, target_drawing},
    support::*,
};

fn calls(setup: &Setup) -> BoxedStrategy<Call> {
    let (glass, line) = (setup.size(), setup.line_len);
    let bands = (line..line * 70, vec(band_drawing(glass), 0..4));
    let block = || (image_area(glass), any::<u32>());
    let frame = (block(), select(&[Rotation::Deg0, Rotation::Deg90][..]));
    let mut choices = vec![
        (2, control(setup)),
        (
            1,
            bands
                .prop_map(|(len, scene)| Call::Bands(len, scene))
                .boxed(),
        ),
        (
            3,
            block()
                .prop_map(|(area, seed)| Call::Packed(area, seed))
                .boxed(),
        ),
        (
            3,
            frame
                .prop_map(|((area, seed), turn)| Call::Frame(area, seed, turn))
                .boxed(),
        ),
    ];
    if setup.draws_directly() {
        choices.push((8, target_drawing(glass).prop_map(Call::Draw).boxed()));
    }
    prop::strategy::Union::new_weighted(choices).boxed()
}

fn on_grid(area: Rectangle, grid: Size) -> Rectangle {
    let Rectangle { top_left, size } = area;
    rect(
        top_left.x & -(grid.width as i32),
        top_left.y & -(grid.height as i32),
        size.width.next_multiple_of(grid.width),
        size.height.next_multiple_of(grid.height),
    )
}

fn writes_are_right(mut rig: Rig, steps: &[Step]) -> Result<(), TestCaseError> {
    for (call, fault) in steps {
        let grid = turned(rig.setup.grid(), rig.expected.orientation);
        let call = match *call {
            Call::Packed(area, seed) => Call::Packed(on_grid(area, grid), seed),
            Call::Frame(area, seed, turn) => Call::Frame(on_grid(area, grid), seed, turn),
            _ => call.clone(),
        };
        let step = (call, *fault);
        let has_succeeded = take(&mut rig, &step)?;
        // With no frame, the manual leaves it to the program to draw again in these cases.
        match step.0 {
            Call::Restore | Call::Set(Change::Turn(_) | Change::StopScroll) => {
                rig.show(Drawing::noise(7));
            }
            _ if has_succeeded => {}
            Call::Set(_) => rig.run(&[step.0]),
            _ if !rig.expected.is_scrolling => rig.run(&[step.0]),
            _ => rig.show(Drawing::noise(7)),
        }
        look(&rig)?;
    }
    if rig.expected.is_scrolling {
        reveal(&mut rig);
        rig.show(Drawing::noise(8));
    }
    reveal(&mut rig);
    look(&rig)
}

fn check(setups: impl IntoIterator<Item = Setup>) {
    for setup in setups {
        play(&setup, calls(&setup), writes_are_right);
    }
}

fn writes<C: Subject>() {
    check([C::small(), C::preset()].map(|module| module.unbuffered()));
}

on_each_chip!(writes);

#[test]
fn other_formats() {
    check([
        Ssd1322TwoSegments::preset().unbuffered(),
        ssd1357::Controller::<ssd1357::Color256>::small().unbuffered(),
        ssd1357::Controller::<ssd1357::Color262k>::small().unbuffered(),
    ]);
}
