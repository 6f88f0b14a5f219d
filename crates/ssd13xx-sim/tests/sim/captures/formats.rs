//! The dialects of the file formats, their limits, and the files that are refused.

use std::io::{self, Read};

use ssd13xx_sim::capture::{Capture, Pins};
use ssd13xx_sim::diagnosis::{self, Options};

use super::files::{FORMATS, Format, archive};
use super::scene::*;
use super::wave::{Bus, SPI, Wave, bits, content};

fn text_of(format: Format) -> String {
    String::from_utf8(Wave::of(SPI, &boot(1)).file(format)).unwrap()
}

fn refusal(input: impl Read) -> String {
    Capture::new(input, &Pins::default())
        .unwrap_err()
        .to_string()
}

fn map_rows(text: &str, header: &str, row: impl Fn(usize, &str, &str) -> String) -> String {
    let rows = text.lines().skip(1).enumerate().map(|(index, line)| {
        let (time, levels) = line.split_once(',').unwrap();
        row(index, time, levels) + "\n"
    });
    header.to_owned() + &String::from_iter(rows)
}

#[test]
fn every_format_gives_the_same_events_at_the_same_times() {
    let wave = Wave::of(SPI, &boot(1));
    let timed = |format| {
        let capture = Capture::new(&wave.file(format)[..], &Pins::default()).unwrap();
        let mut events = Vec::from_iter(capture.map(Result::unwrap));
        // The formats differ in whether the last sample has a length.
        events.pop();
        events
    };
    for format in FORMATS {
        assert!(timed(format) == timed(Format::Sigrok), "{format:?}");
    }
}

#[test]
fn csv_is_read_however_it_was_exported_or_saved() {
    let plain = text_of(Format::Saleae2);
    let header = "Time [s],CLK,MOSI,DC,CS,RES\n";
    let seconds = |time: &str| time.parse::<f64>().unwrap();
    let packed =
        |levels: &str| u8::from_str_radix(&String::from_iter(levels.rsplit(',')), 2).unwrap();
    let variants = [
        plain.replace(',', "\t"),
        plain.replace('\n', "\r"),
        plain.replace('\n', ";;\n"),
        plain.replace('\n', ",remark\n"),
        map_rows(&plain, "Time,0,1,2,3,4\n", |_, time, levels| {
            let sample = (seconds(time) * 1e6).round() as u32;
            format!("\"{},{:03}\",{levels}", 5 + sample / 1000, sample % 1000)
        }),
        format!(
            "sep=;\nMy capture\n\n{}",
            plain.replace(',', ";").replace('.', ",")
        ),
        map_rows(&plain, "", |_, time, levels| format!("{time},{levels}")),
        map_rows(&plain, header, |_, time, levels| {
            format!("\"{}\",{levels}", time.replace('.', ","))
        }),
        map_rows(&plain, header, |_, time, levels| {
            format!("{:.2E},{levels}", seconds(time))
        }),
        map_rows(&plain, &format!(",{header}"), |index, time, levels| {
            format!("{index},{time},{levels}")
        }),
        map_rows(&plain, "Sample, A, B, C, D, E\n", |_, time, levels| {
            format!("{:.0},{levels}", seconds(time) * 1e6)
        }),
        map_rows(&plain, "Time[s], Data[Hex]\n", |_, time, levels| {
            format!("{time}, {:04X}", packed(levels))
        }),
        map_rows(
            &plain,
            "Time [s],V,CLK,MOSI,DC,CS,RES\n",
            |_, time, levels| format!("{time},3.29,{levels}"),
        ),
        format!("{plain}9.0,X,X,X,X,X\n"),
    ];
    for variant in variants {
        assert!(
            decode(variant.as_bytes(), "") == Ok(content(boot(1))),
            "{}",
            &variant[..120]
        );
    }
    let utf16 = Vec::from_iter(
        format!("\u{feff}{plain}")
            .encode_utf16()
            .flat_map(u16::to_le_bytes),
    );
    assert_eq!(decode(&utf16, ""), Ok(content(boot(1))));
}

