//! A setting's declaration, and its values as text.

use crate::data::error::{Error, Result, quoted, suggestion};
use std::fmt;

#[derive(Clone, Copy)]
pub struct Setting {
    pub name: &'static str,
    pub label: &'static str,
    pub help: &'static str,
    pub kind: Kind,
    /// Its value follows the visitor from scene to scene.
    pub is_carried: bool,
    /// The state without which it does nothing: conditions with `&` between them, each of which may have alternatives with
    /// `|` between them. One is `name=value`, `name!=value`, a kind of file that is loaded, or `!` and one that is not.
    pub needs: &'static str,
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
            Kind::Number { min, max, .. } => match typed_number(word, max) {
                number if !number.is_nan() => Ok(Value::Number(number.max(min).min(max))),
                _ => Err(refusal("a number")),
            },
            Kind::Choice(choices) => match choices.iter().find(|choice| choice.eq_ignore_ascii_case(word)) {
                Some(choice) => Ok(Value::Choice(choice)),
                None => {
                    let near = suggestion(word, choices.iter().copied());
                    Err(Error::new(format!("{}{near}", refusal(&format!("one of {}", choices.join(", "))))))
                }
            },
            Kind::Toggle(_) => parse_toggle(word).map(Value::Toggle).ok_or_else(|| refusal("true or false")),
            Kind::Color(_) => {
                let color = hex_color(word).or_else(|| css_color(word));
                color.map(Value::Color).ok_or_else(|| refusal("a colour like #aabbcc or skyblue"))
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

/// With a decimal comma, a typeset minus or a per cent sign. In a row that goes past 1,000, "1,000" is a thousand.
fn typed_number(word: &str, max: f64) -> f64 {
    let has_thousands =
        max > 1000.0 && !word.starts_with('0') && word.split(',').skip(1).all(|group| group.len() == 3);
    let word = word.replace(['−', '–'], "-").replace(',', if has_thousands { "" } else { "." });
    word.strip_suffix('%')
        .map_or_else(|| parse_number(&word), |hundredths| parse_number(hundredths.trim_end()) / 100.0)
}

#[cfg(not(target_arch = "wasm32"))]
fn css_color(word: &str) -> Option<[u8; 3]> {
    let [red, green, blue, alpha] = csscolorparser::parse(word).ok()?.to_rgba8();
    (alpha == 255).then_some([red, green, blue])
}

/// The browser knows the names, so their table is not in the first load.
#[cfg(target_arch = "wasm32")]
fn css_color(word: &str) -> Option<[u8; 3]> {
    use wasm_bindgen::JsCast;
    let canvas: web_sys::HtmlCanvasElement =
        web_sys::window()?.document()?.create_element("canvas").ok()?.unchecked_into();
    let context: web_sys::CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    // A style that is no colour leaves this one, which is no `#rrggbb`.
    context.set_fill_style_str("transparent");
    context.set_fill_style_str(word);
    hex_color(&context.fill_style().as_string()?)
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

fn hex_color(word: &str) -> Option<[u8; 3]> {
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
        let number = |max, text| Row::number("n", "", -10.0, max, 0.1, 2.0).setting.parse(text).unwrap();
        let typed =
            [(1.0, "0,05"), (1.0, "−5"), (1.0, "5 %"), (9.0, "1,250"), (1e9, "1,250"), (1e9, "0,250")];
        assert_eq!(
            typed.map(|(max, text)| number(max, text)),
            [0.05, -5.0, 0.05, 1.25, 1250.0, 0.25].map(Value::Number)
        );
        assert_eq!(Row::color("c", "", 0).setting.parse("SkyBlue"), Ok(Value::Color([135, 206, 235])));
        assert!(QUALITY.setting.parse("hihg").unwrap_err().to_string().ends_with("Did you mean “high”?"));
        assert_eq!(QUALITY.setting.parse("High"), Ok(Value::Choice("high")));
        assert_eq!(Row::toggle("t", "", true).setting.parse("OFF"), Ok(Value::Toggle(false)));
        assert_eq!(Row::color("c", "", 0).setting.parse("f80"), Ok(Value::Color([255, 136, 0])));
        assert!(Row::color("c", "", 0).setting.parse("#ff88é").is_err());
        assert!(Row::text("t", "", 2).setting.parse("❄❄").is_ok());
        assert!(Row::text("t", "", 2).setting.parse("❄❄❄").is_err());
    }
}
