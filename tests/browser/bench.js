// `cargo xtask bench`: frame cost beside raindrop-fx, and bytes. docs/performance.md has the method.
import { readFile } from "node:fs/promises";
import { cpus } from "node:os";
import { BACKENDS, Site } from "./harness.js";
import { firstLoadBytes } from "./weight.js";

const SIZE = { width: 960, height: 540 };
const [ROUNDS, FRAMES, WARM_UP] = [6, 10, 3];

/** Breaths spread evenly over the glass, landed but far from dry. */
async function breathe(visit, count) {
  await visit.pane((pane, count) => {
    for (let i = 0; i < count; i++)
      pane.breathe(0.15 + 0.7 * ((i * 0.618) % 1), 0.2 + 0.55 * ((i + 0.5) / count));
  }, count);
  await visit.advance(1);
}

const CASES = [
  { name: "window, 8 breaths", link: "quality=high", prepare: (visit) => breathe(visit, 8) },
  { name: "window, 80 breaths", link: "quality=high", prepare: (visit) => breathe(visit, 80) },
  { name: "fog", link: "quality=medium&scene=fog" },
  { name: "dragon", link: "quality=medium&scene=dragon" },
  { name: "ice", link: "quality=medium&scene=ice" },
  { name: "snow", link: "quality=medium&scene=snow" },
];

async function openPeer(site, photo) {
  const bundle = await readFile(new URL("../../node_modules/raindrop-fx/bundle/index.js", import.meta.url));
  site.routes.set("peer.js", { body: bundle });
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

/** Milliseconds for each frame, from its start until the GPU has finished it. */
function timeFrames(visit) {
  return visit.page.evaluate(async (count) => {
    const realNow = () => Performance.prototype.now.call(performance);
    const times = [];
    for (let frame = 0; frame < count; frame++) {
      const [start, draws] = [realNow(), window.probe.draws];
      await window.probe.frame(1000 / 60);
      times.push(realNow() - start);
      if (window.probe.draws === draws) throw new Error("The frame drew nothing.");
    }
    return times;
  }, WARM_UP + FRAMES);
}

const quantile = (times, share) => times.toSorted((a, b) => a - b)[Math.floor(times.length * share)];

const sites = {};
try {
  const runs = [];
  for (const backend of BACKENDS) {
    const site = (sites[backend] = await new Site().start(backend));
    console.log(`First load, ${backend}: ${((await firstLoadBytes(site)) / 1000).toFixed(0)} kB (brotli)`);
    for (const { name, link, prepare } of CASES) {
      const visit = await site.open(`#panel=false&${link}`, SIZE);
      if (backend === "webgl2" && name === CASES[0].name) {
        runs.unshift({
          name: "raindrop-fx",
          backend,
          visit: await openPeer(site, await visit.page.screenshot()),
          times: [],
        });
      }
      await prepare?.(visit);
      runs.push({ name, backend, visit, times: [] });
    }
  }
  // In turns, so that a busy spell of the machine falls on all alike.
  for (let round = 0; round < ROUNDS; round++) {
    for (const run of runs) run.times.push(...(await timeFrames(run.visit)).slice(WARM_UP));
  }
  const peer = quantile(runs[0].times, 0.5);
  console.log(
    `\n${SIZE.width}×${SIZE.height}, software GPU, ${cpus().length} × ${cpus()[0].model}, Chromium ${sites.webgl2.browser.version()}\n`,
  );
  console.log("| Frame | Back end | Median ms | 95th percentile ms | ÷ raindrop-fx |\n|---|---|---|---|---|");
  for (const { name, backend, times } of runs) {
    const [median, slow] = [quantile(times, 0.5), quantile(times, 0.95)];
    console.log(
      `| ${name} | ${backend} | ${median.toFixed(1)} | ${slow.toFixed(1)} | ${(median / peer).toFixed(2)} |`,
    );
  }
} finally {
  for (const site of Object.values(sites)) await site.stop();
}
