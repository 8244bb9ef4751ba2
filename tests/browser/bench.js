// `cargo xtask bench`. docs/performance.md has the method. An argument keeps only the rows that match it.
import { readFile } from "node:fs/promises";
import { cpus } from "node:os";
import { BACKENDS, Site } from "./harness.js";
import { encode } from "./pixels.js";
import { timePasses } from "./probe.js";
import { firstLoadBytes } from "./weight.js";

const SIZE = { width: 960, height: 540 };
const [ROUNDS, FRAMES] = [5, 5];
const WANTED = new RegExp(process.argv[2] ?? "");

/** Breaths spread evenly over the glass, landed but far from dry. */
const breaths = (count) => async (visit) => {
  await visit.pane((pane, count) => {
    for (let i = 0; i < count; i++)
      pane.breathe(0.15 + 0.7 * ((i * 0.618) % 1), 0.2 + 0.55 * ((i + 0.5) / count));
  }, count);
  await visit.advance(1);
};

/** A breath and a scribble every ten seconds. */
const living = (seconds) => async (visit) => {
  await visit.pane(async (pane, seconds) => {
    const stage = pane.shadowRoot.querySelector(".stage");
    for (let time = 0; time < seconds; time += 10) {
      const [x, y] = [0.3 + 0.4 * ((time * 0.0618) % 1), 0.3 + 0.3 * ((time * 0.0414) % 1)];
      pane.breathe(x, y);
      pane.set("time", time + 1);
      for (let step = 0; step <= 20; step++) {
        const type = { 0: "pointerdown", 20: "pointerup" }[step] ?? "pointermove";
        stage.dispatchEvent(
          new PointerEvent(type, { clientX: 960 * x + 4 * step, clientY: 540 * y + 30 * Math.sin(step) }),
        );
      }
      pane.set("time", time + 10);
      await window.probe.frame(0);
      // WebGL2 tells of finished work only between tasks, and wgpu holds each upload until then.
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
  }, seconds);
  await breaths(8)(visit);
};

function hills(side) {
  const level = (x, y) => Math.round(128 + 60 * Math.sin((17 * x) / side) + 60 * Math.sin((23 * y) / side));
  return encode(side, side, (x, y) => Array(3).fill(level(x, y)));
}

const heightmap = (side) => async (visit, site) => {
  site.routes.set("land.png", { body: hills(side) });
  await visit.pane((pane) => pane.load("heightmap", "land.png"));
};

const PREPARED = { window: breaths(8), winter: breaths(8) };
/** `each` runs in the page before every frame. */
const CASES = [
  { name: "floor: dry glass", quality: "high", link: "room=false", each: "pane.undo()" },
  ...["window", "fog", "dragon", "ice", "snow", "winter"].flatMap((name) =>
    ["low", "medium", "high"].map((quality) => ({
      name,
      quality,
      link: `scene=${name}`,
      prepare: PREPARED[name],
      isProfiled: quality === "medium",
    })),
  ),
  { name: "window, 80 breaths", quality: "high", prepare: breaths(80) },
  { name: "window, after a minute", quality: "high", prepare: living(60), only: "webgl2" },
  { name: "window, after an hour", quality: "high", prepare: living(3600), only: "webgl2" },
  {
    name: "fog, turning",
    link: "scene=fog",
    prepare: ({ page }) => page.keyboard.down("ArrowLeft"),
    only: "webgl2",
  },
  { name: "dragon, fixed march", link: "scene=dragon&march=fixed", only: "webgl2", rounds: 1 },
  {
    name: "snow, orbiting",
    link: "scene=snow",
    each: 'pane.set("angle-x", pane.get("angle-x") + 0.002)',
    only: "webgl2",
    rounds: 2,
  },
  { name: "snow, 1,024² heightmap", link: "scene=snow", prepare: heightmap(1024), only: "webgl2" },
  { name: "snow, 3,238² heightmap", link: "scene=snow", prepare: heightmap(3238), only: "webgl2" },
];

async function openPeer(site) {
  const photo = await site.visit("#panel=false&room=false", SIZE, (_, page) => page.screenshot());
  site.routes.set("peer.js", {
    body: await readFile(new URL("../../node_modules/raindrop-fx/bundle/index.js", import.meta.url)),
  });
  site.routes.set("peer.png", { body: photo });
  site.routes.set("peer.html", {
    body: `<body style="margin:0"><canvas width=${SIZE.width} height=${SIZE.height}></canvas><script src=peer.js></script>`,
  });
  const visit = await site.open("peer.html", { ...SIZE, ready: false });
  await visit.page.evaluate(() =>
    new window.RaindropFX({ canvas: document.querySelector("canvas"), background: "peer.png" }).start(),
  );
  await visit.advance(2, 1 / 30);
  return visit;
}

/** Milliseconds for each frame, from its start until the GPU has finished it. The first does not count. */
function timeFrames(visit, each = "") {
  return visit.page.evaluate(
    async ([count, each]) => {
      const realNow = () => Performance.prototype.now.call(performance);
      const times = [];
      for (let frame = 0; frame <= count; frame++) {
        const [start, draws] = [realNow(), window.probe.draws];
        new Function("pane", each)(document.querySelector("fog-pane"));
        await window.probe.frame(1000 / 60);
        times.push(realNow() - start);
        if (window.probe.draws === draws) throw new Error("The frame drew nothing.");
      }
      return times.slice(1);
    },
    [FRAMES, each],
  );
}

const quantile = (times, share) => times.toSorted((a, b) => a - b)[Math.floor(times.length * share)];
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const table = (...cells) => (console.log(""), row(...cells), row(...cells.map(() => "---")));
const linkOf = ({ link = "", quality = "medium" }) => `#panel=false&quality=${quality}&${link}`;

function measure(site, peer, backend, run) {
  return site.visit(linkOf(run), SIZE, async (visit, page) => {
    const first = await page.evaluate(() =>
      window.probe.finish().then(() => Performance.prototype.now.call(performance)),
    );
    await run.prepare?.(visit, site);
    const [times, peers] = [[], []];
    // In turns, so that a busy spell of the machine falls on both alike.
    for (let round = 0; round < (run.rounds ?? ROUNDS); round++) {
      times.push(...(await timeFrames(visit, run.each)));
      peers.push(...(await timeFrames(peer)));
    }
    const bytes = await page.evaluate(() => [window.probe.wasmBytes(), window.probe.textureBytes]);
    const [median, slow, theirs] = [quantile(times, 0.5), quantile(times, 0.95), quantile(peers, 0.5)];
    row(
      run.name,
      run.quality ?? "medium",
      backend,
      median.toFixed(0),
      slow.toFixed(0),
      (median / theirs).toFixed(2),
      (first / 1000).toFixed(1),
      ...bytes.map((count) => (count / 1e6).toFixed(0)),
    );
    return peers;
  });
}

function profile(site, run) {
  return site.visit(linkOf(run), { ...SIZE, script: timePasses }, async (visit, page) => {
    await run.prepare?.(visit, site);
    await page.evaluate(() => window.passTimes());
    await timeFrames(visit);
    const sums = new Map();
    for (const [name, time] of await page.evaluate(() => window.passTimes()))
      sums.set(name, (sums.get(name) ?? 0) + time / (FRAMES + 1));
    row(
      run.name,
      [...sums]
        .sort((a, b) => b[1] - a[1])
        .map(([name, time]) => `${name} ${time.toFixed(0)}`)
        .join(", "),
    );
  });
}

/** A flat square of so many triangles, as an OBJ. */
function sheet(triangles) {
  const side = Math.round(Math.sqrt(triangles / 2)) + 1;
  const lines = Array.from(
    { length: side * side },
    (_, index) => `v ${index % side} ${Math.floor(index / side)} 0.5`,
  );
  for (let first = 1; first < side * (side - 1); first++) {
    if (first % side) lines.push(`f ${first} ${first + 1} ${first + side + 1} ${first + side}`);
  }
  return lines.join("\n");
}

function timeLoad(site, kind, size, body) {
  site.routes.set("file", { body });
  return site.visit("#panel=false", { width: 100, height: 100 }, async (visit, page) => {
    const milliseconds = await visit.pane(async (pane, kind) => {
      const [blob, times] = [await (await fetch("file")).blob(), []];
      await window.probe.finish();
      for (let again = 0; again < 3; again++) {
        const start = Date.now();
        await pane.load(kind, blob);
        times.push(Date.now() - start);
      }
      return Math.min(...times);
    }, kind);
    row(kind, size, milliseconds, ((await page.evaluate(() => window.probe.wasmBytes())) / 1e6).toFixed(0));
  });
}

const sites = {};
try {
  for (const backend of BACKENDS) sites[backend] = await new Site().start(backend);
  console.log(
    `${SIZE.width}×${SIZE.height}, software GPU, ${cpus().length} × ${cpus()[0].model}, Chromium ${sites.webgl2.browser.version()}`,
  );
  table("First load", "kB, brotli");
  for (const backend of BACKENDS) row(backend, ((await firstLoadBytes(sites[backend])) / 1000).toFixed(1));

  const [peer, peers] = [await openPeer(sites.webgl2), []];
  const runsOn = (backend) =>
    CASES.filter(
      (run) =>
        (run.only ?? backend) === backend && WANTED.test(`${run.name} ${run.quality ?? "medium"} ${backend}`),
    );
  table(
    "Frame",
    "Quality",
    "Back end",
    "Median ms",
    "95th ms",
    "÷ raindrop-fx",
    "First frame s",
    "Wasm MB",
    "Textures MB",
  );
  for (const backend of BACKENDS.toReversed()) {
    for (const run of runsOn(backend)) peers.push(...(await measure(sites[backend], peer, backend, run)));
  }
  row(
    "raindrop-fx",
    "",
    "webgl2",
    quantile(peers, 0.5).toFixed(0),
    quantile(peers, 0.95).toFixed(0),
    "1.00",
    "",
    "",
    "",
  );

  table("Scene", "Each pass, ms (medium, WebGPU timestamps)");
  for (const run of runsOn("webgpu").filter((run) => run.isProfiled)) await profile(sites.webgpu, run);

  table("Loading", "Size", "Best of three, ms", "Wasm MB");
  for (const triangles of [100e3, 1e6])
    await timeLoad(sites.webgl2, "model", `${triangles / 1000}k triangles`, sheet(triangles));
  for (const side of [1024, 3238]) await timeLoad(sites.webgl2, "heightmap", `${side}²`, hills(side));
  for (const side of [1549, 4899])
    await timeLoad(sites.webgl2, "photo", `${(side ** 2 / 1e6).toFixed(1)} megapixels`, hills(side));
} finally {
  for (const site of Object.values(sites)) await site.stop();
}
