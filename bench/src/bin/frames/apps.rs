//! Six small programs, the same for every driver.

use embedded_graphics::{
    image::{Image, ImageRaw},
    iterator::raw::RawDataSlice,
    mono_font::{MonoTextStyle, MonoTextStyleBuilder, ascii},
    pixelcolor::raw::BigEndian,
    prelude::*,
    primitives::{Polyline, PrimitiveStyle, Rectangle},
    text::{Baseline, Text},
};

const MENU: [&str; 5] = [
    "Brightness",
    "Wi-Fi network",
    "Date and time",
    "Sound",
    "About this unit",
];

#[derive(Clone, Copy, PartialEq)]
pub enum App {
    Clock,
    Menu,
    Graph,
    Sprite,
    Stars,
    Video,
}

pub const APPS: [(&str, App); 6] = [
    ("clock", App::Clock),
    ("menu", App::Menu),
    ("graph", App::Graph),
    ("sprite", App::Sprite),
    ("stars", App::Stars),
    ("video", App::Video),
];

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    /// Clears the screen and draws everything, as most programs do.
    Redraw,
    /// Draws only what changes.
    Update,
}

/// One frame of a program.
#[derive(Clone, Copy)]
pub struct Scene<'a> {
    pub app: App,
    pub style: Style,
    pub number: u32,
    pub noise: &'a [u8],
    /// A random walk from 12 to 63.
    pub walk: &'a [u8],
}

/// A colour that images can have.
pub trait Color: PixelColor + From<Self::Raw> {
    fn image<T: DrawTarget<Color = Self>>(
        target: &mut T,
        bytes: &[u8],
        width: u32,
        at: Point,
    ) -> Result<(), T::Error>;
}

impl<C: PixelColor + From<C::Raw>> Color for C
where
    for<'a> RawDataSlice<'a, C::Raw, BigEndian>: IntoIterator<Item = C::Raw>,
{
    fn image<T: DrawTarget<Color = C>>(
        target: &mut T,
        bytes: &[u8],
        width: u32,
        at: Point,
    ) -> Result<(), T::Error> {
        Image::new(&ImageRaw::<C>::new(bytes, width), at).draw(target)
    }
}

/// Ink and paper.
pub type Colors<T> = (<T as DrawTarget>::Color, <T as DrawTarget>::Color);

