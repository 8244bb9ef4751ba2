//! One row for each setting. The uniform, the clamp, the slider and the link all derive from it.

mod row;
mod setting;
pub mod uniform;

pub(crate) use row::choices;
pub use row::{Choice, Color, Number, Row, Text, Toggle};
pub use setting::{Kind, Setting, Value, parse_number, parse_toggle};

use crate::data::{
    color::linear,
    error::{Error, Result, quoted, suggestion},
};

/// Values for a scene's settings, written as in a link.
pub struct Preset {
    pub name: &'static str,
    pub values: &'static [(&'static str, &'static str)],
}

/// The preset that has the report's method.
pub const ORIGINAL: &str = "original";
const DEFAULT_PRESET: Preset = Preset { name: "default", values: &[] };

/// Rows that the panel shows under one heading.
pub struct Group {
    pub heading: &'static str,
    pub rows: &'static [Setting],
}

/// All that a scene can be told.
pub struct Table {
    pub groups: &'static [Group],
    pub presets: &'static [Preset],
    /// Names of rows, with spaces between them: those that the report has too, those that place the camera, and the others
    /// that say what is shown, not by which method.
    pub report: &'static str,
    pub camera: &'static str,
    pub subject: &'static str,
}

choices! {
    pub enum QualityChoice { Auto = "auto", Low = "low", Medium = "medium", High = "high" }
}
pub const QUALITY: Row<QualityChoice> = Row::choice("quality", "Quality")
    .carried()
    .help("Lower quality draws fewer pixels. Auto lowers it while frames are slow.");
pub const SPEED: Row<Number> = Row::number("speed", "Speed", 0.0, 4.0, 0.05, 1.0)
    .carried()
    .needs("scenery!=false")
    .help("How fast time runs; 0 freezes it.");
pub const TIME: Row<Number> = Row::number("time", "Time", 0.0, 604_800.0, 0.01, 0.0)
    .help("Seconds at which the clock starts; setting it jumps there.");

/// The rows that end every scene's table.
const COMMON: Group =
    Group { heading: "Time and quality", rows: &[QUALITY.setting, SPEED.setting, TIME.setting] };

fn names(list: &str, row: &Setting) -> bool {
    list.split(' ').any(|name| name == row.name)
}

impl Table {
    pub fn groups(&self) -> impl Iterator<Item = &'static Group> + use<> {
        self.groups.iter().chain([&COMMON])
    }

    pub fn rows(&self) -> impl Iterator<Item = &'static Setting> + use<> {
        self.groups().flat_map(|group| group.rows)
    }

    pub fn presets(&self) -> impl Iterator<Item = &'static Preset> + use<> {
        [&DEFAULT_PRESET].into_iter().chain(self.presets)
    }
}

/// A table's current values. Code reads them by their `Row`, which must be in the table. Visitors name them.
#[derive(Clone)]
pub struct Settings {
    table: &'static Table,
    preset: &'static Preset,
    values: Vec<(&'static Setting, Value)>,
    revision: u32,
}

impl Settings {
    pub fn new(table: &'static Table) -> Self {
        let values = table.rows().map(|row| (row, row.default())).collect();
        Self { table, preset: &DEFAULT_PRESET, values, revision: 0 }
    }

    pub fn table(&self) -> &'static Table {
        self.table
    }

