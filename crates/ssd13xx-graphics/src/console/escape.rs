//! Tells escape sequences from text. The forms are those of ECMA-48.

const ESCAPE: char = '\x1B';

pub(super) enum Event {
    /// The character is not part of a sequence.
    Text,
    /// A sequence has ended with this letter. A number that it left out is 0.
    Command(char, [u16; 2]),
    /// `ESC c`.
    Reset,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Parser {
    place: Place,
    /// The first two numbers of a control sequence.
    numbers: [u16; 2],
}

/// Where in an escape sequence the text is.
#[derive(Clone, Copy, Default)]
enum Place {
    #[default]
    Outside,
    /// Just after ESC.
    Started,
    /// After ESC and characters that a letter will end, as in `ESC ( B`.
    Short,
    /// After `ESC [`, in the number with this index.
    Number(u8),
    /// After `ESC [`, in a form that we only skip, as in `ESC [ ? 25 l`.
    Control,
    /// In a string that BEL or `ESC \` ends, such as a window's title.
    String,
}

impl Parser {
    pub(super) fn read(&mut self, character: char) -> Option<Event> {
        use Place::{Control, Number, Outside, Short, Started, String};

        let command = |letter| (Outside, Some(Event::Command(letter, self.numbers)));
        let (place, event) = match (self.place, character) {
            (_, ESCAPE) => (Started, None),
            (_, '\u{9B}') | (Started, '[') => {
                self.numbers = [0; 2];
                (Number(0), None)
            }
            // A sequence that never ends takes no more than its own line with it.
            (Outside, _) | (_, '\n') => (Outside, Some(Event::Text)),
            (String, '\x07' | '\x18' | '\x1A' | '\u{9C}') => (Outside, None),
            (String, _) | (Started, ']' | 'P' | 'X' | '^' | '_') => (String, None),
            (Started, '7') => command('s'),
            (Started, '8') => command('u'),
            (Started, 'c') => (Outside, Some(Event::Reset)),
            (Number(index), '0'..='9') => {
                if let Some(number) = self.numbers.get_mut(usize::from(index)) {
                    *number = (number.saturating_mul(10)).saturating_add(character as u16 - 0x30);
                }
                (Number(index), None)
            }
            (Number(index), ';') => (Number(index.saturating_add(1)), None),
            (Number(_), '@'..='~') => command(character),
            (Number(_) | Control, ' '..='?') => (Control, None),
            (_, ' '..='/') => (Short, None),
            (_, '0'..='~') => (Outside, None),
            _ => (Outside, Some(Event::Text)),
        };
        self.place = place;
        event
    }
}
