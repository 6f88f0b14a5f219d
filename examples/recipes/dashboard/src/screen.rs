//! The weather screen. It knows no driver, and needs neither `std` nor a heap.

#![no_std]

use embedded_graphics::geometry::{AnchorX, AnchorY};
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::Text;
use embedded_graphics::{image::Image, pixelcolor::Rgb888, prelude::*};
use embedded_layout::layout::linear::{FixedMargin, LinearLayout, spacing::DistributeFill};
use embedded_layout::prelude::*;
use embedded_text::alignment::{HorizontalAlignment, VerticalAlignment};
use embedded_text::{TextBox, style::TextBoxStyleBuilder};
use tinybmp::Bmp;
use u8g2_fonts::{U8g2TextStyle, fonts};

// A monochrome display lights only the colours that have at least half of the full brightness.
const AMBER: Rgb888 = Rgb888::new(255, 190, 60);
const SKY: Rgb888 = Rgb888::new(110, 190, 255);
const SILVER: Rgb888 = Rgb888::new(190, 190, 190);
const NAVY: Rgb888 = Rgb888::new(16, 44, 96);

const ICON: &[u8] = include_bytes!("../sun-and-cloud.bmp");
const TITLE_HEIGHT: u32 = 13;
const DETAILS_HEIGHT: u32 = 28;

pub struct Weather<'a> {
    pub place: &'a str,
    pub time: &'a str,
    pub temperature: &'a str,
    pub forecast: &'a str,
    /// Labels and their values. Only a tall display has room for them.
    pub details: [(&'a str, &'a str); 3],
}

/// Draws the whole screen, to fit the size of `display`.
pub fn draw<D: DrawTarget>(display: &mut D, weather: &Weather) -> Result<(), D::Error>
where
    D::Color: From<Rgb888>,
{
    let display = &mut display.color_converted::<Rgb888>();
    display.clear(Rgb888::BLACK)?;

    let (top, body) = split_rows(display.bounding_box(), TITLE_HEIGHT);
    title(display, top, weather)?;

    let Size { width, height } = body.size;
    let (upper, lower) = if width >= 4 * height {
        split_columns(body, width / 2)
    } else if height < 100 {
        split_rows(body, 33)
    } else {
        let (body, bottom) = split_rows(body, height - DETAILS_HEIGHT);
        details(display, bottom, weather)?;
        split_rows(body, 46)
    };
    temperature(display, upper, weather)?;
    forecast(display, lower, weather)
}

/// embedded-layout aligns the place to the left, and the time to the right.
fn title<D>(display: &mut D, area: Rectangle, weather: &Weather) -> Result<(), D::Error>
where
    D: DrawTarget<Color = Rgb888>,
{
    display.fill_solid(&area, NAVY)?;
    display.fill_solid(&area.resized_height(1, AnchorY::Bottom), SKY)?;

    let inside = area.offset(-2);
    let style = U8g2TextStyle::new(fonts::u8g2_font_helvB08_tr, Rgb888::WHITE);
    Text::new(weather.place, Point::zero(), &style)
        .align_to(&inside, horizontal::Left, vertical::Top)
        .draw(display)?;
    Text::new(weather.time, Point::zero(), &style)
        .align_to(&inside, horizontal::Right, vertical::Top)
        .draw(display)?;
    Ok(())
}

/// tinybmp reads the icon, u8g2-fonts has the large digits, and embedded-layout centres both.
fn temperature<D>(display: &mut D, area: Rectangle, weather: &Weather) -> Result<(), D::Error>
where
    D: DrawTarget<Color = Rgb888>,
{
    let bmp = Bmp::<Rgb888>::from_slice(ICON).expect("the icon is a BMP file");
    let style = U8g2TextStyle::new(fonts::u8g2_font_helvB24_tf, AMBER);
    let icon = Image::new(&bmp, Point::zero());
    let digits = Text::new(weather.temperature, Point::zero(), style);
    LinearLayout::horizontal(Chain::new(icon).append(digits))
        .with_alignment(vertical::Center)
        .with_spacing(FixedMargin(5))
        .arrange()
        .align_to(&area, horizontal::Center, vertical::Center)
        .draw(display)
}

/// embedded-text breaks the forecast into lines.
fn forecast<D>(display: &mut D, area: Rectangle, weather: &Weather) -> Result<(), D::Error>
where
    D: DrawTarget<Color = Rgb888>,
{
    let font = match area.size.height {
        ..24 => U8g2TextStyle::new(fonts::u8g2_font_5x7_tr, SILVER),
        24.. => U8g2TextStyle::new(fonts::u8g2_font_helvR08_tr, SILVER),
    };
    let centered = TextBoxStyleBuilder::new()
        .alignment(HorizontalAlignment::Center)
        .vertical_alignment(VerticalAlignment::Middle)
        .build();
    let area = area.resized_width(area.size.width.saturating_sub(12), AnchorX::Center);
    TextBox::with_textbox_style(weather.forecast, area, font, centered).draw(display)?;
    Ok(())
}

/// embedded-layout puts each label over its value, and spreads the pairs over the width.
fn details<D>(display: &mut D, area: Rectangle, weather: &Weather) -> Result<(), D::Error>
where
    D: DrawTarget<Color = Rgb888>,
{
    display.fill_solid(&area, NAVY)?;

    let small = U8g2TextStyle::new(fonts::u8g2_font_helvR08_tr, SKY);
    let bold = U8g2TextStyle::new(fonts::u8g2_font_helvB08_tf, Rgb888::WHITE);
    let mut pairs = weather.details.map(|(label, value)| {
        let label = Text::new(label, Point::zero(), &small);
        let value = Text::new(value, Point::zero(), &bold);
        LinearLayout::vertical(Chain::new(label).append(value))
            .with_alignment(horizontal::Center)
            .with_spacing(FixedMargin(3))
            .arrange()
    });
    LinearLayout::horizontal(Views::new(&mut pairs))
        .with_alignment(vertical::Top)
        .with_spacing(DistributeFill(area.size.width * 5 / 6))
        .arrange()
        .align_to(&area, horizontal::Center, vertical::Center)
        .draw(display)
}

fn split_rows(area: Rectangle, top_height: u32) -> (Rectangle, Rectangle) {
    let rest = area.size.height.saturating_sub(top_height);
    (
        area.resized_height(top_height, AnchorY::Top),
        area.resized_height(rest, AnchorY::Bottom),
    )
}

fn split_columns(area: Rectangle, left_width: u32) -> (Rectangle, Rectangle) {
    let rest = area.size.width.saturating_sub(left_width);
    (
        area.resized_width(left_width, AnchorX::Left),
        area.resized_width(rest, AnchorX::Right),
    )
}
