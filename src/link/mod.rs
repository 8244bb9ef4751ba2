//! A link's fragment: URL-encoded `name=value` pairs. `docs/links.md` specifies it.

pub mod packed;
mod repair;

use crate::{
    data::{
        error::{Error, Result, quoted},
        stroke::Stroke,
    },
    settings::{Kind, Setting, Settings, Value, parse_number, parse_toggle},
};
use packed::Message;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

pub const MAX_BYTES: usize = 32_000;
/// Settings whose values are free text. Spaces in any other value were put there by mail.
const TEXTS: [&str; 3] = ["secret", "from", "place"];
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.');
const DAMAGED: &str = "This link was cut off or damaged, so some of its message may be missing.";
const MAX_WARNINGS: usize = 4;

/// A link, read as far as can be without knowing its scene.
#[derive(Debug, Default)]
pub struct Link {
    pub scene: Option<String>,
    pub panel: Option<bool>,
    pub drawing: Vec<Stroke>,
    pub moment: Moment,
    /// What could not be restored, as sentences.
    pub warnings: Vec<String>,
    /// None of it could be restored.
    pub is_unreadable: bool,
    preset: Option<String>,
    values: Vec<(String, String)>,
}

impl Link {
    /// Takes a fragment or a whole URL. Fails only past the limits.
    pub fn parse(link: &str) -> Result<Self> {
        let fragment = match link.split_once('#') {
            Some((address, fragment)) if !address.contains('=') || address.contains(['?', '/']) => fragment,
            None if repair::find(link, "://").is_some() => "",
            _ => link,
        };
        if fragment.len() > MAX_BYTES {
            return Err(Error::new(format!(
                "This link is too long: {} bytes, and the most is 32 kB.",
                fragment.len()
            )));
        }
        let (mut link, fragment) = (Self::default(), repair::fragment(fragment));
        let mut pairs = fragment.split('&').filter(|pair| !pair.is_empty()).peekable();
        let (mut has_version_2, mut has_message) = (false, false);
        while let Some(pair) = pairs.next() {
            let (name, value) = pair.split_once('=').unwrap_or((pair, ""));
            let (mut name, mut value) = (repair::word(&decode(name)).to_ascii_lowercase(), decode(value));
            // The rest of an `&amp;` that a line break had split.
            let mut bare = &*name;
            while let Some(rest) = bare.strip_prefix("amp;") {
                bare = rest;
            }
            name = bare.to_owned();
            has_version_2 |= (&*name, value.trim()) == ("v", "2");
            has_message |= name == "m" || name == "secret";
            if !TEXTS.contains(&&*name) {
                value = repair::word(&value);
            }
            // A chat app adds the sentence's punctuation to the link. A typed secret keeps its own.
            if pairs.peek().is_none() && name != "secret" {
                for text in [&mut name, &mut value] {
                    let end = text.trim_end_matches(|c: char| !c.is_alphanumeric()).len();
                    text.truncate(end + usize::from(text[end..].starts_with('%')));
                }
            }
            link.take(name, value)?;
        }
        // Only a link with a message is written as version 2.
        if has_version_2 && !has_message {
            link.warn(DAMAGED.to_owned());
        }
        Ok(link)
    }

