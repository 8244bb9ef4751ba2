//! The project's commands. Each installs what it lacks, or says what to install.

mod lessons;
mod release;
mod serve;
mod shaders;
mod shell;
mod shrink;
mod tools;

use shell::{Result, root, run};
use std::{env, fs, path::PathBuf, process::ExitCode};
use tools::Tools;

const USAGE: &str = "\
Usage: cargo xtask <command>

  serve [--lan] [--port N]  Build and serve the demo; --lan also listens on the local network
  check [scene]             The quick checks, with the golden pictures of one scene or of all
  test                      Run every lint and test
  dist                      Build the static site into dist/
  pack                      Build the npm package into target/package/
  bench                     Measure frame cost, bytes and memory beside raindrop-fx
  gallery                   Draw the pictures in docs/ and assets/";

const FORMAT: &str = "cargo fmt --all --check";
const NATIVE_CLIPPY: &str = "cargo clippy --locked --workspace --all-targets -- -D warnings";
const SCRIPT_LINTS: &str = "npm run --silent lint";

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let outcome = match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["serve", ref flags @ ..] => serve(flags),
        ["check"] => check(None),
        ["check", scene] => check(Some(scene)),
        ["test"] => test(),
        ["dist"] => Tools::for_building().and_then(|tools| dist(&tools)),
        ["pack"] => pack(),
        ["bench"] => bench(),
        ["gallery"] => gallery(),
        [] | ["help" | "--help" | "-h"] => {
            println!("{USAGE}");
            Ok(())
        }
        _ => Err(format!("There is no command `{}`.\n\n{USAGE}", arguments.join(" ")).into()),
    };
    outcome.map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn serve(flags: &[&str]) -> Result {
    let options = serve::Options::parse(flags)?;
    dist(&Tools::for_building()?)?;
    serve::serve(&root().join("dist"), &options)
}

fn dist(tools: &Tools) -> Result {
    // Trunk's `--offline` keeps it from downloading its tools, but also reaches cargo.
    run(&mut tools.command("cargo fetch --locked"))?;
    run(tools.trunk_build().env("CARGO_ENCODED_RUSTFLAGS", release::flags_without_paths()))?;
    release::finish(&root().join("dist"), tools)
}

fn pack() -> Result {
    let mut tools = Tools::for_building()?;
    tools.add_node()?;
    dist(&tools)?;
    let folder = root().join("target/package");
    // It is packed from a copy with no scripts. Only a git install needs `prepare`, and npm warns of it.
    let copy = folder.join("contents");
    _ = fs::remove_dir_all(&copy);
    for name in ["dist", "package.json", "README.md", "LICENSE-APACHE", "LICENSE-MIT"] {
        for file in release::files(&root().join(name))? {
            let copied = copy.join(file.strip_prefix(root())?);
            copied.parent().map_or(Ok(()), fs::create_dir_all)?;
            fs::copy(file, copied)?;
        }
    }
    run(tools.command("npm pkg delete scripts").current_dir(&copy))?;
    run(tools.command("npm pack --silent --pack-destination").arg(folder).current_dir(copy))
}

/// It builds no wasm and starts no browser.
fn check(scene: Option<&str>) -> Result {
    if let Some(scene) = scene {
        let goldens = files_ending("tests/golden", "-default.png")?;
        let names: Vec<_> =
            goldens.iter().filter_map(|path| path.file_name()?.to_str()?.split('-').next()).collect();
        if !names.contains(&scene) {
            return Err(format!("There is no scene `{scene}`. Choose from {}.", names.join(", ")).into());
        }
    }
    let mut tools = Tools::native();
    // The toolchain that `test` uses, so that both have the same lints and share what is built.
    tools.add_wasm_target()?;
    tools.add_rust_linters()?;
    tools.add_npm_packages()?;
    tools.add_vulkan()?;
    for line in [FORMAT, NATIVE_CLIPPY, SCRIPT_LINTS, "cargo test --locked --workspace --tests"] {
        run(&mut tools.command(line))?;
    }
    run(tools.command("node --test").args(files_ending("tests/unit", ".test.js")?))?;
    run(tools
        .command("cargo test --locked --workspace --tests -- --ignored golden")
        .envs(scene.map(|scene| ("FOGPANE_SCENE", scene))))
}

fn test() -> Result {
    let mut tools = Tools::for_building()?;
    tools.add_rust_linters()?;
    tools.add_actionlint()?;
    tools.add_browser()?;
    tools.add_other_browsers()?;
    tools.add_ffmpeg()?;
    tools.add_vulkan()?;
    for line in [
        FORMAT,
        NATIVE_CLIPPY,
        "cargo clippy --locked --target wasm32-unknown-unknown --all-features -- -D warnings",
        SCRIPT_LINTS,
        "actionlint .github/workflows/pages.yml",
        "cargo test --locked --workspace -- --include-ignored",
    ] {
        run(&mut tools.command(line))?;
    }
    pack()?;
    let files =
        [files_ending("tests/unit", ".test.js")?, files_ending("tests/browser", ".test.js")?].concat();
    // Two at a time: a software GPU draws on every core, but compiles its shaders on one.
    run(tools.command("node --test --test-concurrency=2 --test-reporter=spec").args(files))
}

/// The files in one of the project's folders whose names have this ending, sorted.
fn files_ending(folder: &str, ending: &str) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(root().join(folder))? {
        files.extend(Some(entry?.path()).filter(|path| path.to_string_lossy().ends_with(ending)));
    }
    files.sort();
    Ok(files)
}

fn bench() -> Result {
    let mut tools = Tools::for_building()?;
    tools.add_browser()?;
    dist(&tools)?;
    run(&mut tools.command("node tests/browser/bench.js"))
}

fn gallery() -> Result {
    let tools = Tools::native();
    tools.add_vulkan()?;
    tools.add_ffmpeg()?;
    run(&mut tools.command("cargo run --locked --example gallery"))
}
