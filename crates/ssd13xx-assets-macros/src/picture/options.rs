//! The arguments that `include_image!` and `include_animation!` share.

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{
    Error, LitInt, LitStr, Result, Token, parenthesized,
    parse::{Parse, ParseStream},
};

use super::{
    colors::{Colors, Rounding},
    scale::Scaling,
};
use crate::arguments::{parse_options, unknown_option};

pub struct Arguments {
    /// The path of the module that exports what the output names.
    pub private: TokenStream,
    pub file: LitStr,
    pub color_type: TokenStream,
    pub options: Options,
}

pub struct Options {
    pub colors: Colors,
    pub fit: Option<[LitInt; 2]>,
    pub scaling: Scaling,
    pub rounding: Rounding,
    pub is_inverted: bool,
    pub is_mask: bool,
    pub is_transparent: bool,
}

impl Parse for Arguments {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let (facade, file): (TokenTree, _) = (input.parse()?, input.parse()?);
        if input.parse::<Token![,]>().is_err() || input.is_empty() {
            return Err(input.error("a colour type, such as `Gray4`, must follow the file's name"));
        }
        let private = quote!(#facade::__private);
        let (color_type, colors) = parse_color_type(input, &private)?;
        let mut options = Options {
            colors,
            fit: None,
            scaling: Scaling::Smooth,
            rounding: Rounding::Nearest,
            is_inverted: false,
            is_mask: false,
            is_transparent: false,
        };
        parse_options(input, |name| {
            match name.to_string().as_str() {
                "dither" => options.rounding = Rounding::Dithered,
                "invert" => options.is_inverted = true,
                "mask" => options.is_mask = true,
                "pixelated" => options.scaling = Scaling::Pixelated,
                "transparent" => options.is_transparent = true,
                "fit" => {
                    let sides;
                    input.parse::<Token![=]>()?;
                    parenthesized!(sides in input);
                    let (width, _) = (sides.parse()?, sides.parse::<Token![,]>()?);
                    options.fit = Some([width, sides.parse()?]);
                }
                _ => {
                    let known = "`fit = (WIDTH, HEIGHT)`, `pixelated`, `dither`, `invert`, `mask` \
                                 and `transparent`";
                    return Err(unknown_option(name, known));
                }
            }
            Ok(())
        })?;
        Ok(Self {
            private,
            file,
            color_type,
            options,
        })
    }
}

/// Reads the name of a colour type, and returns a path to it that needs no import.
fn parse_color_type(
    input: ParseStream<'_>,
    private: &TokenStream,
) -> Result<(TokenStream, Colors)> {
    let path: syn::Path = input.parse()?;
    let last = path.segments.last();
    let name = last.map(|last| last.ident.to_string()).unwrap_or_default();
    let colors = Colors::named(&name).map_err(|cause| Error::new_spanned(&path, cause))?;
    // `Rgb332` belongs to a chip crate, which the facade does not know.
    let path = match path.get_ident() {
        Some(ident) if name != "Rgb332" => quote!(#private::#ident),
        _ => path.to_token_stream(),
    };
    Ok((path, colors))
}
