//! The option `chars`.

use std::{collections::BTreeSet, ops::RangeInclusive};

use syn::{
    Error, Ident, LitChar, LitStr, Result, Token, bracketed, parenthesized,
    parse::{Parse, ParseStream},
    token::Bracket,
};

use crate::file::{File, decode_text};

#[derive(Default)]
pub struct Chars {
    /// The font must have each of these.
    pub named: BTreeSet<char>,
    /// The font must have some of each of these.
    pub ranges: Vec<RangeInclusive<char>>,
    /// The texts that `named` came from.
    pub files: Vec<File>,
}

impl Parse for Chars {
    /// Reads a string, a character, a range, `file("PATH")`, or a list of those in brackets.
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let mut chars = Self::default();
        if input.peek(Bracket) {
            let list;
            bracketed!(list in input);
            for part in list.parse_terminated(Self::parse, Token![,])? {
                chars.named.extend(part.named);
                chars.ranges.extend(part.ranges);
                chars.files.extend(part.files);
            }
        } else if input.peek(LitStr) {
            chars.named.extend(input.parse::<LitStr>()?.value().chars());
        } else if input.peek(LitChar) {
            chars.add_range(input)?;
        } else if input
            .fork()
            .parse::<Ident>()
            .is_ok_and(|name| name == "file")
        {
            let path;
            input.parse::<Ident>()?;
            parenthesized!(path in input);
            chars.add_file(File::read(path.parse()?)?)?;
        } else {
            return Err(input.error(
                "expected a string, a character, a range such as 'a'..='z', `file(\"PATH\")`, or a \
                 list of those",
            ));
        }
        Ok(chars)
    }
}

impl Chars {
    /// Reads a range, or a single character.
    fn add_range(&mut self, input: ParseStream<'_>) -> Result<()> {
        let first = input.parse::<LitChar>()?.value();
        if input.parse::<Option<Token![..=]>>()?.is_none() {
            self.named.insert(first);
            return Ok(());
        }
        let last: LitChar = input.parse()?;
        if last.value() < first {
            return Err(Error::new(last.span(), "the range ends before it starts"));
        }
        self.ranges.push(first..=last.value());
        Ok(())
    }

    fn add_file(&mut self, file: File) -> Result<()> {
        for character in decode_text(&file.bytes).chars() {
            if character == char::REPLACEMENT_CHARACTER {
                return Err(file.error("the text is not in UTF-8 or UTF-16; save it as UTF-8"));
            }
            self.named.insert(character);
        }
        self.files.push(file);
        Ok(())
    }
}

/// Whether `character` is drawn as nothing if a font lacks it. `blank.rs` in `ssd13xx-graphics` has
/// the same list.
pub fn has_no_width(character: char) -> bool {
    is_invisible(character) || matches!(character, '\u{300}'..='\u{36F}' | '\u{20D0}'..='\u{20FF}')
}

/// Whether `character` shows nothing, even if a font has a picture for it.
pub fn is_invisible(character: char) -> bool {
    character.is_control()
        || matches!(character,
            '\u{AD}' | '\u{61C}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}'
            | '\u{2060}'..='\u{206F}' | '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}' | '\u{E0000}'..='\u{E0FFF}')
}
