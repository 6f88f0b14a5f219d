//! What programs do with the API, beside drawing: generic code, taking a display apart, and errors.

use display_interface::DisplayError;
use display_interface_spi::SPIInterface;
use embassy_futures::block_on;
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use ssd13xx_core::{
    AsyncDisplay, BlockingDisplay, Display, Error, Glass, Panel, PinName, Rotation, Setting,
    chip::Chip, format::Format, settings::Contrast,
};
use ssd13xx_sim::{Emulator, Fault, Line, Pin, Spi};

fn connect(name: &str) -> (Emulator, SPIInterface<Spi, Pin>) {
    let oled = Emulator::named(name).unwrap();
    let bus = SPIInterface::new(oled.spi(), oled.dc());
    (oled, bus)
}

fn mark<D: BlockingDisplay<Color: From<BinaryColor>>>(display: &mut D) -> Result<(), Error>
where
    Contrast: Setting<D::Chip>,
{
    display.set(Contrast(9))?;
    Pixel(Point::zero(), BinaryColor::On.into()).draw(display)?;
    display.flush()
}

async fn turn(display: &mut impl AsyncDisplay) -> Result<(), Error> {
    display.set(Rotation::Deg180).await?;
    display.flush().await
}

fn mark_and_turn<C>(name: &str, panel: Panel<C>, contrast: u8)
where
    C: Chip<Format: Format<Color: From<BinaryColor>>>,
    Contrast: Setting<C>,
{
    let (oled, bus) = connect(name);
    let mut display = Display::new(bus, panel, vec![0; panel.buffer_len()]);
    display.init(&mut oled.delay()).unwrap();
    mark(&mut display).unwrap();
    assert_eq!(oled.picture().pixel(0, 0), Some([255; 3]));
    assert!(oled.registers().get(contrast).unwrap().contains(&9));

    let mut display = display.into_async();
    block_on(turn(&mut display)).unwrap();
    let Size { width, height } = panel.size();
    assert_eq!(oled.picture().pixel(width - 1, height - 1), Some([255; 3]));
    let (_spi, _dc) = display.into_blocking().release().bus.release();
}

#[test]
fn one_function_serves_every_chip() {
    mark_and_turn("ssd1315-128x64", ssd13xx::ssd1315::panels::P128X64, 0x81);
    mark_and_turn("ssd1320-160x80", ssd13xx::ssd1320::panels::P160X80, 0x81);
    mark_and_turn("ssd1322-256x64", ssd13xx::ssd1322::panels::P256X64, 0xC1);
    mark_and_turn("ssd1357-64x64", ssd13xx::ssd1357::panels::P64X64, 0xC1);
}

#[test]
fn a_failed_pin_is_named() {
    for (line, name) in [
        (Line::Reset, "reset"),
        (Line::Vcc, "VCC"),
        (Line::Vbat, "VBAT"),
    ] {
        let (oled, bus) = connect("ssd1315-128x64");
        let display = Display::new_unbuffered(bus, ssd13xx::ssd1315::panels::P128X64);
        let display = display.with_reset(oled.reset()).with_vcc(oled.vcc());
        let mut display = display.with_vbat(oled.vbat());
        oled.inject(Fault::Pin { line, nth: 0 });
        let error = display.init(&mut oled.delay()).unwrap_err();
        assert_eq!(error.to_string(), format!("the {name} pin failed"));
    }
}

#[test]
fn a_refused_command_of_a_panel_is_named() {
    for command in [&[0xAE][..], &[0x21, 0x00, 0x7F], &[0x81, 0x7F, 0x7F]] {
        let error =
            ssd13xx::ssd1315::Panel::from_commands(Glass::new(128, 64), &[command]).unwrap_err();
        let start = format!("command {:#04X} is", command[0]);
        assert!(error.to_string().starts_with(&start), "{error}");
    }
}

#[test]
fn a_refused_buffer_gives_both_lengths() {
    let (oled, bus) = connect("ssd1315-128x64");
    let mut display = Display::new(bus, ssd13xx::ssd1315::panels::P128X64, [0; 1000]);
    let error = display.init(&mut oled.delay()).unwrap_err();
    assert_eq!(
        error.to_string(),
        "the buffer has 1000 bytes and needs 1024"
    );
}

#[test]
fn a_makers_gray_table_is_enabled() {
    let table = [0xB8, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 180];
    let panel: ssd13xx::ssd1322::Panel =
        Panel::from_commands(Glass::new(480, 128), &[&table]).unwrap();
    let (oled, bus) = connect("ssd1322-480x128");
    let mut display = Display::new_unbuffered(bus, panel);
    display.init(&mut oled.delay()).unwrap();
    assert_eq!(oled.registers().get(0xB8), Some(&table[1..]));
    oled.assert_no_warnings();
}

#[test]
fn glass_too_tall_for_dual_com_is_refused() {
    let dual = |height| -> Result<ssd13xx::ssd1322::Panel, Error> {
        Panel::from_commands(Glass::new(480, height), &[&[0xA0, 0x14, 0x11]])
    };
    assert!(dual(64).is_ok());
    assert!(dual(65).unwrap_err().to_string().contains("dual COM"));
}

#[test]
fn a_makers_conflict_does_not_block_other_settings() {
    let zoom_on_sequential_pads: &[&[u8]] = &[&[0xDA, 0x02], &[0xD6, 0x01]];
    let panel =
        ssd13xx::ssd1315::Panel::from_commands(Glass::new(128, 32), zoom_on_sequential_pads);
    assert!(panel.unwrap().with(Contrast(3)).is_ok());
}

