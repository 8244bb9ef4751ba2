//! Turns what Trunk built into the site that is published.
//!
//! Scripts and wasm go into a folder named by their content, so that a cache can never pair a script of one
//! release with the wasm of another. Only `fog-pane.js`, which points there, and the pages keep their names.

use crate::{
    lessons, shaders,
    shell::{Result, root, run},
    shrink,
    tools::Tools,
};
use std::{
    env, fs,
    hash::{DefaultHasher, Hash, Hasher},
    path::{Path, PathBuf},
};

const PAGES: [&str; 2] = ["index.html", "bench.html"];
const UNVERSIONED: [&str; 4] = ["card.jpg", "icon.svg", "fog-pane.d.ts", "settings.d.ts"];

/// The compiler's flags, with those that keep this machine's folders out of the panic messages in the wasm.
pub fn flags_without_paths() -> String {
    let mut flags: Vec<String> = match env::var("CARGO_ENCODED_RUSTFLAGS") {
        Ok(encoded) => encoded.split_terminator('\x1f').map(str::to_owned).collect(),
        Err(_) => env::var("RUSTFLAGS").unwrap_or_default().split_whitespace().map(str::to_owned).collect(),
    };
    let home = env::var_os("CARGO_HOME").map(PathBuf::from).or_else(|| Some(env::home_dir()?.join(".cargo")));
    let registries = home.and_then(|home| fs::read_dir(home.join("registry/src")).ok());
    let mut folders: Vec<_> =
        registries.into_iter().flatten().flatten().map(|registry| registry.path()).collect();
    folders.sort();
    flags.extend(folders.iter().map(|folder| format!("--remap-path-prefix={}=", folder.display())));
    flags.join("\x1f")
}

pub fn finish(dist: &Path, tools: &Tools) -> Result {
    write_shaders(dist)?;
    lessons::write(&dist.join("demo/lessons"))?;
    shrink_scripts(dist, tools)?;
    let mut names = Vec::new();
    for entry in fs::read_dir(dist)? {
        names.push(entry?.file_name().to_string_lossy().into_owned());
    }
    names.retain(|name| {
        !name.starts_with('.') && !PAGES.contains(&&**name) && !UNVERSIONED.contains(&&**name)
    });
    names.sort();

    let mut versioned = Vec::new();
    for name in &names {
        versioned.extend(files(&dist.join(name))?);
    }
    minify(dist, &versioned, tools)?;
    let mut hasher = DefaultHasher::new();
    let mut listing = String::new();
    for file in versioned {
        fs::read(&file)?.hash(&mut hasher);
        listing += &(file.strip_prefix(dist)?.to_string_lossy().replace('\\', "/") + "\n");
    }
    let folder = format!("v-{:08x}", hasher.finish() as u32);
    fs::create_dir(dist.join(&folder))?;
    for name in &names {
        fs::rename(dist.join(name), dist.join(&folder).join(name))?;
    }
    // `.github/keep-last-release.sh` reads it from the live site.
    fs::write(dist.join(&folder).join("files.txt"), listing)?;
    fs::write(dist.join("fog-pane.js"), format!("export {{ FogPane }} from \"./{folder}/fog-pane.js\";\n"))?;

    for page in PAGES.map(|page| dist.join(page)) {
        // Without esbuild there is no bundle to preload.
        let is_gone = |line: &str| {
            let preloaded =
                line.split_once("modulepreload\" href=\"").and_then(|(_, rest)| rest.split('"').next());
            preloaded.is_some_and(|script| !dist.join(&folder).join(script).exists())
        };
        // Comments and indents count toward the first load. No page has a comment of several lines, or a `<pre>`.
        let source = fs::read_to_string(&page)?;
        let lines = source.split_inclusive('\n').map(str::trim_start);
        let mut html: String = lines.filter(|line| !is_gone(line) && !line.starts_with("<!--")).collect();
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
    write_examples(&dist.join("examples"))
}

fn shrink_scripts(dist: &Path, tools: &Tools) -> Result {
    let mut scripts = Vec::new();
    for file in files(dist)? {
        let path = file.strip_prefix(dist)?.to_string_lossy().replace('\\', "/");
        if let Some(script) = path.strip_suffix("_bg.wasm").map(|name| dist.join(format!("{name}.js")))
            && let Some((wasm, text)) =
                shrink::number_imports(&fs::read(&file)?, fs::read_to_string(&script)?)
        {
            fs::write(file, wasm)?;
            fs::write(script, text)?;
        }
        scripts.extend(Some(path).filter(|path| path.ends_with(".js")));
    }
    if tools.has("esbuild") { shrink::bundle(dist, scripts, tools) } else { Ok(()) }
}

/// The example pages and their pictures. Here they take the element from the site, not from a package.
fn write_examples(folder: &Path) -> Result {
    fs::create_dir_all(folder)?;
    for entry in fs::read_dir(root().join("examples"))? {
        let (path, copy) = entry.map(|entry| (entry.path(), folder.join(entry.file_name())))?;
        match path.extension().and_then(|ending| ending.to_str()) {
            Some("html") => {
                fs::write(copy, fs::read_to_string(path)?.replace("node_modules/fogpane/dist/", "../"))?
            }
            Some("svg" | "webm") => _ = fs::copy(path, copy)?,
            _ => {}
        }
    }
    Ok(())
}

/// The shaders that are not in the wasm, and a script that has the address of each where a bundler finds it.
fn write_shaders(dist: &Path) -> Result {
    fs::create_dir_all(dist.join("shaders"))?;
    let mut script = String::from("export default {\n");
    for shaders::Linked { name, source, is_built_in } in shaders::link_all(&root().join("shaders"))? {
        if !is_built_in {
            // Hosts compress a text file, but seldom one whose ending they do not know.
            fs::write(dist.join(format!("shaders/{name}.txt")), source)?;
            script += &format!("  {name}: new URL(\"./shaders/{name}.txt\", import.meta.url),\n");
        }
    }
    Ok(fs::write(dist.join("fogpane-shaders.js"), script + "};\n")?)
}

pub fn files(path: &Path) -> Result<Vec<PathBuf>> {
    let Ok(entries) = fs::read_dir(path) else { return Ok(vec![path.to_owned()]) };
    let mut found = Vec::new();
    for entry in entries {
        found.extend(files(&entry?.path())?);
    }
    found.sort();
    Ok(found)
}

fn minify(dist: &Path, files: &[PathBuf], tools: &Tools) -> Result {
    if !tools.has("esbuild") {
        eprintln!("note: The scripts are not minified. Install esbuild, or micromamba to have it installed.");
        return Ok(());
    }
    let is_code = |file: &&PathBuf| file.extension().is_some_and(|ending| ending == "js" || ending == "css");
    run(tools
        .command("esbuild --minify --format=esm --target=es2022 --charset=utf8 --log-level=warning --allow-overwrite --outbase=. --outdir=.")
        .args(files.iter().filter(is_code).filter_map(|file| file.strip_prefix(dist).ok()))
        .current_dir(dist))?;
    // Minifying drops the comments that tell a bundler to leave a computed import alone. Turbopack stops without them.
    for file in files.iter().filter(is_code) {
        let script = fs::read_to_string(file)?;
        fs::write(file, script.replace("import(`", "import(/* @vite-ignore */ /* webpackIgnore: true */ `"))?;
    }
    Ok(())
}
