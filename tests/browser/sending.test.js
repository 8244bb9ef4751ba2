// Share, Save and the draft.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { describe, it } from "node:test";
import { suiteSite } from "./harness.js";
import {
  CLIPBOARD,
  LOVE,
  PHONE,
  SENTENCE,
  coverage,
  fogAll,
  linkWithLove,
  sent,
  unpack,
  write,
} from "./messages.js";
import { decode, difference, encode } from "./pixels.js";

const CALM = { ...PHONE, reducedMotion: "reduce" };
const GREEN = { name: "green.png", mimeType: "image/png", buffer: encode(4, 4, () => [0, 200, 0]) };
const status = (page, hasText) => page.locator("#sharing-status", { hasText }).waitFor();

async function addPhoto(visit, page) {
  const chooser = page.waitForEvent("filechooser");
  await visit.tap("Add a photo");
  await (await chooser).setFiles(GREEN);
  await status(page, "behind the glass");
}

describe("Share", () => {
  const site = suiteSite("webgl2");

  it("previews what the receiver will see, which has no photo, and leaves the glass as it was", async () => {
    const [link, preview] = await site.visit("#drips=0", CALM, async (visit, page) => {
      await write(visit, LOVE);
      await visit.tap("Share");
      await addPhoto(visit, page);
      await page.getByLabel("Your message").fill(SENTENCE);
      const before = await visit.snapshot();
      await page.locator("#preview").evaluate((canvas) => (canvas.height = 844));
      await page.getByLabel("Your message").dispatchEvent("input");
      await visit.until(() => document.querySelector("#preview").width === 390);
      assert.equal(difference(before, await visit.snapshot()), 0);
      const url = await page.locator("#preview").evaluate((canvas) => canvas.toDataURL());
      return [await visit.link(), decode(Buffer.from(url.split(",")[1], "base64"))];
    });
    await site.visit(link, PHONE, async (visit) => {
      await fogAll(visit);
      const [fog, seen] = [await coverage(visit), await visit.snapshot()];
      let [letters, matched] = [0, 0];
      for (let index = 0; index < 390 * 844; index++) {
        const [x, y] = [index % 390, Math.floor(index / 390)];
        if (Math.abs(fog.red(x, y) - 70) > 15) continue;
        letters++;
        matched += seen
          .color(x, y)
          .every((value, channel) => Math.abs(value - preview.color(x, y)[channel]) < 20);
      }
      assert(letters > 8000 && matched > 0.95 * letters, `${matched} of ${letters}`);
    });
  });

  it("counts characters, and keeps those past the limit, also over a reload", () =>
    site.visit("", CALM, async (visit, page) => {
      const long = "❄😀".repeat(256);
      await visit.tap("Share");
      await page.getByLabel("Your message").fill(long);
      await status(page, "Take out 12");
      assert.equal(await page.locator("#count").textContent(), "512 / 500");
      await visit.tap([195, 6]);
      await page.locator("#sharing").waitFor({ state: "hidden" });
      await visit.reload();
      await visit.tap("Share");
      assert.equal(await page.getByLabel("Your message").inputValue(), long);
      assert(await visit.button("Copy link").isDisabled());
      await page.getByLabel("Your message").fill(long.slice(0, 750));
      await status(page, /2,\d\d\d characters/);
      assert(await visit.button("Copy link").isEnabled());
    }));

  it("warns before it sends empty glass", () => {
    const script = () => (navigator.share = async ({ url }) => void (window.shared = url));
    return site.visit("#cold=0.9", { ...CALM, script }, async (visit, page) => {
      await visit.tap("Share");
      await visit.tap("Send link");
      await status(page, "The glass is empty");
      assert.equal(await page.evaluate(() => window.shared), undefined);
      await visit.tap("Send anyway");
      assert.equal(await page.evaluate(() => window.shared), page.url());
    });
  });

  it("offers the link as text where there is no clipboard", () =>
    site.visit(
      "#scene=fog&preset=original",
      { script: () => delete Navigator.prototype.clipboard },
      async (visit, page) => {
        await visit.press("Share");
        await visit.press("Copy link");
        await status(page, "Copy the link above");
        assert.equal(await page.evaluate(() => getSelection().toString()), page.url());
      },
    ));
});

