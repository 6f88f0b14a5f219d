//! Turns drive levels into the colours of a picture.

use super::power::Drive;
use super::view::View;
use crate::models::Model;
use crate::panel::Glass;
use crate::state::ChipState;

/// What a picture's values stand for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Shading {
    /// The levels as stored, widened to eight bits.
    Levels,
    /// The same, dimmed by fade and blink.
    FadedLevels,
    /// The light that currents and gray tables make of them.
    Light,
}

/// The eight-bit value of each level of red, green and blue.
type Palette = [Vec<u8>; 3];

/// The colour of each pixel of one controller's glass, by x and y.
pub(super) fn render<'a>(
    model: &dyn Model,
    state: &'a ChipState,
    glass: &Glass,
    shading: Shading,
    drive: Drive,
) -> impl Fn(usize, usize) -> [u8; 3] + use<'a> {
    let mut palette = match shading {
        Shading::Levels | Shading::FadedLevels => level_palette(state.facts.layout.bits),
        Shading::Light => light_palette(model, state),
    };
    let fade = if drive == Drive::Lit {
        state.motion.light()
    } else {
        0.0
    };
    let scale = if shading == Shading::Levels {
        fade.ceil()
    } else {
        fade
    };
    for value in palette.iter_mut().flatten() {
        *value = (f32::from(*value) * scale).round() as u8;
    }
    let view = View::new(model, state, glass);
    let dots = glass.segments_per_pixel;
    move |x, y| {
        let colour = |dot| {
            let levels = view.levels(dot, y);
            [0, 1, 2].map(|channel| palette[channel][usize::from(levels[channel])])
        };
        if dots == 1 {
            colour(x)
        } else {
            average((x * dots..(x + 1) * dots).map(colour))
        }
    }
}

fn average(colours: impl ExactSizeIterator<Item = [u8; 3]>) -> [u8; 3] {
    let count = colours.len();
    let sum = colours.fold([0; 3], |sum, colour| {
        [0, 1, 2].map(|channel| sum[channel] + usize::from(colour[channel]))
    });
    sum.map(|channel| (channel / count) as u8)
}

fn level_palette(bits_per_dot: usize) -> Palette {
    let channel_bits = if bits_per_dot == 16 {
        [5, 6, 5]
    } else {
        [bits_per_dot; 3]
    };
    channel_bits.map(|bits| {
        let repeat = |level: u8| {
            (0..8)
                .step_by(bits)
                .fold(0, |wide, shift| wide | level << (8 - bits) >> shift)
        };
        (0..1 << bits).map(repeat).collect()
    })
}

fn light_palette(model: &dyn Model, state: &ChipState) -> Palette {
    let channels = model.light(&state.registers);
    channels.map(|levels| {
        levels
            .iter()
            .map(|light| (light * 255.0).round() as u8)
            .collect()
    })
}
