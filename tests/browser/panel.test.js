// The panel on phones and desktops, Compare, How it works, and links that hold the picture.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { box, suiteSite } from "./harness.js";
import { difference, fogged } from "./pixels.js";

const TOUCH = { hasTouch: true, isMobile: true };
const DESKTOP = { width: 1100, height: 600 };
const FOG = "#scene=fog&speed=0&quality=low";
const get = (visit, name) => visit.pane((pane, name) => pane.get(name), name);
const overlap = (a, b) =>
  Math.min(a.right, b.right) > Math.max(a.left, b.left) &&
  Math.min(a.bottom, b.bottom) > Math.max(a.top, b.top);

describe("the panel", () => {
  const site = suiteSite("webgl2");

  for (const [width, height] of [
    [390, 844],
    [844, 390],
    [932, 430],
  ]) {
    it(`leaves the picture whole at ${width} × ${height}, and scrolls under its header without changing a slider`, () =>
      site.visit("#scene=dragon&speed=0&quality=low", { width, height, ...TOUCH }, async (visit, page) => {
        for (const name of ["More", "Settings"]) await visit.tap(name);
        const [panel, picture] = [await box(page.locator(".panel[open]")), await box(page.locator(".stage"))];
        assert(
          !overlap(panel, picture) &&
            (width < height ? panel.bottom === height && panel.width === width : panel.right === width),
        );
        assert(await page.locator("#tools").isHidden());
        const [link, slider] = [await visit.link(), await box(page.getByRole("slider").nth(2))];
        const [x, y] = [slider.right - 12, slider.y + slider.height / 2];
        await visit.swipe(...[0, 5, 20, 50, 90].map((rise) => [x - rise / 6, y - rise]));
        await visit.until(
          () => document.querySelector("fog-pane").shadowRoot.querySelector(".scrolled").scrollTop > 30,
        );
        assert.equal(await visit.link(), link);
        const boxes = await Promise.all(
          ["Close", "Pause", "Step", "Reset", "Your model…"].map((name) => box(visit.button(name))),
        );
        for (const own of boxes) {
          assert(own.top >= panel.top && own.right <= width && own.height >= 44, JSON.stringify(own));
          assert(boxes.every((other) => other === own || !overlap(own, other)));
        }
        // Once the list has stopped gliding.
        await visit.eventually(async () => {
          await page.locator(".panel .scrolled").evaluate((list) => list.scrollTo(0, 0));
          await visit.swipe(...[0, 10, 30, 50].map((way) => [x - way, y]));
          assert.notEqual(await visit.link(), link, "a sideways drag slides");
        });
        await visit.tap("Pause");
        await visit.tap("Close");
        await visit.tap("Paused. Tap to play");
        await visit.eventually(async () => assert(!(await visit.link()).includes("paused")));
        assert.equal((await box(page.locator(".stage"))).height, height);
      }));
  }

  it("takes typed values, greys out idle rows, puts the report first, and gives the keys back", () =>
    site.visit(FOG, DESKTOP, async (visit, page) => {
      const typed = page.locator(".row", { hasText: /^Density/ }).getByRole("textbox");
      await typed.fill("0,07");
      await typed.press("Enter");
      assert.equal(await get(visit, "density"), 0.07);
      assert(await page.locator("#setting-start").isDisabled());
      for (const use of [
        () => visit.press("Help"),
        async () => (await visit.press("Share"), await page.keyboard.press("Escape")),
        () => visit.button("Step").focus(),
      ]) {
        const before = await get(visit, "equation");
        await use();
        await page.keyboard.press("f");
        assert.notEqual(await get(visit, "equation"), before);
      }
      await page.getByLabel("Preset").selectOption("original");
      assert.equal(
        await page.locator(".panel .scrolled summary").first().textContent(),
        "The report's controls",
      );
      await page.getByLabel("Preset").selectOption("default");
      assert.equal(await get(visit, "density"), 0.07);
      await page.mouse.move(300, 500);
      await page.locator(".plot", { hasText: /Fog factor 0\.\d\d at .* with the height fog/ }).waitFor();
    }));

  it("plays under reduced motion when asked, and shows the clock", () =>
    site.visit("#scene=fog&quality=low", { ...DESKTOP, reducedMotion: "reduce" }, async (visit, page) => {
      await visit.advance(0.1);
      assert.equal(await visit.advance(1), 0);
      await visit.press("Play");
      assert((await visit.advance(1)) > 0);
      assert(Number(await page.locator("#setting-time").inputValue()) >= 1);
    }));
});

