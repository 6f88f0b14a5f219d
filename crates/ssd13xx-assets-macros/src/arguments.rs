//! What the arguments of both macros have in common.

use std::ops::RangeInclusive;

use syn::{Error, Ident, LitInt, Result, Token, parse::ParseStream};

/// Reads a list of `, name` and `, name = value`. `option` reads whatever follows a name.
pub fn parse_options(
    input: ParseStream<'_>,
    mut option: impl FnMut(&Ident) -> Result<()>,
) -> Result<()> {
    let mut seen = Vec::new();
    while !input.is_empty() {
        input.parse::<Token![,]>()?;
        if input.is_empty() {
            break;
        }
        let name: Ident = input.parse()?;
        if seen.contains(&name) {
            return Err(Error::new(name.span(), format!("`{name}` is given twice")));
        }
        option(&name)?;
        seen.push(name);
    }
    Ok(())
}

/// The error for an option that is not one of the `known` ones.
pub fn unknown_option(name: &Ident, known: &str) -> Error {
    let message = format!("there is no option `{name}`; the options are {known}");
    Error::new(name.span(), message)
}

/// The value of `number`, if it is `legal`. The error calls it `name`.
pub fn in_range(
    number: &LitInt,
    name: &str,
    legal: RangeInclusive<u32>,
) -> std::result::Result<u32, String> {
    let value = number.base10_parse().ok();
    value.filter(|value| legal.contains(value)).ok_or_else(|| {
        let (min, max) = legal.into_inner();
        format!("{name} is {number}, but must be from {min} to {max}")
    })
}
