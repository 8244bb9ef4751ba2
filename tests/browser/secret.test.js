// A message's way from one visitor to another.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { describe, it } from "node:test";
import { BACKENDS, suiteSite } from "./harness.js";
import { decode, difference, encode, region } from "./pixels.js";

const PHONE = { width: 390, height: 844 };

async function fogAll(visit) {
  await visit.pane((pane) => {
    for (let i = 0; i < 48; i++) pane.breathe(0.1 + 0.16 * (i % 6), 0.1 + 0.11 * Math.floor(i / 6));
  });
  await visit.advance(1);
}

/** Where old writing shows on glass that is fogged all over. */
async function writing(visit) {
  await visit.pane((pane) => [pane.set("view", "fog"), pane.set("drips", 0)]);
  await fogAll(visit);
  const picture = await visit.picture();
  // A quarter of the fog forms there, and two fifths in its streaks.
  const isWritten = (x, y) => [-1, 0, 1].every((step) => Math.abs(picture.red(x + step, y + step) - 82) < 24);
  return region(picture, isWritten);
}

for (const backend of BACKENDS) {
  describe(`a secret on ${backend}`, () => {
    const site = suiteSite(backend);

    it("is typed, shared, found by breath, and answered", async () => {
      const text = "<b>Meet</b> me";
      const permissions = ["clipboard-read", "clipboard-write"];
      const link = await site.visit("", { permissions }, async (visit, page) => {
        await visit.press("Share");
        await page.locator("#secret").fill(text);
        await visit.click(page.locator("#send"));
        await page.locator("#sharing-status", { hasText: "copied" }).waitFor();
        return page.evaluate(() => navigator.clipboard.readText());
      });
      await site.visit(`${new URL(link).hash}).`, {}, async (visit, page) => {
        await page.locator(".panel").waitFor();
        assert.match(await page.locator("#hint").textContent(), /Something is written/);
        assert.equal(await visit.pane((pane) => pane.get("secret")), text);
        const shown = await page
          .locator("textarea, title, body")
          .evaluateAll((all) => all.map((one) => one.value ?? one.textContent));
        assert(!`${shown} ${page.url()}`.includes("Meet"));
        const dry = await visit.picture();
        await page.mouse.click(80, 60);
        assert.match(await page.locator("#hint").textContent(), /There is more/);
        await fogAll(visit);
        assert.equal(await page.locator("#hint").textContent(), "");
        await visit.press("Write back");
        assert.equal(await visit.pane((pane) => pane.link()), "#v=1&scene=window");
        const clean = await visit.picture();
        const glass = (picture) => picture.data.subarray(640 * 4 * 50, 640 * 4 * 220);
        assert(glass(clean).equals(glass(dry)));
      });
    });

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
      await fogAll(visit);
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

  it("keep a received secret out of the panel, whatever is typed in another scene", () =>
    site.visit("#secret=Hush&quality=low&speed=0", { width: 320, height: 400 }, async (visit, page) => {
      await visit.pane((pane) => (pane.scene = "winter"));
      await visit.press("Share");
      await page.locator("#secret").fill("Mine");
      await visit.press("Close");
      await visit.pane((pane) => (pane.scene = "window"));
      await visit.press("Share");
      assert.equal(await visit.pane((pane) => pane.get("secret")), "Hush");
      assert(
        !`${await page.locator("textarea").evaluateAll((all) => all.map((one) => one.value))}`.includes(
          "Hush",
        ),
      );
    }));

  it("go to a phone's share sheet, and the picture to a file", () => {
    const script = () => (navigator.share = async ({ url }) => void (window.shared = url));
    return site.visit(
      "#cold=0.9",
      { ...PHONE, hasTouch: true, isMobile: true, script },
      async (visit, page) => {
        const download = page.waitForEvent("download");
        await visit.press("Save picture");
        assert.equal(decode(await readFile(await (await download).path())).width, 390);
        await visit.press("Share");
        await visit.press("Send link");
        assert.equal(await page.evaluate(() => window.shared), page.url());
      },
    );
  });

  it("are offered as text where there is no clipboard", () =>
    site.visit("", { script: () => delete Navigator.prototype.clipboard }, async (visit, page) => {
      await visit.press("Share");
      await visit.click(page.locator("#send"));
      await page.locator("#sharing-status", { hasText: "Copy the link above" }).waitFor();
      assert.equal(await page.evaluate(() => getSelection().toString()), page.url());
    }));
});
