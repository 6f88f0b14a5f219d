//! Text, images, the console and dithering, each against a picture that is worked out pixel by pixel.

mod console;
mod dither;
mod fast_paths;
mod formats;
mod images;
mod kernels;
mod scene;
mod sheet;
mod text;
