// The npm package and the crate, used from outside the checkout.
import assert from "node:assert/strict";
import { execFile, execFileSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, describe, it } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { DIST, suiteSite } from "./harness.js";
import { decode, difference } from "./pixels.js";

const ROOT = fileURLToPath(new URL("../../", import.meta.url));
const { version } = JSON.parse(readFileSync(join(ROOT, "package.json")));
const outside = mkdtempSync(join(tmpdir(), "fogpane-"));
after(() => rmSync(outside, { recursive: true }));

/** Builds from the copy share the checkout's compiled dependencies. */
const run = (folder, program, ...parameters) =>
  execFileSync(program, parameters, {
    cwd: folder,
    encoding: "utf8",
    stdio: "pipe",
    env: {
      ...process.env,
      CARGO_TARGET_DIR: join(ROOT, "target"),
      PATH: `${outside}/bin:${process.env.PATH}`,
    },
  });

/**
 * Points Trunk's calls of cargo at the checkout, which has the same sources and has built the wasm already.
 * Linking all four again from the copy would take minutes. Every other step of the install runs in the copy.
 */
function reuseWasm() {
  const cargo = run(ROOT, "sh", "-c", "command -v cargo").trim();
  const script = `#!/bin/bash
for word in "$@"; do
  if [ "$last" = --manifest-path ]; then words+=("${ROOT}Cargo.toml"); cd "${ROOT}"; else words+=("$word"); fi
  last=$word
done
exec "${cargo}" "\${words[@]}"
`;
  mkdirSync(join(outside, "bin"));
  writeFileSync(join(outside, "bin/cargo"), script, { mode: 0o755 });
}

