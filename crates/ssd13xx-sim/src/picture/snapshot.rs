//! Snapshot tests: a picture against a PNG that is kept with the test.

use std::path::{Path, PathBuf};
use std::{env, fs};

use super::{Picture, PictureError};

const ACCEPT_VARIABLE: &str = "SSD13XX_UPDATE_SNAPSHOTS";
const DIFFERENCE_COLOR: [u8; 3] = [255, 0, 255];

impl Picture {
    /// Asserts that this picture is equal to the snapshot at `path`, pixel for pixel.
    ///
    /// A snapshot is a PNG file that you keep with your test.
    ///
    /// To accept new pictures, run the tests with the environment variable
    /// `SSD13XX_UPDATE_SNAPSHOTS=1`. A missing or different snapshot is then replaced with this
    /// picture, and the assertion passes.
    ///
    /// ```
    /// # use ssd13xx_sim::Picture;
    /// # let folder = tempfile::tempdir()?;
    /// # std::env::set_current_dir(&folder)?;
    /// let screen = Picture::from_fn(8, 8, |x, y| [255 * u8::from(x == y); 3]);
    /// # screen.save_png("diagonal.png")?;
    /// screen.assert_snapshot("diagonal.png");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Panics
    ///
    /// Panics if the snapshot is missing, unreadable or different. For a snapshot `NAME.png`, this
    /// picture is then saved beside it as `NAME.actual.png`. If the snapshot could be read,
    /// `NAME.diff.png` shows the pixels that differ in magenta, and the others in dim gray. Both
    /// files are removed when the assertion passes again.
    #[track_caller]
    pub fn assert_snapshot(&self, path: impl AsRef<Path>) {
        match Snapshot::at(path.as_ref()).complaint_about(self) {
            Ok(None) => {}
            Ok(Some(complaint)) => panic!("{complaint}"),
            Err(error) => {
                panic!("the picture does not match its snapshot, and cannot be saved: {error}")
            }
        }
    }
}

/// The files of one snapshot.
struct Snapshot {
    expected: PathBuf,
    actual: PathBuf,
    difference: PathBuf,
}

impl Snapshot {
    fn at(path: &Path) -> Self {
        // A test runs in its package's folder, which need not be where its message is read.
        let expected = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        Self {
            actual: expected.with_extension("actual.png"),
            difference: expected.with_extension("diff.png"),
            expected,
        }
    }

    fn complaint_about(&self, picture: &Picture) -> Result<Option<String>, PictureError> {
        for leftover in [&self.actual, &self.difference] {
            // Most often there is none.
            let _ = fs::remove_file(leftover);
        }
        let expected = Picture::load_png(&self.expected);
        if expected.as_ref().is_ok_and(|expected| expected == picture) {
            return Ok(None);
        }
        if let Some(folder) = self.expected.parent() {
            // If this fails, so does saving, with a message that names the file.
            let _ = fs::create_dir_all(folder);
        }
        if env::var_os(ACCEPT_VARIABLE).is_some_and(|value| value == "1") {
            return picture.save_png(&self.expected).map(|()| None);
        }

        picture.save_png(&self.actual)?;
        let problem = match expected {
            Ok(expected) => {
                difference(&expected, picture).save_png(&self.difference)?;
                format!(
                    "the picture does not match its snapshot: {}\n  snapshot:   {}\n  difference: {}",
                    describe_difference(&expected, picture),
                    self.expected.display(),
                    self.difference.display(),
                )
            }
            Err(error) => format!("there is no snapshot to compare with: {error}"),
        };
        Ok(Some(format!(
            "{problem}\n  actual:     {}\nIf the actual picture is right, run again with {ACCEPT_VARIABLE}=1.",
            self.actual.display(),
        )))
    }
}

/// Marks the pixels that differ, over the others in dim gray.
fn difference(expected: &Picture, actual: &Picture) -> Picture {
    let width = expected.width.max(actual.width);
    let height = expected.height.max(actual.height);
    Picture::from_fn(width, height, |x, y| match actual.pixel(x, y) {
        Some(color) if expected.pixel(x, y) == Some(color) => {
            [color.iter().map(|channel| channel / 9).sum(); 3]
        }
        _ => DIFFERENCE_COLOR,
    })
}

fn describe_difference(expected: &Picture, actual: &Picture) -> String {
    let (width, height) = actual.size();
    if expected.size() != actual.size() {
        return format!(
            "it is {width}x{height}, not {}x{}",
            expected.width, expected.height
        );
    }
    let mut wrong = (0..height)
        .flat_map(|y| (0..width).map(move |x| (x, y)))
        .filter(|&(x, y)| expected.at(x, y) != actual.at(x, y));
    let (x, y) = wrong
        .next()
        .expect("unequal pictures of one size differ in a pixel");
    format!(
        "{} of {} pixels differ; the first, at ({x}, {y}), is {:?}, not {:?}",
        1 + wrong.count(),
        actual.pixels.len(),
        actual.at(x, y),
        expected.at(x, y),
    )
}
