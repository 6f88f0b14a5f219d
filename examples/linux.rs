//! Shows the test card on a panel that is wired to a Linux board, such as a Raspberry Pi.
//!
//! ```text
//! cargo run --release --example linux -- --panel ssd1315-128x64 --i2c /dev/i2c-1
//! cargo run --release --example linux -- --panel ssd1322-256x64 --spi /dev/spidev0.0 --dc 24 --reset 25
//! ```
//!
//! | Panel | Raspberry Pi, I2C | Raspberry Pi, SPI |
//! |---|---|---|
//! | D0 (clock) | GPIO 3 | GPIO 11 |
//! | D1 (data) | GPIO 2 | GPIO 10 |
//! | D2 | GPIO 2 | depends on the chip: see its page of the manual |
//! | D3 to D7, R/W#, E | ground | ground |
//! | CS# | ground | GPIO 8 |
//! | D/C# | ground for 0x3C, 3.3 V for 0x3D | GPIO 24, or ground with `--three-wire` |
//! | RES# | a GPIO, or pulled high | GPIO 25 |
//!
//! The picture stays until Enter is pressed, since Linux lets go of RES# when the program ends.
//! The module with two controllers needs a second bus, and is not offered here.

use std::io::{Write, stderr};
use std::process::ExitCode;

fn main() -> ExitCode {
    #[cfg(target_os = "linux")]
    let outcome = linux::run();
    #[cfg(not(target_os = "linux"))]
    let outcome: Result<(), _> = Err("this example needs Linux; `demo` runs anywhere");

    let Err(error) = outcome else {
        return ExitCode::SUCCESS;
    };
    let _ = writeln!(stderr(), "error: {error}");
    ExitCode::FAILURE
}

#[cfg(target_os = "linux")]
mod linux {
    use std::error::Error;
    use std::fs::File;
    use std::io::{self, ErrorKind, Write};
    use std::num::NonZeroUsize;
    use std::os::unix::fs::FileTypeExt;
    use std::path::{Path, PathBuf};

    use clap::Parser;
    use display_interface_spi::SPIInterface;
    use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
    use linux_embedded_hal::gpio_cdev::{self, LineRequestFlags};
    use linux_embedded_hal::spidev::{SpiModeFlags, SpidevOptions};
    use linux_embedded_hal::{CdevPin, Delay, I2cdev, SpidevDevice};
    use ssd13xx_bus::{Address, Capped, PackedThreeWireSpi, PortableI2c};
    use ssd13xx_core::{
        Buffered, Bus, ControlPins, Display, Panel, TestCard, chip::Chip, format::Format,
    };

    type Result<T> = std::result::Result<T, Box<dyn Error>>;

    /// spidev refuses a longer write, unless its `bufsiz` parameter was raised.
    const SPIDEV_LIMIT: NonZeroUsize = NonZeroUsize::new(4096).unwrap();

    /// Shows the test card on a panel at an SPI or I2C device
    #[derive(Parser)]
    #[command(name = "linux")]
    struct Options {
        /// The panel, such as ssd1315-128x64; `demo --help` lists the names
        #[arg(long, value_name = "NAME")]
        panel: String,
        /// The SPI device, such as /dev/spidev0.0
        #[arg(long, value_name = "PATH", requires = "spi_kind")]
        spi: Option<PathBuf>,
        /// The panel is on 3-wire SPI, which has no D/C# line
        #[arg(long, group = "spi_kind")]
        three_wire: bool,
        /// The SPI clock
        #[arg(long, value_name = "HZ", default_value_t = 8_000_000)]
        speed: u32,
        /// The I2C device, such as /dev/i2c-1
        #[arg(long, value_name = "PATH", conflicts_with_all = ["spi", "spi_kind", "speed"])]
        i2c: Option<PathBuf>,
        /// The panel's SA0 pin is high: its I2C address is 0x3D, not 0x3C
        #[arg(long, conflicts_with = "spi")]
        sa0: bool,
        /// The GPIO device that has the D/C# and RES# lines
        #[arg(long, value_name = "PATH", default_value = "/dev/gpiochip0")]
        gpio: PathBuf,
        /// The GPIO line of D/C#
        #[arg(long, value_name = "LINE", group = "spi_kind")]
        dc: Option<u32>,
        /// The GPIO line of RES#
        #[arg(long, value_name = "LINE")]
        reset: Option<u32>,
    }

