// Receiving a message and answering it, by real touches.
import assert from "node:assert/strict";
import { before, describe, it } from "node:test";
import { BACKENDS, suiteSite } from "./harness.js";
import {
  CLIPBOARD,
  LOVE,
  PHONE,
  SENTENCE,
  coverage,
  fogAll,
  isWritten,
  linkWithLove,
  sent,
  unpack,
  write,
  writing,
} from "./messages.js";
import { fogged, region } from "./pixels.js";

const NOTE = { text: SENTENCE, from: "<b>Ada</b>", strokes: 5 };
const NOTHING = { text: "", from: "", strokes: 0 };
const SCREENS = [
  { ...PHONE, width: 320, height: 568 },
  { ...PHONE, width: 360, height: 560 },
  PHONE,
  { ...PHONE, width: 568, height: 320 },
  { ...PHONE, width: 844, height: 390 },
];

const boxes = (page, selector) =>
  page.locator(selector).evaluateAll((all) => all.map((one) => one.getBoundingClientRect().toJSON()));
const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** Taps where the hint says, until it says no more. Returns the number of taps. */
async function followHints(visit, { width, height }) {
  let taps = 0;
  for (let hint; (hint = await visit.hint()); await visit.advance(1, 1)) {
    if (hint.endsWith("…")) continue;
    const pick = (first, last) => (hint.includes(first) ? 0.27 : hint.includes(last) ? 0.73 : 0.5);
    // Never twice in the same place, as a thumb would not.
    await visit.tap([
      width * pick("left", "right") + 25 * Math.sin(taps * 2),
      height * pick("top", "bottom") + 40 * Math.cos(taps * 3),
    ]);
    assert(++taps < 15, hint);
  }
  return taps;
}

for (const backend of BACKENDS) {
  describe(`the round trip on ${backend}`, () => {
    const site = suiteSite(backend);

    it("goes from a phone to a desktop and back", async () => {
      const script = () => (navigator.share = async ({ url }) => void (window.shared = url));
      const question = await site.visit("", { ...PHONE, script }, async (visit, page) => {
        await visit.tap([200, 400]);
        await visit.advance(1, 1);
        await write(visit, LOVE);
        await visit.reload();
        await visit.tap("Share");
        await visit.tap(page.getByLabel("Your message"));
        await page.keyboard.type(NOTE.text);
        await visit.tap(page.getByLabel("Your name"));
        await page.keyboard.type(NOTE.from);
        await visit.tap("Send link");
        return page.evaluate(() => window.shared);
      });
      assert.deepEqual(unpack(question), NOTE);

      const mailed = `${new URL(question).hash.replaceAll("&", "&amp;").replace(/.{76}/g, "$&%20")}).`;
      const answer = await site.visit(
        mailed,
        { width: 1100, height: 640, ...CLIPBOARD },
        async (visit, page) => {
          assert.equal(await page.locator("#sender").textContent(), `From ${NOTE.from}`);
          assert.deepEqual(await visit.buttons(), ["Explore fogpane"]);
          assert.equal(await page.locator(".fps, .panel").count(), 0);
          const texts = await page
            .locator("textarea, title, body")
            .evaluateAll((all) => all.map((one) => one.value ?? one.textContent));
          assert(!`${texts} ${page.url()}`.includes("Meet"));
          for (let presses = 0; await visit.hint(); presses++) {
            assert(presses < 10);
            await page.keyboard.press(presses % 2 ? "Enter" : "Space");
            await visit.advance(1, 1);
          }
          assert.equal(
            await page.locator(".announcer").textContent(),
            `The breath shows a message: ${NOTE.text}`,
          );
          await visit.press("Write back");
          await visit.drag([450, 300], [500, 380], [620, 240]);
          await page.keyboard.press("Alt+d");
          assert.equal(await page.locator("dialog[open]").count(), 0, "Alt+D is the browser's");
          await page.keyboard.type("Yes, sad as I was");
          await visit.press("Copy link");
          await page.locator("#sharing-status", { hasText: "copied" }).waitFor();
          return page.evaluate(() => navigator.clipboard.readText());
        },
      );
      assert.deepEqual(unpack(answer), { text: "Yes, sad as I was", from: "", strokes: 1 });

      await site.visit(new URL(answer).hash, PHONE, async (visit, page) => {
        assert(!(await page.locator("#sender").isVisible()));
        await followHints(visit, PHONE);
        assert.deepEqual(await visit.buttons(), ["Explore fogpane", "Write back"]);
        assert.deepEqual(await sent(visit), unpack(answer));
        const fog = await coverage(visit);
        assert(region(fog, (x, y) => isWritten(fog, x, y)).count > 2000);
      });
    });
  });
}

