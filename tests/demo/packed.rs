//! The demo's pictures and fonts are checked in as the macros pack them, so that the demo does not
//! have to build the decoders.

use std::{env, fs, path::Path};

use ssd13xx_assets::__private::{include_font, include_image};

/// Takes the place of the crate that the macros' output names, and keeps only the bytes.
mod bytes {
    pub mod __private {
        use std::marker::PhantomData;

        pub use embedded_graphics::pixelcolor::{BinaryColor, Gray4, Rgb565, Rgb888};

        macro_rules! checked {
            ($value:expr) => {
                $value
            };
        }
        pub(crate) use checked;

        pub struct Font(pub &'static [u8]);

        impl Font {
            pub const fn from_packed(bytes: &'static [u8]) -> Self {
                Self(bytes)
            }
        }

        pub struct PackedImage<C>(pub &'static [u8], PhantomData<C>);

        impl<C> PackedImage<C> {
            pub const fn new(bytes: &'static [u8], _width: u32) -> Self {
                Self(bytes, PhantomData)
            }

            pub const fn with_alpha(self, alpha: PackedImage<Gray4>) -> [&'static [u8]; 2] {
                [self.0, alpha.0]
            }
        }
    }
}

/// Each file's name, and what it should hold.
fn files() -> Vec<(String, &'static [u8])> {
    let mut files = Vec::new();
    macro_rules! sunsets {
        ($file:tt, $color:ident: $($side:tt),*) => {$(
            let image = include_image!(bytes $file, $color, fit = ($side, $side), dither);
            files.push((format!("sunset-{}-{}", stringify!($color), $side), image.0));
        )*};
    }
    sunsets!("../examples/assets/sunset-contrast.jpg", BinaryColor: 96, 160, 448);
    sunsets!("../examples/assets/sunset.jpg", Gray4: 96, 160, 448);
    sunsets!("../examples/assets/sunset.jpg", Rgb565: 96, 160);

    let [boat, alpha] =
        include_image!(bytes "../examples/assets/boat.png", Rgb888, fit = (16, 16), transparent);
    files.extend([("boat".into(), boat), ("boat-alpha".into(), alpha)]);

    macro_rules! smooth_fonts {
        ($($size:tt),*) => {$(
            let font = include_font!(
                bytes "../examples/assets/Inter.otf", size = $size, smooth, chars = ['0'..='9', "SDHx"]
            );
            files.push((format!("Inter-{}", $size), font.0));
        )*};
    }
    smooth_fonts!(22, 14, 12, 10, 9, 8);

    macro_rules! one_bit_fonts {
        ($($name:ident),*) => {$(
            let font = include_font!(bytes $name, chars = ['0'..='9', "SDHx"]);
            files.push((stringify!($name).into(), font.0));
        )*};
    }
    one_bit_fonts!(
        FONT_10X20,
        FONT_9X15_BOLD,
        FONT_7X13_BOLD,
        FONT_6X10,
        FONT_5X7,
        FONT_4X6
    );
    files
}

#[test]
fn the_packed_assets_are_fresh() {
    for (name, bytes) in files() {
        let path = Path::new("../examples/demo/packed").join(name + ".bin");
        if env::var_os("UPDATE_DEMO_ASSETS").is_some() {
            fs::write(&path, bytes).unwrap();
        }
        let is_fresh = fs::read(&path).is_ok_and(|stored| stored == bytes);
        assert!(
            is_fresh,
            "{path:?} is stale: run this test with UPDATE_DEMO_ASSETS=1"
        );
    }
}