    pub fn run() -> Result<()> {
        let options = Options::parse();
        if options.i2c.is_some() && options.panel.starts_with("ssd1322") {
            return Err("the SSD1322 has no I2C bus; use --spi".into());
        }
        if options.panel == "ssd1320-160x32" && !options.three_wire {
            return Err("this panel has only 3-wire SPI; use --spi with --three-wire".into());
        }
        match options.panel.as_str() {
            "ssd1315-128x64" => options.connect(ssd1315::panels::P128X64),
            "ssd1315-64x32" => options.connect(ssd1315::panels::P64X32),
            "ssd1315-72x40" => options.connect(ssd1315::panels::P72X40),
            "ssd1315-64x48" => options.connect(ssd1315::panels::P64X48),
            "ssd1315-128x32" => options.connect(ssd1315::panels::P128X32),
            "ssd1315-96x16" => options.connect(ssd1315::panels::P96X16),
            "ssd1320-160x32" => options.connect(ssd1320::panels::P160X32),
            "ssd1320-160x80" => options.connect(ssd1320::panels::P160X80),
            "ssd1320-128x72" => options.connect(ssd1320::panels::P128X72),
            "ssd1320-160x132" => options.connect(ssd1320::panels::P160X132),
            "ssd1320-160x160" => options.connect(ssd1320::panels::P160X160),
            "ssd1320-320x132" => Err("this example drives only panels with one controller".into()),
            "ssd1322-256x64" => options.connect(ssd1322::panels::P256X64),
            "ssd1322-128x64" => options.connect(ssd1322::panels::P128X64),
            "ssd1322-256x64-zjy" => options.connect(ssd1322::panels::P256X64_ZJY),
            "ssd1322-240x128" => options.connect(ssd1322::panels::P240X128),
            "ssd1322-480x128" => options.connect(ssd1322::panels::P480X128),
            "ssd1357-64x64" => options.connect(ssd1357::panels::P64X64),
            "ssd1357-64x128" => options.connect(ssd1357::panels::P64X128),
            "ssd1357-128x128" => options.connect(ssd1357::panels::P128X128),
            name => Err(format!("unknown panel {name:?}; `demo --help` lists the names").into()),
        }
    }

    /// A chip in whose colours the test card can be drawn.
    trait AnyChip: Chip<Format: Format<Color: From<Rgb888>>> {}

    impl<C: Chip<Format: Format<Color: From<Rgb888>>>> AnyChip for C {}

    impl Options {
        fn connect(&self, panel: Panel<impl AnyChip>) -> Result<()> {
            match (&self.spi, self.dc, &self.i2c) {
                (Some(path), Some(dc), _) => {
                    let spi = open(path, "SPI", || open_spi(path, self.speed))?;
                    let bus = SPIInterface::new(spi, self.output(dc)?);
                    self.start(Capped::new(bus, SPIDEV_LIMIT), panel)
                }
                (Some(path), None, _) => {
                    let spi = open(path, "SPI", || open_spi(path, self.speed))?;
                    self.start(PackedThreeWireSpi::new(spi), panel)
                }
                (.., Some(path)) => {
                    let i2c = open(path, "I2C", || Ok(I2cdev::new(path)?))?;
                    let address = if self.sa0 { Address::X3D } else { Address::X3C };
                    self.start(PortableI2c::new(i2c, address), panel)
                }
                _ => Err("give --spi with --dc or --three-wire, or give --i2c".into()),
            }
        }

        fn start(&self, bus: impl Bus, panel: Panel<impl AnyChip>) -> Result<()> {
            let display = Display::new(bus, panel, vec![0; panel.buffer_len()]);
            match self.reset {
                Some(line) => show(display.with_reset(self.output(line)?)),
                None => show(display),
            }
        }

        /// A GPIO line as an output that starts high.
        fn output(&self, line: u32) -> Result<CdevPin> {
            let mut chip = open(&self.gpio, "GPIO", || Ok(gpio_cdev::Chip::new(&self.gpio)?))?;
            let pin = (chip.get_line(line))
                .and_then(|line| line.request(LineRequestFlags::OUTPUT, 1, "oled"))
                .and_then(CdevPin::new);
            pin.map_err(|error| {
                format!("GPIO line {line}: {error}; `gpioinfo` lists the free ones").into()
            })
        }
    }

    fn show(
        mut display: Display<impl AnyChip, impl Bus, Buffered<Vec<u8>>, impl ControlPins>,
    ) -> Result<()> {
        let advice = "check the wiring, and on I2C the address that `i2cdetect` finds";
        display
            .init(&mut Delay)
            .map_err(|error| format!("{error}; {advice}"))?;
        TestCard::new().draw(&mut display)?;
        display.flush()?;

        writeln!(io::stdout(), "Press Enter to switch the panel off.")?;
        io::stdin().read_line(&mut String::new())?;
        Ok(display.power_off(&mut Delay)?)
    }

    fn open_spi(path: &Path, speed: u32) -> Result<SpidevDevice> {
        let mut spi = SpidevDevice::open(path)?;
        spi.configure(
            SpidevOptions::new()
                .mode(SpiModeFlags::SPI_MODE_0)
                .max_speed_hz(speed),
        )?;
        Ok(spi)
    }

    /// Opens a device of this `kind` with `open_device`, or says what to do about it.
    fn open<T>(path: &Path, kind: &str, open_device: impl FnOnce() -> Result<T>) -> Result<T> {
        let file = File::options().read(true).write(true).open(path);
        let problem = match file.and_then(|file| file.metadata()) {
            Ok(found) if !found.file_type().is_char_device() => "it is no device".into(),
            Ok(_) => match open_device() {
                Ok(device) => return Ok(device),
                Err(error) => error.to_string(),
            },
            Err(error) if error.kind() == ErrorKind::NotFound => format!(
                "it does not exist; check the path, and that {kind} is enabled (on a Raspberry Pi, in raspi-config)"
            ),
            Err(error) if error.kind() == ErrorKind::PermissionDenied => format!(
                "permission denied; join the group that owns it (`sudo usermod -aG {} $USER`) and log in again",
                kind.to_lowercase()
            ),
            Err(error) => error.to_string(),
        };
        Err(format!("cannot use {} for {kind}: {problem}", path.display()).into())
    }
}
