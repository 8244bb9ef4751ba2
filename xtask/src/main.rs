//! The project's commands. Each installs what it lacks, or says what to install.

mod release;
mod serve;
mod shell;
mod tools;

use shell::{Result, root, run};
use std::{env, fs, process::ExitCode};
use tools::Tools;

const USAGE: &str = "\
Usage: cargo xtask <command>

  serve [--lan] [--port N]  Build and serve the demo; --lan also listens on the local network
  test                      Run every lint and test
  dist                      Build the static site into dist/
  pack                      Build the npm package into target/package/
  bench                     Measure frame cost, bytes and memory beside raindrop-fx
  gallery                   Draw the pictures in docs/ and assets/";

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let outcome = match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["serve", ref flags @ ..] => serve(flags),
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
    run(tools.command("trunk build").args(tools.has_all_of_trunks_tools().then_some("--offline")))?;
    release::finish(&root().join("dist"))
}

fn pack() -> Result {
    let mut tools = Tools::for_building()?;
    tools.add_node()?;
    dist(&tools)?;
    let folder = root().join("target/package");
    fs::create_dir_all(&folder)?;
    run(tools.command("npm pack --ignore-scripts --silent --pack-destination").arg(folder))
}

fn test() -> Result {
    let mut tools = Tools::for_building()?;
    tools.add_linters()?;
    tools.add_browser()?;
    tools.add_other_browsers()?;
    tools.add_vulkan()?;
    for line in [
        "cargo fmt --all --check",
        "cargo clippy --locked --workspace --all-targets -- -D warnings",
        "cargo clippy --locked --target wasm32-unknown-unknown --all-features -- -D warnings",
        "npm run --silent lint",
        "actionlint .github/workflows/pages.yml",
        "cargo test --locked --workspace -- --include-ignored",
    ] {
        run(&mut tools.command(line))?;
    }
    pack()?;
    let mut files = Vec::new();
    for entry in fs::read_dir(root().join("tests/browser"))? {
        files.extend(Some(entry?.path()).filter(|path| path.to_string_lossy().ends_with(".test.js")));
    }
    files.sort();
    // One at a time: a software GPU takes every core.
    run(tools.command("node --test --test-concurrency=1 --test-reporter=spec").args(files))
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
    run(&mut tools.command("cargo run --locked --example gallery"))
}
