// The panel, the address bar, the greeting and the first load.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { suiteSite } from "./harness.js";
import { decode, difference, fogged } from "./pixels.js";
import { firstLoadBytes } from "./weight.js";

const CALM = { reducedMotion: "reduce" };

for (const [backend, limit] of [
  ["webgpu", 300e3],
  ["webgl2", 850e3],
]) {
  describe(`the first load on ${backend}`, () => {
    const site = suiteSite(backend);

    it(`is within ${limit / 1000} kB`, async () => {
      const { brotli } = await firstLoadBytes(site);
      assert(brotli <= limit, `${brotli} bytes`);
    });

    it("gives a snapshot of what is on screen", () =>
      site.visit("#panel=false", {}, async (visit) => {
        const png = await visit.pane(async (pane) => [
          ...new Uint8Array(await (await pane.snapshot()).arrayBuffer()),
        ]);
        assert.equal(difference(decode(Buffer.from(png)), await visit.picture()), 0);
      }));
  });
}

describe("the shell", () => {
  const site = suiteSite("webgl2");

  it("breathes once by itself, unless there is a reason not to", async () => {
    const greets = (link, options) =>
      site.visit(`#view=fog&${link}`, options, async (visit) => {
        await visit.advance(1);
        return (await visit.picture()).red(410, 240) > 200;
      });
    assert(await greets("", {}));
    assert(
      !(await greets("", CALM)) && !(await greets("panel=false", {})) && !(await greets("secret=x", {})),
    );
  });

  it("breathes on the same part of the picture beside a docked panel", () =>
    site.visit("#view=fog", { width: 1366, height: 650 }, async (visit, page) => {
      await visit.advance(1);
      const [picture, stage] = [await visit.picture(), await page.locator(".stage").boundingBox()];
      assert(stage.width < 1100, "the panel is docked");
      const fog = (share) => picture.red(Math.round(share * stage.width), 380);
      assert(fog(0.55) > 200 && fog(0.85) < 50, `${[fog(0.55), fog(0.85)]}`);
    }));

  it("keeps the hint, the row and its menus on a small sideways screen", async () => {
    for (const [width, height] of [
      [320, 200],
      [480, 320],
    ]) {
      await site.visit("", { width, height, hasTouch: true, isMobile: true }, async (visit, page) => {
        await visit.advance(1);
        await visit.press("More");
        for (const part of ["#prompt", "#share", "#more"]) {
          const box = await page.locator(part).boundingBox();
          const isInside =
            box.x >= 0 && box.y >= 0 && box.x + box.width <= width && box.y + box.height <= height;
          assert(isInside && box.width > box.height, `${part} at ${width}: ${JSON.stringify(box)}`);
        }
      });
    }
  });

  it("has sliders that the address follows and restores", () =>
    site.visit("", { width: 390, height: 844, ...CALM }, async (visit, page) => {
      const openPanel = async () => {
        await page.locator(".panel").waitFor({ state: "attached" });
        assert(!(await page.getByLabel("Cold", { exact: true }).isVisible()), "closed on a phone");
        await visit.press("More");
        await visit.press("Settings");
      };
      await openPanel();
      await page.locator(".fps", { hasText: "idle · WebGL2" }).waitFor();
      await page.getByLabel("Cold", { exact: true }).press("End");
      await visit.until(() => location.hash.includes("cold=1"));
      await page.reload();
      assert.equal(await visit.pane((pane) => pane.ready.then(() => pane.get("cold"))), 1);
      await openPanel();
      await visit.press("Reset");
      await page.getByLabel("Preset").selectOption("original");
      await visit.until(() => location.hash === "#v=1&scene=window&preset=original");
    }));

  it("pauses, steps, and shows the frame time", () =>
    site.visit("#view=fog", { width: 1100, height: 600, ...CALM }, async (visit, page) => {
      assert.match(await page.locator("#hint").textContent(), /Tap to breathe/);
      await page.locator(".fps").waitFor();
      await page.mouse.click(450, 280);
      assert.match(await visit.hint(), /^Drag to write/);
      await visit.advance(0.06, 0.02);
      assert.match(await page.locator(".fps").textContent(), /50 fps · 20.0 ms · WebGL2/);
      // Under reduced motion the scene starts still.
      for (const name of ["Play", "Pause"]) await visit.press(name);
      const paused = fogged(await visit.picture(), 20).count;
      assert.equal(await visit.advance(1), 0);
      await visit.press("Step");
      assert(fogged(await visit.picture(), 20).count > paused);
      await visit.press("Reset");
      await visit.pane((pane) => pane.set("view", "fog"));
      assert.equal(fogged(await visit.snapshot(), 20).count, 0);
    }));

  it("clamps numbers, and refuses an unknown name or choice", () =>
    site.visit("#panel=false", {}, async (visit) => {
      assert.equal(await visit.pane((pane) => (pane.set("speed", 99), pane.get("speed"))), 4);
      await assert.rejects(
        visit.pane((pane) => pane.set("noise", "pink")),
        /one of simplex, perlin/,
      );
      await assert.rejects(
        visit.pane((pane) => pane.set("colour", 1)),
        /no setting “colour”/,
      );
      assert.equal(await visit.pane((pane) => pane.link()), "#v=1&scene=window&speed=4");
    }));
});

describe("the address bar", () => {
  const site = suiteSite("webgl2");

  it("catches up after the browser has refused to change it, as Safari does when it is asked too often", () =>
    site.visit("", CALM, async (visit, page) => {
      await page.evaluate(() => {
        history.replaceState = history.pushState = () => {
          window.refusals = (window.refusals ?? 0) + 1;
          throw new DOMException("Too often", "SecurityError");
        };
      });
      await visit.press("fog");
      await visit.until(() => window.refusals > 5);
      await page.evaluate(() => (delete history.replaceState, delete history.pushState));
      await visit.until(() => location.hash.includes("scene=fog"));
      await page.goBack();
      await visit.until(() => document.querySelector("fog-pane").scene === "window");
    }));
});
