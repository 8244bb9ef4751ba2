// Rain and frost, as a visitor and an embedding page meet them.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { BACKENDS, hosting, suiteSite } from "./harness.js";
import { difference } from "./pixels.js";

const PHONE = { width: 375, height: 560, hasTouch: true, isMobile: true };
const SMALL = { width: 300, height: 200 };

/** By link, what the first back end drew. */
const drawn = new Map();

for (const backend of BACKENDS) {
  describe(`rain and frost on ${backend}`, () => {
    const site = suiteSite(backend);

    it("are one tap away on a phone, are fetched only then, and come back from the link", () =>
      site.visit("#quality=low", PHONE, async (visit, page) => {
        const fetched = () =>
          visit.requests
            .filter((path) => /\.txt|worker_bg/.test(path))
            .map((path) => path.split("/").pop())
            .sort();
        const { left, right } = await page.locator("#tools").evaluate((row) => ({
          left: row.firstElementChild.getBoundingClientRect().left,
          right: row.lastElementChild.getBoundingClientRect().right,
        }));
        assert(left >= 0 && right <= PHONE.width, `${left}, ${right}`);
        await visit.tap("Clear");
        const dry = await visit.snapshot();
        assert.deepEqual(fetched(), []);

        await visit.tap("Rain");
        const rain = await visit.snapshot();
        assert.deepEqual(fetched(), ["fogpane-worker_bg.wasm", "rain.txt"]);
        await visit.advance(1, 1);
        assert(difference(dry, rain) > 2 && difference(rain, await visit.snapshot()) > 0.2);

        await visit.tap("Frost");
        const first = await visit.snapshot();
        // The frost has grown, and the snow has settled.
        await visit.advance(34, 1);
        const grown = await visit.snapshot();
        assert(difference(first, grown) > 2);
        assert.equal(await visit.advance(1), 0);
        await visit.loseContext();
        assert(difference(grown, await visit.snapshot()) < 0.05);
        await visit.until(() => location.hash.includes("frost=0.66"));
        await visit.reload();
        assert.deepEqual(await visit.pane((pane) => [pane.get("frost"), pane.get("rain")]), [0.66, 0]);
        await visit.tap("Mist");
        assert.equal(await visit.link(), "#v=1&scene=window&quality=low");
      }));

    it("are the same on both back ends, lie over a page, and stand still where less motion is asked for", () => {
      const page = hosting(site, "<body style='margin:0;background:#234'><fog-pane room=false></fog-pane>");
      return site.visit(page, { ...SMALL, reducedMotion: "reduce" }, async (visit) => {
        for (const link of ["preset=rain&time=7&room=false", "preset=frost&room=false"]) {
          await visit.pane((pane, link) => (pane.removeAttribute("overlay"), pane.open(link)), link);
          // Without `overlay` it has another size, of which it learns when the browser next draws the page.
          await visit.picture();
          const picture = await visit.picture();
          assert.equal(await visit.advance(2), 0);
          assert(difference(picture, drawn.get(link) ?? picture) < 0.6, link);
          drawn.set(link, picture);
          await visit.pane((pane) => pane.setAttribute("overlay", ""));
          const alphas = (await visit.snapshot()).data.filter((_, index) => index % 4 === 3);
          const covered = alphas.filter((alpha) => alpha > 30).length / alphas.length;
          assert(covered > 0.03 && covered < 0.75, `${link}: ${covered}`);
        }
      });
    });
  });
}

describe("rain over a moving picture", () => {
  const site = suiteSite("webgl2");

  it("follows it, in the drops and out of focus", () =>
    site.visit(
      hosting(site, "<fog-pane preset=rain room=false src=#source></fog-pane><canvas id=source></canvas>"),
      SMALL,
      async (visit, page) => {
        for (const [color, channel] of [
          ["#c00", 0],
          ["#00c", 2],
        ]) {
          await page
            .locator("#source")
            .evaluate(
              (canvas, fillStyle) =>
                Object.assign(canvas.getContext("2d"), { fillStyle }).fillRect(0, 0, 300, 150),
              color,
            );
          await visit.eventually(async () => {
            await visit.advance(0);
            const { data } = await visit.snapshot();
            const others = data.filter((value, index) => index % 4 === 2 - channel && value > 150);
            assert(data[channel] > 60 && others.length === 0);
          });
        }
      },
    ));
});
