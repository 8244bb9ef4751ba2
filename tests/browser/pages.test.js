// The tag as people paste it into their pages: touches, mistakes, posters, transforms and moves.
import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { hosting, suiteSite } from "./harness.js";
import { decode, encode, fogged } from "./pixels.js";

const PHONE = { width: 390, height: 700, hasTouch: true, isMobile: true };
const TALL = `<meta name=viewport content="width=device-width"><style>body { margin: 0; height: 3000px } fog-pane { height: 400px }</style>`;
const GREEN = { body: encode(8, 8, () => [0, 200, 0]), type: "image/png" };
const isGreen = ([red, green, blue]) => green > 120 && red < 70 && blue < 70;
const line = ([x, y], [across, down]) =>
  Array.from({ length: 11 }, (_, step) => [x + (across * step) / 10, y + (down * step) / 10]);

describe("the pasted tag", () => {
  const site = suiteSite("webgl2");
  site.routes.set("green.png", GREEN);

  it("writes sideways and on fresh breath, and scrolls otherwise", () =>
    site.visit(
      hosting(site, `${TALL}<fog-pane room=false quality=low drips=0></fog-pane>`),
      PHONE,
      async (visit, page) => {
        const wiped = async () => (await visit.advance(0.2), visit.pane((pane) => pane.wiped));
        await visit.tap([200, 200]);
        await visit.advance(1);
        // Not the second half of a double tap.
        await page.waitForTimeout(600);
        await visit.swipe(...line([200, 240], [0, -160]));
        const upright = await wiped();
        assert(upright > 0.01 && (await page.evaluate(() => scrollY)) === 0, `${upright}`);
        await visit.pane((pane) => pane.clear());
        await visit.swipe(...line([40, 350], [320, 10]));
        assert((await wiped()) > 1.5 * upright);
        await visit.pane((pane) => pane.clear());
        await visit.swipe(...line([200, 350], [10, -200]));
        await visit.until(() => scrollY > 100);
        assert(!(await visit.link()).includes("&m="));
      },
    ));

  it("leaves the camera alone while the page is scrolled by a finger or by keys", () =>
    site.visit(
      hosting(site, `${TALL}<fog-pane quality=low capture=off></fog-pane>`),
      PHONE,
      async (visit, page) => {
        for (const scene of ["window", "dragon", "fog"]) {
          await visit.pane((pane, scene) => ((pane.scene = scene), scrollTo(0, 0)), scene);
          await visit.advance(0.1);
          const before = await visit.link();
          await visit.touch("touchStart", [200, 385]);
          for (const point of line([200, 385], [6, -60])) await visit.touch("touchMove", point);
          await page.waitForTimeout(150);
          await visit.touch("touchEnd");
          await visit.until(() => scrollY > 20);
          await visit.pane((pane) => pane.focus());
          await page.keyboard.down("ArrowDown");
          await visit.advance(0.2);
          await page.keyboard.up("ArrowDown");
          assert.equal(await visit.link(), before);
          // A key that comes while the page still glides may be lost.
          await visit.eventually(async () => {
            await page.keyboard.press("Home");
            await page.waitForTimeout(300);
            assert.equal(await page.evaluate(() => scrollY), 0);
          });
        }
      },
    ));

  it("names each mistake in the console, and reads values as people type them", async () => {
    site.routes.set("notes.txt", { body: "Buy milk" });
    const mistaken = `<fog-pane src=notes.txt cold=very scene=windwo secert=Hi message="Happy birthday" class=a tabindex=0></fog-pane>`;
    await site.visit(hosting(site, mistaken), {}, (visit) =>
      visit.eventually(() => {
        for (const words of [
          /“notes.txt” is not a picture/,
          /cold.*“very”/,
          /Did you mean “window”\?/,
          /“secert”. Did you mean “secret”\?/,
          /use secret/,
        ])
          assert.match(visit.warnings.join("\n"), words);
        assert.equal(visit.warnings.length, 5);
      }),
    );
    const typed = `<meta charset=utf-8><fog-pane overlay=no trigger=None backend=webgl cold=0,05 rain=0% humidity=5% fog-color=tomato></fog-pane>`;
    await site.visit(hosting(site, typed), {}, async (visit) => {
      const read = (pane) => [
        pane.backend,
        getComputedStyle(pane).position,
        ...["cold", "humidity", "fog-color"].map((name) => pane.get(name)),
      ];
      assert.deepEqual(
        [...(await visit.pane(read)), ...visit.warnings].map((value) => String(value).replace("#", "")),
        ["webgl2", "relative", "0.05", "0.05", "ff6347"],
      );
    });
  });

  it("tells a block by the page's policy from a damaged photo", () => {
    const policy = `<meta http-equiv=Content-Security-Policy content="img-src 'self'">`;
    return site.visit(hosting(site, `${policy}<fog-pane src=green.png></fog-pane>`), {}, (visit) =>
      visit.eventually(() =>
        assert.match(visit.warnings[0], /“green.png” is blocked by .* Allow blob: in its img-src/),
      ),
    );
  });

  it("shows the poster, and never the village, until a slow photo has come", () => {
    let deliver;
    const delivered = new Promise((resolve) => (deliver = resolve));
    site.routes.set("slow.png", () => delivered);
    return site.visit(
      hosting(site, `<fog-pane src=slow.png poster=green.png room=false></fog-pane>`),
      {},
      async (visit) => {
        assert(isGreen((await visit.picture()).color(300, 200)));
        deliver({ body: encode(8, 8, () => [200, 0, 0]) });
        await visit.eventually(async () => assert((await visit.picture()).red(300, 200) > 150));
      },
    );
  });

  it("breathes under the pointer through any transform, and as a background under content", async () => {
    const tilted = `<body style="margin:0;background:#000"><div style="transform:perspective(500px) rotateY(35deg) rotate(160deg) scale(.8)"><fog-pane view=fog room=false size=0.5></fog-pane></div>`;
    const under = `<fog-pane view=fog room=false size=0.5 trigger=hover style="position:fixed;inset:0;z-index:-1"></fog-pane><main style=height:380px></main>`;
    for (const body of [tilted, under]) {
      await site.visit(hosting(site, body), {}, async (visit, page) => {
        await visit.eventually(async () => {
          await (body === tilted ? page.mouse.click(230, 150) : page.mouse.move(230, 150));
          await visit.advance(1);
          const { x, y } = fogged(await visit.picture(), 200);
          assert(Math.hypot(x - 230, y - 150) < 20, `${x}, ${y}`);
        });
      });
    }
  });

  it("keeps what it was given when it is put back elsewhere, and has its children on the glass", () =>
    site.visit(
      hosting(
        site,
        `<fog-pane cold=0.1 room=false><button slot=over onclick="window.pressed=1">Buy</button>No GPU</fog-pane><main></main>`,
      ),
      {},
      async (visit, page) => {
        const values = await visit.pane(async (pane) => {
          pane.set("cold", 0.9);
          await pane.load("photo", "green.png");
          pane.remove();
          await new Promise((resolve) => setTimeout(resolve, 50));
          pane.setAttribute("drips", "0");
          document.querySelector("main").append(pane);
          await pane.ready;
          return [pane.get("cold"), pane.get("drips")];
        });
        assert.deepEqual(values, [0.9, 0]);
        assert(isGreen((await visit.picture()).color(300, 200)));
        await visit.press("Buy");
        assert.equal(await page.evaluate(() => window.pressed), 1);
      },
    ));

  it("as an overlay, keeps clear of the focused field and ignores what lies above it", () => {
    const body = `<body style="margin:0;background:#000"><input style="position:absolute;left:100px;top:100px;width:80px;height:40px;background:#000;border:0;outline:0">
      <fog-pane overlay fog-tint=1 style=z-index:1></fog-pane><dialog open style="z-index:2;top:300px;width:200px;height:60px"></dialog>`;
    return site.visit(hosting(site, body), {}, async (visit, page) => {
      await page.locator(".blur").waitFor();
      await page.mouse.click(320, 340);
      assert.equal(await visit.advance(1), 0);
      await page.mouse.click(150, 120);
      await visit.advance(1);
      const picture = await visit.picture();
      assert(picture.red(165, 130) === 0 && picture.red(165, 160) > 15, `${picture.red(165, 160)}`);
    });
  });

  it("writes over time, by the scene's speed, and at once under reduced motion", async () => {
    const start = (pane) => void pane.write("Hi", { duration: 1 }).then(() => (window.isDone = true));
    const page = hosting(site, `<fog-pane speed=0.5 quality=low room=false></fog-pane>`);
    await site.visit(page, {}, async (visit) => {
      await visit.pane(start);
      await visit.advance(1.5);
      assert(
        !(await visit.page.evaluate(() => window.isDone)) && (await visit.pane((pane) => pane.wiped)) > 0,
      );
      await visit.advance(1);
      await visit.until(() => window.isDone);
      await assert.rejects(
        visit.pane((pane) => pane.stroke([1, 2])),
        /list of points/,
      );
    });
    await site.visit(page, { reducedMotion: "reduce" }, async (visit) => {
      await visit.pane(start);
      await visit.until(() => window.isDone);
    });
  });
});