#[test]
fn a_simulator_dump_may_have_vectors_aliases_and_many_signals() {
    let mut vcd = "$timescale\n1 ps\n$end\n$scope module tb $end\n".to_owned();
    for number in 0..200 {
        vcd += &format!("$var logic 1 n{number} net{number} $end\n");
    }
    vcd += "$var wire 1 # pin_7 $end $scope module oled $end $var reg 1 # wr_n $end\n\
            $var wire 1 $ dc $end $var reg 8 1 data [7:0] $end $var real 64 r volts $end\n\
            $upscope $end $upscope $end $enddefinitions $end $dumpvars x# 0$ bx 1 r3.3 r $end\n";
    for (index, byte) in [0xAE_u8, 0x05, 0xAF].into_iter().enumerate() {
        let time = 5_000_000_000 + 1000 * index;
        vcd += &format!("#{time} 0# b{byte:b} 1 #{} 1# ", time + 500);
    }
    assert_eq!(decode(vcd.trim().as_bytes(), ""), Ok(events("C ae 05 af")));
}

/// A dump of the command AF on a vector. From the lowest, its bits are the clock, MOSI and D/C#.
fn vector_dump(declaration: &str, [low, high]: [char; 2]) -> String {
    let mut vcd = format!("$timescale 1 fs $end $var reg 3 U {declaration} $end\n");
    vcd += "$enddefinitions $end #0 bUW- U $comment L is low $end\n";
    for (index, bit) in bits(0xAF).enumerate() {
        let (time, bit) = (
            1_000_000_000 * (1 + 2 * index),
            if bit { high } else { low },
        );
        vcd += &format!(
            "#{time} b{bit}{low} U #{} b{bit}{high} U\n",
            time + 1_000_000_000
        );
    }
    vcd
}

#[test]
fn the_bits_of_a_vector_have_their_declared_indices() {
    for (declaration, pins) in [
        ("ja", "clk=ja[0],mosi=ja[1],dc=ja[2]"),
        ("ja [3:1]", "clk=ja[1],mosi=ja[2],dc=ja[3]"),
        ("ja[0:2]", "clk=ja[2],mosi=ja[1],dc=ja[0]"),
        ("ja [1:-1]", "clk=ja[-1],mosi=ja[0],dc=ja[1]"),
        ("ja[5] [6:4]", "clk=ja[5][4],mosi=ja[5][5],dc=ja[5][6]"),
    ] {
        let vcd = vector_dump(declaration, ['0', '1']);
        assert_eq!(
            decode(vcd.as_bytes(), pins),
            Ok(events("C af")),
            "{declaration}"
        );
    }
}

#[test]
fn the_levels_of_vhdl_are_read() {
    let vcd = vector_dump("ja", ['L', 'H']);
    let pins = "clk=ja[0],mosi=ja[1],dc=ja[2]";
    assert_eq!(decode(vcd.as_bytes(), pins), Ok(events("C af")));

    for (low, high) in [("L", "H"), ("l", "U"), ("0", "W"), ("0", "-")] {
        let vcd = text_of(Format::WokwiVcd).replace("\n0", &format!("\n{low}"));
        let vcd = vcd.replace("\n1", &format!("\n{high}"));
        assert!(
            decode(vcd.as_bytes(), "") == Ok(content(boot(1))),
            "{low} {high}"
        );
    }
}

fn report_on(file: &[u8]) -> String {
    let result = diagnosis::replay(file, &Options::default(), |_, _| {}).unwrap();
    assert_eq!(result.picture, picture(1));
    text(&result.report)
}

