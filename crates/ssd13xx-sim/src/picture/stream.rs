//! Writes an animated PNG frame by frame, without holding the frames in memory.

use std::fs::File;
use std::io::{self, BufWriter, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::Picture;
use super::animation::{start_animation, write_frame};
use super::error::{Cause, PictureError};
use crate::atomic_file;

/// The length of the chunk that ends a PNG.
const END_CHUNK: usize = 12;

/// The header of an animated PNG has the number of frames, which is known only at the end. So the
/// frames go to a temporary file first, and are then copied behind the right header.
pub(crate) struct AnimationStream {
    path: PathBuf,
    draft: Option<Draft>,
}

struct Draft {
    writer: png::Writer<BufWriter<File>>,
    file: File,
    first: Picture,
    frames: u32,
}

impl AnimationStream {
    pub fn new(path: &Path) -> Self {
        Self {
            path: path.to_owned(),
            draft: None,
        }
    }

    /// Adds a frame. All frames must have the same size.
    pub fn push(&mut self, picture: &Picture, duration: Duration) -> Result<(), PictureError> {
        (self.write(picture, duration)).map_err(|cause| cause.in_file(&self.path))
    }

    pub fn save(self) -> Result<(), PictureError> {
        let draft = self.draft.ok_or(Cause::NoFrames);
        (draft.and_then(|draft| atomic_file::write(&self.path, |output| draft.copy_to(output))))
            .map_err(|cause| cause.in_file(&self.path))
    }

    fn write(&mut self, picture: &Picture, duration: Duration) -> Result<(), Cause> {
        let draft = match &mut self.draft {
            Some(draft) => draft,
            none => none.insert(Draft::new(picture)?),
        };
        draft.frames += 1;
        write_frame(&mut draft.writer, picture, duration)
    }
}

impl Draft {
    fn new(first: &Picture) -> Result<Self, Cause> {
        let file = tempfile::tempfile()?;
        Ok(Self {
            writer: start_animation(BufWriter::new(file.try_clone()?), first, u32::MAX)?,
            file,
            first: first.clone(),
            frames: 0,
        })
    }

    fn copy_to(mut self, output: &mut dyn Write) -> Result<(), Cause> {
        self.writer.finish()?;
        let mut empty = Vec::new();
        start_animation(&mut empty, &self.first, self.frames)?.finish()?;
        let header = &empty[..empty.len() - END_CHUNK];
        output.write_all(header)?;
        self.file.seek(SeekFrom::Start(header.len() as u64))?;
        io::copy(&mut self.file, output)?;
        Ok(())
    }
}
