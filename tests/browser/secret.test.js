// What a secret can be made of, and how a link carries it.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { BACKENDS, suiteSite } from "./harness.js";
import { PHONE, writing } from "./messages.js";
import { difference, encode } from "./pixels.js";

for (const backend of BACKENDS) {
  describe(`a secret on ${backend}`, () => {
    const site = suiteSite(backend);

    it("shows in any script, and from a mask", () =>
      site.visit("#panel=false&room=false", {}, async (visit) => {
        for (const text of ["雪の夜", "مرحبا", "👋🏽❤️"]) {
          await visit.pane((pane, text) => [pane.clear(), pane.set("secret", text)], text);
          const { count, width } = await writing(visit);
          assert(count > 400 && width > 100, `${text}: ${count} pixels, ${width} wide`);
        }
        const disc = encode(64, 64, (x, y) =>
          Math.hypot(x - 32, y - 32) < 20 ? [0, 0, 0] : [255, 255, 255],
        );
        await visit.pane(
          (pane, bytes) => (pane.set("secret", ""), pane.load("mask", new Blob([new Uint8Array(bytes)]))),
          [...disc],
        );
        const { width, height, count } = await writing(visit);
        assert(Math.abs(width / height - 1) < 0.1 && Math.abs(count / (width * height) - Math.PI / 4) < 0.08);
      }));
  });
}

describe("links", () => {
  const site = suiteSite("webgl2");

  it("carry a drawing whole and unstretched from a desktop to a phone", async () => {
    const link = await site.visit("#panel=false&room=false", { width: 900, height: 500 }, async (visit) => {
      await visit.drag([100, 100], [800, 100], [800, 400], [100, 400], [100, 100]);
      return visit.pane((pane) => pane.link());
    });
    await site.visit(link.replace("&", "&panel=false&"), PHONE, async (visit) => {
      const { width, height, left, right } = await writing(visit);
      assert(Math.abs(width / height - 716 / 316) < 0.15 && left > 0 && right < 389, `${width} × ${height}`);
    });
  });

  it("say when they are cut off or too long, and the window works", async () => {
    for (const [link, cause] of [
      ["#m=PVvJ0WAyqa", /cut off/],
      [`#m=${"A".repeat(33_000)}`, /too long/],
    ]) {
      await site.visit(link, { reducedMotion: "reduce" }, async (visit, page) => {
        await page.locator("#message", { hasText: cause }).waitFor();
        const dry = await visit.picture();
        await page.mouse.click(320, 150);
        await visit.advance(1);
        assert(difference(dry, await visit.picture()) > 1.5);
      });
    }
  });

  it("show one secret in both windows, and keep a received one out of every field", () =>
    site.visit("#secret=Hush&quality=low", { width: 320, height: 200 }, async (visit, page) => {
      await visit.press("Explore fogpane");
      await page.locator(".panel").waitFor({ state: "attached" });
      for (const scene of ["winter", "fog", "window"]) {
        await visit.pane((pane, scene) => (pane.scene = scene), scene);
        await visit.press("Share");
        if (scene !== "fog") assert.equal(await visit.pane((pane) => pane.get("secret")), "Hush");
        const texts = await page.locator("textarea, input").evaluateAll((all) => all.map((one) => one.value));
        assert(!`${texts}`.includes("Hush"));
        assert.equal(await page.locator("#preview").isVisible(), scene === "fog");
        await visit.press("Close");
      }
    }));
});
