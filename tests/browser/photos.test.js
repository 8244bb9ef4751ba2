// The visitor's own picture behind the glass.
import assert from "node:assert/strict";
import { readFile, readdir } from "node:fs/promises";
import { describe, it } from "node:test";
import { BACKENDS, suiteSite } from "./harness.js";
import { difference, encode } from "./pixels.js";

const BARE = "#panel=false&room=false";
const [RED, GREEN, BLUE, YELLOW] = [
  [200, 30, 30],
  [30, 200, 30],
  [30, 30, 200],
  [200, 200, 30],
];
const GREY = [120, 120, 120];
const QUARTERS = encode(96, 64, (x, y) => [RED, GREEN, BLUE, YELLOW][(x >= 48) + 2 * (y >= 32)]);
/** The stored quarters as each EXIF orientation shows them: top left, top right, bottom left, bottom right. */
const SHOWN = ["0123", "1032", "3210", "2301", "0213", "2031", "3120", "1302"];
const GIF = Buffer.from(
  [..."GIF89a"]
    .map((c) => c.charCodeAt(0))
    .concat([1, 0, 1, 0, 128, 0, 0], GREEN, RED, [44, 0, 0, 0, 0, 1, 0, 1, 0, 0, 2, 2, 68, 1, 0, 59]),
);
const SVG = Buffer.from(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 1"><path d="M0 0h2v1H0z" fill="#1e1ec8"/></svg>',
);

const load = (visit, bytes, name = "photo") =>
  visit.pane(
    (pane, [bytes, name]) => pane.load("photo", new File([new Uint8Array(bytes)], name)),
    [[...bytes], name],
  );

async function convert(page, png, type) {
  const bytes = await page.evaluate(
    async ([png, type]) => {
      const bitmap = await createImageBitmap(new Blob([new Uint8Array(png)]));
      const canvas = new OffscreenCanvas(bitmap.width, bitmap.height);
      canvas.getContext("2d").drawImage(bitmap, 0, 0);
      return [...new Uint8Array(await (await canvas.convertToBlob({ type, quality: 1 })).arrayBuffer())];
    },
    [[...png], type],
  );
  return Buffer.from(bytes);
}

function withOrientation(jpeg, orientation) {
  const exif = Buffer.from(
    `ffe10022457869660000 4d4d002a00000008 0001 011200030000000100 0${orientation} 0000 00000000`.replaceAll(
      " ",
      "",
    ),
    "hex",
  );
  return Buffer.concat([jpeg.subarray(0, 2), exif, jpeg.subarray(2)]);
}

async function assertQuarters(visit, colors) {
  const picture = await visit.picture();
  colors.forEach((color, index) => {
    const shown = picture.color(
      picture.width * (0.3 + 0.4 * (index % 2)),
      picture.height * (0.35 + 0.3 * (index >> 1)),
    );
    assert(
      shown.every((value, channel) => Math.abs(value - color[channel]) <= 3),
      `${shown} for ${color}`,
    );
  });
}

for (const backend of BACKENDS) {
  describe(`photos on ${backend}`, () => {
    const site = suiteSite(backend);

    it("stands upright in all eight EXIF orientations, with its colours unchanged", () =>
      site.visit(BARE, { width: 240, height: 200 }, async (visit, page) => {
        const jpeg = await convert(page, QUARTERS, "image/jpeg");
        for (const [index, order] of SHOWN.entries()) {
          const facts = await load(visit, withOrientation(jpeg, index + 1));
          assert.deepEqual(facts, index < 4 ? { width: 96, height: 64 } : { width: 64, height: 96 });
          await assertQuarters(
            visit,
            [...order].map((quarter) => [RED, GREEN, BLUE, YELLOW][quarter]),
          );
        }
      }));

    it("comes back with the same fog and photo after the context is lost", () =>
      site.visit(BARE, {}, async (visit, page) => {
        await load(visit, QUARTERS);
        await page.mouse.click(320, 200);
        await visit.advance(1);
        const before = await visit.picture();
        for (let loss = 0; loss < 2; loss++) {
          await visit.loseContext();
          assert.equal(difference(before, await visit.picture()), 0);
        }
      }));
  });
}