describe("the method", () => {
  const site = suiteSite("webgl2");

  it("is compared at a handle, which is in the link", () =>
    site.visit(FOG, { width: 390, height: 600, ...TOUCH }, async (visit, page) => {
      const ours = await visit.snapshot();
      for (const name of ["More", "Compare"]) await visit.tap(name);
      await page.locator(".compare").waitFor();
      await visit.swipe([195, 300], [150, 310], [117, 310]);
      // On its way the handle passes 0.38.
      await visit.until(() => /compare=0\.3(&|$)/.test(location.hash));
      await visit.reload();
      const split = await visit.snapshot();
      const at = (picture, share) => picture.color(share * picture.width, 100);
      assert.deepEqual(at(split, 0.32), at(ours, 0.32));
      assert.notDeepEqual(at(split, 0.28), at(ours, 0.28));
    }));

  it("is compared in flight, where only our side needs the room's shaders", () =>
    site.visit(
      "#preset=original&compare=0.5&quality=low&panel=false",
      { width: 320, height: 200 },
      async (visit, page) => {
        await page.keyboard.down("KeyS");
        for (let frame = 0; frame < 6; frame++) await visit.advance(0.1);
        for (const name of ["interior", "edges", "hearth"])
          assert(
            visit.requests.some((path) => path.endsWith(`${name}.txt`)),
            name,
          );
        assert((await visit.advance(0.1)) > 0);
      },
    ));

  it("is explained in every scene, with live values, steps that are put back, and its shader", () =>
    site.visit(FOG, { width: 700, height: 360 }, async (visit, page) => {
      assert(!visit.requests.some((path) => path.includes("lesson")));
      await visit.press("How it works");
      await page.locator(".lesson", { hasText: "mbsoftworks" }).waitFor();
      await visit.pane((pane) => pane.set("density", 0.123));
      await page.locator(".formula", { hasText: "0.123" }).waitFor();
      const credits = {
        window: "Parborg",
        fog: "mbsoftworks",
        dragon: "Burk",
        ice: "Salimbeni",
        snow: "Khabbaz",
        winter: "other five",
      };
      for (const scene of await visit.pane((pane) => pane.scenes())) {
        await visit.pane(
          (pane, scene) => ((pane.scene = scene), pane.set("speed", 0), pane.set("quality", "low")),
          scene,
        );
        await page.locator(".lesson", { hasText: credits[scene] }).waitFor();
        // A step may move the clock on.
        const settings = async () => (await visit.link()).replace(/&time=[\d.]+/, "");
        const before = await settings();
        await visit.press("Next");
        while (await page.locator(".legend").isVisible()) {
          assert.notEqual(await settings(), before);
          await visit.press("Next");
        }
        assert.equal(await settings(), before);
        await visit.click(page.locator(".lesson summary").first());
        await page.locator(".lesson pre", { hasText: "fn " }).waitFor();
        assert.doesNotMatch((await page.locator(".formula").allTextContents()).join(), /[{}]|=\w+:/);
        const shaders = await page.locator(".lesson summary").allTextContents();
        assert.equal(new Set(shaders).size, shaders.length, scene);
      }
    }));

  it("has a breath to show in a step while it is paused, and keeps the step's legend clear", () =>
    site.visit("#quality=low", { width: 390, height: 844, ...TOUCH }, async (visit, page) => {
      await visit.pane((pane) => pane.clear());
      for (const name of ["More", "How it works", "Pause", "Next"]) await visit.press(name);
      assert(fogged(await visit.snapshot()).count > 1000);
      assert(!overlap(await box(page.locator(".legend")), await box(page.locator("button.paused"))));
    }));

  it("shows winter's land through dry glass, and its dragon however late the reader comes", () =>
    site.visit("#scene=winter&quality=low", { width: 700, height: 360 }, async (visit) => {
      await visit.advance(30, 1);
      await visit.pane((pane) => pane.breathe(0.5, 0.5));
      await visit.advance(1);
      for (const name of ["How it works", "Next"]) await visit.press(name);
      await visit.pane((pane) => pane.breathe(0.5, 0.5));
      await visit.advance(1);
      for (const name of ["Pause", "Next"]) await visit.press(name);
      const shown = await visit.snapshot();
      await visit.pane((pane) => pane.set("dragon", false));
      assert(difference(shown, await visit.snapshot()) > 0.3);
      await visit.pane((pane) => pane.set("view", "fog"));
      assert.equal(fogged(await visit.snapshot()).count, 0);
      // Leaving the step does not undo a breath that was made in it.
      await visit.press("Play");
      await visit.pane((pane) => pane.breathe(0.5, 0.5));
      await visit.advance(1);
      await visit.press("Settings");
      assert(fogged(await visit.snapshot()).count > 1000);
    }));
});

describe("a link", () => {
  const site = suiteSite("webgl2");
  const SMALL = { width: 320, height: 240, hasTouch: true };

  it("opens on the paused picture, in every scene", async () => {
    const scenes = await site.visit(FOG, SMALL, (visit) => visit.pane((pane) => pane.scenes()));
    for (const scene of scenes) {
      const { link, picture } = await site.visit(
        `#scene=${scene}&quality=low`,
        SMALL,
        async (visit, page) => {
          // The page breathes once by itself, and a link holds no breath.
          await visit.pane((pane) => pane.clear());
          const first = await visit.snapshot();
          await visit.advance(2, 1);
          if (!["window", "winter"].includes(scene)) {
            await visit.tap([170, 150]);
            await visit.swipe([100, 100], [130, 105], [160, 110]);
          }
          for (const key of ["ArrowLeft", "w"]) {
            await page.keyboard.down(key);
            await visit.advance(0.3);
            await page.keyboard.up(key);
          }
          for (const name of ["More", "Settings", "Pause", "Close"]) await visit.tap(name);
          // The picture takes its whole size again a moment after the panel has closed.
          await visit.eventually(async () =>
            assert.equal((await visit.snapshot()).data.length, first.data.length),
          );
          const picture = await visit.snapshot();
          assert(difference(first, picture) > 2, scene);
          return { link: await visit.link(), picture };
        },
      );
      await site.visit(link, SMALL, async (visit) => {
        await visit.advance(1);
        const error = difference(picture, await visit.snapshot());
        assert(error < 0.5, `${link}: ${error}`);
      });
    }
  });
});
