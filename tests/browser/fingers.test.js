// A first visitor's fingers, by real touches: a tap or a hold breathes, and a drag writes.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { BACKENDS, hosting, suiteSite } from "./harness.js";
import { LOVE, PHONE, SENTENCE, coverage, fogAll, isWritten, sent, write, writing } from "./messages.js";
import { difference, encode, fogged, luminance, region } from "./pixels.js";

const CALM = { ...PHONE, reducedMotion: "reduce" };

/** The contrast of letters against the fog beside them, for each square of 40 pixels that has both. */
async function contrasts(visit) {
  await fogAll(visit);
  const [fog, picture] = [await coverage(visit), await visit.snapshot()];
  const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];
  const ratios = [];
  for (let top = 0; top + 40 <= fog.height; top += 40) {
    for (let left = 0; left + 40 <= fog.width; left += 40) {
      const [letter, beside] = [[], []];
      for (let index = 0; index < 1600; index++) {
        const [x, y] = [left + (index % 40), top + Math.floor(index / 40)];
        if (Math.abs(fog.red(x, y) - 70) < 20) letter.push(luminance(picture.color(x, y)));
        else if (fog.red(x, y) > 240) beside.push(luminance(picture.color(x, y)));
      }
      if (letter.length > 100) ratios.push((median(beside) + 0.05) / (median(letter) + 0.05));
    }
  }
  return ratios;
}

for (const backend of BACKENDS) {
  describe(`fingers on ${backend}`, () => {
    const site = suiteSite(backend);

    it("write all of LOVE, from the rim of one breath and out onto dry glass", () =>
      site.visit("#drips=0", CALM, async (visit) => {
        await visit.tap([200, 400]);
        await visit.advance(1, 1);
        await write(visit, LOVE);
        assert.equal((await sent(visit)).strokes, 5);
        const fog = await coverage(visit);
        for (const [x, y] of LOVE.flat()) assert(fog.red(x, y) < 50, `wiped at ${x}, ${y}`);
        for (const x of [50, 148, 225, 335])
          assert(fog.red(x, 335) > 200 && fog.red(x, 465) > 200, `fog at ${x}`);
      }));

    it("find letters that stand out over a bright photo", async () => {
      for (const color of [
        [255, 255, 255],
        [255, 215, 150],
      ]) {
        site.routes.set("bright.png", { body: encode(8, 8, () => color) });
        const ratios = await site.visit("#secret=Hello", PHONE, async (visit) => {
          await visit.pane((pane) => pane.load("photo", "bright.png"));
          return contrasts(visit);
        });
        assert(ratios.length > 5 && Math.min(...ratios) >= 3, `${ratios.map((ratio) => ratio.toFixed(1))}`);
      }
    });

    it("find letters that stand out at 3 to 1, also over the lamps", async () => {
      for (const size of [PHONE, { width: 1000, height: 620 }]) {
        for (const secret of [`${SENTENCE}, and bring a lantern and two cups`, "Meet me at the church"]) {
          const ratios = await site.visit(`#secret=${secret}`, size, contrasts);
          assert(
            ratios.length > 20 && Math.min(...ratios) >= 3,
            `${ratios.map((ratio) => ratio.toFixed(1))}`,
          );
        }
      }
    });
  });
}