describe("photo files", () => {
  const site = suiteSite("webgl2");

  it("reads each format whatever its name, and keeps the old view when it cannot", () =>
    site.visit(BARE, { width: 240, height: 200 }, async (visit, page) => {
      await load(visit, GIF, "a.JPG");
      await assertQuarters(visit, [GREEN]);
      await load(visit, SVG);
      await assertQuarters(visit, [BLUE]);
      // Each of these is a flat grey.
      const folder = new URL("files/", import.meta.url);
      const files = await Promise.all((await readdir(folder)).map((name) => readFile(new URL(name, folder))));
      for (const file of [...files, encode(1, 1, () => GREY), encode(20_000, 3, () => GREY)]) {
        await load(visit, GIF);
        await load(visit, file);
        await assertQuarters(visit, [GREY]);
      }
      await load(visit, await convert(page, QUARTERS, "image/webp"));
      const heic = Buffer.from("\0\0\0\x18ftypheic\0\0\0\0mif1heic", "latin1");
      await assert.rejects(load(visit, heic, "IMG_1.HEIC"), /IMG_1.HEIC.*is a HEIC photo/);
      await assert.rejects(load(visit, []), /is empty/);
      await assert.rejects(load(visit, Buffer.from("a letter")), /is not a picture/);
      await assert.rejects(load(visit, QUARTERS.subarray(0, QUARTERS.length / 2)), /cut off/);
      await assert.rejects(
        visit.pane((pane) => pane.load("photo", new Blob([new Uint8Array(100e6 + 1)]))),
        /100 MB/,
      );
      await assert.rejects(
        visit.pane((pane) => pane.load("photo", "nothing.png")),
        /answered 404/,
      );
      await page.locator("#message").evaluate((message) => (message.hidden = true));
      await assertQuarters(visit, [RED, GREEN, BLUE, YELLOW]);
    }));

  it("reads a large photo off the page's thread, or on it where there is no worker", async () => {
    const large = encode(1200, 800, (x, y) => [RED, GREEN, BLUE, YELLOW][(x >= 600) + 2 * (y >= 400)]);
    const countReads = () => {
      const { getImageData } = CanvasRenderingContext2D.prototype;
      window.largeReads = 0;
      CanvasRenderingContext2D.prototype.getImageData = function (...area) {
        window.largeReads += area[2] * area[3] > 0.9e6;
        return getImageData.apply(this, area);
      };
    };
    for (const hasWorker of [true, false]) {
      await site.visit(BARE, { width: 240, height: 200, script: countReads }, async (visit, page) => {
        if (!hasWorker) await page.evaluate(() => delete window.Worker);
        const jpeg = await convert(page, large, "image/jpeg");
        for (const orientation of [1, 3, 6]) {
          const facts = await load(visit, withOrientation(jpeg, orientation));
          assert.equal(facts.width, orientation === 6 ? 800 : 1200);
          await assertQuarters(
            visit,
            [...SHOWN[orientation - 1]].map((quarter) => [RED, GREEN, BLUE, YELLOW][quarter]),
          );
        }
        assert.equal(await page.evaluate(() => window.largeReads), hasWorker ? 0 : 3);
        await assert.rejects(load(visit, large.subarray(0, large.length / 2)), /cut off/);
      });
    }
    await site.visit(BARE, { width: 240, height: 200 }, async (visit, page) => {
      // The worker's script never comes.
      await page.evaluate(() => void (window.Worker = class {}));
      assert.equal((await load(visit, large)).width, 1200);
    });
  });

  it("takes a photo by picker, drop, paste and src", () =>
    site.visit("#room=false", { reducedMotion: "reduce" }, async (visit, page) => {
      const flat = (color) => encode(4, 4, () => color);
      const shows = async (color) => {
        await visit.eventually(() => assertQuarters(visit, [color]));
      };
      await page
        .locator(".panel [type=file]")
        .setInputFiles({ name: "a.png", mimeType: "image/png", buffer: flat(RED) });
      await shows(RED);
      await visit.drop(flat(GREEN), "a.png");
      await shows(GREEN);
      await page.evaluate(
        (bytes) => {
          const clipboardData = new DataTransfer();
          clipboardData.items.add(new File([new Uint8Array(bytes)], "a.png"));
          document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
        },
        [...flat(BLUE)],
      );
      await shows(BLUE);
      site.routes.set("a.png", { body: flat(YELLOW) });
      await visit.pane((pane) => pane.setAttribute("src", "a.png"));
      await shows(YELLOW);
      await visit.drop(Buffer.from("\0\0\0\x18ftypheic", "latin1"), "b.heic");
      await page.locator("#message", { hasText: "HEIC" }).waitFor();
    }));
});