    fn take(&mut self, name: String, value: String) -> Result<()> {
        match name.as_str() {
            "" => {}
            "v" if matches!(&*value, "1" | "2") => {}
            _ if repair::is_tracker(&name) => {}
            "v" => {
                self.warn(format!("This link has version {}, which this page does not know.", quoted(&value)))
            }
            "scene" => self.scene = Some(value),
            "preset" => self.preset = Some(value),
            "panel" => self.panel = parse_toggle(&value),
            "paused" => self.moment.is_paused = parse_toggle(&value) == Some(true),
            "compare" | "state" => {
                let numbers: Vec<f64> = value.split('_').map(parse_number).collect();
                if !numbers.iter().all(|number| number.is_finite()) {
                    self.warn(format!(
                        "Part of this link was skipped. {name} takes numbers, not {}.",
                        quoted(&value)
                    ));
                } else if name == "state" {
                    self.moment.state = numbers;
                } else {
                    self.moment.compare = Some(numbers[0].clamp(0.0, 1.0));
                }
            }
            "m" => {
                let (Message { text, from, drawing }, whole) = packed::unpack(&value)?;
                for (name, value) in [("secret", text), ("from", from)] {
                    self.values.extend((!value.is_empty()).then(|| (name.to_owned(), value)));
                }
                self.drawing = drawing;
                if !whole {
                    self.warn(DAMAGED.to_owned());
                }
            }
            _ => self.values.push((name, value)),
        }
        Ok(())
    }

    pub fn warn(&mut self, warning: String) {
        if self.warnings.len() < MAX_WARNINGS {
            self.warnings.push(warning);
        }
    }

    /// Applies the preset, then the named values over it, and says whether any of them could be read.
    pub fn restore(&mut self, settings: &mut Settings) -> bool {
        let mut outcomes = Vec::from_iter(self.preset.as_ref().map(|preset| settings.set_preset(preset)));
        for (name, value) in &self.values {
            outcomes.push(settings.set(name, value));
            if let Ok(Setting { kind: Kind::Text { max_characters }, .. }) = settings.row(name) {
                // Of a text that is too long, the start is better than nothing.
                outcomes.push(settings.set(name, &value.chars().take(*max_characters).collect::<String>()));
            }
        }
        let has_values = outcomes.iter().any(Result::is_ok);
        for error in outcomes.into_iter().filter_map(Result::err) {
            self.warn(format!("Part of this link was skipped. {error}"));
        }
        has_values
    }
}

fn decode(text: &str) -> String {
    percent_decode_str(&text.replace('+', " ")).decode_utf8_lossy().into_owned()
}

/// What a link holds besides its settings and its message.
#[derive(Debug, Default)]
pub struct Moment {
    /// As `Scene::state` gives it.
    pub state: Vec<f64>,
    pub is_paused: bool,
    /// Where the demo page's handle stands, from 0 to 1.
    pub compare: Option<f64>,
}

/// Names only what differs from the preset. The message goes last, where a cut costs least.
pub fn write(scene: &str, settings: &Settings, drawing: Vec<Stroke>, moment: &Moment) -> String {
    let mut link = format!("scene={scene}");
    if settings.preset() != "default" {
        link += &format!("&preset={}", settings.preset());
    }
    let mut message = Message { drawing, ..Message::default() };
    for (row, value) in settings.values().filter(|(row, value)| **value != settings.preset_value(row)) {
        let mut text = value.to_string();
        // Only a tiny number is this long. `{:e}` would add a kilobyte to the first load.
        if let (Value::Number(_), 25.., Some((whole, fraction))) = (value, text.len(), text.split_once('.')) {
            let digits = fraction.trim_start_matches('0');
            text = format!("{whole}.{digits}e-{}", fraction.len() - digits.len());
        }
        match row.name {
            "secret" => message.text = text,
            "from" => message.from = text,
            name => link += &format!("&{name}={}", utf8_percent_encode(&text, ESCAPED)),
        }
    }
    if moment.is_paused {
        link += "&paused=true";
    }
    for (name, numbers) in [("compare", moment.compare.as_slice()), ("state", &moment.state)] {
        for (index, number) in numbers.iter().enumerate() {
            link += &if index == 0 { format!("&{name}={number}") } else { format!("_{number}") };
        }
    }
    // The versions differ only in the message, so a link without one stays at version 1.
    match packed::pack(&message) {
        packed if packed.is_empty() => format!("#v=1&{link}"),
        packed => format!("#v=2&{link}&m={packed}"),
    }
}

#[cfg(test)]
mod tests;