describe("a card", () => {
  const site = suiteSite("webgl2");
  let [note, drawing] = [];
  before(async () => {
    note = await linkWithLove(site, { secret: NOTE.text, from: NOTE.from });
    drawing = await linkWithLove(site);
  });

  it("takes every touch as a breath, also in the bathroom, and says that there is more until all has shown", async () => {
    for (const preset of ["default", "bathroom"]) {
      await site.visit(note.replace("&", `&preset=${preset}&`), PHONE, async (visit) => {
        // On the text, which lies under the drawing.
        await visit.tap([200, 640]);
        await visit.advance(1, 1);
        await visit.swipe([150, 630], [200, 600], [230, 630]);
        await visit.tap([230, 620]);
        await visit.advance(4, 1);
        assert((await visit.buttons()).includes("Write back"), "most has shown");
        // Steam shows all of it with no breath.
        assert.match(await visit.hint(), preset === "bathroom" ? /^$/ : /There is more/);
        await followHints(visit, PHONE);
        await write(visit, LOVE.slice(0, 1));
        assert.deepEqual(await sent(visit), NOTE);
      });
    }
  });

  it("redraws a drawing in the sender's order", () =>
    site.visit(drawing.replace("&", "&size=10&"), PHONE, async (visit) => {
      await visit.tap([230, 400]);
      const reached = [];
      for (let frame = 0; frame < 5; frame++) {
        await visit.advance(0.6, 1);
        const fog = await coverage(visit);
        reached.push(region(fog, (x, y) => Math.abs(y - 400) < 60 && x > 95 && isWritten(fog, x, y)).right);
      }
      assert(reached[0] < 200 && reached[2] > reached[0] && reached[4] > 340, `${reached}`);
    }));

  it("keeps a drawing clear of the cross and of every control, with a room or without", async () => {
    const corners = await site.visit(
      "#panel=false&room=false&quality=low",
      { width: 700, height: 700 },
      async (visit) => {
        await visit.drag([2, 2], [698, 2], [698, 698], [2, 698], [2, 2]);
        return visit.link();
      },
    );
    for (const size of [SCREENS[0], SCREENS[4], { width: 1100, height: 640 }]) {
      await site.visit(corners.replace("room=false&quality=low", "from=Ada"), size, async (visit, page) => {
        for (const room of [true, false]) {
          await visit.pane((pane, room) => pane.set("room", room), room);
          const drawn = await writing(visit);
          assert(Math.abs(drawn.width / drawn.height - 1) < 0.03 && drawn.width > 150, JSON.stringify(drawn));
          for (const box of await boxes(page, "#chrome button:visible, #prompt"))
            assert(!overlap(box, drawn));
          const glass = fogged(await coverage(visit), 1);
          // The bars stand at a fifth of the glass's width, and 18% of its height.
          assert(
            !room ||
              (drawn.left > glass.left + 0.215 * glass.width && drawn.top > glass.top + 0.195 * glass.height),
          );
        }
      });
    }
  });

  it("gives fogged glass to answer on, keeps the note one tap away, and keeps both over a reload", () =>
    site.visit(note, PHONE, async (visit) => {
      await fogAll(visit);
      await visit.tap("Write back");
      assert.deepEqual(await sent(visit), NOTHING);
      const fog = await coverage(visit);
      assert.equal(fogged(fog, 200).count, fogged(fog, 1).count);
      assert(fogged(fog).count > 200_000);
      await visit.tap("Undo");
      assert.deepEqual(await sent(visit), NOTE);

      await visit.tap("Write back");
      await write(visit, LOVE.slice(0, 2));
      await visit.tap("Their note");
      await visit.advance(4, 1);
      assert.deepEqual([await sent(visit), await visit.hint()], [NOTE, ""]);
      await visit.tap("Write back");
      await visit.reload();
      assert.deepEqual(await sent(visit), { ...NOTHING, strokes: 2 });
      await visit.page.goBack();
      await visit.eventually(async () => assert.deepEqual(await sent(visit), NOTE));
    }));

  it("keeps a drawing the visitor's own when a reload races with the writing of the address", () =>
    site.visit("", PHONE, async (visit, page) => {
      const strokesInAddress = (count) =>
        visit.eventually(() => assert.equal(unpack(page.url()).strokes, count));
      await visit.swipe([150, 300], [150, 400]);
      await strokesInAddress(1);
      const earlier = page.url();
      await visit.swipe([250, 300], [250, 400]);
      await strokesInAddress(2);
      await visit.swipe([300, 300], [300, 400]);
      await strokesInAddress(3);
      // This is what Chromium then loads.
      await page.evaluate((earlier) => history.replaceState(null, "", earlier), earlier);
      await visit.reload();
      assert((await visit.buttons()).includes("Share"));
      assert.equal((await sent(visit)).strokes, 3);
    }));

  it("leads to the demo, where a typed answer holds nothing of the note, however it is typed", async () => {
    const ways = [
      async (visit, page) => (await visit.press("Share"), page.getByLabel("Your message").fill("Mine")),
      async (visit, page) => {
        await page
          .locator(".panel details")
          .evaluateAll((all) => all.forEach((group) => (group.open = true)));
        await page.getByLabel("Secret message").fill("Mine");
      },
      (visit) => visit.pane((pane) => pane.set("secret", "Mine")),
    ];
    for (const type of ways) {
      await site.visit(
        note.replace("&", "&quality=low&"),
        { width: 1100, height: 600 },
        async (visit, page) => {
          await visit.press("Explore fogpane");
          await page.locator(".fps").waitFor();
          assert.deepEqual(await sent(visit), NOTE);
          assert.equal(await page.getByLabel("Secret message").inputValue(), "");
          await type(visit, page);
          await visit.eventually(async () =>
            assert.deepEqual(await sent(visit), { ...NOTHING, text: "Mine" }),
          );
          assert((await visit.buttons()).includes("Their note"));
        },
      );
    }
  });

  it("is only the picture with panel=false", () =>
    site.visit(note.replace("&", "&panel=false&"), PHONE, async (visit, page) => {
      await fogAll(visit);
      assert.equal(await page.locator("button:visible, #prompt:visible, .fps").count(), 0);
    }));

  it("has one row on a phone, in every state, that covers neither the glass nor the candles", async () => {
    for (const size of SCREENS) {
      await site.visit(note.replace("&", "&quality=medium&"), size, async (visit, page) => {
        const dry = await visit.snapshot();
        const isBright = (x, y) => y < size.height && dry.red(x, y) > 190 && dry.color(x, y)[1] > 170;
        // A candle is taller than the small lamps in the bough beside it.
        const isTall = (x, y) => isBright(x, y) && (isBright(x, y - 6) || isBright(x, y + 6));
        const isCandle = (x, y) => x < 0.3 * size.width && y > 0.75 * size.height && isTall(x, y);
        const candles = region(dry, isCandle);
        await fogAll(visit);
        const glass = fogged(await coverage(visit), 1);
        for (const step of ["Write back", "Their note", "Explore fogpane", "Write back", "Clear"]) {
          const row = await boxes(page, "#chrome button:visible");
          const where = `before ${step} on ${size.width} × ${size.height}`;
          for (const box of row) {
            assert(box.width >= 44 && box.height >= 44 && box.top === row[0].top, where);
            assert(box.left >= 0 && box.right <= size.width && box.bottom <= size.height, where);
          }
          for (const box of [...row, ...(await boxes(page, "#prompt:not(.silent)"))])
            assert(!overlap(box, glass) && candles.count > 50 && !overlap(box, candles), where);
          await visit.tap(step);
        }
        assert.equal(await page.locator(".fps:visible, .panel:visible").count(), 0);
      });
    }
  });
});
