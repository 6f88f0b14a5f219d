//! Why a picture could not be loaded or saved.

use std::io;
use std::path::{Path, PathBuf};

use super::Picture;

/// A picture or an animation could not be loaded or saved. The message names the file and the cause.
#[derive(Debug, thiserror::Error)]
#[error("{}: {cause}", path.display())]
pub struct PictureError {
    path: PathBuf,
    cause: Cause,
}

impl PictureError {
    /// Returns the path of the file that could not be loaded or saved.
    pub fn path(&self) -> &Path {
        &self.path
    }
}

#[derive(Debug, thiserror::Error)]
pub(super) enum Cause {
    #[error("cannot read the file: {0}")]
    Read(io::Error),
    #[error("cannot write the file: {0}")]
    Write(#[from] io::Error),
    #[error("not a PNG file")]
    NotPng,
    #[error("the PNG file is cut short")]
    CutShort,
    #[error("the PNG file is damaged: {0}")]
    Damaged(png::DecodingError),
    #[error("the picture is too large: {0}x{1} pixels, and the limit is {max}x{max}", max = Picture::MAX_PNG_SIDE)]
    TooLarge(u32, u32),
    #[error("cannot write the PNG: {0}")]
    Encode(#[from] png::EncodingError),
    #[error("the animation has no frames")]
    NoFrames,
    #[error("the frames of the animation differ in size")]
    UnevenFrames,
}

impl Cause {
    pub(super) fn in_file(self, path: &Path) -> PictureError {
        PictureError {
            path: path.to_owned(),
            cause: self,
        }
    }
}

impl From<png::DecodingError> for Cause {
    fn from(error: png::DecodingError) -> Self {
        match error {
            png::DecodingError::IoError(io) if io.kind() == io::ErrorKind::UnexpectedEof => {
                Self::CutShort
            }
            png::DecodingError::IoError(io) => Self::Read(io),
            other => Self::Damaged(other),
        }
    }
}
