// Models and heights, as they are dropped on the demo page.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { suiteSite } from "./harness.js";
import { generate } from "./media.js";
import { encode, region } from "./pixels.js";

const SIZE = { width: 400, height: 260 };
const CONE = "color=black:64x64,format=gray,geq='max(0,240-7*hypot(X-32,Y-32))'";
const SPIRE =
  "mtllib spire.mtl\nv -1 -1 0\nv 1 -1 0\nv 0 1 0\nv 0 0 6\nvt 0 0\nusemtl a\nf 1/1 3/1 2/1\nf 1/1 2/1 4/1\nf 2/1 3/1 4/1\nf 3/1 1/1 4/1";
const caption = (page, hasText) => page.locator(".caption", { hasText }).waitFor();
const get = (visit, name) => visit.pane((pane, name) => pane.get(name), name);

describe("dropped files", () => {
  const site = suiteSite("webgl2");

  it("make one model together, which is red and upright, and fetch the formats only then", () =>
    site.visit("#speed=0&quality=low", SIZE, async (visit, page) => {
      assert(!visit.requests.some((path) => path.includes("formats_bg")));
      const mtl = "newmtl a\nmap_Kd C:\\art\\RED.png";
      await visit.dropAll({ "spire.mtl": mtl, "spire.obj": SPIRE });
      await page.locator("#message", { hasText: "RED.png" }).waitFor();
      await visit.until(() => document.querySelector("fog-pane").scene === "dragon");
      await visit.dropAll({
        "red.png": encode(2, 2, () => [255, 0, 0]),
        "spire.obj": SPIRE,
        "spire.mtl": mtl,
      });
      await visit.pane((pane) => (pane.set("up", "z"), pane.set("speed", 0)));
      await visit.eventually(async () => {
        const picture = await visit.snapshot();
        const red = region(picture, (x, y) => picture.red(x, y) > 2 * picture.color(x, y)[1]);
        assert(
          red.height > 100 && red.height > 2 * red.width && red.top > 0 && red.bottom < 259,
          JSON.stringify(red),
        );
      });
      await visit.pane((pane) => (pane.scene = "window"));
      assert(await visit.button("Remove photo").isHidden());
    }));

  it("are land on snow when they are grey, and a refusal leaves no trace on the next", () =>
    site.visit("#scene=snow&speed=0&snowfall=0&quality=low", SIZE, async (visit, page) => {
      for (const [ending, format, shown] of [
        ["jpg", "yuvj444p", "grey8"],
        ["tiff", "gray16le", "geotiff"],
        ["bmp", "gray", "grey8"],
      ]) {
        await visit.drop(generate(CONE, ending, "-frames:v", "1", "-pix_fmt", format), `hill.${ending}`);
        await caption(page, `${shown} · 64 × 64`);
        assert.equal(await get(visit, "scene"), "snow");
      }
      await visit.drop("NCOLS 2\r\nNROWS 2\r\nCELLSIZE 500\r\n1 2\r\n3 9", "hill.txt");
      await caption(page, "asc · 2 × 2 · 1.0 km wide · 1 to 9 m");
      const dark = encode(16, 16, (x) => [x, x, x]);
      await visit.drop(dark, "dark.png");
      await caption(page, "grey8 · 16 × 16");
      await visit.pane((pane) => pane.set("encoding", "terrarium"));
      await page.locator("#message", { hasText: "terrarium" }).waitFor();
      assert.equal(await get(visit, "encoding"), "auto");
      await visit.pane((pane, bytes) => pane.load("heightmap", new Blob([new Uint8Array(bytes)])), [...dark]);
      assert.equal(await page.locator("#message").textContent(), "");
    }));

  it("show their progress while they are slow, and can be cancelled", () => {
    site.routes.set("slow.glb", () => new Promise(() => {}));
    return site.visit("#scene=dragon&speed=0&quality=low", SIZE, async (visit, page) => {
      const loading = visit.pane((pane) => pane.load("model", "slow.glb").catch(({ name }) => name));
      await page.getByRole("progressbar").waitFor();
      await visit.press("Cancel");
      assert.equal(await loading, "AbortError");
      assert.equal(await page.getByRole("progressbar").count(), 0);
    });
  });
});
