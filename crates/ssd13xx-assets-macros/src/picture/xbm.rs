//! Reads XBM: a picture of one bit a pixel, as C source.

/// Its bits run from the lowest up, and each row starts with a new byte.
pub struct Xbm {
    pub width: u32,
    pub height: u32,
    bytes: Vec<u8>,
    stride: usize,
}

impl Xbm {
    pub fn parse(text: &str) -> Result<Self, String> {
        let code = without_comments(text);
        let (head, rest) = code.split_once('{').ok_or("the XBM has no array")?;
        let (array, tail) = rest.split_once('}').ok_or("the XBM's array has no end")?;
        if tail.contains('{') {
            return Err("it holds several arrays; give each XBM picture a file of its own".into());
        }
        let (width, height) = (defined(head, "width")?, defined(head, "height")?);

        // The older form of XBM has 16 bits in a value.
        let is_wide = (head.split_whitespace()).any(|word| matches!(word, "short" | "uint16_t"));
        let value_len = if is_wide { 2 } else { 1 };
        let mut bytes = Vec::new();
        for word in array.split([',', ' ', '\t', '\r', '\n']) {
            match number(word).filter(|value| value >> (8 * value_len) == 0) {
                Some(value) => bytes.extend(&value.to_le_bytes()[..value_len]),
                None if word.is_empty() => {}
                None => {
                    let bits = 8 * value_len;
                    return Err(format!("`{word:.20}` is not a number of {bits} bits"));
                }
            }
        }

        let stride = (width.div_ceil(8) as usize).next_multiple_of(value_len);
        let needed = stride as u64 * u64::from(height);
        if bytes.len() as u64 != needed {
            let len = bytes.len();
            return Err(format!(
                "an XBM of {width}x{height} pixels has {needed} bytes, but this one has {len}"
            ));
        }
        Ok(Self {
            width,
            height,
            bytes,
            stride,
        })
    }

    pub fn is_set(&self, x: u32, y: u32) -> bool {
        self.bytes[y as usize * self.stride + x as usize / 8] >> (x % 8) & 1 == 1
    }
}

fn without_comments(mut text: &str) -> String {
    let mut code = String::new();
    while let Some((before, after)) = text.split_once('/') {
        code.extend([before, " "]);
        let rest = match after.split_at_checked(1) {
            Some(("*", comment)) => comment.split_once("*/").map(|(_, rest)| rest),
            Some(("/", comment)) => comment.split_once(['\r', '\n']).map(|(_, rest)| rest),
            _ => Some(after),
        };
        text = rest.unwrap_or_default();
    }
    code + text
}

/// The value of the one `#define` whose name ends with `side`.
fn defined(code: &str, side: &str) -> Result<u32, String> {
    let mut values = code.split('#').skip(1).filter_map(|directive| {
        let mut words = directive.split_whitespace();
        let (keyword, name) = (words.next()?, words.next()?.to_ascii_lowercase());
        (keyword == "define" && name.ends_with(side)).then(|| words.next().unwrap_or_default())
    });
    match (values.next(), values.next()) {
        (Some(word), None) => number(word.trim_matches(['(', ')']))
            .filter(|&value| value != 0)
            .ok_or_else(|| format!("the XBM's {side} is `{word:.20}`, not a number from 1 up")),
        _ => Err(format!(
            "an XBM needs one line `#define NAME_{side} NUMBER`"
        )),
    }
}

/// A whole number as C writes it, or as Arduino does with `B` for binary.
fn number(word: &str) -> Option<u32> {
    let (digits, radix) = match word.as_bytes() {
        [b'0', b'x' | b'X', ..] => (&word[2..], 16),
        [b'0', b'b' | b'B', ..] => (&word[2..], 2),
        [b'B', ..] => (&word[1..], 2),
        [b'0', ..] => (word, 8),
        _ => (word, 10),
    };
    u32::from_str_radix(digits, radix).ok()
}
