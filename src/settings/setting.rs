//! A setting's declaration, and its values as text.

use crate::data::error::{Error, Result, quoted};
use std::fmt;

#[derive(Clone, Copy)]
pub struct Setting {
    pub name: &'static str,
    pub label: &'static str,
    pub help: &'static str,
    pub kind: Kind,
    /// Its value follows the visitor from scene to scene.
    pub is_carried: bool,
}

#[derive(Clone, Copy)]
pub enum Kind {
    Number {
        min: f64,
        max: f64,
        step: f64,
        default: f64,
    },
    /// The first is the default.
    Choice(&'static [&'static str]),
    Toggle(bool),
    /// sRGB.
    Color([u8; 3]),
    /// Empty by default.
    Text {
        max_characters: usize,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Number(f64),
    Choice(&'static str),
    Toggle(bool),
    Color([u8; 3]),
    Text(String),
}

impl Setting {
    pub fn default(&self) -> Value {
        match self.kind {
            Kind::Number { default, .. } => Value::Number(default),
            Kind::Choice(choices) => Value::Choice(choices[0]),
            Kind::Toggle(on) => Value::Toggle(on),
            Kind::Color(color) => Value::Color(color),
            Kind::Text { .. } => Value::Text(String::new()),
        }
    }

    /// Reads a value as a person would type it. Numbers clamp to their range.
    pub fn parse(&self, text: &str) -> Result<Value> {
        let word = text.trim();
        let refusal =
            |wanted: &str| Error::new(format!("{} takes {wanted}, not {}.", self.name, quoted(text)));
        match self.kind {
            Kind::Number { min, max, .. } => match parse_number(word) {
                number if !number.is_nan() => Ok(Value::Number(number.max(min).min(max))),
                _ => Err(refusal("a number")),
            },
            Kind::Choice(choices) => match choices.iter().find(|choice| choice.eq_ignore_ascii_case(word)) {
                Some(choice) => Ok(Value::Choice(choice)),
                None => Err(refusal(&format!("one of {}", choices.join(", ")))),
            },
            Kind::Toggle(_) => parse_toggle(word).map(Value::Toggle).ok_or_else(|| refusal("true or false")),
            Kind::Color(_) => {
                parse_color(word).map(Value::Color).ok_or_else(|| refusal("a colour like #aabbcc"))
            }
            Kind::Text { max_characters } => match text.chars().count() {
                // The text may be a secret, so the message does not quote it.
                count if count > max_characters => Err(Error::new(format!(
                    "{} takes up to {max_characters} characters, not {count}.",
                    self.name
                ))),
                _ => Ok(Value::Text(text.to_owned())),
            },
        }
    }
}

#[cfg(not(target_arch = "wasm32"))]
pub fn parse_number(word: &str) -> f64 {
    word.parse().unwrap_or(f64::NAN)
}

/// Rust's own parser has a table that would add 10 kB to the first load.
#[cfg(target_arch = "wasm32")]
pub fn parse_number(word: &str) -> f64 {
    if word.is_empty() { f64::NAN } else { wasm_bindgen::JsValue::from(word).unchecked_into_f64() }
}

/// Empty means true, as it does for an HTML attribute.
pub fn parse_toggle(word: &str) -> Option<bool> {
    match word.to_ascii_lowercase().as_str() {
        "" | "true" | "1" | "on" | "yes" => Some(true),
        "false" | "0" | "off" | "no" => Some(false),
        _ => None,
    }
}

fn parse_color(word: &str) -> Option<[u8; 3]> {
    let digits = word.strip_prefix('#').unwrap_or(word).chars().map(|c| c.to_digit(16).map(|d| d as u8));
    match *digits.collect::<Option<Vec<u8>>>()? {
        [r, g, b] => Some([r * 17, g * 17, b * 17]),
        [r1, r0, g1, g0, b1, b0] => Some([r1 * 16 + r0, g1 * 16 + g0, b1 * 16 + b0]),
        _ => None,
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "{number}"),
            Self::Choice(choice) => f.write_str(choice),
            Self::Toggle(on) => write!(f, "{on}"),
            Self::Color([r, g, b]) => write!(f, "#{r:02x}{g:02x}{b:02x}"),
            Self::Text(text) => f.write_str(text),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::settings::{QUALITY, Row};

    #[test]
    fn values_are_read_as_people_type_them() {
        let size = Row::number("size", "", 0.1, 10.0, 0.1, 2.0).setting;
        assert_eq!(size.parse(" 1e999"), Ok(Value::Number(10.0)));
        assert_eq!(size.parse("NaN").unwrap_err().to_string(), "size takes a number, not “NaN”.");
        assert_eq!(QUALITY.setting.parse("High"), Ok(Value::Choice("high")));
        assert_eq!(Row::toggle("t", "", true).setting.parse("OFF"), Ok(Value::Toggle(false)));
        assert_eq!(Row::color("c", "", 0).setting.parse("f80"), Ok(Value::Color([255, 136, 0])));
        assert!(Row::color("c", "", 0).setting.parse("#ff88é").is_err());
        assert!(Row::text("t", "", 2).setting.parse("❄❄").is_ok());
        assert!(Row::text("t", "", 2).setting.parse("❄❄❄").is_err());
    }
}
