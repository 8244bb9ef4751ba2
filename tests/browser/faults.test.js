// What phones and hosts do. Each ends in a right picture or a clear message.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { describe, it } from "node:test";
import { crc32 } from "node:zlib";
import { BACKENDS, DIST, suiteSite, versioned } from "./harness.js";
import { difference, encode, fogged } from "./pixels.js";

const SCENES = ["window", "fog", "dragon", "ice", "snow", "winter"];
const SMALL = { width: 240, height: 160 };
const HILL = encode(32, 32, (x, y) => [128, Math.round(200 - 8 * Math.hypot(x - 16, y - 16)), 0]);
const PHOTO = encode(8, 8, (x, y) => [30 * x, 30 * y, 90]);
const set = (visit, name, value) => visit.pane((pane, [name, value]) => pane.set(name, value), [name, value]);
const load = (visit, kind, bytes) =>
  visit.pane((pane, [kind, bytes]) => pane.load(kind, new Blob([new Uint8Array(bytes)])), [kind, [...bytes]]);
const memory = (page) => page.evaluate(() => [window.probe.wasmBytes(), window.probe.textureBytes]);

/** Loads a photo that the server holds back. The function that it returns lets it through. */
async function startSlowLoad(site, visit) {
  let release;
  site.routes.set("slow.png", () => new Promise((resolve) => (release = () => resolve({ body: PHOTO }))));
  const loading = visit.pane((pane) => pane.load("photo", "slow.png"));
  await visit.eventually(() => assert(release));
  return async () => {
    release();
    assert.deepEqual(await loading, { width: 8, height: 8 });
  };
}

for (const backend of BACKENDS) {
  describe(`faults on ${backend}`, () => {
    const site = suiteSite(backend);

    it("twenty lost contexts, in every scene and in the middle of a load, lose nothing", () =>
      site.visit("#panel=false&secret=Hi&cold=0.9", SMALL, async (visit, page) => {
        await load(visit, "heightmap", HILL);
        await load(visit, "model", Buffer.from("v 0 0 0\nv 1 0 0\nv 0 1 1\nf 1 2 3"));
        const finish = await startSlowLoad(site, visit);
        await visit.loseContext();
        await finish();
        for (const scene of SCENES) {
          await set(visit, "scene", scene);
          await page.mouse.click(130, 90);
          await visit.advance(1, 1);
          await visit.drag([110, 80], [150, 100]);
          const before = await visit.picture();
          for (let loss = 0; loss < (scene === "window" ? 14 : 1); loss++) await visit.loseContext();
          assert(difference(before, await visit.picture()) < 0.05, scene);
        }
      }));

    it("zero size, a storm of resizes, rotation and a new pixel ratio keep the fog", () =>
      site.visit("#panel=false&view=fog&room=false", {}, async (visit, page) => {
        await page.mouse.click(320, 200);
        await visit.advance(1);
        const before = await visit.picture();
        for (const height of [0, 1, 399, 0, 37, 380, 390, 371, 400]) {
          await visit.pane((pane, height) => (pane.style.height = `${height}px`), height);
          await page.screenshot();
          await visit.advance(0);
        }
        assert(Math.abs(fogged(await visit.picture()).x - fogged(before).x) < 8);
        await visit.pane((pane) => (pane.style.height = ""));
        const devtools = await page.context().newCDPSession(page);
        await devtools.send("Emulation.setDeviceMetricsOverride", {
          width: 400,
          height: 640,
          deviceScaleFactor: 2,
          mobile: false,
        });
        await visit.eventually(async () => {
          await visit.advance(0);
          assert.deepEqual(
            await page.locator(".stage canvas").evaluate((canvas) => [canvas.width, canvas.height]),
            [800, 1280],
          );
        });
        const turned = await visit.picture();
        assert(turned.red(turned.width / 2, turned.height / 2) > 200);
      }));

    it("a cancelled finger stops breathing", () =>
      site.visit("#panel=false&view=fog&cold=0", { hasTouch: true }, async (visit) => {
        await visit.touch("touchStart", [320, 200]);
        await visit.touch("touchCancel");
        await visit.advance(30, 1);
        assert.equal(await visit.advance(1), 0);
      }));

    // What it checks is above the back ends, and it is the slowest test of all.
    it(
      "fifty scene switches during a load neither lose it nor grow memory",
      { skip: backend !== "webgl2" },
      () =>
        site.visit("#panel=false&quality=low", { width: 96, height: 64 }, async (visit, page) => {
          const finish = await startSlowLoad(site, visit);
          const round = async () => {
            for (const scene of [...SCENES.slice(1), "window"])
              await set(visit, "scene", scene).then(() => visit.advance(0));
            // A breath makes the textures that a timer may have made already. In its frames those that were freed are let go.
            await visit.pane((pane) => pane.breathe(0.5, 0.5));
            await visit.advance(0.2, 0.1);
            await visit.pane((pane) => pane.clear());
            await visit.advance(0);
          };
          await round();
          await finish();
          await round();
          const [[wasm, textures], picture] = [await memory(page), await visit.picture()];
          const sizes = [wasm];
          for (let rounds = 0; rounds < 7; rounds++) {
            await round();
            const [wasmAfter, texturesAfter] = await memory(page);
            assert(texturesAfter === textures && textures > 0, `${[textures, texturesAfter]}`);
            sizes.push(wasmAfter);
          }
          // The wasm's size is the most that it ever held. On a busy machine it may rise once or twice, probably because
          // wgpu frees an upload only when WebGL2 says that it is done. A leak would go on raising it.
          assert(new Set(sizes).size <= 3 && sizes.at(-1) < 1.15 * wasm, `${sizes}`);
          assert.equal(difference(picture, await visit.picture()), 0);
        }),
    );

    it("a 24-megapixel photo leaves the wasm under 96 MB", () =>
      site.visit("#panel=false", SMALL, async (visit, page) => {
        await visit.pane(async (pane) => {
          const canvas = new OffscreenCanvas(6000, 4000);
          canvas.getContext("2d").fillRect(0, 0, 9, 9);
          const photo = await canvas.convertToBlob({ type: "image/jpeg" });
          for (let again = 0; again < 3; again++) await pane.load("photo", photo).then(() => pane.snapshot());
        });
        assert((await memory(page))[0] < 96e6, `${await memory(page)}`);
      }));
  });
}

