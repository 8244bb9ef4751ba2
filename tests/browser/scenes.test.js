// The scenes beyond the glass, with real input on both back ends.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { BACKENDS, suiteSite } from "./harness.js";
import { difference, region } from "./pixels.js";

const SMALL = { width: 400, height: 260 };
const PYRAMID =
  "v -1 0 -1\nv 1 0 -1\nv 1 0 1\nv -1 0 1\nv 0 2 0\nf 1 2 3 4\nf 1 2 5\nf 2 3 5\nf 3 4 5\nf 4 1 5\n";
const get = (visit, name) => visit.pane((pane, name) => pane.get(name), name);

for (const backend of BACKENDS) {
  describe(`scenes on ${backend}`, () => {
    const site = suiteSite(backend);

    it("fog takes the report's keys, and plots the pixel that is pointed at", () =>
      site.visit(
        "#scene=fog&preset=original&view=distance",
        { width: 1100, height: 600 },
        async (visit, page) => {
          await page.locator(".caption", { hasText: "exp · density 0.04" }).waitFor();
          await page.mouse.move(300.5, 480.5);
          const distance = Number((await page.locator("figcaption").textContent()).match(/at ([\d.]+) m/)[1]);
          assert(Math.abs((await visit.picture()).red(300, 480) / 2.55 - distance) < 0.4);
          await visit.pane((pane) => pane.set("view", "final"));
          const before = await visit.picture();
          for (const key of ["+", "KeyF", "KeyF", "-", "PageUp"]) await page.keyboard.press(key);
          assert.equal(await page.locator(".caption").textContent(), "linear · start 8 · end 77");
          assert.equal(await get(visit, "density"), 0.042);
          assert(difference(before, await visit.picture()) > 2);
          assert.equal(await visit.advance(1), 0);
        },
      ));

    it("the dragon orbits, zooms, and takes a puff", () =>
      site.visit(
        "#scene=dragon&panel=false&wind=0&wing-scale=0",
        { ...SMALL, hasTouch: true },
        async (visit, page) => {
          let last = await visit.picture();
          const moves = async (least) => {
            await visit.advance(1, 1);
            const moved = difference(last, (last = await visit.picture()));
            assert(moved > least, `${moved}`);
          };
          await page.mouse.click(100, 100);
          await moves(0.3);
          await visit.advance(6, 1);
          last = await visit.picture();
          await visit.drag([200, 130], [260, 140]);
          await moves(3);
          await page.mouse.wheel(0, -200);
          await visit.until(() => document.querySelector("fog-pane").get("distance") < 4);
          await moves(3);
          await visit.touch("touchStart", [100, 130], [300, 130]);
          await visit.touch("touchMove", [150, 130], [250, 130]);
          await visit.touch("touchEnd");
          assert((await get(visit, "distance")) > 7);
        },
      ));

    it("the ice cracks under a tap, zooms about the pointer, and a link restores the spot", () =>
      site.visit("#scene=ice&panel=false&view=borders", SMALL, async (visit, page) => {
        await visit.drag([200, 150], [220, 200]);
        await visit.advance(0.5);
        assert.equal(await visit.advance(2), 0, "input stops the tour");
        const whole = await visit.picture();
        await page.mouse.click(200, 170);
        await visit.advance(1);
        const cracked = await visit.picture();
        assert(difference(whole, cracked) > 0.5 && cracked.red(200, 170) > 200);
        await visit.pane((pane) => pane.clear());
        assert.equal(difference(whole, await visit.picture()), 0);
        for (let turn = 0; turn < 4; turn++) await page.mouse.wheel(0, -1000);
        await visit.until(() => document.querySelector("fog-pane").get("zoom") > 1e6);
        const deep = await visit.picture();
        const link = await visit.pane((pane) => pane.link());
        await site.visit(link.replace("&", "&panel=false&"), SMALL, async (other) =>
          assert.equal(difference(deep, await other.picture()), 0),
        );
      }));

    it("snow falls, the land orbits, and a tap drops a flurry there", () =>
      site.visit("#scene=snow&panel=false", SMALL, async (visit, page) => {
        const falling = await visit.picture();
        await visit.advance(0.5);
        assert(difference(falling, await visit.picture()) > 0.05);
        await visit.pane((pane) => pane.set("snowfall", 0));
        const still = await visit.picture();
        assert.equal(await visit.advance(1), 0);
        await page.mouse.click(260, 170);
        await visit.advance(1);
        const flurry = await visit.picture();
        const changed = region(flurry, (x, y) => Math.abs(flurry.red(x, y) - still.red(x, y)) > 10);
        assert(
          changed.count > 100 && Math.hypot(changed.x - 260, changed.y - 170) < 45,
          JSON.stringify(changed),
        );
        await visit.drag([200, 130], [260, 140]);
        assert(difference(flurry, await visit.picture()) > 3);
      }));

    it("a dropped OBJ takes the dragon's place, and a broken one does not", () =>
      site.visit("#speed=0", { ...SMALL, reducedMotion: "reduce" }, async (visit, page) => {
        await visit.press("dragon");
        const dragon = await visit.picture();
        await visit.press("window");
        assert(!visit.requests.some((path) => path.includes("formats_bg")));
        await visit.drop(Buffer.from(PYRAMID), "no extension");
        await visit.until(() => location.hash.includes("scene=dragon"));
        const pyramid = await visit.picture();
        assert(difference(dragon, pyramid) > 3);
        const load = (text) => visit.pane((pane, text) => pane.load("model", new Blob([text])), text);
        assert.deepEqual(await load(PYRAMID), { triangles: 6 });
        await assert.rejects(load(`${PYRAMID}f 1 2 6`), /Line 11.*no vertex 6/);
        await page.locator("#message").evaluate((message) => (message.hidden = true));
        await visit.loseContext();
        assert(difference(pyramid, await visit.picture()) < 0.2);
      }));
  });
}
