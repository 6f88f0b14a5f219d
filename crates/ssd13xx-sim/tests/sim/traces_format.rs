//! Reading and saving the text of a trace.

use std::io::{self, Read};
use std::time::Duration;
use std::{fs, slice};

use embedded_hal::digital::PinState;
use ssd13xx_sim::trace::{self, Event, MAX_LINE_LENGTH, Reader, TraceError};

const EVERY_KIND: &str = "\
# panel: ssd1357-64x64
VBAT 1
RES 0
WAIT 1000
VCC 1
CHIP 2
C fd 0e
D 12 ff
W f800 07e0
I 3c 00 ae
I 3d
STATUS
READ 16
";

fn every_kind() -> Vec<Event> {
    vec![
        Event::Vbat(PinState::High),
        Event::Reset(PinState::Low),
        Event::Wait(Duration::from_millis(1)),
        Event::Vcc(PinState::High),
        Event::Chip(2),
        Event::Command(vec![0xfd, 0x0e]),
        Event::Data(vec![0x12, 0xff]),
        Event::Words(vec![0xf800, 0x07e0]),
        Event::I2c {
            address: 0x3c,
            bytes: vec![0x00, 0xae],
        },
        Event::I2c {
            address: 0x3d,
            bytes: vec![],
        },
        Event::ReadStatus,
        Event::ReadData(16),
    ]
}

fn read(input: impl Read) -> Result<Vec<Event>, TraceError> {
    Reader::new(input)?.map(|entry| Ok(entry?.1)).collect()
}

fn saved(events: &[Event]) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("saved.trace");
    trace::save(&path, "ssd1357-64x64", events).unwrap();
    fs::read_to_string(path).unwrap()
}

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

/// Gives one byte a call, as a slow pipe may.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        Read::take(&mut self.0, 1).read(buffer)
    }
}

#[test]
fn a_trace_reads_the_same_however_it_was_saved_or_typed() {
    let marked = format!("\u{feff}{EVERY_KIND}");
    let with = |from, to| EVERY_KIND.replace(from, to).into_bytes();
    let variants: [(&str, Vec<u8>); 19] = [
        ("plain", EVERY_KIND.into()),
        ("UTF-8 with a mark", marked.clone().into()),
        (
            "UTF-16LE",
            utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes),
        ),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        (
            "UTF-16LE without a mark",
            utf16(EVERY_KIND, u16::to_le_bytes),
        ),
        (
            "UTF-16BE without a mark",
            utf16(EVERY_KIND, u16::to_be_bytes),
        ),
        ("two files joined", with("C fd", "\u{feff}C fd")),
        ("CRLF", with("\n", "\r\n")),
        ("CR", with("\n", "\r")),
        ("upper case", EVERY_KIND.to_uppercase().into()),
        ("lower case", EVERY_KIND.to_lowercase().into()),
        ("tabs", with(" ", "\t")),
        ("no-break spaces", with(" ", "\u{a0}")),
        ("prefixes and commas", with("fd 0e", "0xFD, 0XE,")),
        ("commas alone", with("12 ff", "12,ff")),
        ("blank and indented lines", with("\n", " \n\n \t")),
        ("trailing comments", with("\n", "# C ae\n")),
        (
            "a legacy code page",
            [b"# 20 \xb0C \x85\n", EVERY_KIND.as_bytes()].concat(),
        ),
        ("no final newline", EVERY_KIND.trim_end().into()),
    ];
    for (name, bytes) in variants {
        let reader = Reader::new(&bytes[..]).unwrap();
        assert_eq!(reader.panel(), Some("ssd1357-64x64"), "{name}");
        assert_eq!(read(&bytes[..]).unwrap(), every_kind(), "{name}");
        assert_eq!(read(Trickle(&bytes)).unwrap(), every_kind(), "{name}");
    }
}

#[test]
fn lines_are_counted_as_an_editor_counts_them() {
    let text = b"# one\r\n\r\nC ae\r\n\n\rC af\nC a5";
    let lines = Reader::new(Trickle(text))
        .unwrap()
        .map(|entry| entry.unwrap().0);
    assert_eq!(Vec::from_iter(lines), [3, 6, 7]);
}

#[test]
fn the_header_is_the_first_one_before_any_event() {
    let early = Reader::new(&b"# notes\n#panel:a\n# panel: b\nC ae"[..]).unwrap();
    assert_eq!((early.panel(), early.panel_line()), (Some("a"), Some(2)));
    assert_eq!(Reader::new(&b"C ae\n# panel: a"[..]).unwrap().panel(), None);
}