#[test]
fn microseconds_are_read_in_any_code_page() {
    let rows = map_rows(&text_of(Format::Saleae2), "", |_, time, levels| {
        format!("{:.1},{levels}", time.parse::<f64>().unwrap() * 1e6)
    });
    // UTF-8, the same saved twice, Windows-1252, DOS, GBK, Shift-JIS, Big5, and none.
    let signs: [&[u8]; 8] = [
        b"\xC2\xB5",
        b"\xC3\x82\xC2\xB5",
        b"\xB5",
        b"\xE6",
        b"\xA6\xCC",
        b"\x83\xCA",
        b"\xA3g",
        b"?",
    ];
    for sign in signs {
        let file = [b"Time [", sign, b"s],CLK,MOSI,DC,CS,RES\n", rows.as_bytes()].concat();
        assert_has(&report_on(&file), "SPI at 167 kHz");
    }
}

#[test]
fn times_may_have_thousands_and_their_unit_in_a_row_of_its_own() {
    for (units, thousands, mark) in [
        ("µs;-;-;-;-;-", ',', '.'),
        ("(us);;;;;", '.', ','),
        ("us", '\u{a0}', ','),
    ] {
        let header = format!("Time;CLK;MOSI;DC;CS;RES\n{units}\n");
        let file = map_rows(&text_of(Format::Saleae2), &header, |_, time, levels| {
            let time = 1000 + (time.parse::<f64>().unwrap() * 1e6).round() as u32;
            let levels = levels.replace(',', ";");
            format!(
                "{}{thousands}{:03}{mark}00;{levels}",
                time / 1000,
                time % 1000
            )
        });
        assert_has(&report_on(file.as_bytes()), "SPI at 167 kHz from clk=CLK");
    }
}

#[test]
fn rounded_times_give_the_picture_and_no_clock() {
    for bus in [SPI, Bus::I2c, Bus::Intel8080] {
        let plain = String::from_utf8(Wave::of(bus, &boot(1)).file(Format::Saleae2)).unwrap();
        let header = plain.split_inclusive('\n').next().unwrap();
        for speed in [3.2, 7.0, 60.0, 5000.0] {
            let file = map_rows(&plain, header, |_, time, levels| {
                format!("{:.6},{levels}", time.parse::<f64>().unwrap() / speed)
            });
            let report = report_on(file.as_bytes());
            assert_has(&report, "the bus clock is not known");
            for part in ["Hz", "bus load", "warning"] {
                assert!(!report.contains(part), "{bus:?} at {speed}: {report}");
            }
        }
    }
}

#[test]
fn a_text_file_that_is_cut_gives_its_start_and_a_warning() {
    for format in [Format::Saleae2, Format::SigrokVcd] {
        let text = text_of(format);
        let end = text[..text.len() / 2].rfind('\n').unwrap() + 4;
        let mut capture = Capture::new(&text.as_bytes()[..end], &Pins::default()).unwrap();
        assert!(capture.by_ref().count() > 10);
        assert_has(
            &capture.report().remarks()[0].to_string(),
            "cut short in line",
        );
    }
}

#[test]
fn a_bad_line_is_named() {
    for (format, bad, problem) in [
        (
            Format::Saleae2,
            "0.5,1,2,0,0,1",
            "expected a level (0 or 1) in column 3, found `2`",
        ),
        (
            Format::DsView,
            "soon,1,1,0,0,1",
            "expected a time in column 1, found `soon`",
        ),
        (
            Format::Spreadsheet,
            "0;1;1;0;0;1",
            "the time goes backwards",
        ),
        (Format::SigrokVcd, "#1", "the time goes backwards"),
        (Format::WokwiVcd, "?", "this is not valid VCD"),
    ] {
        let text = text_of(format);
        let mut lines = Vec::from_iter(text.split('\n'));
        lines.insert(499, bad);
        assert_has(
            &refusal(lines.join("\n").as_bytes()),
            &format!("line 500: {problem}"),
        );
    }
}

