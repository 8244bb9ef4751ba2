use std::fmt;

/// Why something was refused, as a sentence fit to show to a visitor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(String);

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self(message.into())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

/// Quotes untrusted text for a message, cut short so that it cannot flood the page.
pub fn quoted(text: &str) -> String {
    const SHOWN_CHARACTERS: usize = 32;
    match text.char_indices().nth(SHOWN_CHARACTERS) {
        Some((end, _)) => format!("“{}…”", &text[..end]),
        None => format!("“{text}”"),
    }
}

/// The one of `names` that `word` is most likely a slip for, if any is near.
pub fn nearest<'a>(word: &str, names: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let word = word.trim().to_ascii_lowercase();
    let allowed = if word.len() < 7 { 1 } else { 2 };
    let near = names.filter(|name| name.len().abs_diff(word.len()) <= allowed);
    let (slips, name) = near.map(|name| (slips(word.as_bytes(), name.as_bytes()), name)).min()?;
    (slips <= allowed).then_some(name)
}

/// A sentence that suggests the `nearest`, after a space, or an empty text.
pub fn suggestion<'a>(word: &str, names: impl Iterator<Item = &'a str>) -> String {
    nearest(word, names).map_or(String::new(), |name| format!(" Did you mean “{name}”?"))
}

/// How many letters are missing, extra, wrong or swapped. It stops counting at 3.
fn slips(a: &[u8], b: &[u8]) -> usize {
    fn within(a: &[u8], b: &[u8], most: usize) -> bool {
        match (a, b) {
            ([x, a @ ..], [y, b @ ..]) if x == y => within(a, b, most),
            ([], rest) | (rest, []) => rest.len() <= most,
            _ if most == 0 => false,
            ([x, y, a @ ..], [v, w, b @ ..]) if (x, y) == (w, v) && within(a, b, most - 1) => true,
            _ => [(1, 0), (0, 1), (1, 1)].iter().any(|&(x, y)| within(&a[x..], &b[y..], most - 1)),
        }
    }
    (0..3).find(|&most| within(a, b, most)).unwrap_or(3)
}

#[test]
fn a_slip_finds_its_name_and_another_word_finds_none() {
    let find = |word| nearest(word, ["secret", "window", "winter", "cold", "finger-width"].into_iter());
    assert_eq!(
        ["secert", "Windwo", "colt", "fingerwith"].map(find),
        ["secret", "window", "cold", "finger-width"].map(Some)
    );
    assert_eq!(["class", "id", "slot", "style"].map(find), [None; 4]);
}
