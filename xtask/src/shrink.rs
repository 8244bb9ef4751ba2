//! Makes the first load smaller: fewer scripts, and shorter names between each wasm and its script.

use crate::{
    shell::{Result, run},
    tools::Tools,
};
use std::{fs, path::Path};

/// Scripts that a visitor always fetches, and the file that takes them in with all that they import.
const BUNDLES: [(&[&str], &str); 3] = [
    (&["fog-pane.js", "element/keys.js"], "element/core.js"),
    (&["element/panel.js"], "element/panel.js"),
    (&["demo/demo.js"], "demo/demo.js"),
];

/// How the script `from` names the script `to`, with its quotation marks. None lies deeper than one folder.
fn specifier(from: &str, to: &str) -> String {
    match (from.split_once('/'), to.split_once('/')) {
        (Some((own, _)), Some((other, name))) if own == other => format!("\"./{name}\""),
        (Some(_), _) => format!("\"../{to}\""),
        (None, _) => format!("\"./{to}\""),
    }
}

/// Many small files compress far worse than one. Scripts that are fetched on first use stay files of their own.
/// `scripts` are paths within `dist`. The scripts of one bundle must not export the same name.
pub fn bundle(dist: &Path, mut scripts: Vec<String>, tools: &Tools) -> Result {
    let mut bundles = Vec::new();
    for (entries, output) in BUNDLES {
        let (mut members, mut done) = (entries.iter().map(ToString::to_string).collect::<Vec<_>>(), 0);
        while let Some(member) = members.get(done).cloned() {
            let text = fs::read_to_string(dist.join(&member))?;
            let is_imported = |script: &&String| {
                ["from", "import"]
                    .iter()
                    .any(|word| text.contains(&format!("{word} {};", specifier(&member, script))))
            };
            let found: Vec<_> = scripts
                .iter()
                .filter(is_imported)
                .filter(|script| !members.contains(script) && !bundles.contains(*script))
                .cloned()
                .collect();
            members.extend(found);
            done += 1;
        }
        scripts.retain(|script| !members.contains(script));
        let exports: String =
            members.iter().map(|member| format!("export * from \"./{member}\";\n")).collect();
        fs::write(dist.join("entry.js"), exports)?;
        run(tools
            .command(&format!("esbuild entry.js --bundle --format=esm --charset=utf8 --log-level=warning --allow-overwrite --outfile={output}"))
            .args(scripts.iter().map(|script| format!("--external:./{script}")))
            .current_dir(dist))?;
        // esbuild leaves the names of other scripts as they were written, also by a member in another folder.
        let moved = |text: String, script: &String| {
            text.replace(&specifier(entries[0], script), &specifier(output, script))
        };
        fs::write(dist.join(output), scripts.iter().fold(fs::read_to_string(dist.join(output))?, moved))?;
        for gone in members.iter().map(String::as_str).chain(["entry.js"]).filter(|member| *member != output)
        {
            fs::remove_file(dist.join(gone))?;
        }
        for script in &scripts {
            let text = fs::read_to_string(dist.join(script))?;
            let redirect = |text: String, member: &String| {
                text.replace(&specifier(script, member), &specifier(script, output))
            };
            fs::write(dist.join(script), members.iter().fold(text, redirect))?;
        }
        scripts.push(output.to_owned());
        bundles.push(output.to_owned());
    }
    Ok(fs::write(dist.join("fog-pane.js"), "export { FogPane } from \"./element/core.js\";\n")?)
}

/// A number as wasm writes it: seven bits a byte, lowest first.
fn read_number(bytes: &mut &[u8]) -> Option<usize> {
    let digits = bytes.split_off(..=bytes.iter().position(|byte| byte & 128 == 0)?)?;
    Some(digits.iter().rev().fold(0, |number, byte| number << 7 | usize::from(byte & 127)))
}

fn written(number: usize) -> Vec<u8> {
    if number < 128 { vec![number as u8] } else { [vec![number as u8 | 128], written(number >> 7)].concat() }
}

fn read_sized<'a>(bytes: &mut &'a [u8]) -> Option<&'a [u8]> {
    let length = read_number(bytes)?;
    bytes.split_off(..length)
}

fn sized(bytes: &[u8]) -> Vec<u8> {
    [&written(bytes.len()), bytes].concat()
}

/// wasm-bindgen ends each import's name in a hash, which no compression can shorten. So they are numbered instead.
/// Returns the wasm and its script, or nothing if they are not as wasm-bindgen is known to write them.
pub fn number_imports(wasm: &[u8], mut script: String) -> Option<(Vec<u8>, String)> {
    const IMPORTS: u8 = 2;
    const FUNCTION: u8 = 0;
    let mut rest = wasm.get(8..)?;
    while *rest.first()? != IMPORTS {
        rest.split_off_first();
        read_sized(&mut rest)?;
    }
    let before = &wasm[..=wasm.len() - rest.len()];
    rest.split_off_first();
    let mut imports = read_sized(&mut rest)?;
    let count = read_number(&mut imports)?;
    let mut section = written(count);
    for index in 0..count {
        let (module, name) = (read_sized(&mut imports)?, str::from_utf8(read_sized(&mut imports)?).ok()?);
        let (key, short) = (format!(" {name}: "), format!("i{index}"));
        if *imports.split_off_first()? != FUNCTION || script.matches(&key).count() != 1 {
            return None;
        }
        script = script.replace(&key, &format!(" {short}: "));
        section.extend(
            [sized(module), sized(short.as_bytes()), vec![FUNCTION], written(read_number(&mut imports)?)]
                .concat(),
        );
    }
    Some(([before, &sized(&section), rest].concat(), script))
}

#[test]
fn imports_are_numbered_in_the_wasm_and_in_its_script_alike() {
    let wasm = |name: &[u8]| {
        [
            b"\0asm\x01\0\0\0\x01\x01\0\x02",
            &sized(&[b"\x01\x01m", &sized(name)[..], b"\0\x81\x01"].concat())[..],
            b"\x03\0",
        ]
        .concat()
    };
    let long = "a".repeat(200);
    assert_eq!(
        number_imports(&wasm(long.as_bytes()), format!("{{ {long}: f }}")),
        Some((wasm(b"i0"), "{ i0: f }".into()))
    );
    assert_eq!(number_imports(&wasm(b"b"), "{ c: f }".into()), None);
}
