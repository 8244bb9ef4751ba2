//! Text files as editors and exporters save them.

use std::borrow::Cow;

/// With plain spaces and minus signs, and with `\n` at the end of each line. `None` if it is not text.
pub fn decode(bytes: &[u8]) -> Option<Cow<'_, str>> {
    let utf16 = |rest: &[u8], unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(&rest.as_chunks().0.iter().copied().map(unit).collect::<Vec<_>>()).into()
    };
    let text: Cow<str> = match bytes {
        [0xff, 0xfe, rest @ ..] | rest @ [1..=255, 0, 1..=255, 0, 1..=255, 0, ..] => {
            utf16(rest, u16::from_le_bytes)
        }
        [0xfe, 0xff, rest @ ..] | rest @ [0, 1..=255, 0, 1..=255, 0, 1..=255, ..] => {
            utf16(rest, u16::from_be_bytes)
        }
        _ if bytes.iter().take(512).any(|&byte| byte == 0) => return None,
        // What is not UTF-8 is taken for Latin-1.
        _ => str::from_utf8(bytes).map(Cow::from).unwrap_or_else(|_| {
            bytes
                .utf8_chunks()
                .flat_map(|chunk| {
                    chunk.valid().chars().chain(chunk.invalid().iter().map(|&byte| char::from(byte)))
                })
                .collect()
        }),
    };
    if text.is_ascii() && !text.contains(['\r', '\x1a']) {
        return Some(text);
    }
    let mut last = ' ';
    let plain = |character: char| match (std::mem::replace(&mut last, character), character) {
        ('\r', '\n') | (_, '\u{feff}' | '\u{200b}' | '\x1a') => None,
        (_, '\r' | '\n' | '\u{2028}') => Some('\n'),
        (_, '−') => Some('-'),
        _ => Some(if character.is_whitespace() { ' ' } else { character }),
    };
    Some(text.chars().filter_map(plain).collect())
}

/// Also with a decimal comma. It is finite, and small enough to square.
pub fn number(word: &str) -> Option<f64> {
    word.parse().or_else(|_| word.replace(',', ".").parse()).ok().filter(|value: &f64| value.abs() < 1e30)
}