    pub fn preset(&self) -> &'static str {
        self.preset.name
    }

    /// Goes up whenever a value changes.
    pub fn revision(&self) -> u32 {
        self.revision
    }

    /// Takes on other values of the same table.
    pub fn replace(&mut self, other: Self) {
        *self = Self { revision: self.revision + 1, ..other };
    }

    pub fn values(&self) -> impl Iterator<Item = (&'static Setting, &Value)> {
        self.values.iter().map(|(row, value)| (*row, value))
    }

    /// What the current preset gives this row.
    pub fn preset_value(&self, row: &Setting) -> Value {
        let named = self.preset.values.iter().find(|(name, _)| *name == row.name);
        named.map_or_else(|| row.default(), |(_, text)| row.parse(text).expect("presets are valid"))
    }

    /// Gives every row the preset's value, except text, which is the visitor's, and the common rows.
    pub fn set_preset(&mut self, name: &str) -> Result<()> {
        let is_named = |preset: &&Preset| preset.name.eq_ignore_ascii_case(name.trim());
        self.preset = self.table.presets().find(is_named).ok_or_else(|| {
            let names: Vec<_> = self.table.presets().map(|preset| preset.name).collect();
            let near = suggestion(name, names.iter().copied());
            Error::new(format!(
                "There is no preset {}.{near} Choose from {}.",
                quoted(name),
                names.join(", ")
            ))
        })?;
        for index in 0..self.values.len() - COMMON.rows.len() {
            let row = self.values[index].0;
            if !matches!(row.kind, Kind::Text { .. }) {
                self.values[index].1 = self.preset_value(row);
            }
        }
        self.revision += 1;
        Ok(())
    }

    /// Takes on the camera, the texts and the common rows of `other`.
    pub fn keep_from(&mut self, other: &Self) {
        let first_common = self.values.len() - COMMON.rows.len();
        for (index, (row, value)) in self.values.iter_mut().enumerate() {
            if index >= first_common || matches!(row.kind, Kind::Text { .. }) || names(self.table.camera, row)
            {
                *value = other.values[index].1.clone();
            }
        }
    }

    /// The same picture by the report's method or, if this has that preset, by ours.
    pub fn by_other_method(&self) -> Option<Self> {
        let (original, mut other) =
            (self.table.presets().find(|preset| preset.name == ORIGINAL)?, self.clone());
        for (name, value) in original.values {
            let row = self.row(name).ok()?;
            if !names(self.table.camera, row) && !names(self.table.subject, row) {
                other
                    .set(
                        name,
                        &if self.preset() == ORIGINAL {
                            row.default().to_string()
                        } else {
                            (*value).to_owned()
                        },
                    )
                    .ok()?;
            }
        }
        Some(other)
    }

    /// Whether the state is as the row needs it. `has_file` is asked about kinds of file.
    pub fn meets(&self, row: &Setting, has_file: &dyn Fn(&str) -> bool) -> bool {
        let holds = |condition: &str| match condition.split_once('=') {
            Some((name, wanted)) => {
                self.get(name.trim_end_matches('!')).is_ok_and(|value| value.to_string() == wanted)
                    != name.ends_with('!')
            }
            None => has_file(condition.trim_start_matches('!')) != condition.starts_with('!'),
        };
        row.needs.split_terminator('&').all(|alternatives| alternatives.split('|').any(holds))
    }

    pub fn get(&self, name: &str) -> Result<&Value> {
        Ok(&self.values[self.index(name)?].1)
    }

    pub fn row(&self, name: &str) -> Result<&'static Setting> {
        Ok(self.values[self.index(name)?].0)
    }

    pub fn set(&mut self, name: &str, text: &str) -> Result<()> {
        let index = self.index(name)?;
        let (row, value) = &mut self.values[index];
        let parsed = row.parse(text)?;
        self.revision += u32::from(*value != parsed);
        *value = parsed;
        Ok(())
    }

    /// For a number that input steers. It clamps, and ignores what is not a number.
    pub fn steer(&mut self, row: Row<Number>, number: f64) {
        self.put(row, &number.to_string());
    }

    pub fn choose<T: Choice>(&mut self, row: Row<T>, choice: T) {
        self.put(row, choice.name());
    }

    pub fn switch(&mut self, row: Row<Toggle>, is_on: bool) {
        self.put(row, &is_on.to_string());
    }

    /// Does nothing if the table lacks the row, or the row refuses the text.
    pub fn put<T>(&mut self, row: Row<T>, text: &str) {
        self.set(row.setting.name, text).ok();
    }

    /// Gives the setting its preset's value.
    pub fn reset(&mut self, setting: &Setting) {
        let value = self.preset_value(self.row(setting.name).expect("the row is in the table"));
        self.set(setting.name, &value.to_string()).expect("presets are valid");
    }

    pub fn has<T>(&self, row: Row<T>) -> bool {
        self.find(row.setting.name).is_some()
    }

    // These are inlined so that only a row's name, and not all of it, ends up at each call.
    #[inline(always)]
    pub fn precise(&self, row: Row<Number>) -> f64 {
        self.number_named(row.setting.name)
    }

    #[inline(always)]
    pub fn number(&self, row: Row<Number>) -> f32 {
        self.precise(row) as f32
    }

    #[inline(always)]
    pub fn choice<T: Choice>(&self, row: Row<T>) -> T {
        T::ALL[self.position_among(row.setting.name, T::NAMES)]
    }

    #[inline(always)]
    pub fn is_on(&self, row: Row<Toggle>) -> bool {
        matches!(self.value(row.setting.name), Value::Toggle(true))
    }

    /// In linear light.
    pub fn color(&self, row: Row<Color>) -> glam::Vec3 {
        let Value::Color(color) = self.value(row.setting.name) else { unreachable!("the row is a colour") };
        color.map(linear).into()
    }

    #[inline(always)]
    pub fn text(&self, row: Row<Text>) -> &str {
        let Value::Text(text) = self.value(row.setting.name) else { unreachable!("the row is text") };
        text
    }

    fn number_named(&self, name: &str) -> f64 {
        let Value::Number(number) = self.value(name) else { unreachable!("the row is a number") };
        *number
    }

    fn position_among(&self, name: &str, choices: &[&'static str]) -> usize {
        let value = self.value(name);
        choices.iter().position(|&choice| *value == Value::Choice(choice)).expect("the row has these choices")
    }

    fn value(&self, name: &str) -> &Value {
        &self.values[self.find(name).unwrap_or_else(|| panic!("{name} is not in this scene's table"))].1
    }

    fn find(&self, name: &str) -> Option<usize> {
        self.values.iter().position(|(row, _)| row.name == name)
    }

    fn index(&self, name: &str) -> Result<usize> {
        let near = || suggestion(name, self.values.iter().map(|(row, _)| row.name));
        self.find(name)
            .ok_or_else(|| Error::new(format!("This scene has no setting {}.{}", quoted(name), near())))
    }
}
