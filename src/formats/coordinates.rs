//! Coordinates as people paste them: decimal, in minutes and seconds, or in a map's address.

const LABELS: [(&str, &str); 6] =
    [("LATITUDE", "N"), ("LAT", "N"), ("LONGITUDE", "E"), ("LONG", "E"), ("LON", "E"), ("LNG", "E")];

/// One coordinate: degrees, and perhaps minutes and seconds.
#[derive(Default)]
struct Angle {
    parts: Vec<f64>,
    compass: Option<char>,
}

impl Angle {
    fn degrees(&self) -> Option<f64> {
        let (whole, finer) = self.parts.split_first()?;
        let is_sound = finer.len() < 3 && finer.iter().all(|part| (0.0..60.0).contains(part));
        let size = whole.abs() + finer.iter().zip([60.0, 3600.0]).map(|(part, per)| part / per).sum::<f64>();
        is_sound.then_some(if whole.is_sign_negative() || matches!(self.compass, Some('S' | 'W')) {
            -size
        } else {
            size
        })
    }
}

/// Splits at compass letters and commas. Failing both, it splits the numbers in half.
fn angles(text: &str) -> Option<[Angle; 2]> {
    let mut angles = vec![Angle::default()];
    let mut rest = text;
    while let Some(next) = rest.chars().next() {
        let length = rest
            .find(|c: char| !c.is_ascii_digit() && c != '.' && c != '-' && c != '+')
            .unwrap_or(rest.len());
        let angle = angles.last_mut()?;
        match next {
            _ if length > 0 => angle.parts.push(rest[..length].parse().ok()?),
            'N' | 'S' | 'E' | 'W' if angle.compass.is_some() => {
                angles.push(Angle { parts: Vec::new(), compass: Some(next) })
            }
            'N' | 'S' | 'E' | 'W' => {
                angle.compass = Some(next);
                if !angle.parts.is_empty() {
                    angles.push(Angle::default());
                }
            }
            ',' | ';' | '/' if !angle.parts.is_empty() => angles.push(Angle::default()),
            _ if next.is_alphabetic() && !"º".contains(next) => return None,
            _ => {}
        }
        rest = &rest[length.max(next.len_utf8())..];
    }
    angles.retain(|angle| !angle.parts.is_empty());
    if let [only] = &mut angles[..]
        && only.parts.len().is_multiple_of(2)
    {
        let parts = only.parts.split_off(only.parts.len() / 2);
        let compass = only.compass.take_if(|&mut letter| text.ends_with(letter));
        angles.push(Angle { parts, compass });
    }
    angles.try_into().ok()
}

/// The part of a map's address that holds the coordinates, or else all of the text.
fn in_address(text: &str) -> String {
    let first_two = |rest: &str, between| rest.split(between).take(2).collect::<Vec<_>>().join(",");
    if let Some((_, rest)) = text.split_once("MAP=") {
        return first_two(
            rest.split('&').next().and_then(|map| map.split_once('/')).unwrap_or_default().1,
            '/',
        );
    }
    let rest = ["@", "LL=", "QUERY=", "Q=", "GEO:"].iter().find_map(|mark| Some(text.split_once(mark)?.1));
    rest.map_or(text.to_owned(), |rest| {
        first_two(
            &rest.split(['&', '?', ';', '/']).next().unwrap_or(rest).replace("%2C", ",").replace("%20", ""),
            ',',
        )
    })
}

/// Degrees north and east.
pub fn parse(text: &str) -> Option<[f64; 2]> {
    let labelled = in_address(&text.to_uppercase().replace(['−', '‐', '‑', '‒', '–', '—', '－'], "-"));
    let relabelled = |keeps: bool| {
        LABELS.iter().fold(labelled.clone(), |text, (label, compass)| {
            text.replace(label, if keeps { compass } else { "" })
        })
    };
    // A label stands for a compass letter, unless the numbers have their own.
    let plain = relabelled(!relabelled(false).contains(['N', 'S', 'E', 'W']));
    let plain = plain.trim().trim_end_matches('.');
    let read = |text: &str| {
        let [first, second] = angles(text)?;
        let is_swapped =
            matches!(first.compass, Some('E' | 'W')) || matches!(second.compass, Some('N' | 'S'));
        let [north, east] = if is_swapped { [second, first] } else { [first, second] };
        let is_sound = !matches!(north.compass, Some('E' | 'W')) && !matches!(east.compass, Some('N' | 'S'));
        Some([north.degrees()?, east.degrees()?]).filter(|_| is_sound)
    };
    // Much of Europe writes a decimal comma, and then has a space or a semicolon between the two.
    let is_decimal_comma = |(at, _)| {
        let is_digit = |character: char| character.is_ascii_digit();
        plain[..at].ends_with(is_digit) && plain[at + 1..].starts_with(is_digit)
    };
    let is_european = plain.contains([' ', ';']) && plain.match_indices(',').any(is_decimal_comma);
    let european = || read(&plain.replace(", ", " ").replace(',', ".")).filter(|_| is_european);
    // Wikipedia gives a place twice, with a slash between.
    european().or_else(|| read(plain)).or_else(|| read(plain.split_once('/')?.0))
}
