//! Undoes what mail programs and messengers do to a link on its way.

use percent_encoding::percent_decode_str;

/// Each is what was done to the link, and what stood there before.
const ESCAPES: [(&str, &str); 12] = [
    // HTML, also after its `;` or `#` was percent-encoded.
    ("&amp;", "&"),
    ("&amp%3b", "&"),
    ("&#38;", "&"),
    ("&#038;", "&"),
    ("&#x26;", "&"),
    ("&%2338;", "&"),
    ("&nbsp;", " "),
    ("&shy;", ""),
    ("&gt;", ">"),
    ("&#61;", "="),
    ("&#x3d;", "="),
    // JSON.
    ("\\u0026", "&"),
];
/// Tags that web mail puts into a long word so that it can wrap.
const TAGS: [&str; 6] = ["<wbr>", "<wbr/>", "<wbr />", "<br>", "<br/>", "<br />"];
/// How many times over a link may have been escaped, as when it was forwarded and then quoted.
const MAX_LAYERS: usize = 4;

/// The fragment with its `&` and `=` as they were written.
pub fn fragment(text: &str) -> String {
    let mut text = text.to_owned();
    for _ in 0..MAX_LAYERS {
        let start = text.chars().take(8).collect::<String>().to_ascii_lowercase();
        if start.starts_with("v=3d") {
            // Quoted-printable mail, read raw. A browser drops the line's end and leaves the `=` before it.
            let unwrapped = split(&text.replace('\r', ""), "=\n").concat();
            let parts = split(&unwrapped, "=3D").into_iter().map(|part| part.replace('=', ""));
            text = parts.collect::<Vec<_>>().join("=");
        } else if ["v%3d", "v%253d", "v=1%26", "v=2%26"].iter().any(|escaped| start.starts_with(escaped)) {
            text = percent_decode_str(&text).decode_utf8_lossy().into_owned();
        }
        for (escaped, plain) in ESCAPES {
            text = replace_in_any_case(&text, escaped, plain);
        }
    }
    text
}

/// A decoded name, or a value that is not free text, without what wrapping and quoting put into it.
pub fn word(text: &str) -> String {
    // A space that was percent-encoded twice is still encoded here.
    let mut text = percent_decode_str(text).decode_utf8_lossy().into_owned();
    for tag in TAGS {
        text = replace_in_any_case(&text, tag, "");
    }
    text.retain(|character| {
        !character.is_whitespace()
            && !matches!(character, '>' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
    });
    // Some apps add their own query after the fragment.
    text.truncate(find(&text, "?utm_").or(find(&text, "?fbclid")).unwrap_or(text.len()));
    text
}

/// Whether a newsletter or a social site added this pair to count clicks.
pub fn is_tracker(name: &str) -> bool {
    name.starts_with("utm_") || ["fbclid", "gclid", "igshid", "mc_cid", "mc_eid"].contains(&name)
}

/// `old` is in lower case.
fn replace_in_any_case(text: &str, old: &str, new: &str) -> String {
    let (mut replaced, mut end) = (String::new(), 0);
    let lower = text.to_ascii_lowercase();
    while let Some(length) = find(&lower[end..], old) {
        replaced += &text[end..end + length];
        replaced += new;
        end += length + old.len();
    }
    replaced + &text[end..]
}

/// As `str::find`, whose search for a string would add 1 kB to the first load. `wanted` is not empty.
pub fn find(text: &str, wanted: &str) -> Option<usize> {
    text.as_bytes().windows(wanted.len()).position(|window| window == wanted.as_bytes())
}

/// As `str::split`, for the same reason.
fn split<'a>(mut text: &'a str, separator: &str) -> Vec<&'a str> {
    let mut parts = Vec::new();
    while let Some(length) = find(text, separator) {
        parts.push(&text[..length]);
        text = &text[length + separator.len()..];
    }
    parts.push(text);
    parts
}

#[test]
fn find_and_split_agree_with_the_standard_ones() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let text: String =
            (0..random.usize(..9)).map(|_| ["=", "3D", "=3D", "é", "雪"][random.usize(..5)]).collect();
        for wanted in ["=3D", "==", "é"] {
            assert_eq!(find(&text, wanted), text.find(wanted), "{text}");
            assert_eq!(split(&text, wanted), Vec::from_iter(text.split(wanted)), "{text}");
        }
    }
}
