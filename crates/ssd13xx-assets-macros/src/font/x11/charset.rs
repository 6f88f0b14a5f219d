//! Finds the character that a code in a bitmap font stands for.

use encoding_rs::{BIG5, EUC_JP, EUC_KR, Encoding, GBK, MACINTOSH, SHIFT_JIS};

/// The codes 1 to 31 and 128 to 255 of the IBM PC, which the web's encodings leave out.
const PC_LOW: &str = "☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼";
const PC_HIGH: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
                       └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{A0}";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Charset {
    Unicode,
    /// The codes have no meaning, as in an icon font. They serve as the characters.
    Own,
    /// A code is one or two bytes of this encoding.
    Bytes(&'static Encoding),
    /// A code is a row and a cell in a table of 94 by 94. With their top bits set, they are the
    /// bytes of this encoding.
    Table(&'static Encoding),
    Pc,
    /// We can only trust its ASCII characters.
    Unknown,
}

impl Charset {
    /// The character set with this X11 `registry` and `encoding`, both in capitals.
    pub fn named(registry: &str, encoding: &str) -> Self {
        // The year of a standard follows a dot.
        let standard = registry.split('.').next().unwrap_or("");
        match (standard, encoding) {
            ("", _) | (_, "FONTSPECIFIC") => Self::Own,
            _ if standard.contains("FONTSPECIFIC") => Self::Own,
            ("UNICODE", _) | ("ISO8859", "1") => Self::Unicode,
            _ if standard.starts_with("ISO10646") => Self::Unicode,
            ("JISX0208", _) => Self::Table(EUC_JP),
            ("GB2312", _) => Self::Table(GBK),
            ("KSC5601" | "KSX1001", "0" | "1") => Self::Table(EUC_KR),
            ("JISX0201", _) => Self::Bytes(SHIFT_JIS),
            ("APPLE", "ROMAN") => Self::Bytes(MACINTOSH),
            ("CP437" | "IBM437", _) | (_, "CP437" | "437") => Self::Pc,
            _ if standard.starts_with("BIG5") => Self::Bytes(BIG5),
            _ => {
                let labels = [
                    format!("{standard}-{encoding}").replace("ISO8859", "ISO-8859"),
                    standard.into(),
                    standard.replace("TIS620", "TIS-620"),
                    encoding.into(),
                    format!("CP{encoding}"),
                ];
                let mut known = labels
                    .iter()
                    .filter_map(|l| Encoding::for_label(l.as_bytes()));
                let known = known.find(|encoding| encoding.is_ascii_compatible());
                known.map_or(Self::Unknown, Self::Bytes)
            }
        }
    }

    pub fn character(self, code: u32) -> Option<char> {
        match (self, code) {
            (Self::Pc, 1..32) => PC_LOW.chars().nth(code as usize - 1),
            (Self::Unicode | Self::Own, _) | (_, ..128) => char::from_u32(code),
            (Self::Pc, _) => PC_HIGH.chars().nth(code as usize - 128),
            (Self::Bytes(encoding), _) => decode(encoding, code),
            (Self::Table(encoding), _) => decode(encoding, code | 0x8080),
            (Self::Unknown, _) => None,
        }
    }
}

fn decode(encoding: &'static Encoding, code: u32) -> Option<char> {
    let bytes = &code.to_be_bytes()[code.leading_zeros() as usize / 8..];
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes)?;
    text.parse().ok()
}
