//! The cells of a CSV file, and what they can hold.

use std::borrow::Cow;
use std::io::Read;

/// Splits `input` into rows of any number of cells.
pub(super) fn reader<R: Read>(input: R, delimiter: u8) -> csv::Reader<R> {
    csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(input)
}

/// The cells of one line, without the empty ones that a spreadsheet adds at its end.
pub(super) fn split(line: &str, delimiter: u8) -> Vec<String> {
    let record = reader(line.as_bytes(), delimiter).byte_records().next();
    let plain = |cell| {
        String::from_utf8_lossy(trim(cell))
            .trim_matches('"')
            .to_owned()
    };
    let record = record.and_then(Result::ok);
    let mut cells = Vec::from_iter(record.iter().flatten().map(plain));
    while cells.last().is_some_and(String::is_empty) {
        cells.pop();
    }
    cells
}

/// A spreadsheet that expects semicolons takes a row with commas for one cell, and pads the row.
#[inline]
pub(super) fn trim(mut cell: &[u8]) -> &[u8] {
    while let [rest @ .., b';'] = cell {
        cell = rest;
    }
    cell.trim_ascii()
}

/// The picoseconds in one unit of a time column.
#[derive(Clone, Copy)]
pub(super) enum TimeUnit {
    /// The times are whole numbers, so a point or a comma in them separates thousands.
    Whole(f64),
    Fractional(f64),
}

impl TimeUnit {
    pub fn parse(self, cell: &[u8]) -> Option<i128> {
        match self {
            Self::Whole(_) => count(cell).map(|count| self.times(count)),
            Self::Fractional(unit) => time(cell, unit),
        }
    }

    pub fn times(self, count: f64) -> i128 {
        let (Self::Whole(unit) | Self::Fractional(unit)) = self;
        picoseconds(count * unit)
    }
}

/// A level in a cell.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Level {
    Low,
    High,
    /// Saleae's `X`, for a time with no data.
    Unknown,
}

#[inline]
pub(super) fn level(cell: &[u8]) -> Option<Level> {
    match cell {
        b"0" => Some(Level::Low),
        b"1" => Some(Level::High),
        b"X" | b"x" => Some(Level::Unknown),
        _ if cell.eq_ignore_ascii_case(b"false") => Some(Level::Low),
        _ if cell.eq_ignore_ascii_case(b"true") => Some(Level::High),
        _ => match number(cell)? {
            0.0 => Some(Level::Low),
            1.0 => Some(Level::High),
            _ => None,
        },
    }
}

/// A number with a decimal point or a decimal comma, and perhaps an exponent.
pub(super) fn number(cell: &[u8]) -> Option<f64> {
    let mut text = Cow::from(std::str::from_utf8(cell).ok()?);
    if cell.contains(&b',') || !cell.is_ascii() {
        text = text.trim().replace(',', ".").replace('−', "-").into();
    }
    text.parse().ok().filter(|number: &f64| number.is_finite())
}

/// A whole number, perhaps with separators between its thousands.
pub(super) fn count(cell: &[u8]) -> Option<f64> {
    let text = std::str::from_utf8(cell).ok()?;
    let groups = || text.split(['.', ',', '\'', ' ', '\u{a0}', '\u{202f}']);
    let is_group =
        |group: &str| group.len() == 3 && group.bytes().all(|byte| byte.is_ascii_digit());
    let is_grouped = groups().nth(1).is_some() && groups().skip(1).all(is_group);
    if is_grouped && !text.trim_start_matches('-').starts_with('0') {
        number(String::from_iter(groups()).as_bytes())
    } else {
        number(cell).filter(|number| number.fract() == 0.0)
    }
}

/// A number with separators between its thousands and another mark before its fraction, such as
/// `1,000.5` or `1.000,5`.
fn grouped_number(cell: &[u8]) -> Option<f64> {
    let mark = cell.iter().rposition(|byte| b".,".contains(byte))?;
    let (whole, fraction) = cell.split_at(mark);
    let whole = count(whole).filter(|_| !whole.contains(&fraction[0]))?;
    Some(whole + number(fraction)?.copysign(whole))
}

/// All channels in one number, as Saleae Logic 1 can write them.
pub(super) fn packed(cell: &[u8], radix: u32) -> Option<u64> {
    let text = std::str::from_utf8(cell).ok()?;
    match (text.strip_prefix("0x"), text.strip_prefix("0b")) {
        (Some(digits), _) => u64::from_str_radix(digits, 16).ok(),
        (_, Some(digits)) if radix != 16 => u64::from_str_radix(&digits.replace(' ', ""), 2).ok(),
        _ => u64::from_str_radix(text, radix).ok(),
    }
}

/// A time in picoseconds: a number of `unit`s, or a date such as `2022-06-24T18:51:08.85+00:00`.
pub(super) fn time(cell: &[u8], unit: f64) -> Option<i128> {
    match number(cell).or_else(|| grouped_number(cell)) {
        Some(number) => Some(picoseconds(number * unit)),
        None => date(std::str::from_utf8(cell).ok()?),
    }
}

fn picoseconds(time: f64) -> i128 {
    // Converting to `i64` is much faster, and nearly every time fits.
    if time.abs() < 9e18 {
        (time.round() as i64).into()
    } else {
        time.clamp(-1e30, 1e30) as i128
    }
}

/// The zone is left out, because only the differences between times matter.
fn date(text: &str) -> Option<i128> {
    let (date, clock) = text.split_once(['T', ' '])?;
    let clock = clock.split(['+', '-', 'Z']).next()?;
    let (clock, seconds) = clock.rsplit_once(':')?;
    let mut fields = (date.split('-').chain(clock.split(':'))).map(str::parse::<u16>);
    let mut field = || Some(i128::from(fields.next()?.ok()?));
    let (year, month, day, hours, minutes) = (field()?, field()?, field()?, field()?, field()?);

    // In a year that starts in March, the leap day comes last.
    let (year, month) = if month < 3 {
        (year - 1, month + 9)
    } else {
        (year, month - 3)
    };
    let days = 365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day;
    let seconds = number(seconds.as_bytes()).filter(|seconds| (0.0..61.0).contains(seconds))?;
    let whole_minutes = (days * 24 + hours) * 60 + minutes;
    Some(whole_minutes * 60_000_000_000_000 + (seconds * 1e12).round() as i128)
}
