// GPUs, drivers and browsers that fail, by stand-ins. Each case ends in a picture or a plain sentence.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { describe, it } from "node:test";
import { DIST, hosting, suiteSite, versioned } from "./harness.js";
import { difference, encode } from "./pixels.js";

const SMALL = { width: 240, height: 160 };
const PHOTO = encode(8, 8, (x, y) => [30 * x, 30 * y, 90]);

/** Loses the context inside a WebGL2 call, the next `window.lose[name]` times that it is made. */
function losing() {
  window.lose = JSON.parse(new URLSearchParams(location.search).get("lose") ?? "{}");
  for (const name of ["linkProgram", "createTexture", "createBuffer", "drawArraysInstanced"]) {
    const original = WebGL2RenderingContext.prototype[name];
    WebGL2RenderingContext.prototype[name] = function (...parameters) {
      if (window.lose[name]-- > 0) this.getExtension("WEBGL_lose_context")?.loseContext();
      return original.apply(this, parameters);
    };
  }
}

/** The console may have the details of a crash. Nothing may be thrown at the page. */
function forgiveConsole(visit) {
  visit.problems = visit.problems.filter((problem) => !/panicked|WebGL:|WGSL|Invalid /.test(problem));
}

/** Gives the pane a photo, fog and a stroke, and returns its link and picture. */
async function use(site, visit) {
  site.routes.set("photo.png", { body: PHOTO });
  await visit.pane((pane) => pane.load("photo", "photo.png"));
  site.routes.delete("photo.png");
  await visit.page.mouse.click(130, 80);
  await visit.advance(1);
  await visit.drag([100, 70], [130, 100], [160, 70]);
  await visit.advance(0);
  return [await visit.link(), await visit.snapshot()];
}

describe("a WebGL2 context that is lost in the middle of a frame", () => {
  const site = suiteSite("webgl2");

  it("takes nothing from its pane, from another, or from a new one", () => {
    const panes =
      "<body style=margin:0><fog-pane cold=0.9></fog-pane><fog-pane id=other scene=ice speed=0 style='position:fixed;top:0;left:200px;width:40px;min-width:0'></fog-pane>";
    return site.visit(hosting(site, panes), { ...SMALL, script: losing }, async (visit, page) => {
      await page.locator("#other").evaluate((pane) => pane.ready);
      const [link, picture] = await use(site, visit);
      for (const name of ["linkProgram", "createTexture", "createBuffer", "drawArraysInstanced"]) {
        const linkMeanwhile = await visit.pane(async (pane, name) => {
          await pane.snapshot();
          pane.set("scene", "fog");
          pane.set("scene", "window");
          window.lose[name] = 1;
          window.probe.frame(0);
          return pane.link();
        }, name);
        assert.deepEqual(
          [linkMeanwhile, await page.evaluate((name) => window.lose[name] < 1, name)],
          [link, true],
        );
        assert(difference(picture, await visit.snapshot()) < 0.05, name);
      }
      assert((await page.evaluate(() => window.probe.wasmCount())) > 1, "a fresh wasm was needed");
      assert((await page.locator("#other").evaluate(async (pane) => (await pane.snapshot()).size)) > 500);
      await page.evaluate(() => document.body.appendChild(document.createElement("fog-pane")).ready);
      await visit.pane((pane) => pane.undo());
      assert.notEqual(await visit.link(), link);
      assert.equal(await page.locator(".fault:visible").count(), 0);
      forgiveConsole(visit);
    });
  });

  it("is survived in the very first frame, and while a land is made", async () => {
    const draw = (query) =>
      site.visit(`${query}#panel=false&scene=winter&speed=0`, { ...SMALL, script: losing }, async (visit) => {
        const picture = await visit.picture();
        forgiveConsole(visit);
        return picture;
      });
    assert(difference(await draw(""), await draw('?lose={"linkProgram":2}')) < 0.05);
  });

  it("ends in a plain sentence where no shader ever links", async () => {
    const script = () => (WebGL2RenderingContext.prototype.linkProgram = () => {});
    const visit = await site.open("#panel=false", { ...SMALL, script, ready: false });
    await visit.page.locator(".fault:visible").waitFor();
    assert.match(
      await visit.page.locator(".fault").textContent(),
      /^[\w ,.]+WebGL2 fails on this device[\w ,.]+$/,
    );
    await visit.page.context().close();
  });

  it("has no folder of the machine that built it in any wasm", async () => {
    for (const name of ["webgpu", "webgl2", "worker"]) {
      const wasm = await readFile(new URL(await versioned(`fogpane-${name}_bg.wasm`), DIST), "latin1");
      assert.equal(/\/(home|root|Users)\/|\.cargo|[A-Z]:\\Users/.exec(wasm)?.[0], undefined, name);
    }
  });
});

