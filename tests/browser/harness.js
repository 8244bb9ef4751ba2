// Serves dist/ under a sub-path and drives it in Chromium, with a clock that the test owns.
import assert from "node:assert/strict";
import { readFile, readdir } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";
import { after, before } from "node:test";
import { chromium } from "playwright-core";
import { decode } from "./pixels.js";
import { instrument } from "./probe.js";

/** `FOGPANE_BACKEND=webgl2` runs the tests that take either back end on that one alone. */
export const BACKENDS = process.env.FOGPANE_BACKEND?.split(",") ?? ["webgpu", "webgl2"];
/** `FOGPANE_GPU=hardware` draws on the machine's own GPU, through Vulkan. */
export const IS_HARDWARE = process.env.FOGPANE_GPU === "hardware";
export const DIST = new URL("../../dist/", import.meta.url);

const BASE = "/some/sub-path/";
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
  ".webp": "image/webp",
  ".svg": "image/svg+xml",
};
const QUIET = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
];
const SOFTWARE_FLAGS = {
  webgpu: [
    "--enable-unsafe-webgpu",
    "--enable-features=Vulkan",
    "--use-vulkan=swiftshader",
    "--use-webgpu-adapter=swiftshader",
    "--use-angle=swiftshader",
  ],
  // Here `navigator.gpu` exists but has no adapter, so the page has to fall back.
  webgl2: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"],
};
const VULKAN = ["--enable-gpu", "--use-angle=vulkan", "--ignore-gpu-blocklist"];
const HARDWARE_FLAGS = {
  webgpu: [
    ...VULKAN,
    "--enable-unsafe-webgpu",
    "--enable-features=Vulkan",
    "--disable-vulkan-surface",
    "--enable-webgpu-developer-features",
  ],
  webgl2: [...VULKAN, "--disable-features=WebGPUService"],
};
const GPU_FLAGS = {
  ...(IS_HARDWARE ? HARDWARE_FLAGS : SOFTWARE_FLAGS),
  none: ["--disable-gpu", "--disable-3d-apis"],
};

export class Site {
  /** Extra files by path or top folder: `{ body, type, status, isClosed }`, or a function from the path to that. */
  routes = new Map();
  folder = DIST;

  async start(gpu, flags = []) {
    this.server = createServer(async (request, response) => {
      const { pathname } = new URL(request.url, "http://localhost");
      const path = pathname.startsWith(BASE) ? pathname.slice(BASE.length) || "index.html" : "missing";
      const fromDist = () =>
        readFile(new URL(path, this.folder)).then(
          (body) => ({ body }),
          () => ({ status: 404 }),
        );
      const route = this.routes.get(path) ?? this.routes.get(`${path.split("/")[0]}/`);
      const {
        body,
        status = 200,
        isClosed,
        type = TYPES[extname(path)],
      } = (await (route?.call ? route(path) : route)) ?? (await fromDist());
      response
        .writeHead(status, {
          "content-type": type ?? "application/octet-stream",
          ...(!isClosed && { "access-control-allow-origin": "*" }),
        })
        .end(body);
    });
    await new Promise((resolve) => this.server.listen(0, "127.0.0.1", resolve));
    this.url = `http://127.0.0.1:${this.server.address().port}${BASE}`;
    /** The same server by another name. */
    this.otherOrigin = this.url.replace("127.0.0.1", "localhost");
    assert(
      process.env.FOGPANE_BROWSER,
      "Run this through cargo xtask, or set FOGPANE_BROWSER to Chromium's program.",
    );
    this.browser = await chromium.launch({
      executablePath: process.env.FOGPANE_BROWSER,
      args: [...QUIET, ...GPU_FLAGS[gpu], ...flags],
    });
    return this;
  }

  async stop() {
    await this.browser?.close();
    this.server.closeAllConnections();
    this.server.close();
  }

  /** Opens a page and waits for its pane, unless `ready` is false. */
  async open(path, { width = 640, height = 400, ready = true, script, ...options } = {}) {
    const context = await this.browser.newContext({ viewport: { width, height }, ...options });
    const visit = new Visit(await context.newPage());
    const { page } = visit;
    // Seconds. Less makes a failing test fail sooner.
    page.setDefaultTimeout(Number(process.env.FOGPANE_PATIENCE ?? 120) * 1000);
    page.on("pageerror", (error) => visit.problems.push(error.message));
    page.on(
      "console",
      (line) =>
        /WebGL:|GL_INVALID|WGSL|Invalid |panicked/.test(line.text()) && visit.problems.push(line.text()),
    );
    page.on("console", (line) => line.text().startsWith("<fog-pane>") && visit.warnings.push(line.text()));
    await context.route(/^http/, (route) => {
      const url = route.request().url().replace(this.otherOrigin, this.url);
      if (url.endsWith("/favicon.ico")) return route.abort();
      if (!url.startsWith(this.url)) return (visit.problems.push(`a request to ${url}`), route.abort());
      visit.requests.push(url.slice(this.url.length));
      return route.continue();
    });
    await page.addInitScript(instrument);
    if (script) await page.addInitScript(script);
    await page.goto(this.url + path);
    if (ready) await visit.pane((pane) => pane.ready);
    return visit;
  }

  /** Runs `use` on a page, and fails if the page complained. */
  async visit(path, options, use) {
    const visit = await this.open(path, options);
    try {
      const result = await use(visit, visit.page);
      assert.deepEqual(visit.problems, []);
      return result;
    } finally {
      await visit.page.context().close();
    }
  }
}

/** A site that runs for the enclosing suite. */
export function suiteSite(gpu, flags) {
  const site = new Site();
  before(() => site.start(gpu, flags));
  after(() => site.stop());
  return site;
}

