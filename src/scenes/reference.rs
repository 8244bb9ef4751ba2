//! Writes the settings' reference page and their TypeScript types, and checks that both are up to date.

use super::SCENES;
use crate::settings::{Kind, Setting};
use std::{collections::BTreeMap, fs};

fn listed<'a>(names: impl Iterator<Item = &'a str>, quote: char, between: &str) -> String {
    names.map(|name| format!("{quote}{name}{quote}")).collect::<Vec<_>>().join(between)
}

fn table_row(row: &Setting) -> String {
    let values = match row.kind {
        Kind::Number { min, max, .. } => format!("{min} to {max}"),
        Kind::Choice(choices) => listed(choices.iter().copied(), '`', ", "),
        Kind::Toggle(_) => "`true`, `false`".to_owned(),
        Kind::Color(_) => "A colour".to_owned(),
        Kind::Text { max_characters } => format!("Up to {max_characters} characters"),
    };
    format!("| `{}` | {values} | {} | {} |\n", row.name, row.default(), row.help)
}

fn page() -> String {
    const HEAD: &str = "| Setting | Values | Default | Meaning |\n|---|---|---|---|\n";
    let mut page =
        "# Settings\n\nGenerated from the scenes' tables by `FOGPANE_RENEW=1 cargo test reference`.\n"
            .to_owned();
    let mut told: Vec<(String, &str)> = Vec::new();
    for scene in SCENES {
        page += &format!(
            "\n## `{}`\n\nPresets: {}.\n\n{HEAD}",
            scene.name,
            listed(scene.table.presets().map(|preset| preset.name), '`', ", ")
        );
        let mut shared: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
        for row in scene.table.rows() {
            let line = table_row(row);
            match told.iter().find(|(known, _)| *known == line) {
                Some((_, first)) => shared.entry(first).or_default().push(row.name),
                None => page += &line,
            }
            told.push((line, scene.name));
        }
        for (first, names) in shared {
            page += &format!("\nAs in `{first}`: {}.\n", listed(names.into_iter(), '`', ", "));
        }
    }
    page
}

fn types() -> String {
    let mut types = "// Generated from the scenes' tables by `FOGPANE_RENEW=1 cargo test reference`.\n\nexport interface Scenes {\n".to_owned();
    for scene in SCENES {
        types += &format!(
            "  {}: {{\n    preset: {};\n",
            scene.name,
            listed(scene.table.presets().map(|preset| preset.name), '"', " | ")
        );
        for row in scene.table.rows() {
            let kind = match row.kind {
                Kind::Number { .. } => "number".to_owned(),
                Kind::Choice(choices) => listed(choices.iter().copied(), '"', " | "),
                Kind::Toggle(_) => "boolean".to_owned(),
                Kind::Color(_) | Kind::Text { .. } => "string".to_owned(),
            };
            types += &format!("    /** {} */\n    \"{}\": {kind};\n", row.help, row.name);
        }
        types += "  };\n";
    }
    types + "}\n"
}

#[test]
fn the_reference_page_and_the_types_follow_the_tables() {
    for (file, wanted) in [("docs/settings.md", page()), ("types/settings.d.ts", types())] {
        let path = format!("{}/{file}", env!("CARGO_MANIFEST_DIR"));
        if std::env::var_os("FOGPANE_RENEW").is_some() {
            fs::write(&path, &wanted).unwrap();
        }
        assert!(
            fs::read_to_string(path).unwrap().replace('\r', "") == wanted,
            "renew {file} with FOGPANE_RENEW=1"
        );
    }
}
