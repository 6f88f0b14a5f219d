//! Finds the ends of escape sequences, so that the console can skip them.

const ESCAPE: char = '\x1B';

/// Where in an escape sequence the text is. The forms are those of ECMA-48.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sequence {
    Outside,
    /// Just after ESC.
    Started,
    /// After ESC and characters that a letter will end, as in `ESC ( B`.
    Short,
    /// After `ESC [`, as in a change of colour.
    Control,
    /// In a string that BEL or `ESC \` ends, such as a window's title.
    String,
}

impl Sequence {
    /// Moves on by `character`, and returns whether that is text and not part of a sequence.
    pub(super) fn passes(&mut self, character: char) -> bool {
        let (next, passes) = match (*self, character) {
            (_, ESCAPE) => (Self::Started, false),
            (_, '\u{9B}') => (Self::Control, false),
            // A sequence that never ends takes no more than its own line with it.
            (Self::Outside, _) | (_, '\n') => (Self::Outside, true),
            (Self::String, '\x07' | '\x18' | '\x1A' | '\u{9C}') => (Self::Outside, false),
            (Self::String, _) | (Self::Started, ']' | 'P' | 'X' | '^' | '_') => {
                (Self::String, false)
            }
            (Self::Started, '[') | (Self::Control, ' '..='?') => (Self::Control, false),
            (_, ' '..='/') => (Self::Short, false),
            (_, '0'..='~') => (Self::Outside, false),
            _ => (Self::Outside, true),
        };
        *self = next;
        passes
    }
}
