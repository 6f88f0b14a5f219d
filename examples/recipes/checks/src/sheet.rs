//! Several displays in one PNG file.

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_9X15};
use embedded_graphics::text::Text;
use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use ssd13xx_sim::{Emulator, Picture};

use crate::{Canvas, Outcome};

const SCALE: u32 = 2;
const BEZEL: u32 = 6;
const GAP: i32 = 20;
const LABEL_HEIGHT: i32 = 20;
const BACKGROUND: Rgb888 = Rgb888::new(48, 52, 60);

/// Saves what the displays show, enlarged, in rows, and each with its label above it.
pub fn save_sheet(path: &str, rows: &[&[(&str, &Emulator)]]) -> Outcome {
    let mut placed = Vec::new();
    let mut end = Point::zero();
    for row in rows {
        let mut corner = Point::new(GAP, end.y + GAP + LABEL_HEIGHT);
        for (label, oled) in *row {
            let picture = oled.picture().scaled(SCALE);
            let size = Size::new(picture.width(), picture.height()) + Size::new_equal(2 * BEZEL);
            placed.push((label, picture, Rectangle::new(corner, size)));
            end = end.component_max(corner + size);
            corner.x += size.width as i32 + GAP;
        }
    }

    let (width, height) = ((end.x + GAP) as u32, (end.y + GAP) as u32);
    let mut sheet = Canvas::new(Size::new(width, height));
    sheet.clear(BACKGROUND)?;
    for (label, picture, bezel) in placed {
        let style = MonoTextStyle::new(&FONT_9X15, Rgb888::CSS_LIGHT_GRAY);
        Text::new(label, bezel.top_left - Point::new(0, 8), style).draw(&mut sheet)?;
        sheet.fill_solid(&bezel, Rgb888::BLACK)?;
        sheet.fill_contiguous(&bezel.offset(-(BEZEL as i32)), colors(&picture))?;
    }

    let picture = Picture::from_fn(width, height, |x, y| {
        let color = sheet.color_at(x, y);
        [color.r(), color.g(), color.b()]
    });
    picture.save_png(path)?;
    println!("Saved {path}");
    Ok(())
}

fn colors(picture: &Picture) -> impl Iterator<Item = Rgb888> {
    (0..picture.height())
        .flat_map(move |y| (0..picture.width()).filter_map(move |x| picture.pixel(x, y)))
        .map(|[red, green, blue]| Rgb888::new(red, green, blue))
}
