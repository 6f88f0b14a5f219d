//! Keys of the keyboard as input pins.

use std::collections::HashMap;
use std::convert::Infallible;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use embedded_hal::digital::{ErrorType, InputPin};

/// The window learns of keys only between its updates, so a tap could otherwise last no time.
const SHORTEST_PRESS: Duration = Duration::from_millis(50);

/// A key of the computer's keyboard. Escape is not here, because it closes the window.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Key {
    /// The up arrow.
    Up,
    /// The down arrow.
    Down,
    /// The left arrow.
    Left,
    /// The right arrow.
    Right,
    /// Enter, or Return.
    Enter,
    /// The space bar.
    Space,
    /// Backspace.
    Backspace,
    /// A digit, or a letter from A to Z in either case. Any other character is never pressed.
    Char(char),
}

impl Key {
    fn from_native(key: minifb::Key) -> Option<Self> {
        Some(match key {
            minifb::Key::Up => Self::Up,
            minifb::Key::Down => Self::Down,
            minifb::Key::Left => Self::Left,
            minifb::Key::Right => Self::Right,
            minifb::Key::Enter | minifb::Key::NumPadEnter => Self::Enter,
            minifb::Key::Space => Self::Space,
            minifb::Key::Backspace => Self::Backspace,
            // The keys 0 to 9 and A to Z have the numbers 0 to 35.
            _ => Self::Char(char::from_digit(key as u32, 36)?),
        })
    }
}

/// An input pin that is low while its [`Key`] is pressed, like a button to ground with a pull-up.
///
/// It does not bounce, and even the shortest tap keeps it low for 50 ms.
#[derive(Clone, Debug)]
pub struct KeyPin {
    keyboard: Keyboard,
    key: Key,
}

impl ErrorType for KeyPin {
    type Error = Infallible;
}

impl InputPin for KeyPin {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        self.is_low().map(|is_low| !is_low)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        let keys = self.keyboard.keys();
        let press = keys.presses.get(&self.key);
        Ok(press.is_some_and(|press| press.is_held || press.began.elapsed() < SHORTEST_PRESS))
    }
}

#[derive(Debug)]
struct Press {
    began: Instant,
    is_held: bool,
}

#[derive(Debug, Default)]
struct Keys {
    /// The latest press of each key.
    presses: HashMap<Key, Press>,
    has_seen_escape: bool,
}

/// The state of the keys, which the window's thread shares with the firmware's.
#[derive(Clone, Debug, Default)]
pub(super) struct Keyboard(Arc<Mutex<Keys>>);

impl Keyboard {
    pub fn pin(&self, key: Key) -> KeyPin {
        let key = match key {
            Key::Char(letter) => Key::Char(letter.to_ascii_lowercase()),
            _ => key,
        };
        KeyPin {
            keyboard: self.clone(),
            key,
        }
    }

    pub fn has_seen_escape(&self) -> bool {
        self.keys().has_seen_escape
    }

    fn keys(&self) -> MutexGuard<'_, Keys> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl minifb::InputCallback for Keyboard {
    fn add_char(&mut self, _: u32) {}

    fn set_key_state(&mut self, native: minifb::Key, is_held: bool) {
        let mut keys = self.keys();
        keys.has_seen_escape |= native == minifb::Key::Escape && is_held;
        let Some(key) = Key::from_native(native) else {
            return;
        };
        if is_held {
            let began = Instant::now();
            keys.presses.insert(key, Press { began, is_held });
        } else if let Some(press) = keys.presses.get_mut(&key) {
            press.is_held = false;
        }
    }
}

#[cfg(test)]
mod tests {
    use minifb::InputCallback;

    use super::*;

    #[test]
    fn a_pin_is_low_while_its_own_key_is_held() {
        let keys = [
            (minifb::Key::Up, Key::Up),
            (minifb::Key::Key0, Key::Char('0')),
            (minifb::Key::A, Key::Char('a')),
            (minifb::Key::Z, Key::Char('Z')),
        ];
        for (native, pressed) in keys {
            let mut keyboard = Keyboard::default();
            keyboard.set_key_state(native, true);
            keyboard.set_key_state(minifb::Key::F1, true);
            std::thread::sleep(SHORTEST_PRESS);
            for (_, key) in keys {
                assert_eq!(keyboard.pin(key).is_low(), Ok(key == pressed), "{key:?}");
            }
            keyboard.set_key_state(native, false);
            assert_eq!(keyboard.pin(pressed).is_high(), Ok(true));
        }
    }

    #[test]
    fn a_tap_between_two_updates_is_not_lost() {
        let (mut keyboard, start) = (Keyboard::default(), Instant::now());
        keyboard.set_key_state(minifb::Key::Enter, true);
        keyboard.set_key_state(minifb::Key::Enter, false);
        let mut pin = keyboard.pin(Key::Enter);
        while pin.is_low() == Ok(true) {}
        assert!(start.elapsed() >= SHORTEST_PRESS);
    }
}
