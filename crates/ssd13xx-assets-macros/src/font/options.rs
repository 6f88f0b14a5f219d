//! The arguments of `include_font!`.

use proc_macro2::TokenTree;
use syn::{
    Ident, LitChar, LitInt, LitStr, Result, Token, bracketed, parenthesized,
    parse::{Parse, ParseStream},
    token::{Bracket, Paren},
};

use super::{
    face::Depth,
    open_type::Figures,
    select::{Selection, Spacing},
};
use crate::arguments::{parse_options, unknown_option};

pub struct Arguments {
    /// The path of `ssd13xx-assets`.
    pub facade: TokenTree,
    /// The font, and then those that it falls back on.
    pub sources: Vec<Source>,
    pub depth: Depth,
    pub selection: Selection,
}

/// A font, and the options that each one has for itself.
pub struct Source {
    pub name: Name,
    pub size: Option<LitInt>,
    pub weight: Option<LitInt>,
    pub face: Option<LitInt>,
}

pub enum Name {
    File(LitStr),
    /// One of embedded-graphics' fonts.
    BuiltIn(syn::Path),
}

impl Parse for Arguments {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let facade = input.parse()?;
        let (mut first, mut sources) = (Source::named(input)?, Vec::new());
        let (mut depth, mut selection) = (Depth::OneBit, Selection::default());
        parse_options(input, |name| {
            match name.to_string().as_str() {
                "smooth" => depth = Depth::Smooth,
                "tabular" => selection.figures = Figures::Tabular,
                "kerning" => selection.spacing = Spacing::Kerned,
                "chars" => selection.chars = Some(value(input)?),
                "replacement" => selection.replacement = Some(value::<LitChar>(input)?.value()),
                "fallback" => sources = value::<Fallbacks>(input)?.0,
                _ => {
                    let known = "`size = PIXELS`, `smooth`, `chars = ...`, `replacement = 'C'`, \
                                 `tabular`, `kerning`, `weight = N`, `face = N` and `fallback = ...`";
                    first.parse_option(name, input, known)?;
                }
            }
            Ok(())
        })?;
        sources.insert(0, first);
        Ok(Self {
            facade,
            sources,
            depth,
            selection,
        })
    }
}

impl Source {
    fn named(input: ParseStream<'_>) -> Result<Self> {
        let name = match input.peek(LitStr) {
            true => Name::File(input.parse()?),
            false => Name::BuiltIn(input.parse()?),
        };
        Ok(Self {
            name,
            size: None,
            weight: None,
            face: None,
        })
    }

    /// Reads a name, or a name and its options in parentheses.
    fn parse_fallback(input: ParseStream<'_>) -> Result<Self> {
        if !input.peek(Paren) {
            return Self::named(input);
        }
        let inner;
        parenthesized!(inner in input);
        let mut source = Self::named(&inner)?;
        let known = "`size = PIXELS`, `weight = N` and `face = N` for a fallback";
        parse_options(&inner, |name| source.parse_option(name, &inner, known))?;
        Ok(source)
    }

    fn parse_option(&mut self, name: &Ident, input: ParseStream<'_>, known: &str) -> Result<()> {
        let option = match name.to_string().as_str() {
            "size" => &mut self.size,
            "weight" => &mut self.weight,
            "face" => &mut self.face,
            _ => return Err(unknown_option(name, known)),
        };
        *option = Some(value(input)?);
        Ok(())
    }
}

/// One font, or a list of them in brackets.
struct Fallbacks(Vec<Source>);

impl Parse for Fallbacks {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        if !input.peek(Bracket) {
            return Ok(Self(vec![Source::parse_fallback(input)?]));
        }
        let list;
        bracketed!(list in input);
        let sources = list.parse_terminated(Source::parse_fallback, Token![,])?;
        Ok(Self(sources.into_iter().collect()))
    }
}

/// Reads `= value`.
fn value<T: Parse>(input: ParseStream<'_>) -> Result<T> {
    input.parse::<Token![=]>()?;
    input.parse()
}
