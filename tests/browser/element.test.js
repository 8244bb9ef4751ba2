// The element's attributes and properties, and what it leaves to the page.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { setTimeout } from "node:timers/promises";
import { hosting, suiteSite } from "./harness.js";
import { encode, fogged } from "./pixels.js";

const SMALL = { width: 320, height: 200 };
const BARE = "<body style=margin:0><fog-pane view=fog room=false";

describe("the element", () => {
  const site = suiteSite("webgl2");

  it("stays as wide as its parent when only its height is set", () =>
    site.visit(
      hosting(site, `${BARE} style=height:100vh></fog-pane>`),
      { width: 200, height: 400 },
      async (visit) =>
        assert.deepEqual(await visit.pane((pane) => [pane.clientWidth, pane.clientHeight]), [200, 400]),
    ));

  it("follows its attributes and its scene property, also one set before it was defined", () => {
    const body = `<fog-pane cold=0.9 preset=bathroom overlay=false></fog-pane><script>document.querySelector("fog-pane").scene = "fog"</script>`;
    return site.visit(hosting(site, body), SMALL, async (visit) => {
      const seen = await visit.pane((pane) => {
        const links = [pane.link()];
        pane.scene = undefined;
        links.push(pane.link());
        pane.setAttribute("preset", "original");
        pane.removeAttribute("cold");
        return [...links, pane.link(), getComputedStyle(pane).position];
      });
      assert.deepEqual(seen, [
        "#v=1&scene=fog",
        "#v=1&scene=window&preset=bathroom&cold=0.9",
        "#v=1&scene=window&preset=original",
        "relative",
      ]);
    });
  });

  it("keeps the order of what is asked before it is ready", () => {
    const early = `<script type=module>const pane = document.querySelector("fog-pane"); pane.set("cold", 1); pane.scene = "fog"</script>`;
    return site.visit(hosting(site, `<fog-pane></fog-pane>${early}`), SMALL, async (visit) =>
      assert.deepEqual(await visit.pane((pane) => [pane.scene, (pane.scene = "window"), pane.get("cold")]), [
        "fog",
        "window",
        1,
      ]),
    );
  });

  it("takes its scene property as a framework sets it: with no throw, and together with the attributes", () =>
    site.visit(hosting(site, "<fog-pane scene=fog quality=low></fog-pane>"), SMALL, async (visit) => {
      const seen = await visit.pane((pane) => {
        const errors = [];
        pane.addEventListener("error", ({ message }) => errors.push(message));
        pane.scene = "snwo";
        const kept = `${pane.scene} ${pane.getAttribute("scene")}`;
        pane.setAttribute("preset", "rain");
        pane.scene = "window";
        return { errors, scenes: [kept, pane.scene], preset: pane.get("preset") };
      });
      assert.deepEqual([seen.scenes, seen.preset, seen.errors.length], [["fog fog", "window"], "rain", 1]);
      assert.match(seen.errors[0], /snwo/);
    }));

  it("has its photo in the first frame, and a later load wins over src", async () => {
    site.routes.set("green.png", () => setTimeout(300, { body: encode(2, 2, () => [0, 200, 0]) }));
    site.routes.set("red.png", { body: encode(2, 2, () => [200, 0, 0]) });
    const tag = "<fog-pane room=false src=green.png></fog-pane>";
    const early = `<script type=module>document.querySelector("fog-pane").load("photo", "red.png")</script>`;
    const shown = (body) =>
      site.visit(hosting(site, body), SMALL, async (visit) => (await visit.picture()).color(99, 99));
    assert.deepEqual(
      [await shown(tag), await shown(tag + early)],
      [
        [0, 200, 0],
        [200, 0, 0],
      ],
    );
  });

  it("says when a video cannot play or is not there", () =>
    site.visit(
      hosting(site, `${BARE}></fog-pane><video><source src=lost.webm></video>`),
      SMALL,
      async (visit) => {
        await assert.rejects(
          visit.pane((pane) => pane.load("photo", document.querySelector("video"))),
          /could not be played/,
        );
        await assert.rejects(
          visit.pane((pane) => pane.load("photo", "#film")),
          /no picture, video or canvas #film/,
        );
      },
    ));

  it("takes keys only while focused, and none with trigger=none", () =>
    site.visit(
      hosting(site, `${BARE}></fog-pane><input>`),
      { width: 320, height: 260 },
      async (visit, page) => {
        const breathes = async () => {
          await page.keyboard.press("Enter");
          return (await visit.advance(0.5)) > 0;
        };
        await visit.advance(0);
        await page.locator("input").focus();
        assert(!(await breathes()));
        await page.keyboard.press("Shift+Tab");
        assert(await breathes());
        await visit.pane((pane) => (pane.blur(), pane.setAttribute("trigger", "none"), pane.clear()));
        await page.mouse.click(160, 100);
        await visit.advance(0);
        assert(!(await breathes()));
      },
    ));

  it("fogs under a hovering pointer when asked", () =>
    site.visit(hosting(site, `${BARE} trigger=hover></fog-pane>`), SMALL, (visit, page) =>
      visit.eventually(async () => {
        await page.mouse.move(20, 100);
        await page.mouse.move(200, 100, { steps: 4 });
        await visit.advance(0.5);
        assert(fogged(await visit.picture()).count > 5000);
      }),
    ));

  it("lets a finger scroll the page, unless it has capture", async () => {
    const scrolled = (flag) =>
      site.visit(
        hosting(site, `${BARE} ${flag}></fog-pane><p style=height:2000px>`),
        { ...SMALL, hasTouch: true },
        async (visit, page) => {
          await visit.touch("touchStart", [160, 180]);
          for (const y of [150, 110, 70, 30]) await visit.touch("touchMove", [160, y]);
          await visit.touch("touchEnd");
          await page.screenshot();
          return page.evaluate(() => scrollY > 0);
        },
      );
    assert.deepEqual([await scrolled(""), await scrolled("capture")], [true, false]);
  });
});