describe("a GPU process that is reset while a scene starts", () => {
  const site = suiteSite("webgl2");

  it("ends in that scene's picture", () =>
    site.visit("#panel=false&speed=0&quality=low", SMALL, async (visit, page) => {
      const devtools = await site.browser.newBrowserCDPSession();
      await visit.pane((pane) => pane.open("scene=winter&speed=0&quality=low"));
      const drawing = visit.advance(0);
      await page.waitForTimeout(100);
      await Promise.all([devtools.send("Browser.crashGpuProcess"), drawing]);
      await visit.until(() => window.probe.contexts.length > 2);
      await visit.eventually(async () => assert((await visit.snapshot()).color(72, 30)[2] > 60));
      assert.match(await visit.link(), /scene=winter/);
      forgiveConsole(visit);
    }));
});

describe("WebGPU that fails", () => {
  const site = suiteSite("webgpu");
  const refuse = () => void window.probe.devices.at(-1).createShaderModule({ code: "?" });
  const loseForGood = () => {
    window.GPUAdapter.prototype.requestDevice = () => Promise.reject(new Error("No."));
    window.probe.devices.at(-1).destroy();
  };

  it("carries on with WebGL2 in the same state", async () => {
    for (const failure of [refuse, loseForGood]) {
      await site.visit("#panel=false&cold=0.9", SMALL, async (visit, page) => {
        const [link, picture] = await use(site, visit);
        await page.evaluate(failure);
        await visit.eventually(async () => {
          await visit.advance(0);
          assert.equal(await visit.pane((pane) => pane.backend), "webgl2");
        });
        assert(difference(picture, await visit.snapshot()) < 0.5);
        assert.equal(await visit.link(), link);
        forgiveConsole(visit);
      });
    }
  });

  it("ends in a plain sentence where it is forced", async () => {
    const visit = await site.open("?backend=webgpu#panel=false", SMALL);
    await visit.page.evaluate(refuse);
    await visit.advance(0);
    await visit.page
      .locator(".fault", { hasText: /^[\w ,.]+WebGPU fails on this device[\w ,.]+$/ })
      .waitFor();
    await assert.rejects(
      visit.pane((pane) => pane.open("#")),
      /WebGPU fails/,
    );
    await visit.page.context().close();
  });

  it("is not given up in a browser that lacks the newest limits", () => {
    const script = () => {
      const { requestDevice } = window.GPUAdapter.prototype;
      window.older = window.GPUAdapter.prototype.requestDevice = function (wanted) {
        const isUnknown = Object.keys(wanted.requiredLimits).some((name) =>
          /^maxStorage.*In.*Stage$/.test(name),
        );
        return isUnknown
          ? Promise.reject(new Error("The limit is not recognized."))
          : requestDevice.call(this, wanted);
      };
    };
    return site.visit("#panel=false", { ...SMALL, script }, async (visit, page) => {
      assert.equal(await visit.pane((pane) => pane.backend), "webgpu");
      assert(!visit.requests.some((path) => path.includes("webgl2")));
      assert(await page.evaluate(() => window.older === window.GPUAdapter.prototype.requestDevice));
    });
  });
});

for (const limit of [16, 6]) {
  describe(`a browser that allows ${limit} contexts`, () => {
    const site = suiteSite("webgl2", [`--max-active-webgl-contexts=${limit}`]);

    it("shows 18 panes, of which the sleeping ones wake on a touch", () => {
      // It comes late, after the panes have stopped waiting for it and some have gone to sleep.
      let release;
      const photo = new Promise(
        (resolve) => (release = () => resolve({ body: encode(2, 2, () => [0, 160, 0]) })),
      );
      site.routes.set("photo.png", () => photo);
      const pane =
        "<fog-pane room=false src=photo.png style='float:left;width:60px;height:60px;min-width:0'></fog-pane>";
      const options = { width: 360, height: 180, hasTouch: true };
      return site.visit(
        hosting(site, `<body style=margin:0>${pane.repeat(18)}`),
        options,
        async (visit, page) => {
          await page.locator("fog-pane").evaluateAll((panes) => Promise.all(panes.map((pane) => pane.ready)));
          release();
          // A poster shows the same photo until its pane has woken and drawn it.
          await page.locator("fog-pane .poster:visible").first().waitFor({ state: "detached" });
          const places = Array.from({ length: 18 }, (_, index) => [
            30 + 60 * (index % 6),
            30 + 60 * Math.floor(index / 6),
          ]);
          const colors = async () =>
            ((picture) => places.map((place) => picture.color(...place)))(await visit.picture());
          await visit.eventually(async () => assert.deepEqual(await colors(), Array(18).fill([0, 160, 0])));
          const contexts = () => page.evaluate(() => window.probe.contexts.length);
          const settled = await contexts();
          await page.waitForTimeout(1500);
          assert.equal(await contexts(), settled, "they no longer take contexts from each other");
          const sleeper = await page
            .locator("fog-pane .stage canvas")
            .evaluateAll((all) => all.findIndex((canvas) => canvas.getContext("2d")));
          await visit.tap(places[sleeper]);
          await visit.eventually(async () => {
            await visit.advance(0.5);
            const shown = await colors();
            assert(
              shown.every(([red, green], index) => green > 100 && red > 20 === (index === sleeper)),
              `${shown}`,
            );
          });
          // With the upper rows out of view, the lowest has all the contexts that it needs.
          await page.evaluate(() => (document.body.style.marginTop = "-130px"));
          const isAwake = (all) => all.slice(12).every((canvas) => !canvas.getContext("2d"));
          await visit.eventually(async () =>
            assert(await page.locator("fog-pane .stage canvas").evaluateAll(isAwake)),
          );
          forgiveConsole(visit);
        },
      );
    });
  });
}

