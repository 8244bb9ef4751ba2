//! Scenes and settings as JS objects.

use crate::{
    engine::Engine,
    scenes::Entry,
    settings::{Kind, Setting, Table, Value},
};
use js_sys::{Array, Object, Reflect};
use wasm_bindgen::JsValue;

pub fn object(fields: &[(&str, JsValue)]) -> JsValue {
    let object = Object::new();
    for (name, value) in fields {
        Reflect::set(&object, &JsValue::from(*name), value).ok();
    }
    object.into()
}

pub fn value(value: &Value) -> JsValue {
    match value {
        Value::Number(number) => (*number).into(),
        Value::Toggle(on) => (*on).into(),
        _ => value.to_string().into(),
    }
}

pub fn scene(entry: &Entry) -> JsValue {
    object(&[
        ("name", entry.name.into()),
        ("subject", entry.subject.into()),
        ("file", entry.file.into()),
        ("report", entry.table.report.into()),
        ("hasGlass", Engine::has_glass(entry).into()),
    ])
}

pub fn rows(table: &Table) -> Array {
    table.groups().flat_map(|group| group.rows.iter().map(|setting| row(setting, group.heading))).collect()
}

fn row(setting: &Setting, group: &str) -> JsValue {
    let mut fields = vec![
        ("name", setting.name.into()),
        ("label", setting.label.into()),
        ("help", setting.help.into()),
        ("group", group.into()),
        ("default", value(&setting.default())),
    ];
    let kind = match setting.kind {
        Kind::Number { min, max, step, .. } => {
            fields.extend([("min", min.into()), ("max", max.into()), ("step", step.into())]);
            "number"
        }
        Kind::Choice(choices) => {
            fields.push(("choices", choices.iter().copied().map(JsValue::from).collect::<Array>().into()));
            "choice"
        }
        Kind::Toggle(_) => "toggle",
        Kind::Color(_) => "color",
        Kind::Text { max_characters } => {
            fields.push(("max", (max_characters as u32).into()));
            "text"
        }
    };
    fields.push(("kind", kind.into()));
    object(&fields)
}
