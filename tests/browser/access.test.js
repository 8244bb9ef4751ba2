// Use with a keyboard alone, a screen reader, a high-contrast theme or a strong zoom.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { box, hosting, suiteSite } from "./harness.js";

const FOG = "#scene=fog&speed=0&quality=low";
const SMALL = { width: 320, height: 200 };
const WIDE = { width: 1100, height: 600 };
const hasFocus = (locator) => locator.evaluate((part) => part.getRootNode().activeElement === part);
const enter = async (page, locator) => (await locator.focus(), page.keyboard.press("Enter"));

describe("the keyboard", () => {
  const site = suiteSite("webgl2");

  it("scrolls a lesson without changing the scene, and keeps its place on the way back", () =>
    site.visit(FOG, { width: 800, height: 500 }, async (visit, page) => {
      await enter(page, visit.button("How it works"));
      await visit.eventually(async () => assert(await hasFocus(page.locator(".lesson"))));
      const before = await visit.pane((pane) => pane.link());
      for (const key of ["ArrowDown", "PageDown"]) await page.keyboard.press(key);
      await visit.eventually(async () =>
        assert((await page.locator(".panel .scrolled").evaluate((part) => part.scrollTop)) > 100),
      );
      await visit.advance(0.5);
      assert.equal(await visit.pane((pane) => pane.link()), before);
      await enter(page, page.locator(".lesson .title button"));
      assert(await hasFocus(page.locator(".panel .close")));
      await enter(page, visit.button("Pause"));
      await page.keyboard.press("Escape");
      assert(!(await page.locator(".panel[open]").count()) && (await hasFocus(page.locator(".stage"))));
      await enter(page, visit.button("Paused. Tap to play"));
      assert(await hasFocus(page.locator(".stage")));
    }));

  it("closes a menu with Escape or by leaving it", () =>
    site.visit(FOG, { width: 400, height: 600 }, async (visit, page) => {
      const scenes = visit.button("Scenes");
      await enter(page, scenes);
      await page.keyboard.press("Tab");
      await page.keyboard.press("Escape");
      assert(await hasFocus(scenes));
      assert.equal(await scenes.getAttribute("aria-expanded"), "false");
      await page.keyboard.press("Enter");
      const expanded = [];
      for (let step = 0; step < 7; step++) {
        await page.keyboard.press("Tab");
        expanded.push(await scenes.getAttribute("aria-expanded"));
      }
      assert.deepEqual(expanded, [...Array(6).fill("true"), "false"]);
    }));

  it("stops flying when the focus leaves an embedded panel with a key down", () =>
    site.visit(
      hosting(site, "<fog-pane scene=fog quality=low panel></fog-pane><input>"),
      SMALL,
      async (visit, page) => {
        const link = async (seconds) => (await visit.advance(seconds), visit.pane((pane) => pane.link()));
        await page.locator(".panel > summary").focus();
        await page.keyboard.down("w");
        assert.match(await link(0.5), /state=/);
        await page.keyboard.press("Tab");
        await page.keyboard.up("w");
        assert.equal(await link(1), await link(0.5));
      },
    ));

  it("goes down the list of places with the arrows", () =>
    site.visit(
      hosting(site, "<fog-pane scene=snow speed=0 quality=low tiles=none/{z}/{x}/{y}.png panel></fog-pane>"),
      SMALL,
      async (visit, page) => {
        await enter(page, page.locator(".panel > summary"));
        // The panel moves the focus a moment after it opens.
        await visit.eventually(async () => assert(await hasFocus(visit.button("Close"))));
        const list = page.getByLabel("Well-known places");
        await list.evaluate((part) => (part.closest("details").open = true));
        await list.focus();
        for (let step = 0; step < 3; step++) await page.keyboard.press("ArrowDown");
        assert.equal(await list.evaluate((part) => part.selectedIndex), 3);
        await page.keyboard.press("Tab");
        assert.equal(await list.evaluate((part) => part.selectedIndex), 0);
      },
    ));
});

describe("a screen reader", () => {
  const site = suiteSite("webgl2");

  it("is told the key that breathes, and no message that has gone", () =>
    site.visit(
      hosting(site, "<h2 id=t>Our card</h2><fog-pane secret=Hi></fog-pane>"),
      SMALL,
      async (visit, page) => {
        const [stage, announcer] = [page.locator(".stage"), page.locator(".announcer")];
        const set = (name, value) =>
          visit.pane((pane, [name, value]) => pane.setAttribute(name, value), [name, value]);
        assert.match(await stage.getAttribute("aria-label"), /Space breathes/);
        for (const [name, value] of [
          ["secret", ""],
          ["scene", "fog"],
        ]) {
          await set("secret", "Hi");
          await stage.focus();
          await visit.eventually(async () => {
            await page.keyboard.press("Space");
            await visit.advance(1);
            assert.match(await announcer.textContent(), /message: Hi$/);
          });
          await set(name, value);
          await visit.advance(0.5);
          assert.equal(await announcer.textContent(), "", name);
        }
        await set("trigger", "none");
        assert.equal(await stage.getAttribute("aria-label"), "A spiral of boxes in fog");
        await set("aria-labelledby", "t");
        assert.equal(await stage.evaluate((part) => part.ariaLabelledByElements[0].id), "t");
      },
    ));
});

describe("poor sight", () => {
  const site = suiteSite("webgl2");

  it("finds the fields and the current scene under a high-contrast theme", () =>
    site.visit("#quality=low", { forcedColors: "active" }, async (visit, page) => {
      const style = (locator, name) => locator.evaluate((part, name) => getComputedStyle(part)[name], name);
      assert.equal(await style(visit.button("window"), "textDecorationLine"), "underline");
      await visit.press("Share");
      for (const part of [page.locator("#sharing"), page.getByLabel("Your name"), visit.button("Copy link")])
        assert.equal(await style(part, "borderTopWidth"), "1px");
    }));

  // A laptop's screen at 150% to 400%.
  for (const [width, height, isOpen] of [
    [683, 340, true],
    [455, 227, false],
    [320, 200, false],
  ]) {
    it(`has every button on the picture at ${width} × ${height}, with the panel ${isOpen ? "open" : "closed"}`, () =>
      site.visit("#quality=low", { width, height }, async (visit, page) => {
        await page.locator(".panel").evaluate((panel, isOpen) => (panel.open = isOpen), isOpen);
        await visit.eventually(async () => {
          const picture = await box(page.locator(".stage"));
          assert.equal(picture.width < width, isOpen);
          const buttons = await page.locator("#chrome button:visible").all();
          assert(buttons.length >= 5);
          for (const button of buttons) {
            const { left, right, top, bottom } = await box(button);
            assert(
              left >= 0 && top >= 0 && right <= picture.right && bottom <= height,
              await button.textContent(),
            );
          }
        });
      }));
  }

  it("finds the panel open in a wide pane that started hidden", () =>
    site.visit(
      hosting(
        site,
        "<fog-pane scene=fog speed=0 quality=low panel hidden style=width:1100px;height:600px></fog-pane>",
      ),
      { ...WIDE, ready: false },
      async (visit, page) => {
        await page.locator(".panel").waitFor({ state: "attached" });
        await visit.pane((pane) => (pane.hidden = false));
        await visit.eventually(async () => assert.equal(await page.locator(".panel[open]").count(), 1));
      },
    ));
});