#[test]
fn a_bad_line_is_refused_with_its_number_and_cause() {
    let cases = [
        ("X 00", "at the start of the line, found `X`"),
        ("ae af", "at the start of the line, found `ae`"),
        ("C", "byte (00 to ff), found the end of the line"),
        ("C 100", "byte (00 to ff), found `100`"),
        ("D 0012", "found `0012`"),
        ("D +1", "found `+1`"),
        ("D 0x", "found `0x`"),
        ("D 12;34", "found `12;34`"),
        ("D \x1b[2J", "found `\\u{1b}[2J`"),
        ("W 10000", "16-bit word"),
        ("I", "7-bit I2C address"),
        ("I 80 00", "7-bit I2C address"),
        ("RES 2", "pin level"),
        ("RES 1 0", "expected the end of the line, found `0`"),
        ("WAIT -1", "microseconds"),
        ("WAIT 1.5", "microseconds"),
        ("WAIT 1,000", "expected the end of the line"),
        ("WAIT 18446744073709551616", "microseconds"),
        ("CHIP 3", "chip number"),
        ("READ 0", "count of reads"),
        ("READ 65537", "count of reads"),
        ("STATUS 1", "expected the end of the line"),
        ("# \0", "not text"),
    ];
    for (line, cause) in cases {
        let text = format!("C ae\n\n{line}\nC af\n");
        let mut reader = Reader::new(text.as_bytes()).unwrap();
        let error = reader.find_map(Result::err).expect(line);
        assert_eq!(error.line(), Some(3), "{line}");
        assert!(error.to_string().contains(cause), "{line}: {error}");
        assert!(reader.next().is_none(), "{line}");
    }
}

#[test]
fn a_long_bad_word_is_cut_short_in_the_message() {
    let message = read("é".repeat(1000).as_bytes()).unwrap_err().to_string();
    assert!(
        message.ends_with(&format!("`{}...`", "é".repeat(32))),
        "{message}"
    );
}

#[test]
fn a_line_may_reach_the_limit_and_an_endless_one_is_refused() {
    let longest = format!("C ae{}\r\n", " ".repeat(MAX_LINE_LENGTH - 4));
    assert_eq!(
        read(longest.as_bytes()).unwrap(),
        [Event::Command(vec![0xae])]
    );
    assert!(read(format!(" {longest}").as_bytes()).is_err());

    let error = read(b"C ae\nD".chain(io::repeat(b' '))).unwrap_err();
    assert!(
        error
            .to_string()
            .starts_with("line 2: the line is too long"),
        "{error}"
    );
}

#[test]
fn events_come_before_the_input_ends() {
    let endless = b"C ae\nC af\n".chain(io::repeat(b'\n'));
    let second = Reader::new(endless).unwrap().nth(1).unwrap().unwrap();
    assert_eq!(second, (2, Event::Command(vec![0xaf])));
}

#[test]
fn every_kind_of_event_is_saved() {
    assert_eq!(saved(&every_kind()), EVERY_KIND);
}

#[test]
fn long_transfers_are_split_but_an_i2c_write_is_not() {
    let bytes = Vec::from_iter(0..40);
    let i2c = Event::I2c {
        address: 0x3c,
        bytes: bytes.clone(),
    };
    let text = saved(&[
        Event::Data(bytes.clone()),
        Event::Command(vec![]),
        i2c.clone(),
        Event::ReadData(65537),
    ]);
    assert_eq!(
        read(text.as_bytes()).unwrap(),
        [
            Event::Data(bytes[..32].into()),
            Event::Data(bytes[32..].into()),
            i2c,
            Event::ReadData(65536),
            Event::ReadData(1)
        ]
    );
}

#[test]
fn waits_under_a_microsecond_add_up() {
    let text = saved(&vec![Event::Wait(Duration::from_nanos(300)); 10]);
    assert_eq!(
        read(text.as_bytes()).unwrap(),
        vec![Event::Wait(Duration::from_micros(1)); 3]
    );
}

#[test]
fn what_could_not_be_read_back_is_not_saved() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("old.trace");
    fs::write(&path, "old").unwrap();
    for event in [
        Event::Chip(0),
        Event::Wait(Duration::MAX),
        Event::I2c {
            address: 0x80,
            bytes: vec![],
        },
        Event::I2c {
            address: 0x3c,
            bytes: vec![0; MAX_LINE_LENGTH / 3],
        },
    ] {
        let error = trace::save(&path, "ssd1315-128x64", slice::from_ref(&event)).unwrap_err();
        assert_eq!(error.path(), Some(path.as_path()));
    }
    assert!(trace::save(&path, "two\nlines", &[]).is_err());
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}
