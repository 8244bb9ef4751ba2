//! A setting with the type of its value. Code reads settings through these constants, so a misspelt name, a
//! wrong type or a forgotten choice does not compile.

use super::{Kind, Setting};
use std::marker::PhantomData;

/// `T` is `Number`, `Toggle`, `Color`, `Text`, or an enum made by `choices!`.
#[derive(Clone, Copy)]
pub struct Row<T> {
    pub setting: Setting,
    value_type: PhantomData<T>,
}

#[derive(Clone, Copy)]
pub struct Number;
#[derive(Clone, Copy)]
pub struct Toggle;
#[derive(Clone, Copy)]
pub struct Color;
#[derive(Clone, Copy)]
pub struct Text;

/// An enum whose variants a visitor chooses by name. The first is the default.
pub trait Choice: Copy + PartialEq + 'static {
    const ALL: &'static [Self];
    const NAMES: &'static [&'static str];

    fn name(self) -> &'static str;
}

/// Declares an enum that is a `Choice`, with the name of each variant as it stands in a link.
macro_rules! choices {
    (pub enum $name:ident { $($(#[$note:meta])* $variant:ident = $text:literal),+ $(,)? }) => {
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum $name {
            $($(#[$note])* $variant),+
        }

        impl $crate::settings::Choice for $name {
            const ALL: &'static [Self] = &[$(Self::$variant),+];
            const NAMES: &'static [&'static str] = &[$($text),+];

            fn name(self) -> &'static str {
                Self::NAMES[self as usize]
            }
        }
    };
}
pub(crate) use choices;

type Str = &'static str;

impl<T: Copy> Row<T> {
    const fn new(name: Str, label: Str, kind: Kind) -> Self {
        Self {
            setting: Setting { name, label, help: "", kind, is_carried: false, needs: "" },
            value_type: PhantomData,
        }
    }

    pub const fn carried(mut self) -> Self {
        self.setting.is_carried = true;
        self
    }

    pub const fn needs(mut self, needs: Str) -> Self {
        self.setting.needs = needs;
        self
    }

    pub const fn help(mut self, help: Str) -> Self {
        self.setting.help = help;
        self
    }
}

impl Row<Number> {
    pub const fn number(name: Str, label: Str, min: f64, max: f64, step: f64, default: f64) -> Self {
        Self::new(name, label, Kind::Number { min, max, step, default })
    }

    /// For a row that several scenes have, each with its own default.
    pub const fn by_default(mut self, value: f64) -> Self {
        if let Kind::Number { default, .. } = &mut self.setting.kind {
            *default = value;
        }
        self
    }
}

impl<T: Choice> Row<T> {
    pub const fn choice(name: Str, label: Str) -> Self {
        Self::new(name, label, Kind::Choice(T::NAMES))
    }
}

impl Row<Toggle> {
    pub const fn toggle(name: Str, label: Str, default: bool) -> Self {
        Self::new(name, label, Kind::Toggle(default))
    }
}

impl Row<Color> {
    pub const fn color(name: Str, label: Str, default: u32) -> Self {
        let [_, red, green, blue] = default.to_be_bytes();
        Self::new(name, label, Kind::Color([red, green, blue]))
    }
}

impl Row<Text> {
    pub const fn text(name: Str, label: Str, max_characters: usize) -> Self {
        Self::new(name, label, Kind::Text { max_characters })
    }
}