describe("Save", () => {
  const site = suiteSite("webgl2");
  const save = async (visit) => (await visit.tap("More"), visit.tap("Save picture"));

  it("draws at full size however slow the frames are, and opens a phone's share sheet", () => {
    const script = () => {
      navigator.canShare = ({ files }) => files.length === 1;
      navigator.share = async ({ files }) => void (window.shared = await createImageBitmap(files[0]));
    };
    return site.visit("", { ...PHONE, script }, async (visit, page) => {
      const width = () => page.locator(".stage canvas").evaluate((canvas) => canvas.width);
      // Slow frames while it draws, and fast ones while it does not.
      for (let frame = 0; frame < 40 && (await width()) === 390; frame++)
        if (!(await visit.advance(0.2))) await visit.advance(0.048, 0.016);
      assert.equal(await width(), 145);
      await save(visit);
      await visit.until(() => window.shared);
      assert.deepEqual(await page.evaluate(() => [window.shared.width, window.shared.height]), [390, 844]);
      await visit.advance(0);
      assert.equal(await width(), 145);
    });
  });

  it("downloads on a desktop", () =>
    site.visit("", {}, async (visit, page) => {
      const download = page.waitForEvent("download");
      await visit.press("Save picture");
      assert.equal(decode(await readFile(await (await download).path())).width, 640);
      assert(!(await page.locator("#saving").isVisible()));
    }));

  it("shows the picture for a long press in a chat app's browser", () =>
    site.visit(
      "",
      { ...CALM, userAgent: "Mozilla/5.0 (Linux; Android 14; wv) Instagram 300" },
      async (visit, page) => {
        page.on("download", () => visit.problems.push("a download"));
        await save(visit);
        await page.getByText("Press and hold").waitFor();
        const source = await page.locator("#saved").getAttribute("src");
        assert.equal(
          difference(decode(Buffer.from(source.split(",")[1], "base64")), await visit.snapshot()),
          0,
        );
      },
    ));
});