/** A new project that holds the examples, with fogpane installed from `source`. */
function project(name, source) {
  const folder = join(outside, name);
  cpSync(join(ROOT, "examples"), folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  run(folder, "npm", "install", "--no-audit", "--no-fund", source);
  return folder;
}

async function assertTapFogs(visit, page) {
  const dry = await visit.picture();
  await page.mouse.click(360, 200);
  await visit.advance(1);
  assert(difference(dry, await visit.picture()) > 1.5);
}

describe("the tarball", () => {
  const site = suiteSite("webgl2");
  let folder;
  before(() => {
    folder = project("packed", join(ROOT, `target/package/fogpane-${version}.tgz`));
    for (const name of ["react", "react-dom", "@types"])
      symlinkSync(join(ROOT, "node_modules", name), join(folder, "node_modules", name));
    site.folder = pathToFileURL(`${folder}/`);
  });

  it("fogs on a plain page, with no panel", () =>
    site.visit("plain.html", {}, async (visit, page) => {
      await assertTapFogs(visit, page);
      assert.equal(await page.locator(".panel, .fps").count(), 0);
    }));

  it("lies over a banner, whose link still clicks", () =>
    site.visit("hero.html", {}, async (visit, page) => {
      await page.locator(".blur").waitFor();
      const sharp = await visit.picture();
      await page.mouse.move(100, 120);
      await page.mouse.move(400, 140, { steps: 8 });
      await visit.advance(1);
      await visit.eventually(async () => assert(difference(sharp, await visit.picture()) > 10));
      await visit.click(page.getByRole("link"));
      await visit.until(() => location.hash === "#menu");
    }));

  it("works in React, built by Vite with no settings, under the documented CSP", () => {
    run(join(folder, "react"), join(ROOT, "node_modules/.bin/vite"), "build", "--base", "./");
    const built = join(folder, "react/dist/index.html");
    const policy = "script-src 'self' 'wasm-unsafe-eval'; img-src 'self' blob:; connect-src 'self'";
    const meta = `<meta http-equiv="Content-Security-Policy" content="${policy}">`;
    writeFileSync(built, readFileSync(built, "utf8").replace("<script", `${meta}<script`));
    return site.visit("react/dist/index.html", { ready: false }, async (visit, page) => {
      await page.locator("fog-pane canvas").waitFor();
      await assertTapFogs(visit, page);
      await page.getByText("You found it.").waitFor();
      // The bundler has found the shaders and the worker too.
      await visit.pane((pane) => pane.open("scene=snow&quality=low"));
      assert((await visit.snapshot()).color(100, 20)[2] > 40);
    });
  });

  it("has no install script, and nothing that webpack or Turbopack cannot follow", () => {
    const installed = join(folder, "node_modules/fogpane");
    assert.equal(JSON.parse(readFileSync(join(installed, "package.json"))).scripts, undefined);
    const scripts = readdirSync(installed, { recursive: true }).filter((path) => path.endsWith(".js"));
    const code = scripts.map((path) => readFileSync(join(installed, path), "utf8")).join("\n");
    const computedImports = code.match(/\bimport\([^"].{0,50}/g);
    assert.deepEqual(
      computedImports.filter((start) => !start.includes("webpackIgnore: true")),
      [],
    );
    const ownAddresses = code.match(/(new URL\("[^"]+",)?import\.meta\.url/g);
    assert.deepEqual(
      ownAddresses.filter((use) => !use.startsWith("new URL")),
      [],
    );
  });

  it("can be imported in Node, and its types know each setting", () => {
    assert.equal(
      run(
        folder,
        "node",
        "--input-type=module",
        "-e",
        'console.log(typeof (await import("fogpane")).FogPane)',
      ),
      "function\n",
    );
    const lines = [
      'import "fogpane";',
      'const pane = document.querySelector("fog-pane")!;',
      'pane.set("equation", "exp2"); pane.get("zoom").toFixed();',
      'pane.addEventListener("error", (event) => event.message);',
      "// @ts-expect-error",
      'pane.set("equation", "cubic");',
      '<fog-pane cold={0.8} room="false" className="wide" />;',
      "// @ts-expect-error",
      '<fog-pane noise="pink" />;',
    ];
    writeFileSync(join(folder, "use.tsx"), lines.join("\n"));
    run(
      folder,
      join(ROOT, "node_modules/.bin/tsc"),
      "--noEmit",
      "--strict",
      "--module",
      "nodenext",
      "--jsx",
      "react-jsx",
      "use.tsx",
    );
  });
});

describe("the Pages workflow", () => {
  const site = suiteSite("none");

  it("keeps the live site's release, and goes on where there is none", async () => {
    const keep = (url, folder) =>
      promisify(execFile)("sh", [join(ROOT, ".github/keep-last-release.sh"), url, join(outside, folder)]);
    await keep(site.url, "next");
    const [release] = readdirSync(join(outside, "next"));
    const listing = (root) => readdirSync(join(root, release), { recursive: true }).sort();
    assert.deepEqual(listing(join(outside, "next")), listing(fileURLToPath(DIST)));
    assert.match((await keep(`${site.url}nothing`, "first")).stdout, /no release/);
  });
});

describe("a git URL", () => {
  const site = suiteSite("webgpu");
  const repository = join(outside, "repository");
  before(() => {
    // The working tree as it is now, committed or not.
    const files = run(ROOT, "git", "ls-files", "--cached", "--others", "--exclude-standard")
      .trim()
      .split("\n");
    for (const file of files.filter((file) => existsSync(join(ROOT, file))))
      cpSync(join(ROOT, file), join(repository, file));
    run(repository, "git", "init");
    run(repository, "git", "add", ".");
    run(
      repository,
      "git",
      "-c",
      "user.name=test",
      "-c",
      "user.email=test@example.invalid",
      "commit",
      "-m",
      "Copy",
    );
  });

  it("builds on install, and fogs", () => {
    reuseWasm();
    site.folder = pathToFileURL(`${project("cloned", `git+${pathToFileURL(repository)}`)}/`);
    return site.visit("plain.html", {}, assertTapFogs);
  });

  it("is a Rust dependency that renders a PNG", () => {
    const folder = join(outside, "crate");
    mkdirSync(folder);
    cpSync(join(ROOT, "examples/render.rs"), join(folder, "src/main.rs"));
    cpSync(join(ROOT, "Cargo.lock"), join(folder, "Cargo.lock"));
    const manifest = `[package]\nname = "outside"\nedition = "2024"\n[dependencies]\nfogpane = { git = "${pathToFileURL(repository)}" }\nimage = { version = "0.25", default-features = false, features = ["png"] }\n`;
    // With the same features and profile as in the checkout, wgpu need not be compiled again.
    const own = readFileSync(join(ROOT, "Cargo.toml"), "utf8");
    const shared = own.match(/^naga = .*\n/m) + own.slice(own.indexOf("[profile.dev]"));
    writeFileSync(join(folder, "Cargo.toml"), manifest + shared);
    run(folder, "cargo", "run", "--", "scene=ice", "ice.png");
    const picture = decode(readFileSync(join(folder, "ice.png")));
    assert(picture.width === 1280 && picture.red(750, 110) > picture.red(100, 700) + 80);
  });
});
