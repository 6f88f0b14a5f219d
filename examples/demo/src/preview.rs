//! Pictures in the terminal.

use ssd13xx_sim::Picture;
use terminal_size::{Width, terminal_size};

/// `picture` as coloured text, shrunk if its lines would wrap.
pub fn preview(picture: &Picture) -> String {
    let columns = terminal_size().map_or(u32::MAX, |(Width(columns), _)| columns.into());
    let factor = picture.width().div_ceil(columns.max(1));
    let text = shrink(picture, factor).terminal().to_string();
    match factor {
        1 => text,
        _ => format!("{text}(at 1/{factor} of its size, to fit the terminal)\n"),
    }
}

/// Each square of `factor` by `factor` pixels becomes their average.
pub fn shrink(picture: &Picture, factor: u32) -> Picture {
    let area = factor * factor;
    Picture::from_fn(
        picture.width() / factor,
        picture.height() / factor,
        |x, y| {
            let square = (0..area)
                .filter_map(|n| picture.pixel(x * factor + n % factor, y * factor + n / factor));
            [0, 1, 2].map(|channel| {
                let sum: u32 = square.clone().map(|pixel| u32::from(pixel[channel])).sum();
                (sum / area) as u8
            })
        },
    )
}
