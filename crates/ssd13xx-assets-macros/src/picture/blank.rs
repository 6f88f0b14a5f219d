//! The warning for a picture that comes out all black.

use proc_macro2::TokenStream;
use quote::quote_spanned;

use super::{
    Pixel,
    colors::Rounding,
    options::{Arguments, Options},
    tone::Shape,
};

pub fn is_blank(pixels: &[Pixel]) -> bool {
    (pixels.iter()).all(|pixel| pixel.value == 0 || pixel.alpha == 0)
}

/// An item that makes the compiler warn at the file's name.
pub fn warning(shape: Shape, arguments: &Arguments) -> TokenStream {
    let note = format!(
        "{}: the picture comes out all black; {}. If black is meant, add `#[allow(deprecated)]`",
        arguments.file.value(),
        cure(shape, &arguments.options)
    );
    // On stable Rust, a macro has no other way to warn.
    quote_spanned! {arguments.file.span()=>
        const _: () = {
            #[deprecated(note = #note)]
            const ALL_BLACK_PICTURE: () = ();
            ALL_BLACK_PICTURE
        };
    }
}

fn cure(shape: Shape, options: &Options) -> &'static str {
    match (shape, options.rounding) {
        (Shape::Opacity, _) if options.is_mask => {
            "it is transparent or very faint, so check the file, or make it larger with `fit`"
        }
        _ if options.is_inverted => "leave `invert` out",
        (Shape::Opacity, _) => {
            "add `invert` to show a dark icon, or `mask` to draw its shape in any colour"
        }
        (Shape::Brightness, Rounding::Nearest) => {
            "add `dither` to keep dark colours as a pattern, or `invert` to make them bright"
        }
        (Shape::Brightness, Rounding::Dithered) => "add `invert` to make dark colours bright",
    }
}