describe("fingers", () => {
  const site = suiteSite("webgl2");

  it("find something with a first tap anywhere, which is in no link and gives way to a stroke", () =>
    site.visit("", CALM, async (visit) => {
      assert.match(await visit.hint(), /leave a message/);
      // prettier-ignore
      for (const [x, y] of [[40, 70], [340, 70], [200, 450], [40, 400], [350, 710], [120, 700]]) {
        await visit.tap([x, y]);
        await visit.advance(1, 1);
        const fog = await coverage(visit);
        const isMark = (across, down) => fog.red(across, down) < 130 && fog.red(across, down) > 40;
        const marks = region(fog, (across, down) => Math.hypot(across - x, down - y) < 100 && isMark(across, down));
        assert(marks.count > 200, `${marks.count} pixels at ${x}, ${y}`);
        await visit.pane((pane) => pane.clear());
      }
      assert.equal(await visit.link(), "#v=1&scene=window");
      await visit.swipe([200, 600], [260, 600]);
      await visit.tap("Undo");
      assert.equal((await writing(visit)).count, 0);
    }));

  it("find nothing in an element that was given nothing, and the hidden image in the original", () =>
    site.visit(hosting(site, "<fog-pane></fog-pane>"), {}, async (visit) => {
      assert.equal((await writing(visit)).count, 0);
      await visit.pane((pane) => [pane.clear(), pane.set("preset", "original"), pane.breathe(0.42, 0.45)]);
      await visit.advance(2.5, 1);
      const shown = await visit.snapshot();
      await visit.pane((pane) => pane.set("hidden-image", false));
      assert(difference(shown, await visit.snapshot()) > 0.1);
    }));

  it("breathe with a second and a third tap, even a clumsy one, and dot an i", () =>
    site.visit("#drips=0", CALM, async (visit) => {
      let area = 0;
      for (const slide of [0, 4, 8]) {
        await visit.swipe([200, 400], [200 + slide, 402]);
        await visit.advance(1, 1);
        const before = area;
        assert((area = fogged(await coverage(visit), 200).count) > before);
      }
      assert.equal((await sent(visit)).strokes, 0);
      await visit.swipe([200, 380], [200, 440]);
      await visit.advance(1, 1);
      await visit.tap([202, 350]);
      await visit.tap([300, 600]);
      await visit.advance(1.5, 1);
      await visit.tap([170, 400]);
      assert.equal((await sent(visit)).strokes, 2);
    }));

  it("write after resting on the glass", () =>
    site.visit("#drips=0", CALM, async (visit) => {
      await visit.touch("touchStart", [150, 300]);
      await visit.advance(1.5);
      for (const x of [200, 300]) await visit.touch("touchMove", [x, 300]);
      await visit.touch("touchEnd");
      await visit.advance(1, 1);
      const fog = await coverage(visit);
      assert(fog.red(155, 300) < 50 && fog.red(295, 300) < 50 && fog.red(295, 325) > 200);
    }));

  it("lean the view from the frame, and it springs back", () =>
    site.visit("", CALM, async (visit) => {
      const home = await visit.snapshot();
      for (let swipe = 0; swipe < 3; swipe++) await visit.swipe([8, 760], [200, 750], [380, 500]);
      const leaning = difference(home, await visit.snapshot());
      assert(
        leaning > 2 && fogged(await visit.snapshot(), 60).count > 0.5 * fogged(home, 60).count,
        `${leaning}`,
      );
      await visit.advance(1, 1);
      assert.equal(difference(home, await visit.snapshot()), 0);
      assert.equal(await visit.advance(1), 0);
    }));

  it("find a sentence in large letters on a banner, and a clock with a face and hands", () => {
    const body = `<body style=margin:0><fog-pane secret="${SENTENCE}" style="height:160px"></fog-pane>`;
    return site.visit(hosting(site, body), { width: 784, height: 160 }, async (visit) => {
      const { width, height } = await writing(visit);
      assert(width > 300 && height > 60, `${width} × ${height}`);
      await visit.pane((pane) => [pane.set("secret", "⏰"), (pane.style.height = "500px")]);
      await visit.until(() => document.querySelector("fog-pane").clientHeight === 500);
      await visit.page.screenshot();
      await fogAll(visit);
      const fog = await coverage(visit);
      const clock = region(fog, (x, y) => isWritten(fog, x, y));
      let crossings = 0;
      for (let x = clock.left - 3; x < clock.right; x++)
        crossings += fog.red(x, clock.y) >= 150 && fog.red(x + 1, clock.y) < 150;
      assert(crossings >= 3, `${crossings} lines across its middle`);
    });
  });
});