#[test]
fn the_halves_of_a_module_keep_their_rows() {
    let error = ssd13xx::ssd1320::panels::P320X132
        .with(ssd13xx::ssd1320::Multiplex(100))
        .unwrap_err();
    assert!(
        error.to_string().ends_with("is 100, outside 132..=132"),
        "{error}"
    );
}

#[test]
fn errors_can_be_compared() {
    let bus = |cause| Error::Bus(cause);
    assert_eq!(bus(DisplayError::DCError), bus(DisplayError::DCError));
    assert_ne!(bus(DisplayError::DCError), bus(DisplayError::BusWriteError));
    assert_ne!(Error::Pin(PinName::Vcc), Error::Pin(PinName::Reset));
    assert_ne!(Error::NotReady, Error::Timeout);
    assert_ne!(Error::Rule("one"), Error::Rule("another"));

    let refused = |line| {
        ssd13xx::ssd1315::panels::P128X64
            .with(ssd13xx::ssd1315::StartLine(line))
            .err()
    };
    assert_eq!(refused(64), refused(64));
    assert_ne!(refused(64), refused(65));
}

#[test]
fn a_failed_init_on_i2c_points_to_the_address_and_the_wiring() {
    let oled = Emulator::named("ssd1315-128x64").unwrap();
    let bus = ssd13xx::bus::PortableI2c::new(oled.i2c(), ssd13xx::bus::Address::X3D);
    let mut display = Display::new(bus, ssd13xx::ssd1315::panels::P128X64, [0; 1024]);
    oled.inject(Fault::Unplugged);
    let message = display.init(&mut oled.delay()).unwrap_err().to_string();
    assert!(
        message.contains("address") && message.contains("wiring"),
        "{message}"
    );
}

/// It names nothing but what a chip crate exports.
fn cover_and_uncover<D: ssd13xx::ssd1315::BlockingDisplay>(
    display: &mut D,
    oled: &Emulator,
) -> Result<(), Error>
where
    D::Color: From<BinaryColor>,
    D::Chip: ssd13xx::ssd1315::HasContrast,
    Contrast: Setting<D::Chip>,
{
    let (on, mut delay) = (BinaryColor::On.into(), oled.delay());
    display.init(&mut delay)?;
    display.set(Contrast(77))?;
    assert_eq!(display.contrast(), Contrast(77));
    display.scroll_up(3, on);
    display.flush()?;
    let (saved, picture) = (display.as_bytes().to_vec(), oled.picture());

    display.blit_mask(
        &ssd13xx::ssd1315::PackedImage::new(&[0xFF], 8)?,
        Point::zero(),
        on,
        None,
    );
    display.refresh()?;
    assert!(oled.picture() != picture);
    let too_short = display.load_bytes(&saved[1..]);
    assert!(matches!(too_short, Err(Error::BufferSize { .. })));
    display.load_bytes(&saved)?;
    display.sleep(&mut delay)?;
    display.flush()?;
    assert!(!oled.is_on());
    display.wake(&mut delay)?;
    assert!(oled.picture() == picture);
    Ok(())
}

#[test]
fn code_for_any_chip_can_save_the_screen_and_put_it_back() {
    let (oled, bus) = connect("ssd1315-128x64");
    let mut display = Display::new_diff(bus, ssd13xx::ssd1315::panels::P128X64, [0; 2048]);
    assert_eq!(display.contrast(), Contrast(0xB0)); // the maker's value
    assert_eq!(cover_and_uncover(&mut display, &oled), Ok(()));

    let (oled, bus) = connect("ssd1322-256x64");
    let mut display = Display::new_mono(bus, ssd13xx::ssd1322::panels::P256X64, [0; 2048]);
    assert_eq!(cover_and_uncover(&mut display, &oled), Ok(()));

    let (oled, bus) = connect("ssd1357-64x64");
    let mut display = Display::new(bus, ssd13xx::ssd1357::panels::P64X64, [0; 8192]);
    assert_eq!(cover_and_uncover(&mut display, &oled), Ok(()));
}

#[test]
fn firmware_for_the_ssd1306_crate_keeps_its_error_type_and_its_reset_pin() {
    use display_interface::DisplayError;
    use embedded_hal::digital::{OutputPin, PinState};
    use ssd13xx::ssd1306::{Multiplex, Ssd1306, panels::P128X64};
    use ssd13xx_sim::{Emulator, Fault, trace::Event};

    let oled = Emulator::named("ssd1306-128x64").unwrap();
    let bus = display_interface_spi::SPIInterface::new(oled.spi(), oled.dc());
    let mut display = Ssd1306::new(bus, P128X64, [0; 1024]).with_reset(oled.reset());
    display.init(&mut oled.delay()).unwrap();
    let refused = display.set(Multiplex(1)).map_err(DisplayError::from);
    assert!(matches!(refused, Err(DisplayError::OutOfBoundsError)));

    display.power_off(&mut oled.delay()).unwrap();
    oled.start_recording();
    display.pins_mut().reset.set_low().unwrap();
    assert_eq!(oled.recording(), [Event::Reset(PinState::Low)]);

    oled.inject(Fault::Unplugged);
    let failed = display.init(&mut oled.delay()).map_err(DisplayError::from);
    assert!(matches!(failed, Err(DisplayError::BusWriteError)));
}
