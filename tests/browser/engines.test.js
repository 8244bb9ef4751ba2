// The same link at the same time, on both back ends and in all three browser engines.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { createServer } from "node:net";
import { before, describe, it } from "node:test";
import { setTimeout } from "node:timers/promises";
import { suiteSite } from "./harness.js";
import { decode, difference } from "./pixels.js";

const DEEP = [1, 1e3, 1e6, 1e9].map((zoom) => `scene=ice&view=borders&x=-871.123&zoom=${zoom}`);
const LINKS = [
  ...["window", "fog", "dragon", "ice", "snow", "winter"].flatMap((scene) => [
    `scene=${scene}&time=604000`,
    ...(scene === "winter" ? [] : [`scene=${scene}&preset=original`]),
  ]),
  ...DEEP,
];
const PAGE = `<!doctype html><script type=module src=fog-pane.js></script><body style=margin:0><fog-pane capture style="width:400px;height:250px"></fog-pane>`;

/** Runs in the page. Resolves with a PNG in base64. */
async function capture(link) {
  const pane = await customElements.whenDefined("fog-pane").then(() => document.querySelector("fog-pane"));
  if (link) await pane.open(`${link}&speed=0&quality=medium`);
  else pane.set("time", 1);
  const bytes = new Uint8Array(await (await pane.snapshot()).arrayBuffer());
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

/** Runs in the page. Resolves with the error of each load, or "". The photo has white corners, as a cut-off one may. */
async function loadWholeAndCutOff(type, side) {
  const canvas = Object.assign(document.createElement("canvas"), { width: side, height: side });
  const context = canvas.getContext("2d");
  context.scale(side / 300, side / 300);
  context.fillStyle = "white";
  context.fillRect(0, 0, 300, 300);
  for (let line = 40; line < 260; line++) {
    context.fillStyle = `hsl(${line * line} 80% 50%)`;
    context.fillRect(40 + ((line * 37) % 90), line, 130, 1);
  }
  const blob = await new Promise((resolve) => canvas.toBlob(resolve, type));
  const errors = [];
  for (const parts of [[blob], [blob, new Uint8Array(9000)], [blob.slice(0, blob.size / 2)]]) {
    const loading = document.querySelector("fog-pane").load("photo", new Blob(parts));
    errors.push(await loading.then(() => "").catch((error) => error.message));
  }
  return errors;
}

const picture = (base64) => decode(Buffer.from(base64, "base64"));

function inChromium(site) {
  site.routes.set("engines.html", { body: PAGE });
  return site.visit("engines.html", {}, async (_, page) => {
    const pictures = [];
    for (const link of LINKS) pictures.push(picture(await page.evaluate(capture, link)));
    return pictures;
  });
}

async function freePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Starts a WebDriver server on a virtual screen, and gives `use` a way to post to its session. */
async function driving(program, capabilities, use) {
  const port = await freePort();
  const env = { ...process.env, LIBGL_ALWAYS_SOFTWARE: "1" };
  const server = spawn("xvfb-run", ["-a", program, `--port=${port}`], {
    detached: true,
    stdio: "ignore",
    env,
  });
  const send = async (path, body, method = "POST") => {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
      method,
      body: JSON.stringify(body),
      headers: { "content-type": "application/json" },
    });
    const { value } = await response.json();
    assert(response.ok, `${path}: ${value?.error} ${value?.message}`);
    return value;
  };
  try {
    for (let tries = 0; tries < 100 && !(await send("/status", undefined, "GET").catch(() => false)); tries++)
      await setTimeout(200);
    const { sessionId } = await send("/session", {
      capabilities: { alwaysMatch: { ...capabilities, timeouts: { script: 240_000 } } },
    });
    await use((path, body) => send(`/session/${sessionId}/${path}`, body));
    await send(`/session/${sessionId}`, undefined, "DELETE");
  } finally {
    process.kill(-server.pid);
  }
}

const ENGINES = {
  Firefox: [
    "geckodriver",
    {
      "moz:firefoxOptions": {
        ...(existsSync("/usr/bin/firefox-esr") && { binary: "/usr/bin/firefox-esr" }),
        prefs: { "webgl.force-enabled": true },
      },
    },
  ],
  WebKit: ["WebKitWebDriver", {}],
};

describe("every scene", () => {
  const [site, webgpu] = [suiteSite("webgl2"), suiteSite("webgpu")];
  let expected;
  before(async () => (expected = await inChromium(site)));
  const assertAlike = (pictures, most) => {
    const moved = pictures.map((one, index) => [LINKS[index], difference(one, expected[index])]);
    assert.deepEqual(
      moved.filter(([, mean]) => !(mean <= most)),
      [],
    );
  };

  it("is within 2/255 on WebGPU of what it is on WebGL2", async () =>
    assertAlike(await inChromium(webgpu), 2));

  for (const [name, [program, capabilities]] of Object.entries(ENGINES)) {
    it(`is within 4/255 in ${name}, where the window takes a tap and refuses a cut-off photo`, () =>
      driving(program, capabilities, async (send) => {
        await send("url", { url: `${site.url}engines.html` });
        const draw = async (link) =>
          picture(await send("execute/sync", { script: `return (${capture})(arguments[0])`, args: [link] }));
        const pictures = [];
        for (const link of LINKS) pictures.push(await draw(link));
        assertAlike(pictures, 4);

        await draw("view=fog");
        const actions = [
          { type: "pointerMove", x: 230, y: 120 },
          { type: "pointerDown", button: 0 },
          { type: "pointerUp", button: 0 },
          { type: "pause", duration: 300 },
        ];
        await send("actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
        const fog = await draw("");
        assert(fog.red(230, 120) > 200 && fog.red(30, 120) === 0);

        // The largest is decoded in the worker.
        for (const [type, side] of [
          ["image/png", 300],
          ["image/jpeg", 300],
          ["image/jpeg", 1200],
        ]) {
          const script = `return (${loadWholeAndCutOff})(...arguments)`;
          const [whole, withTrailer, cutOff] = await send("execute/sync", { script, args: [type, side] });
          assert.deepEqual([whole, withTrailer], ["", ""], type);
          assert.match(cutOff, /cut off/, type);
        }
      }));
  }
});
