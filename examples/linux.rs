//! Shows the test card on a panel that is wired to a Linux board, such as a Raspberry Pi.
//!
//! ```text
//! cargo run --release --example linux -- --panel ssd1306-128x64 --i2c /dev/i2c-1
//! cargo run --release --example linux -- --panel ssd1322-256x64 --spi /dev/spidev0.0 --dc 24 --reset 25
//! ```
//!
//! | Panel | Raspberry Pi, I2C | Raspberry Pi, SPI |
//! |---|---|---|
//! | D0 (clock) | GPIO 3 | GPIO 11 |
//! | D1 (data) | GPIO 2 | GPIO 10 |
//! | D2 | GPIO 2 | depends on the chip: see its family's page of the manual |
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
    use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
    use display_interface_spi::SPIInterface;
    use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
    use linux_embedded_hal::gpio_cdev::{self, LineRequestFlags};
    use linux_embedded_hal::spidev::{SpiModeFlags, SpidevOptions};
    use linux_embedded_hal::{CdevPin, Delay, I2cdev, SpidevDevice};
    use ssd13xx::bus::{Address, Capped, PackedThreeWireSpi, PortableI2c};
    use ssd13xx_core::{
        Buffered, ControlPins, Display, Panel, TestCard, chip::Chip, format::Format,
    };
    use ssd13xx_sim::Feature;

    type Result<T> = std::result::Result<T, Box<dyn Error>>;

    /// spidev refuses a longer write, unless its `bufsiz` parameter was raised.
    const SPIDEV_LIMIT: NonZeroUsize = NonZeroUsize::new(4096).unwrap();

    /// Shows the test card on a panel at an SPI or I2C device
    #[derive(Parser)]
    #[command(name = "linux")]
    struct Options {
        /// The panel, such as ssd1306-128x64; `demo --help` lists the names
        #[arg(long, value_name = "NAME")]
        panel: String,
        /// The SPI device, such as /dev/spidev0.0
        #[arg(long, value_name = "PATH", requires = "spi_kind")]
        spi: Option<PathBuf>,
        /// The panel is on 3-wire SPI, which has no D/C# line
        #[arg(long, group = "spi_kind")]
        three_wire: bool,
        /// The SPI clock [default: 8000000, or the chip's limit if that is lower]
        #[arg(long, value_name = "HZ")]
        speed: Option<u32>,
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
        let name = options.panel.as_str();
        // The emulator knows which buses each chip has, and how fast they are.
        let glass = ssd13xx_sim::Panel::named(name)
            .map_err(|_| format!("unknown panel {name:?}; `demo --help` lists the names"))?;
        let chip = glass.chip();
        if options.i2c.is_some() && !chip.has(Feature::I2c) {
            return Err(format!("the {chip} has no I2C bus; use --spi").into());
        }
        if options.three_wire && !chip.has(Feature::ThreeWireSpi) {
            return Err(format!("the {chip} has no 3-wire SPI; use --dc").into());
        }
        if name == "ssd1320-160x32" && !options.three_wire {
            return Err("this panel has only 3-wire SPI; use --spi with --three-wire".into());
        }
        let speed = options.speed.unwrap_or(chip.max_spi_clock().min(8_000_000));

        // Your own program names its one preset, such as `ssd13xx::ssd1315::panels::P128X64`.
        macro_rules! start_the_named_panel {
            ($($chip:ident { $($controller:ty [$($depth:ty),*] { $($name:literal => $preset:expr,)* })* })*) => {$({
                use ssd13xx::$chip::{panels::*, *};
                $(if let Some((_, panel)) = [$(($name, $preset)),*].iter().find(|row| row.0 == name) {
                    return <[(); <$controller>::CONTROLLERS]>::start(&options, speed, *panel);
                })*
            })*};
        }
        ssd13xx_dev::with_panels!(start_the_named_panel);
        Err(format!("the drivers have no preset for {name}").into())
    }

    /// A chip in whose colours the test card can be drawn.
    trait AnyChip: Chip<Format: Format<Color: From<Rgb888>>> {}

    impl<C: Chip<Format: Format<Color: From<Rgb888>>>> AnyChip for C {}

    /// The number of a panel's controllers, as the length of an array.
    trait Controllers {
        fn start(options: &Options, speed: u32, panel: Panel<impl AnyChip>) -> Result<()>;
    }

    impl Controllers for [(); 1] {
        fn start(options: &Options, speed: u32, panel: Panel<impl AnyChip>) -> Result<()> {
            let display = Display::new(options.connect(speed)?, panel, vec![0; panel.buffer_len()]);
            match options.reset {
                Some(line) => show(display.with_reset(options.output(line)?)),
                None => show(display),
            }
        }
    }

    impl Controllers for [(); 2] {
        fn start(_: &Options, _: u32, _: Panel<impl AnyChip>) -> Result<()> {
            Err("this example drives only panels with one controller".into())
        }
    }

    /// One type for every bus, so that each chip's driver is compiled once.
    struct AnyBus(Box<dyn WriteOnlyDataCommand>);

    impl WriteOnlyDataCommand for AnyBus {
        fn send_commands(
            &mut self,
            bytes: DataFormat<'_>,
        ) -> std::result::Result<(), DisplayError> {
            self.0.send_commands(bytes)
        }

        fn send_data(&mut self, bytes: DataFormat<'_>) -> std::result::Result<(), DisplayError> {
            self.0.send_data(bytes)
        }
    }

    impl Options {
        fn connect(&self, speed: u32) -> Result<AnyBus> {
            Ok(AnyBus(match (&self.spi, self.dc, &self.i2c) {
                (Some(path), Some(dc), _) => {
                    let spi = open(path, "SPI", || open_spi(path, speed))?;
                    let bus = SPIInterface::new(spi, self.output(dc)?);
                    Box::new(Capped::new(bus, SPIDEV_LIMIT))
                }
                (Some(path), None, _) => {
                    let spi = open(path, "SPI", || open_spi(path, speed))?;
                    Box::new(PackedThreeWireSpi::new(spi))
                }
                (.., Some(path)) => {
                    let i2c = open(path, "I2C", || Ok(I2cdev::new(path)?))?;
                    let address = if self.sa0 { Address::X3D } else { Address::X3C };
                    Box::new(PortableI2c::new(i2c, address))
                }
                _ => return Err("give --spi with --dc or --three-wire, or give --i2c".into()),
            }))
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
        mut display: Display<impl AnyChip, AnyBus, Buffered<Vec<u8>>, impl ControlPins>,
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
