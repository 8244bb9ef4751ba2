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
                source: with_short_numbers(&with_short_locals(&without_varying_structs(&source))),
                is_built_in: BUILT_IN.contains(&name),
            });
        }
    }
    all.sort_by(|a, b| a.name.cmp(&b.name));
    // A name gets the same letters in every shader, which compresses best.
    let mut known = Vec::new();
    for linked in &mut all {
        linked.source = squeezed(&with_short_globals(&linked.source, &mut known));
    }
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
        let words = pieces(body).map(|piece| match piece.strip_prefix(parameter) {
            Some(".") => format!("{parameter}_"),
            Some(next @ ("," | ")")) => names.join(", ") + next,
            _ => piece.to_owned(),
        });
        Some(format!("{before}{header}{{{}", words.collect::<String>()))
    };
    declarations().map(|text| flatten(text).unwrap_or_else(|| text.to_owned())).collect()
}

fn is_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Each word with the character after it, and each other character alone.
fn pieces(text: &str) -> impl Iterator<Item = &str> {
    text.split_inclusive(|character| !is_word(character))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character| !is_word(character)).filter(|word| !word.is_empty())
}

/// Renames each function's first 26 parameters and locals A to Z, which takes over 1 kB off the first load.
///
/// One keeps its name where that may also mean a binding or a function.
fn with_short_locals(source: &str) -> String {
    let bindings: Vec<&str> = source
        .lines()
        .filter(|line| line.starts_with(['@', 'v']) && line.ends_with(';'))
        .flat_map(words)
        .collect();
    let shorten = |text: &str| {
        let start = text.find("fn ")?;
        let (header, body) = text.split_at(start + text[start..].find('{')?);
        let parameters = pieces(&header[start..]).filter_map(|piece| piece.strip_suffix(':'));
        let declared = words(body).zip(words(body).skip(1)).filter(|(word, _)| ["let", "var"].contains(word));
        let mut locals = Vec::new();
        for name in parameters.chain(declared.map(|(_, name)| name)) {
            let is_called = pieces(body).any(|piece| piece.strip_suffix('(') == Some(name));
            if !bindings.contains(&name) && !is_called && !locals.contains(&name) {
                locals.push(name);
            }
        }
        let mut short = text[..start].to_owned();
        let in_header = pieces(&header[start..]).map(|piece| (piece, piece.ends_with(':')));
        for (piece, may_be_local) in in_header.chain(pieces(body).map(|piece| (piece, true))) {
            let word = piece.trim_end_matches(|character| !is_word(character));
            let is_local = |name: &str| name == word && may_be_local && !short.ends_with('.');
            match ('A'..='Z').zip(&locals).find(|(_, name)| is_local(name)) {
                Some((letter, _)) => short += &format!("{letter}{}", &piece[word.len()..]),
                None => short += piece,
            }
        }
        Some(short)
    };
    source.split_inclusive("\n}").map(|text| shorten(text).unwrap_or_else(|| text.to_owned())).collect()
}

/// Gives constants and functions, but for entry points, a capital and a small letter. Those stand for a place in `known`.
fn with_short_globals(source: &str, known: &mut Vec<String>) -> String {
    let all: Vec<&str> = [""].into_iter().chain(words(source)).collect();
    let is_own = |three: &&[&str]| {
        three[1] == "const" || three[1] == "fn" && !["vertex", "fragment"].contains(&three[0])
    };
    let own: Vec<&str> = all.windows(3).filter(is_own).map(|three| three[2]).collect();
    let (mut short, mut is_in_struct) = (String::new(), false);
    for piece in pieces(source) {
        let word = piece.trim_end_matches(|character| !is_word(character));
        is_in_struct = word == "struct" || is_in_struct && !short.ends_with('}');
        let is_member = short.ends_with('.') || is_in_struct && piece.ends_with(':');
        if is_member || short.ends_with("@builtin(") || !own.contains(&word) {
            short += piece;
            continue;
        }
        let place = known.iter().position(|name| name == word).unwrap_or(known.len());
        known.extend((place == known.len()).then(|| word.to_owned()));
        let capital = ('A'..='Z').nth(place / 26).expect("the shaders have at most 676 such names");
        short.extend([capital, char::from(b'a' + (place % 26) as u8)]);
        short += &piece[word.len()..];
    }
    short
}

/// Writes 0.5 as .5 and 2.0 as 2., which WGSL reads the same.
fn with_short_numbers(source: &str) -> String {
    let is_number = |character: char| is_word(character) || character == '.';
    let shorten = |piece: &str| {
        let (number, after) = piece.split_at(piece.trim_end_matches(|character| !is_number(character)).len());
        let (whole, fraction) = number.split_once('.').filter(|_| number.parse::<f64>().is_ok())?;
        let (whole, fraction) =
            if fraction == "0" { (whole, "") } else { (whole.trim_start_matches('0'), fraction) };
        Some(format!("{whole}.{fraction}{after}"))
    };
    let pieces = source.split_inclusive(|character| !is_number(character));
    pieces.map(|piece| shorten(piece).unwrap_or_else(|| piece.to_owned())).collect()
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_names_that_mean_a_local_are_shortened() {
        let bindings = "@group(1) @binding(1)\nvar haze: texture_2d<f32>;\nfn first() {\n}\n";
        let function = |name: &str, body: &str| {
            format!("{bindings}fn glow(@builtin(at) {name}: Spot) -> f32 {{\n    {body}\n}}\n")
        };
        let shortened = |body: &str| with_short_locals(&function("at", body));
        assert_eq!(
            shortened(
                "let water = at.water; var sum = water * 2.0; { let at = at.at; } return sum + at.sum;"
            ),
            function("A", "let B = A.water; var C = B * 2.0; { let A = A.at; } return C + A.sum;")
        );
        for body in ["let haze = read(haze);", "let length = length(1.0);"] {
            assert_eq!(shortened(body), function("A", body));
        }
    }

    #[test]
    fn entry_points_and_members_keep_their_names() {
        let source = |size: &str, glow: &str| {
            format!(
                "const {size} = 2;\nstruct Lamp {{ glow: array<f32, {size}> }}\nfn {glow}(A: Lamp) {{ A.glow; }}\n\
                 @fragment\nfn lamp() {{ {glow}(Lamp()); }}"
            )
        };
        let mut known = vec!["glow".to_owned()];
        assert_eq!(with_short_globals(&source("SIZE", "glow"), &mut known), source("Ab", "Aa"));
    }

    #[test]
    fn a_number_loses_only_the_zeros_that_say_nothing() {
        assert_eq!(
            with_short_numbers("f(0.5, -2.0, 0.0, 10.05, 0.003, 100, 1e-5, 0x16u, v0.x, 20.0)"),
            "f(.5, -2., 0., 10.05, .003, 100, 1e-5, 0x16u, v0.x, 20.)"
        );
    }

    #[test]
    fn no_shader_has_a_name_that_a_shortened_one_could_hide() {
        for folder in ["lib", "pane", "post", "world"] {
            let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shaders").join(folder);
            for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
                let source = fs::read_to_string(&path).unwrap();
                let mut code = source.lines().filter_map(|line| line.split("//").next()).flat_map(words);
                let capital =
                    code.find(|word| matches!(word.as_bytes(), [b'A'..=b'Z'] | [b'A'..=b'Z', b'a'..=b'z']));
                assert_eq!(capital, None, "{}", path.display());
            }
        }
    }
}