impl Scene<'_> {
    #[inline(never)]
    pub fn draw<T: DrawTarget<Color: Color>>(
        &self,
        target: &mut T,
        colors: Colors<T>,
    ) -> Result<(), T::Error> {
        if self.is_redraw() && self.app != App::Video {
            target.clear(colors.1)?;
        }
        match self.app {
            App::Clock => self.clock(target, colors),
            App::Menu => self.menu(target, colors),
            App::Graph => self.graph(target, colors),
            App::Sprite => self.sprite(target, colors),
            App::Stars => self.stars(target, colors),
            App::Video => {
                let Size { width, height } = target.bounding_box().size;
                let len =
                    (width * height) as usize * <T::Color as PixelColor>::Raw::BITS_PER_PIXEL / 8;
                let picture = &self.noise[4 * self.number as usize..][..len];
                T::Color::image(target, picture, width, Point::zero())
            }
        }
    }

    pub fn is_redraw(&self) -> bool {
        self.style == Style::Redraw
    }

    fn clock<T: DrawTarget>(
        &self,
        target: &mut T,
        (ink, paper): Colors<T>,
    ) -> Result<(), T::Error> {
        let seconds = 20 + self.number;
        let mut time = *b"12:34:00";
        (time[6], time[7]) = (b'0' + (seconds / 10) as u8, b'0' + (seconds % 10) as u8);
        let time = core::str::from_utf8(&time).unwrap();
        let large = MonoTextStyleBuilder::new()
            .font(&ascii::FONT_10X20)
            .text_color(ink);
        if self.is_redraw() {
            border(target, ink)?;
            text(target, "Mon 21 Dec", 5, 4, small(ink))?;
            text(target, time, 23, 21, large.build())?;
        } else {
            text(
                target,
                &time[6..],
                83,
                21,
                large.background_color(paper).build(),
            )?;
        }
        target.fill_solid(&rectangle(4, 51, 2 * seconds, 6), ink)
    }

    fn menu<T: DrawTarget>(&self, target: &mut T, (ink, paper): Colors<T>) -> Result<(), T::Error> {
        let width = target.bounding_box().size.width;
        for (item, index) in MENU.iter().zip(0..) {
            let (is_chosen, was_chosen) =
                (self.number % 5 == index, (self.number + 4) % 5 == index);
            let (front, back) = if is_chosen {
                (paper, ink)
            } else {
                (ink, paper)
            };
            let y = 2 + 12 * index as i32;
            if is_chosen || (was_chosen && !self.is_redraw()) {
                target.fill_solid(&rectangle(0, y, width, 12), back)?;
            }
            if is_chosen || was_chosen || self.is_redraw() {
                text(target, item, 3, y + 1, small(front))?;
            }
        }
        Ok(())
    }

    fn graph<T: DrawTarget>(
        &self,
        target: &mut T,
        (ink, paper): Colors<T>,
    ) -> Result<(), T::Error> {
        let width = target.bounding_box().size.width;
        match self.style {
            Style::Redraw => text(target, "Pressure hPa", 1, 1, small(ink))?,
            Style::Update => target.fill_solid(&rectangle(0, 12, width, 52), paper)?,
        }
        let mut points = [Point::zero(); 128];
        let points = &mut points[..width as usize / 2];
        let values = &self.walk[self.number as usize..];
        for ((point, &y), x) in points.iter_mut().zip(values).zip(0..) {
            *point = Point::new(2 * x, y.into());
        }
        let thin = PrimitiveStyle::with_stroke(ink, 1);
        Polyline::new(points).into_styled(thin).draw(target)
    }

    fn sprite<T: DrawTarget<Color: Color>>(
        &self,
        target: &mut T,
        (ink, paper): Colors<T>,
    ) -> Result<(), T::Error> {
        let at = |n: u32| Point::new(5 + 3 * n as i32, 13 + (4 * n as i32 % 64 - 32).abs());
        if self.is_redraw() {
            border(target, ink)?;
            text(target, "Score 120", 3, 2, small(ink))?;
        } else {
            target.fill_solid(
                &Rectangle::new(at(self.number - 1), Size::new(16, 16)),
                paper,
            )?;
        }
        let len = 32 * <T::Color as PixelColor>::Raw::BITS_PER_PIXEL;
        T::Color::image(target, &self.noise[..len], 16, at(self.number))
    }

    fn stars<T: DrawTarget>(
        &self,
        target: &mut T,
        (ink, paper): Colors<T>,
    ) -> Result<(), T::Error> {
        let Size { width, height } = target.bounding_box().size;
        let stars = |n: u32, color| {
            self.noise.chunks_exact(3).take(48).map(move |star| {
                let x = (u32::from(star[0]) + n * (1 + u32::from(star[2] & 3))) & (width - 1);
                let y = u32::from(star[1]) & (height - 1);
                Pixel(Point::new(x as i32, y as i32), color)
            })
        };
        if !self.is_redraw() {
            target.draw_iter(stars(self.number - 1, paper))?;
        }
        target.draw_iter(stars(self.number, ink))
    }
}

fn rectangle(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

fn border<T: DrawTarget>(target: &mut T, ink: T::Color) -> Result<(), T::Error> {
    let thin = PrimitiveStyle::with_stroke(ink, 1);
    target.bounding_box().into_styled(thin).draw(target)
}

fn small<C: PixelColor>(color: C) -> MonoTextStyle<'static, C> {
    MonoTextStyle::new(&ascii::FONT_6X10, color)
}

fn text<T: DrawTarget>(
    target: &mut T,
    text: &str,
    x: i32,
    y: i32,
    style: MonoTextStyle<T::Color>,
) -> Result<(), T::Error> {
    let text = Text::with_baseline(text, Point::new(x, y), style, Baseline::Top);
    text.draw(target).map(drop)
}
