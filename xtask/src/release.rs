//! Turns what Trunk built into the site that is published.
//!
//! Scripts and wasm go into a folder named by their content, so that a cache can never pair a script of one
//! release with the wasm of another. Only `fog-pane.js`, which points there, and the pages keep their names.

use crate::shell::Result;
use std::{
    env, fs,
    hash::{DefaultHasher, Hash, Hasher},
    path::{Path, PathBuf},
};

const PAGES: [&str; 2] = ["index.html", "bench.html"];
const UNVERSIONED: [&str; 4] = ["card.jpg", "icon.svg", "fog-pane.d.ts", "settings.d.ts"];

pub fn finish(dist: &Path) -> Result {
    let mut names = Vec::new();
    for entry in fs::read_dir(dist)? {
        names.push(entry?.file_name().to_string_lossy().into_owned());
    }
    names.retain(|name| {
        !name.starts_with('.') && !PAGES.contains(&&**name) && !UNVERSIONED.contains(&&**name)
    });
    names.sort();

    let mut hasher = DefaultHasher::new();
    for name in &names {
        for file in files(&dist.join(name))? {
            if file.extension().is_some_and(|extension| extension == "js") {
                fs::write(&file, without_comments(&fs::read_to_string(&file)?))?;
            }
            fs::read(file)?.hash(&mut hasher);
        }
    }
    let folder = format!("v-{:08x}", hasher.finish() as u32);
    fs::create_dir(dist.join(&folder))?;
    for name in &names {
        fs::rename(dist.join(name), dist.join(&folder).join(name))?;
    }
    fs::write(dist.join("fog-pane.js"), format!("export {{ FogPane }} from \"./{folder}/fog-pane.js\";\n"))?;

    for page in PAGES.map(|page| dist.join(page)) {
        let mut html = fs::read_to_string(&page)?;
        for name in &names {
            for attribute in ["href", "src"] {
                html =
                    html.replace(&format!("{attribute}=\"{name}"), &format!("{attribute}=\"{folder}/{name}"));
            }
        }
        // Chat apps fetch a social card only by its full address.
        if let Ok(site) = env::var("FOGPANE_SITE_URL") {
            html = html.replace(
                "content=\"card.jpg\"",
                &format!("content=\"{}/card.jpg\"", site.trim_end_matches('/')),
            );
        }
        fs::write(page, html)?;
    }
    Ok(())
}

fn files(path: &Path) -> Result<Vec<PathBuf>> {
    let Ok(entries) = fs::read_dir(path) else { return Ok(vec![path.to_owned()]) };
    let mut found = Vec::new();
    for entry in entries {
        found.extend(files(&entry?.path())?);
    }
    found.sort();
    Ok(found)
}

/// Drops indentation, and comments that have lines to themselves. A real minifier would need Node.
fn without_comments(script: &str) -> String {
    let mut in_block = false;
    let is_code = |line: &&str| {
        let is_comment = in_block
            || line.starts_with("//")
            || (line.starts_with("/*") && line.find("*/").is_none_or(|end| end + 2 == line.len()));
        in_block = is_comment && !line.starts_with("//") && !line.ends_with("*/");
        !is_comment && !line.is_empty()
    };
    script.lines().map(str::trim).filter(is_code).flat_map(|line| [line, "\n"]).collect()
}

#[test]
fn only_whole_lines_of_comment_are_dropped() {
    let script = "/**\n * A\n */\n  a(); // b\n\n// c\n/** d */\n/** @type {E} */ (e).f(\"//\");\n";
    assert_eq!(without_comments(script), "a(); // b\n/** @type {E} */ (e).f(\"//\");\n");
}