#[test]
fn a_bad_first_row_is_not_taken_for_a_header() {
    for (row, problem) in [("n/a,0,0,0,1,1", "a time"), ("0,0,NaN,0,1,1", "a level")] {
        let text = text_of(Format::Saleae2).replacen('\n', &format!("\n{row}\n"), 1);
        assert_has(
            &refusal(text.as_bytes()),
            &format!("line 2: expected {problem}"),
        );
    }
}

#[test]
fn foreign_and_cut_files_are_told_what_to_export() {
    let session = Wave::of(Bus::I2c, &boot(1)).file(Format::Sigrok);
    let metadata = ("metadata", &b"[device 1]\nprobe1=A\n"[..]);
    let files: [(&[u8], &str); 12] = [
        (b"", "empty"),
        (
            b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR",
            "not a trace, a sigrok session",
        ),
        (
            b"Dear reader,\nthis is a letter.",
            "not a trace, a sigrok session",
        ),
        (
            b"Time [s],Packet ID,MOSI,MISO\n0.1,0,0xAE,\n",
            "decoded SPI export, which has no D/C#",
        ),
        (
            b"name,type,start_time,duration,\"mosi\",\"miso\"\n",
            "no D/C#",
        ),
        (
            b"i2c-1: Start\ni2c-1: Address write: 3C\n",
            "decoded export",
        ),
        (b"Time [s],SCL,SDA\n", "no rows"),
        (b"$timescale 1ns $end\n$var wire", "cut short"),
        (&session[..session.len() / 2], "cut short"),
        (&archive(&[("meta.json", b"{}")]), "Saleae Logic 2 project"),
        (&archive(&[metadata]), "no digital channels"),
        (
            &archive(&[metadata, ("logic-1-2", b"\0")]),
            "piece 1 of its samples is missing",
        ),
    ];
    for (file, part) in files {
        assert_has(&refusal(file), part);
        assert_has(&refusal(file), "Export the raw digital channels");
    }
}

#[test]
fn endless_input_is_refused_at_its_limit() {
    let vcd = "$var wire 1 ! A $end $enddefinitions $end\n#0 1!\n";
    for (start, filler) in [
        ("", b'7'),
        ("Time [s],A,B\n0,1,1\n0.1,0,1\n", b'7'),
        ("Time [s],A,B\n0,1,1\n\"", b'\n'),
        ("$comment ", b'a'),
        (&format!("{vcd}b"), b'1'),
        (&format!("{vcd}$comment "), b'\n'),
    ] {
        assert_has(
            &refusal(start.as_bytes().chain(io::repeat(filler))),
            "too long: the limit is",
        );
    }
}

#[test]
fn too_many_channels_or_samples_are_refused() {
    let csv = format!("0.5{}\n", ",1".repeat(65));
    let vcd = "$var wire 1 ! A $end\n".repeat(4097) + "$enddefinitions $end";
    let wide = archive(&[("metadata", b"unitsize=9")]);
    for file in [csv.as_bytes(), vcd.as_bytes(), &wide] {
        assert_has(&refusal(file), "too many channels");
    }

    // Five members, each of which declares 4 GiB in the archive's table of contents.
    let mut members = Vec::from_iter((1..=5).map(|n| (format!("logic-1-{n}"), &b"\0"[..])));
    members.push(("metadata".into(), b"unitsize=1"));
    let mut bomb = archive(&members);
    let entries =
        Vec::from_iter((0..bomb.len()).filter(|&at| bomb[at..].starts_with(b"PK\x01\x02")));
    for entry in &entries[..5] {
        bomb[entry + 24..entry + 28].copy_from_slice(&0xFFFF_FFF0_u32.to_le_bytes());
    }
    assert_has(&refusal(&bomb[..]), "the limit is 16 GiB");
    assert_has(
        &refusal(&b"0.5,1,1\n1e300,0,1\n"[..]),
        "the limit is 100 days",
    );
}