/** Serves `body` as a page of its own, and returns its path. */
export function hosting(site, body, script = "fog-pane.js") {
  site.routes.set("host.html", {
    body: `<!doctype html><script type="module" src="${script}"></script>${body}`,
  });
  return "host.html";
}

class Visit {
  problems = [];
  requests = [];
  /** What the element has told the console. */
  warnings = [];

  constructor(page) {
    this.page = page;
  }

  /** The names of the wasm files that the page has asked for, in order and without their folder. */
  wasmFiles() {
    return this.requests.filter((path) => path.endsWith(".wasm")).map((path) => path.split("/").at(-1));
  }

  async pane(action, argument) {
    return (await this.page.evaluateHandle(() => document.querySelector("fog-pane"))).evaluate(
      action,
      argument,
    );
  }

  /** Lets `seconds` pass in frames of at most `step` seconds, and returns the number of draw calls. */
  advance(seconds, step = 0.5) {
    const count = Math.max(1, Math.ceil(seconds / step));
    return this.page.evaluate(
      async ([count, milliseconds]) => {
        let draws = 0;
        await window.probe.supplied();
        for (let frame = 0; frame < count; frame++) draws += await window.probe.frame(milliseconds);
        return draws;
      },
      [count, (seconds * 1000) / count],
    );
  }

  /** Waits until the page has stopped compiling programs ahead of need. */
  async warmedUp() {
    const draws = () => this.page.evaluate(() => window.probe.finish().then(() => window.probe.draws));
    for (let before; before !== (before = await draws());) await this.page.waitForTimeout(400);
  }

  /** What is on the screen after the next frame. */
  async picture() {
    await this.advance(0);
    return decode(await this.page.screenshot());
  }

  /** The canvas alone. */
  async snapshot() {
    const png = await this.pane(async (pane) => {
      const reader = new FileReader();
      reader.readAsDataURL(await pane.snapshot());
      return new Promise((resolve) => (reader.onload = () => resolve(reader.result.split(",")[1])));
    });
    return decode(Buffer.from(png, "base64"));
  }

  /** Polls in real time, for what the page's own clock does not drive. */
  until(condition, argument) {
    return this.page.waitForFunction(condition, argument, { polling: 50, timeout: 60_000 });
  }

  /** Repeats `check` until it stops throwing. */
  async eventually(check) {
    for (let tries = 1; ; tries++) {
      try {
        return await check();
      } catch (error) {
        if (tries === 100) throw error;
        await this.page.waitForTimeout(100);
      }
    }
  }

  /** Takes the WebGL2 context or the WebGPU device away, and waits for a new canvas. */
  async loseContext() {
    const canvas = await this.page.locator("fog-pane .stage canvas").elementHandle();
    await this.page.evaluate(() => {
      window.probe.devices.at(-1)?.destroy();
      window.probe.contexts.at(-1)?.getExtension("WEBGL_lose_context").loseContext();
    });
    await this.until((canvas) => !canvas.isConnected, canvas);
  }

  drop(bytes, name) {
    return this.dropAll({ [name]: bytes });
  }

  /** Takes each file's bytes by its name. */
  dropAll(files) {
    return this.page.evaluate(
      (files) => {
        const dataTransfer = new DataTransfer();
        for (const [name, base64] of files)
          dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
      },
      Object.entries(files).map(([name, bytes]) => [name, Buffer.from(bytes).toString("base64")]),
    );
  }

  /** Playwright's own click waits for animation frames, which the test has stopped. */
  async click(locator) {
    await locator.waitFor();
    const { x, y, width, height } = await locator.evaluate((element) => {
      element.scrollIntoView({ block: "nearest" });
      return element.getBoundingClientRect().toJSON();
    });
    await this.page.mouse.click(x + width / 2, y + height / 2);
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  press(name) {
    return this.click(this.button(name));
  }

  /** Taps a point, or the middle of a button, with a real touch. */
  async tap(target) {
    if (typeof target === "string") target = this.button(target);
    if (!Array.isArray(target)) {
      await target.waitFor();
      target = await target.evaluate((element) => {
        element.scrollIntoView({ block: "nearest" });
        const { x, y, width, height } = element.getBoundingClientRect();
        return [x + width / 2, y + height / 2];
      });
    }
    await this.swipe(target);
  }

  /** Draws a path with a real touch. */
  async swipe(...points) {
    await this.touch("touchStart", points[0]);
    for (const point of points.slice(1)) await this.touch("touchMove", point);
    await this.touch("touchEnd");
  }

  async reload() {
    await this.page.reload();
    await this.pane((pane) => pane.ready);
  }

  link() {
    return this.pane((pane) => pane.link());
  }

  hint() {
    return this.page.locator("#hint").textContent();
  }

  /** The names of the demo's buttons that can be seen. */
  buttons() {
    return this.page.locator("#chrome button:visible").allTextContents();
  }

  async drag(...points) {
    await this.page.mouse.move(...points[0]);
    await this.page.mouse.down();
    for (const point of points.slice(1)) await this.page.mouse.move(...point);
    await this.page.mouse.up();
  }

  /** Sends a real touch event with these fingers. */
  async touch(type, ...points) {
    this.devtools ??= await this.page.context().newCDPSession(this.page);
    await this.devtools.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: points.map(([x, y], id) => ({ x, y, id })),
    });
  }
}

/** An element's rectangle in the viewport. */
export const box = (locator) => locator.evaluate((part) => part.getBoundingClientRect().toJSON());

/** The path of a file that lies in the build's `v-…` folder. */
export const versioned = async (file) =>
  `${(await readdir(DIST)).find((name) => name.startsWith("v-"))}/${file}`;
