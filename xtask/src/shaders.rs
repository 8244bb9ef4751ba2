//! Links each pass in `shaders/` with what it imports from `shaders/lib/`. `build.rs` includes this file too.

use std::{error::Error, fs, path::Path};

/// What the first scene draws with at its defaults. These are in the wasm, and the rest are fetched when needed.
const BUILT_IN: [&str; 10] =
    ["ambience", "backdrop", "blur", "copy", "drops", "marks", "pane", "room", "stencil", "village"];

pub struct Linked {
    pub name: String,
    pub source: String,
    pub is_built_in: bool,
}

/// `root` is the `shaders` folder.
pub fn link_all(root: &Path) -> Result<Vec<Linked>, Box<dyn Error>> {
    let mut linker = wesl::Wesl::new(root);
    // `settings` is declared at run time from the scene's table, so only the tests can validate.
    linker.set_options(wesl::CompileOptions { validate: false, ..Default::default() });
    linker.set_mangler(wesl::ManglerKind::None);

    let mut all = Vec::new();
    for folder in ["pane", "post", "world"] {
        for entry in fs::read_dir(root.join(folder))? {
            let file = entry?.file_name().to_string_lossy().into_owned();
            let Some(name) = file.strip_suffix(".wgsl") else { continue };
            let linked =
                linker.compile(&format!("package::{folder}::{name}").parse()?).map_err(|e| eprintln!("{e}"));
            let source = linked.map_err(|()| format!("shaders/{folder}/{file} does not link"))?.to_string();
            all.push(Linked {
                name: name.to_owned(),
                source: squeezed(&without_varying_structs(&source)),
                is_built_in: BUILT_IN.contains(&name),
            });
        }
    }
    all.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(all)
}

/// Gives a function the members of a fragment's input one by one, where it took their struct.
///
/// On WebGL2, Adreno 6xx drivers keep a struct's members at 16 bits, which is too few for a position. A function must
/// pass its own parameter on as it is, not a copy.
fn without_varying_structs(source: &str) -> String {
    // As the linker prints them, declarations end with a brace at the start of a line.
    let declarations = || source.split_inclusive("\n}");
    let varyings: Vec<(&str, Vec<&str>)> = declarations()
        .filter_map(|text| text.rsplit_once("struct ")?.1.split_once('{'))
        .filter(|(_, body)| body.contains("@builtin(position)"))
        .map(|(name, body)| {
            (name.trim(), body.split([',', '}']).map(str::trim).filter(|text| !text.is_empty()).collect())
        })
        .collect();
    let flatten = |text: &str| {
        let (before, function) = text.split_at(text.find("fn ")?);
        let (header, body) = function.split_once('{')?;
        let (parameter, (kind, members)) = varyings.iter().find_map(|varying| {
            let end = [',', ')'].iter().find_map(|next| header.find(&format!(": {}{next}", varying.0)))?;
            Some((header[..end].rsplit(|character| !is_word(character)).next()?, varying))
        })?;
        let (mut declared, mut names) = (Vec::new(), Vec::new());
        for member in members {
            let (start, member_kind) = member.split_once(':')?;
            let (attributes, name) = start.rsplit_once(char::is_whitespace)?;
            let attributes = if before.contains("@fragment") { attributes } else { "" };
            declared.push(format!("{attributes} {parameter}_{name}:{member_kind}"));
            names.push(format!("{parameter}_{name}"));
        }
        let header = header.replacen(&format!("{parameter}: {kind}"), &declared.join(", "), 1);
        let words = body.split_inclusive(|character| !is_word(character)).map(|piece| {
            match piece.strip_prefix(parameter) {
                Some(".") => format!("{parameter}_"),
                Some(next @ ("," | ")")) => names.join(", ") + next,
                _ => piece.to_owned(),
            }
        });
        Some(format!("{before}{header}{{{}", words.collect::<String>()))
    };
    declarations().map(|text| flatten(text).unwrap_or_else(|| text.to_owned())).collect()
}

fn is_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Without the spaces that WGSL does not need, which every visitor would download. A block still ends a line.
fn squeezed(source: &str) -> String {
    let is_sign = |character: char| "+-*/<>=&|".contains(character);
    let mut short = String::new();
    for line in source.lines().filter(|line| !line.trim().is_empty()) {
        for word in line.split_whitespace() {
            if [is_word, is_sign].iter().any(|kind| short.ends_with(kind) && word.starts_with(kind)) {
                short.push(' ');
            }
            short += word;
        }
        short.extend(short.ends_with('}').then_some('\n'));
    }
    short
}