describe("faults of WebGPU", () => {
  const site = suiteSite("webgpu");

  it("an adapter that gives no device ends in WebGL2, on a fresh canvas", () => {
    const script = () => (window.GPUAdapter.prototype.requestDevice = () => Promise.reject(new Error("No.")));
    return site.visit("#panel=false", { ...SMALL, script }, async (visit) => {
      assert.equal(await visit.pane((pane) => pane.backend), "webgl2");
      assert((await visit.picture()).color(120, 50)[2] > 60);
    });
  });
});

describe("faults of hosts and devices", () => {
  const site = suiteSite("webgl2");
  const wasmPath = () => versioned("fogpane-webgl2_bg.wasm");

  it("a wasm with the wrong MIME type works, and a missing one is named", async () => {
    const path = await wasmPath();
    site.routes.set(path, { body: await readFile(new URL(path, DIST)), type: "text/plain" });
    await site.visit("", SMALL, async (visit) =>
      assert.equal(await visit.pane((pane) => pane.backend), "webgl2"),
    );
    site.routes.set(path, { status: 404 });
    await site.visit("", { ready: false }, (_, page) =>
      page.locator(".fault", { hasText: /webgl2_bg.wasm.*404/ }).waitFor(),
    );
    site.routes.set(path, { body: "<!doctype html>", type: "text/html" });
    await site.visit("", { ready: false }, (_, page) =>
      page.locator(".fault", { hasText: /webgl2_bg.wasm.*is missing/ }).waitFor(),
    );
    site.routes.delete(path);
  });

  it("with no half-float targets every scene is nearly the same", async () => {
    const script = () => {
      const { getSupportedExtensions } = WebGL2RenderingContext.prototype;
      WebGL2RenderingContext.prototype.getSupportedExtensions = function () {
        return getSupportedExtensions.call(this).filter((name) => !name.includes("color_buffer"));
      };
    };
    for (const scene of SCENES) {
      const draw = (options) =>
        site.visit(`#panel=false&scene=${scene}`, { ...SMALL, ...options }, (visit) => visit.picture());
      const moved = difference(await draw({}), await draw({ script }));
      // The village is the one view that is drawn in half floats.
      assert(moved < 4 && moved > 0 === (scene === "window"), `${scene}: ${moved}`);
    }
  });

  it("a tiny file that claims to be huge is refused, and the view stays", () =>
    site.visit("#panel=false", SMALL, async (visit) => {
      const huge = Buffer.from(PHOTO);
      for (const offset of [16, 20]) huge.writeUInt32BE(60_000, offset);
      huge.writeUInt32BE(crc32(huge.subarray(12, 29)), 29);
      await assert.rejects(load(visit, "photo", huge), /too many pixels/);
      await assert.rejects(load(visit, "heightmap", huge), /60000 × 60000/);
    }));

  it("bench.html measures each scene", () =>
    site.visit("bench.html", { width: 120, height: 90 }, async (visit, page) => {
      await page.getByRole("button").press("Enter");
      await visit.eventually(async () => {
        await visit.advance(4, 1);
        assert.match(await page.locator("main [role=status]").textContent(), /Done, on webgl2/);
      });
      assert.deepEqual(await page.locator("tbody tr:last-child td").allTextContents(), [
        "winter",
        "high",
        "120 × 90",
        "1000.0",
        "1000.0",
      ]);
    }));
});
