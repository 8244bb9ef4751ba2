// Heightmaps, and places from a loopback server of generated tiles.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { suiteSite } from "./harness.js";
import { difference, encode } from "./pixels.js";

const SIZE = { width: 500, height: 320 };
const STILL = "#scene=snow&speed=0&snowfall=0&quality=low";

const terrarium = (metres) => [(metres + 32_768) >> 8, (metres + 32_768) & 255, 0];
const hills = (base, side = 64) =>
  encode(side, side, (x, y) =>
    terrarium(Math.round(base + 400 * Math.sin((x * Math.PI) / 32) * Math.sin((y * Math.PI) / 32))),
  );
const set = (visit, name, value) => visit.pane((pane, [name, value]) => pane.set(name, value), [name, value]);
const caption = (page, hasText) => page.locator(".caption", { hasText }).waitFor();
/** Names the tile server before the element starts. */
const script = () =>
  document.addEventListener("readystatechange", () =>
    document.querySelector("fog-pane").setAttribute("tiles", "tiles/{z}/{x}/{y}.png"),
  );

describe("real land", () => {
  const site = suiteSite("webgl2");

  it("comes from a dropped heightmap, whose encoding is shown and can be overridden", () =>
    site.visit(STILL, SIZE, async (visit, page) => {
      const ours = await visit.picture();
      await visit.drop(hills(1000), "TILE.PNG");
      await caption(page, "terrarium · 64 × 64 · 600 to 1400 m");
      assert(difference(ours, await visit.picture()) > 3);
      const load = (bytes) =>
        visit.pane((pane, bytes) => pane.load("heightmap", new Blob([new Uint8Array(bytes)])), [...bytes]);
      assert.deepEqual(await load(hills(500)), {
        width: 64,
        height: 64,
        lowest: 100,
        highest: 900,
        encoding: "terrarium",
      });
      await assert.rejects(load(encode(9, 9, (x, y) => [25 * x, 25 * y, 200])), /colour photo/);
      await set(visit, "encoding", "grey");
      await caption(page, "grey8");
      const next = (pane, bytes) => (
        pane.set("encoding", "terrarium"),
        pane.load("heightmap", new Blob([new Uint8Array(bytes)]))
      );
      assert.equal((await visit.pane(next, [...hills(700)])).lowest, 300);
    }));

  it("is not previewed by Share once it is the visitor's own, since the link does not carry it", () =>
    site.visit(STILL, { width: 900, height: 600 }, async (visit, page) => {
      const isPreviewed = async () => {
        await visit.press("Share");
        const isShown = await page.locator("#preview").isVisible();
        await visit.press("Close");
        return isShown;
      };
      assert(await isPreviewed());
      await visit.drop(hills(1000), "tile.png");
      await caption(page, "terrarium");
      assert(!(await isPreviewed()));
    }));

  it("is told from a photo by its pixels, on whichever scene it is dropped", () =>
    site.visit("#scene=fog&speed=0&quality=low", SIZE, async (visit, page) => {
      await visit.drop(hills(1000), "picture");
      await caption(page, "terrarium");
      await visit.drop(
        encode(9, 9, (x, y) => [25 * x, 25 * y, 200]),
        "heights.png",
      );
      await visit.until(() => document.querySelector("fog-pane").scene === "window");
    }));

  it("comes from the place in a link, with its credit, and from no place fetches no tile", async () => {
    site.routes.set("tiles/", { body: hills(2000, 256) });
    const link = await site.visit(STILL, { ...SIZE, script }, async (visit, page) => {
      await visit.click(page.locator(".panel > summary"));
      await visit.click(page.getByText("Real land"));
      assert(!visit.requests.some((path) => path.startsWith("tiles/")));
      await page.getByLabel("Well-known places").selectOption("Grand Canyon");
      await caption(page, "24 km wide");
      assert(visit.requests.includes("tiles/12/772/1607.png"));
      return visit.pane((pane) => pane.link());
    });
    assert(link.includes("place=Grand%20Canyon") && !link.includes("tiles"));
    await site.visit(`${link}&panel=false`, { ...SIZE, script }, (_, page) =>
      page.locator(".land", { hasText: "Mapzen" }).waitFor(),
    );
  });

  it("stays when a fetch fails or is cancelled, and a later request wins", () =>
    site.visit(STILL, { ...SIZE, script }, async (visit, page) => {
      site.routes.set("tiles/", { body: hills(2000, 256) });
      await set(visit, "place", "36°06′N 112°06′W");
      await caption(page, "24 km wide");
      const stays = () =>
        visit.until(() => document.querySelector("fog-pane").get("place").startsWith("36°"));
      const fails = async (place, hasText) => {
        await set(visit, "place", place);
        await page.locator("#message", { hasText }).waitFor();
        await stays();
      };
      await fails("Atlantis", "Type coordinates");
      site.routes.set("tiles/", (path) =>
        path.endsWith("/2048.png") ? { status: 404 } : { body: hills(0, 256) },
      );
      await fails("0, 0", /Tile 12.*is missing.*404/);
      site.routes.set("tiles/", { body: "<!doctype html><p>Sign in", type: "text/html" });
      await fails("1, 1", "page of HTML");
      await page.context().setOffline(true);
      await fails("2, 2", "offline");
      await page.context().setOffline(false);
      site.routes.set("tiles/", { body: Buffer.alloc(4e6 + 1) });
      await visit.press("Try 2, 2 again");
      await page.locator("#message", { hasText: "the most is 4 MB" }).waitFor();
      await stays();

      site.routes.set("tiles/", () => new Promise(() => {}));
      await set(visit, "place", "3, 3");
      await visit.press("Cancel");
      await stays();
      await fails("4, 4", "did not answer within 20 seconds");
      await caption(page, "24 km wide");

      await set(visit, "place", "5, 5");
      await page.getByRole("button", { name: "Cancel" }).waitFor();
      site.routes.set("tiles/", { body: hills(3000, 256) });
      await set(visit, "place", "60, 5");
      await caption(page, /2[56]\d\d to 3[34]\d\d m/);
      assert.equal(await visit.pane((pane) => pane.get("place")), "60, 5");

      const fileAfterPlace = (pane, bytes) => (
        pane.set("place", "6, 6"),
        pane.load("heightmap", new Blob([new Uint8Array(bytes)]))
      );
      assert.equal((await visit.pane(fileAfterPlace, [...hills(900)])).lowest, 500);
      await set(visit, "place", "60, 5");
      await caption(page, "km wide");

      await set(visit, "scene", "fog");
      await visit.pane(
        (pane, bytes) => pane.load("heightmap", new Blob([new Uint8Array(bytes)])),
        [...hills(700)],
      );
      await set(visit, "scene", "snow");
      await visit.until(() => document.querySelector("fog-pane").get("place") === "");
      await caption(page, "300 to 1100 m");
    }));
});
