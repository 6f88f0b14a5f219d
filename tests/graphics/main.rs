//! Text, images, the console and dithering, each against a picture that is worked out pixel by pixel.

#[path = "../support/mod.rs"]
mod support;

mod console;
mod dither;
mod images;
mod scene;
mod sheet;
mod text;