describe("a draft", () => {
  const site = suiteSite("webgl2");
  const DRAFT = { text: "Hi", from: "", strokes: 5 };
  const goTo = async (visit, scene) => (await visit.tap("Scenes"), visit.tap(scene));
  const isShown = (visit, scene) =>
    visit.until((scene) => document.querySelector("fog-pane").scene === scene, scene);

  it("survives another scene, a reload and Back with its photo, and stays the sender's own", () =>
    site.visit("#quality=low", CALM, async (visit, page) => {
      await write(visit, LOVE);
      await visit.tap("Share");
      await page.getByLabel("Your message").fill("Hi");
      await addPhoto(visit, page);
      await visit.tap("Close");
      await visit.until(() => localStorage.getItem("fogpane-drafts-1").includes("photo"));
      await goTo(visit, "fog");
      assert.equal(await visit.hint(), "Drag to look round. Pinch to fly.");
      await visit.reload();
      assert.match(page.url(), /scene=fog/);
      await goTo(visit, "winter");
      assert.deepEqual(await sent(visit), DRAFT);
      await visit.tap("Undo");
      await page.goBack();
      await isShown(visit, "fog");
      await page.goBack();
      await isShown(visit, "window");
      await visit.reload();
      assert.deepEqual(await sent(visit), { ...DRAFT, strokes: 4 });
      assert.deepEqual((await visit.picture()).color(250, 130), [0, 200, 0]);
      await write(visit, LOVE.slice(4));
      await visit.tap("Share");
      assert.deepEqual(
        [await sent(visit), await page.getByLabel("Your message").inputValue()],
        [DRAFT, "Hi"],
      );
    }));

  it("waits on the bare page until it is sent, and keeps out of other people's links", () =>
    site.visit("", { ...CALM, ...CLIPBOARD, width: 320, height: 568 }, async (visit, page) => {
      const later = async (link) => {
        const tab = await page.context().newPage();
        await tab.goto(site.url + link);
        const shown = await tab.locator("fog-pane").evaluate((pane) => pane.ready.then(() => pane.link()));
        return (await tab.close(), unpack(shown).strokes);
      };
      await write(visit, LOVE.slice(0, 2));
      assert.deepEqual(
        [await later("#secret=Other"), await later("#preset=original"), await later("")],
        [0, 0, 2],
      );
      await visit.eventually(async () => assert.equal(new URL(page.url()).hash, await visit.link()));
      await page.evaluate(() => history.replaceState(null, ""));
      await visit.reload();
      await visit.tap("Share");
      await visit.tap("Copy link");
      await status(page, "copied");
      assert.equal(await later(""), 0);
    }));

  it("keeps its own photo, its cleared drawing and its text while the visitor answers someone", () =>
    site.visit("#quality=low", CALM, async (visit, page) => {
      const shows = (color) =>
        visit.eventually(async () => assert.deepEqual((await visit.picture()).color(250, 130), color));
      await write(visit, LOVE);
      await visit.tap("Clear");
      await visit.drop(GREEN.buffer, "green.png");
      await visit.until(() => localStorage.getItem("fogpane-drafts-1").includes("photo"));
      await page.evaluate(() => (location.hash = "#quality=low&secret=Other"));
      await visit.tap("Explore fogpane");
      await visit.tap("Write back");
      await visit.pane((pane) => pane.set("secret", "Answer"));
      await visit.drop(
        encode(4, 4, () => [200, 0, 0]),
        "red.png",
      );
      await visit.tap("Their note");
      await shows([200, 0, 0]);
      await visit.tap("Share");
      assert.equal(await page.getByLabel("Your message").inputValue(), "Answer");
      await visit.tap("Close");
      await page.evaluate(() => (location.hash = "#quality=low"));
      await shows([0, 200, 0]);
      await visit.tap("Undo");
      assert.deepEqual(await sent(visit), { ...DRAFT, text: "" });
    }));

  it("survives a reload in the address where nothing can be stored", () => {
    const script = () => {
      for (const name of ["localStorage", "sessionStorage"])
        Object.defineProperty(window, name, { get: () => window.blocked() });
    };
    return site.visit("#quality=low", { ...CALM, script }, async (visit, page) => {
      await write(visit, LOVE);
      await visit.eventually(async () => assert.equal(new URL(page.url()).hash, await visit.link()));
      await visit.reload();
      await visit.tap("Undo");
      assert.equal((await sent(visit)).strokes, 4);
    });
  });

  it("comes back after Clear, by Ctrl+Z from a button, with Caps Lock and in Russian", () =>
    site.visit("", {}, async (visit, page) => {
      for (const y of [120, 170, 220]) await visit.drag([250, y], [400, y]);
      await visit.press("Clear");
      const devtools = await page.context().newCDPSession(page);
      for (const [key, strokes] of [
        ["z", 3],
        ["Z", 2],
        ["я", 1],
      ]) {
        await visit.button("Clear").focus();
        await devtools.send("Input.dispatchKeyEvent", {
          type: "rawKeyDown",
          key,
          code: "KeyZ",
          modifiers: 2,
        });
        assert.equal((await sent(visit)).strokes, strokes);
      }
      assert((await coverage(visit)).red(320, 140) > 200, "what comes back shows");
    }));

  it("never takes the place of a damaged address", async () => {
    const cut = (await linkWithLove(site, { secret: SENTENCE })).slice(0, -30);
    for (const link of [cut, "#m=PVv", `#m=${"A".repeat(33_000)}`]) {
      await site.visit(link, CALM, async (visit, page) => {
        await page.locator("#message", { hasText: /cut off|too long/ }).waitFor();
        await fogAll(visit);
        assert.equal(new URL(page.url()).hash, link);
        if (link === cut) await visit.tap("Write back");
        await write(visit, LOVE.slice(0, 1));
        await visit.eventually(async () => assert.equal(new URL(page.url()).hash, await visit.link()));
        await page.goBack();
        assert.equal(new URL(page.url()).hash, link);
      });
    }
  });
});
