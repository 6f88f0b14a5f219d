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
        Shading::Levels | Shading::FadedLevels => level_palette(state),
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
        let (pixel, common) = state.facts.layout.axes.exchange((x, y));
        let colour = |dot| {
            let levels = view.levels(dot, common);
            [0, 1, 2].map(|channel| palette[channel][usize::from(levels[channel])])
        };
        if dots == 1 {
            colour(pixel)
        } else {
            average((pixel * dots..(pixel + 1) * dots).map(colour))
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

/// How many values a channel of a stored dot has.
fn level_count(state: &ChipState) -> usize {
    1 << state.facts.layout.dot.stored_bits().min(8)
}

fn level_palette(state: &ChipState) -> Palette {
    let top = level_count(state) - 1;
    std::array::from_fn(|_| (0..=top).map(|level| (level * 255 / top) as u8).collect())
}

/// A colour is stored with more bits than the chip has, and its top bits select the light.
fn light_palette(model: &dyn Model, state: &ChipState) -> Palette {
    let count = level_count(state);
    model.light(&state.registers).map(|lights| {
        let light = |level: usize| (lights[level * lights.len() / count] * 255.0).round() as u8;
        (0..count).map(light).collect()
    })
}