describe("a part that cannot be fetched", () => {
  const site = suiteSite("webgl2");

  it("is told of, and is tried again", () =>
    site.visit("#speed=0&quality=low", SMALL, async (visit, page) => {
      const [kinds, land, shader] = await Promise.all(
        ["demo/kinds.js", "element/land.js", "shaders/terrain.txt"].map(versioned),
      );
      const message = (hasText) => page.locator("#message", { hasText }).waitFor();
      for (const path of [kinds, land, shader]) site.routes.set(path, { status: 503 });
      await visit.drop(PHOTO, "photo.png");
      await message("could not be fetched");
      site.routes.delete(kinds);
      await visit.drop(PHOTO, "photo.png");
      await visit.eventually(async () => assert((await visit.snapshot()).red(115, 38) > 150));

      await visit.pane((pane) => pane.open("scene=snow&speed=0&quality=low"));
      await message("“terrain” could not be fetched");
      [land, shader].forEach((path) => site.routes.delete(path));
      await visit.pane((pane) => pane.set("snowfall", 0.1));
      await page.locator(".land").waitFor({ state: "attached" });
      assert((await visit.advance(0)) > 0);
    }));
});

describe("a worker that cannot be fetched", () => {
  const site = suiteSite("webgl2");

  it("holds nothing up once the rain that wanted it is off, and is fetched again for a file", () =>
    site.visit(hosting(site, "<fog-pane room=false></fog-pane>"), SMALL, async (visit) => {
      const script = await versioned("element/worker.js");
      site.routes.set(script, { status: 503 });
      await visit.pane((pane) => pane.set("rain", 0.5));
      await assert.rejects(visit.snapshot(), /could not be fetched/);
      await visit.pane((pane) => pane.set("rain", 0));
      assert.equal((await visit.snapshot()).width, 224);
      site.routes.delete(script);
      const model = await visit.pane((pane) =>
        pane.load("model", new Blob(["v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3"])),
      );
      assert.deepEqual(model, { triangles: 1 });
    }));
});

describe("a phone's browser", () => {
  const site = suiteSite("webgl2");

  it("works without constructed style sheets", () => {
    const script = () => {
      window.CSSStyleSheet = function () {
        throw new TypeError("Illegal constructor");
      };
      delete ShadowRoot.prototype.adoptedStyleSheets;
    };
    return site.visit(hosting(site, "<fog-pane panel></fog-pane>"), { script }, async (visit, page) => {
      assert.equal(
        await page.locator(".panel").evaluate((panel) => getComputedStyle(panel).position),
        "absolute",
      );
      assert.equal(await visit.pane((pane) => pane.clientHeight), 390);
      assert((await visit.picture()).color(320, 100)[2] > 60);
    });
  });

  it("has a second touch cancelled, for which iOS would magnify or zoom, and may scroll with any other", () =>
    site.visit(hosting(site, "<fog-pane size=0.5></fog-pane>"), { hasTouch: true }, async (visit, page) => {
      await page.evaluate(() =>
        addEventListener("touchstart", (event) => (window.cancelled ??= []).push(event.defaultPrevented)),
      );
      await visit.pane((pane) =>
        pane.addEventListener("click", () => (window.clicks = (window.clicks ?? 0) + 1)),
      );
      const devtools = await page.context().newCDPSession(page);
      for (const [x, timestamp] of [
        [200, 0],
        [205, 0.2],
        [400, 0.4],
        [100, 2],
      ]) {
        for (const [type, touchPoints] of [
          ["touchStart", [{ x, y: 150 }]],
          ["touchEnd", []],
        ])
          await devtools.send("Input.dispatchTouchEvent", { type, touchPoints, timestamp: 2e9 + timestamp });
      }
      assert.deepEqual(await page.evaluate(() => window.cancelled), [false, true, false, false]);
      await visit.eventually(async () => assert.equal(await page.evaluate(() => window.clicks), 4));
    }));

  it("keeps the controls clear of a notch at either side", () =>
    site.visit(
      "#scene=fog&speed=0&quality=low",
      { width: 844, height: 390, hasTouch: true, isMobile: true },
      async (visit, page) => {
        const devtools = await page.context().newCDPSession(page);
        await devtools.send("Emulation.setSafeAreaInsetsOverride", {
          insets: { left: 59, right: 59, bottom: 21 },
        });
        await visit.tap("More");
        await visit.tap("Settings");
        await page.locator(".panel[open]").waitFor();
        for (const selector of [".panel", ".fps", ".caption", "#tools", "dialog[open]"]) {
          if (selector === "#tools") for (const name of ["Close", "Share"]) await visit.tap(name);
          const { left, right } = await page
            .locator(selector)
            .evaluate((part) => part.getBoundingClientRect().toJSON());
          assert(left >= 59 && right <= 844 - 59, `${selector}: ${left}, ${right}`);
        }
      },
    ));
});