describe("with no GPU", () => {
  const site = suiteSite("none");

  it("the photo stays", () => {
    site.routes.set("green.png", GREEN);
    return site.visit(
      hosting(site, `<fog-pane src=green.png>A garden</fog-pane>`),
      { ready: false },
      async (visit, page) => {
        await assert.rejects(visit.pane((pane) => pane.ready));
        await visit.eventually(async () => assert(isGreen(decode(await page.screenshot()).color(300, 200))));
      },
    );
  });
});

describe("the published examples", () => {
  const site = suiteSite("webgl2");

  it("the scratch card hides its prize, and gives it to a finger or the keyboard", () =>
    site.visit("examples/scratch.html", PHONE, async (visit, page) => {
      const misted = await visit.snapshot();
      for (const y of [130, 170]) await visit.swipe(...line([20, y], [350, 0]));
      await visit.advance(0.2);
      assert((await visit.pane((pane) => pane.wiped)) > 0.2);
      for (let presses = 0; presses < 4; presses++)
        await page.keyboard.press("Space").then(() => visit.advance(1));
      await page.getByText("on the house").waitFor();
      await visit.advance(60, 10);
      const [red, green] = (await visit.snapshot()).color(60, 110);
      assert(red > 2 * green && misted.color(60, 110)[1] > green + 20, `${red}, ${green}`);
    }));

  it("the hero writes by itself", () =>
    site.visit("examples/greeting.html", { width: 400, height: 300 }, async (visit) => {
      await visit.advance(5);
      assert((await visit.pane((pane) => pane.wiped)) > 0.02);
    }));

  it("rain falls over a video", () =>
    site.visit("examples/rain.html", { width: 300, height: 200 }, async (visit) => {
      await visit.pane((pane) => pane.set("speed", 0));
      const first = await visit.picture();
      await visit.eventually(async () => assert.notDeepEqual((await visit.picture()).data, first.data));
      assert.deepEqual(visit.warnings, []);
    }));
});
