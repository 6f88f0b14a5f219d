//! `include_font!`: from its arguments to its output.

mod bdf;
mod built_in;
mod face;
mod outline;
mod pack;
mod raster;

use std::collections::BTreeSet;

use face::{Depth, Face};
use pack::Selection;
use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::quote;
use syn::{
    Error, LitChar, LitInt, LitStr, Result, Token, bracketed,
    parse::{Parse, ParseStream},
    token::Bracket,
};

use crate::{
    arguments::{in_range, parse_options, unknown_option},
    file::File,
};

pub struct Arguments {
    /// The path of `ssd13xx-assets`.
    facade: TokenTree,
    source: Source,
    options: Options,
}

enum Source {
    File(LitStr),
    /// One of embedded-graphics' fonts.
    BuiltIn(syn::Path),
}

#[derive(Default)]
struct Options {
    size: Option<LitInt>,
    depth: Depth,
    selection: Selection,
}

impl Parse for Arguments {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let facade = input.parse()?;
        let source = match input.peek(LitStr) {
            true => Source::File(input.parse()?),
            false => Source::BuiltIn(input.parse()?),
        };
        let mut options = Options::default();
        parse_options(input, |name| {
            let value = || input.parse::<Token![=]>().map(|_| input);
            match name.to_string().as_str() {
                "size" => options.size = Some(value()?.parse()?),
                "smooth" => options.depth = Depth::Smooth,
                "chars" => options.selection.chars = Some(parse_chars(value()?)?),
                "replacement" => {
                    options.selection.replacement = Some(value()?.parse::<LitChar>()?.value());
                }
                _ => {
                    let known = "`size = PIXELS`, `smooth`, `chars = ...` and `replacement = 'C'`";
                    return Err(unknown_option(name, known));
                }
            }
            Ok(())
        })?;
        Ok(Self {
            facade,
            source,
            options,
        })
    }
}

/// Reads a string, a character, a range of characters, or a list of those in brackets.
fn parse_chars(input: ParseStream<'_>) -> Result<BTreeSet<char>> {
    if input.peek(Bracket) {
        let list;
        bracketed!(list in input);
        let sets = list.parse_terminated(parse_chars, Token![,])?;
        return Ok(sets.into_iter().flatten().collect());
    }
    if input.peek(LitStr) {
        return Ok(input.parse::<LitStr>()?.value().chars().collect());
    }
    let expected = "expected a string, a character, a range such as 'a'..='z', or a list of those";
    let first: LitChar = input.parse().map_err(|_| input.error(expected))?;
    let last = match input.parse::<Option<Token![..=]>>()? {
        Some(_) => input.parse()?,
        None => first.clone(),
    };
    if last.value() < first.value() {
        return Err(Error::new(last.span(), "the range ends before it starts"));
    }
    Ok((first.value()..=last.value()).collect())
}

pub fn expand(arguments: Arguments) -> Result<TokenStream> {
    let (facade, options) = (arguments.facade, arguments.options);
    let (bytes, dependency) = match arguments.source {
        Source::File(name) => {
            let file = File::read(name)?;
            let bytes = convert_file(&file.bytes, &options).map_err(|cause| file.error(cause))?;
            (bytes, file.dependency())
        }
        Source::BuiltIn(path) => {
            let names = Vec::from_iter(path.segments.iter().map(|part| part.ident.to_string()));
            let bytes = built_in::find(&names)
                .and_then(|face| convert_bitmaps(&face, &options))
                .map_err(|cause| {
                    Error::new_spanned(&path, format!("{}: {cause}", names.join("::")))
                })?;
            (bytes, TokenStream::new())
        }
    };
    let bytes = Literal::byte_string(&bytes);
    Ok(quote!({ #dependency const { #facade::__private::Font::from_packed(#bytes) } }))
}

fn convert_file(bytes: &[u8], options: &Options) -> std::result::Result<Vec<u8>, String> {
    if outline::is_outline_font(bytes) {
        let size = (options.size.as_ref())
            .ok_or("a TrueType or OpenType font needs a size in pixels, such as `size = 14`")?;
        let size = in_range(size, "the size", 4..=160)?;
        let face = outline::Outlines::new(bytes, size, options.depth)?;
        pack::pack(&face, &options.selection, options.depth)
    } else {
        convert_bitmaps(&bdf::parse(bytes)?, options)
    }
}

fn convert_bitmaps(face: &dyn Face, options: &Options) -> std::result::Result<Vec<u8>, String> {
    if options.size.is_some() || options.depth == Depth::Smooth {
        return Err("a bitmap font has one size and one bit a pixel; \
                    leave `size` and `smooth` out"
            .into());
    }
    pack::pack(face, &options.selection, Depth::OneBit)
}
