// The element on someone else's page.
import assert from "node:assert/strict";
import { readFile, readdir } from "node:fs/promises";
import { describe, it } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { BACKENDS, DIST, hosting, suiteSite, versioned } from "./harness.js";
import { decode, difference, encode } from "./pixels.js";

const CSP = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; img-src 'self' blob:";
const STRIPES = `<style>body { margin: 0; height: 100vh; background: repeating-linear-gradient(90deg, #000 0 4px, #fff 4px 8px) }</style>`;

for (const backend of BACKENDS) {
  describe(`embedding on ${backend}`, () => {
    const site = suiteSite(backend);

    it("keeps several apart on one download, and one off screen draws nothing", () =>
      site.visit(
        hosting(
          site,
          `<fog-pane view=fog room=false></fog-pane><div style="height:3000px"></div><fog-pane id=far scene=fog></fog-pane>`,
        ),
        {},
        async (visit, page) => {
          await page.locator("#far").evaluate((pane) => pane.ready);
          await visit.eventually(async () => assert.equal(await visit.advance(1), 0));
          await page.mouse.click(300, 200);
          await visit.advance(1);
          assert((await visit.picture()).red(300, 200) > 200);
          assert.equal(await page.locator("#far").evaluate((pane) => pane.link()), "#v=1&scene=fog");
          assert.deepEqual(visit.wasmFiles(), [`fogpane-${backend}_bg.wasm`, "fogpane-worker_bg.wasm"]);
          await page.mouse.wheel(0, 100);
          await visit.until(() => scrollY > 0);
        },
      ));

    it("draws at a new size before the browser paints it, so the old picture is never stretched", () =>
      site.visit(
        hosting(site, "<fog-pane quality=medium style=width:400px></fog-pane>"),
        {},
        async (visit) => {
          const widthAtPaint = (pane) =>
            new Promise((resolve) => {
              // It is made after the pane's own observer, so it is called after that, and before the same paint.
              new ResizeObserver(() => resolve(pane.shadowRoot.querySelector(".stage canvas").width)).observe(
                pane,
              );
              pane.style.width = "250px";
            });
          await visit.advance(0.1);
          assert.equal(await visit.pane(widthAtPaint), 250);
        },
      ));

    it("blurs the page under an overlay only where there is fog", () =>
      site.visit(
        hosting(site, `${STRIPES}<fog-pane overlay trigger=none beads=false></fog-pane>`),
        {},
        async (visit, page) => {
          const contrast = (picture, x) => picture.red(x + 6, 200) - picture.red(x + 2, 200);
          await page.locator(".blur").waitFor();
          await page.mouse.click(160, 200);
          assert.equal(await visit.advance(1), 0);
          await visit.pane((pane) => pane.setAttribute("trigger", "tap"));
          await visit.eventually(async () => {
            await page.mouse.click(160, 200);
            assert((await visit.advance(1)) > 0);
          });
          await visit.eventually(async () => {
            const picture = await visit.picture();
            assert(Math.abs(contrast(picture, 200)) < 30 && contrast(picture, 560) === 255);
          });
        },
      ));

    it("keeps that blur in every frame that the screen shows while the fog changes", () =>
      site.visit(
        hosting(site, `${STRIPES}<fog-pane overlay beads=false></fog-pane>`),
        {},
        async (visit, page) => {
          const isSharp = (picture) => picture.red(206, 200) - picture.red(202, 200) > 60;
          await page.locator(".blur").waitFor();
          await visit.eventually(async () => {
            await page.mouse.click(200, 200);
            await visit.advance(0.5);
            assert(!isSharp(await visit.picture()));
          });
          // A screenshot would wait for the mask to load.
          const [screen, frames] = [await page.context().newCDPSession(page), []];
          screen.on("Page.screencastFrame", ({ data, sessionId }) => {
            frames.push(data);
            screen.send("Page.screencastFrameAck", { sessionId }).catch(() => {});
          });
          await screen.send("Page.startScreencast", { format: "png" });
          await visit.eventually(async () => {
            await visit.pane((pane) => pane.breathe(200 / innerWidth, 200 / innerHeight));
            for (let step = 0; step < 20; step++) await visit.advance(1 / 60).then(() => pause(5));
            assert(frames.length > 40);
          });
          assert.equal(frames.filter((data) => isSharp(decode(Buffer.from(data, "base64")))).length, 0);
        },
      ));

    it("frees all that it took, and the 51st draws", () =>
      site.visit(hosting(site, "<main style=width:80px></main>"), { ready: false }, async (visit, page) => {
        const cycle = (count) =>
          page.evaluate(async (count) => {
            for (let index = 0; index < count; index++) {
              const pane = document.createElement("fog-pane");
              for (const [name, value] of [
                ["scene", index % 2 ? "fog" : "window"],
                ["preset", "original"],
                ["src", "a.png"],
                ["panel", ""],
              ])
                pane.setAttribute(name, value);
              document.querySelector("main").append(pane);
              await pane.ready;
              pane.breathe();
              (window.removed ??= []).push(new WeakRef(pane));
              pane.remove();
              await new Promise((resolve) => setTimeout(resolve));
            }
            return window.probe.wasmBytes();
          }, count);
        site.routes.set("a.png", { body: encode(2, 2, () => [0, 200, 0]) });
        await visit.until(() => customElements.get("fog-pane"));
        const early = await cycle(5);
        assert.equal(await cycle(45), early);
        await visit.until(() => window.probe.liveContexts() === 0);
        await visit.eventually(async () => {
          await page.evaluate(() => (window.probe.contexts.length = window.probe.devices.length = 0));
          await page.requestGC();
          assert((await page.evaluate(() => window.removed.filter((pane) => pane.deref()).length)) <= 2);
        });
        await page.evaluate(() => (document.body.innerHTML = "<fog-pane view=fog room=false></fog-pane><p>"));
        await visit.pane((pane) => pane.ready.then(() => document.querySelector("p").append(pane)));
        await page.mouse.click(300, 200);
        await visit.eventually(async () => {
          await visit.advance(0.5);
          assert((await visit.picture()).red(300, 200) > 200);
        });
      }));

    it("runs under a strict CSP", () => {
      site.routes.set("a.png", { body: encode(2, 2, () => [0, 200, 0]) });
      const body = `<meta http-equiv="Content-Security-Policy" content="${CSP}"><fog-pane panel src=a.png room=false></fog-pane><fog-pane overlay></fog-pane>`;
      const script = () =>
        addEventListener("securitypolicyviolation", (event) =>
          reportError(new Error(`${event.violatedDirective} ${event.blockedURI}`)),
        );
      site.routes.set("strict.html", {
        body: `<!doctype html>${body}<script type=module src=fog-pane.js></script>`,
      });
      return site.visit("strict.html", { script }, async (visit, page) => {
        await page.locator(".panel").waitFor();
        await page.locator(".blur").waitFor();
        await visit.eventually(async () =>
          assert.deepEqual((await visit.picture()).color(200, 200), [0, 200, 0]),
        );
        await visit.pane((pane) => pane.load("model", new Blob(["v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3"])));
      });
    });
  });
}

describe("embedding", () => {
  const site = suiteSite("webgl2");

  it("loads from another origin, and says when a photo there has no CORS", () => {
    site.routes.set("closed.png", { body: encode(1, 1, () => [0, 0, 0]), isClosed: true });
    return site.visit(hosting(site, "<fog-pane></fog-pane>", `${site.otherOrigin}fog-pane.js`), {}, (visit) =>
      assert.rejects(
        visit.pane((pane, url) => pane.load("photo", url), `${site.otherOrigin}closed.png`),
        /CORS/,
      ),
    );
  });

  it("has a size in a parent that shrinks to fit, widens no narrow one, and draws for the page's zoom", () => {
    const body = `<body style="margin:0"><dialog open style="top:200px"><fog-pane room=false></fog-pane></dialog>
      <div style="display:grid;grid-template-columns:1fr 1fr"><div><fog-pane room=false></fog-pane></div></div>
      <fog-pane room=false style="width:200px;zoom:2"></fog-pane>`;
    return site.visit(hosting(site, body), {}, async (visit, page) => {
      await page.$$eval("fog-pane", (panes) => Promise.all(panes.map((pane) => pane.ready)));
      await visit.advance(0);
      const widths = await page.$$eval("fog-pane .stage canvas", (all) => all.map((canvas) => canvas.width));
      assert.deepEqual(widths, [480, 320, 400]);
    });
  });

  it("says which rule gives back the box that a reset has taken", async () => {
    const reset = "<style>:where(fog-pane) { all: unset }</style><fog-pane room=false></fog-pane>";
    await site.visit(hosting(site, reset), {}, async (visit, page) => {
      await visit.eventually(() => assert.match(visit.warnings[0], /such as a reset/));
      await page.addStyleTag({ content: visit.warnings[0].match(/Add: (.*})/)[1] });
      const { width, height } = await page.locator("fog-pane .stage").boundingBox();
      assert.deepEqual([width, height], [624, 390]);
    });
  });

  it("takes a file, a picture and a canvas that another frame has made", () =>
    site.visit(
      hosting(site, "<fog-pane room=false></fog-pane><iframe hidden></iframe>"),
      {},
      async (visit) => {
        for (const [kind, color] of Object.entries({
          file: [200, 0, 0],
          img: [0, 200, 0],
          canvas: [0, 0, 200],
        })) {
          await visit.pane(
            async (pane, [kind, color]) => {
              const canvas = Object.assign(frames[0].document.createElement("canvas"), {
                width: 8,
                height: 8,
              });
              Object.assign(canvas.getContext("2d"), { fillStyle: `rgb(${color})` }).fillRect(0, 0, 8, 8);
              const file = new frames[0].File(
                [await new Promise((resolve) => canvas.toBlob(resolve))],
                "a.png",
              );
              const img = Object.assign(new frames[0].Image(), { src: canvas.toDataURL() });
              await pane.load("photo", { file, img, canvas }[kind]);
            },
            [kind, color],
          );
          assert.deepEqual((await visit.picture()).color(300, 200), color, kind);
        }
      },
    ));

  it("decodes a model in a worker that then ends, also from another origin, or on the page where there is none", async () => {
    for (const [origin, script, expected] of [
      ["", undefined, 1],
      [site.otherOrigin, undefined, 1],
      ["", () => delete window.Worker, 0],
    ]) {
      const path = hosting(site, "<fog-pane room=false></fog-pane>", `${origin}fog-pane.js`);
      await site.visit(path, { width: 160, height: 100, script }, async (visit, page) => {
        let workers = 0;
        page.on("worker", () => workers++);
        const load = (text) => visit.pane((pane, text) => pane.load("model", new Blob([text])), text);
        const memories = await page.evaluate(() => window.probe.wasmCount());
        await page.evaluate(() => {
          const { arrayBuffer } = Blob.prototype;
          window.filesRead = 0;
          Blob.prototype.arrayBuffer = function () {
            return (window.filesRead++, arrayBuffer.call(this));
          };
        });
        assert.deepEqual(await load("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3"), { triangles: 1 });
        assert.deepEqual(
          [workers, ...(await page.evaluate(() => [window.probe.wasmCount(), window.filesRead]))],
          [expected, memories + 1 - expected, 1 - expected],
        );
        await assert.rejects(load("v 0 0 0\nf 1 2 3"), /Line 2/);
        await visit.eventually(() => assert.deepEqual(page.workers(), []));
      });
    }
  });

  it("fetches a scene's shaders and erodes its land only when it is shown, in a worker", () =>
    site.visit(hosting(site, "<fog-pane></fog-pane>"), { width: 160, height: 100 }, async (visit, page) => {
      const fetched = () =>
        visit.requests.filter((path) => /shaders|worker_bg/.test(path)).map((path) => path.split("/").pop());
      assert.deepEqual(fetched(), []);
      const worker = page.waitForEvent("worker");
      await visit.pane((pane) => pane.open("scene=snow"));
      await worker;
      assert(fetched().includes("terrain.txt") && !fetched().includes("dragon.txt"), `${fetched()}`);
      assert.equal(await page.evaluate(() => window.probe.wasmCount()), 1);
      assert((await visit.advance(0)) > 0);
    }));

  it("hands both of winter's jobs to workers before either is done", () => {
    const script = `window.traffic = [];
      const post = Worker.prototype.postMessage;
      Worker.prototype.postMessage = function (request, transfer) {
        traffic.push(request.parameters[0]);
        this.addEventListener("message", () => traffic.push("done"));
        post.call(this, request, transfer);
      };`;
    return site.visit(
      hosting(site, "<fog-pane scene=winter></fog-pane>"),
      { width: 160, height: 100, script },
      async (_, page) => {
        const traffic = await page.evaluate(() => window.traffic);
        assert.deepEqual(traffic.toSorted(), ["done", "done", "dragon", "valley"]);
        assert.notEqual(traffic[1], "done", `${traffic}`);
      },
    );
  });

  it("shows our poster only where the room will follow", async () => {
    const path = await versioned("fogpane-webgl2_bg.wasm");
    site.routes.set(path, () => new Promise(() => {}));
    const panes = "<fog-pane room=false></fog-pane><fog-pane></fog-pane>";
    await site.visit(hosting(site, panes), { ready: false }, async (_, page) => {
      await page.locator(".poster").last().waitFor();
      assert(await page.locator(".poster").first().isHidden());
    });
    site.routes.delete(path);
  });

  it("keeps a tap that is made on the poster", async () => {
    const path = await versioned("fogpane-webgl2_bg.wasm");
    let release;
    const held = new Promise((resolve) => (release = resolve));
    site.routes.set(path, () => held);
    await site.visit("#panel=false&view=fog", { ready: false, hasTouch: true }, async (visit, page) => {
      await page.locator(".poster").waitFor();
      await visit.tap([420, 160]);
      release();
      await visit.pane((pane) => pane.ready);
      await visit.advance(1);
      const picture = await visit.picture();
      assert(picture.red(420, 160) > 200 && picture.red(150, 300) === 0);
    });
    site.routes.delete(path);
  });

  it("follows a canvas and a video behind the glass", () =>
    site.visit(
      hosting(site, "<fog-pane room=false src=#source></fog-pane><canvas id=source></canvas>"),
      {},
      async (visit, page) => {
        const shows = (color) =>
          visit.eventually(async () => {
            await page
              .locator("#source")
              .evaluate(
                (canvas, color) =>
                  Object.assign(canvas.getContext("2d"), { fillStyle: `rgb(${color})` }).fillRect(
                    0,
                    0,
                    300,
                    150,
                  ),
                color,
              );
            await visit.advance(0);
            assert(
              (await visit.picture())
                .color(200, 200)
                .every((value, channel) => Math.abs(value - color[channel]) < 6),
            );
          });
        await shows([200, 0, 0]);
        await shows([0, 0, 200]);
        assert.equal(await visit.advance(1), 0, "behind a still canvas it rests");
        await visit.pane((pane) => {
          const video = Object.assign(document.createElement("video"), {
            muted: true,
            srcObject: document.querySelector("#source").captureStream(),
          });
          video.play();
          pane.removeAttribute("src");
          pane.load("photo", video);
        });
        await shows([0, 150, 0]);
        await shows([150, 150, 0]);
      },
    ));

  it("is still where less motion is asked for, but a tap fogs and its secret is announced", () =>
    site.visit(
      hosting(site, "<fog-pane scene=winter secret=Hi></fog-pane>"),
      { reducedMotion: "reduce" },
      async (visit, page) => {
        assert.match(await page.getByRole("application").getAttribute("aria-label"), /cold window/);
        const still = await visit.picture();
        assert.equal(await visit.advance(2), 0);
        await page.mouse.click(360, 220);
        await visit.advance(1);
        assert(difference(still, await visit.picture()) > 1.5);
        assert.equal(await page.locator(".announcer").textContent(), "The breath shows a message: Hi");
        await visit.pane((pane) => pane.clear());
        assert.equal(difference(still, await visit.picture()), 0);
      },
    ));

  it("gives embed code that shows the same", async () => {
    const [link, code] = await site.visit("#secret=Hi&cold=0.9&preset=bathroom", {}, async (visit, page) => {
      await visit.press("Explore fogpane");
      await visit.press("Full screen");
      await visit.until(() => document.fullscreenElement);
      await visit.press("Share");
      return [await visit.pane((pane) => pane.link()), await page.locator("#embed").inputValue()];
    });
    site.routes.set("pasted.html", { body: code });
    assert.equal(await site.visit("pasted.html", {}, (visit) => visit.pane((pane) => pane.link())), link);
  });

  it("has a demo page that passes axe", async () => {
    const axe = await readFile(new URL("../../node_modules/axe-core/axe.min.js", import.meta.url), "utf8");
    for (const link of ["#secret=Hi", "#scene=snow&speed=0&quality=low"]) {
      await site.visit(link, { width: 1100, height: 600 }, async (visit, page) => {
        await page.evaluate(axe);
        const violations = () =>
          page.evaluate(async () =>
            (await window.axe.run()).violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
          );
        if (link.includes("secret")) {
          assert.deepEqual(await violations(), []);
          await visit.press("Explore fogpane");
        }
        await page.locator(".panel").waitFor();
        await page
          .locator(".panel details")
          .evaluateAll((all) => all.forEach((group) => (group.open = true)));
        assert.deepEqual(await violations(), []);
        await visit.press("Share");
        assert.deepEqual(await violations(), []);
      });
    }
  });

  it("keeps every script and wasm of a release in one folder named by its content", async () => {
    const [folder] = (await readdir(DIST)).filter((name) => /^v-[0-9a-f]{8}$/.test(name));
    await site.visit("", {}, async (visit, page) => {
      await page.locator(".panel").waitFor();
      assert.deepEqual(
        visit.requests.filter((path) => /\.(js|wasm)$/.test(path) && !path.startsWith(`${folder}/`)),
        [],
      );
    });
  });
});

describe("embedding with no GPU", () => {
  const site = suiteSite("none");

  it("shows the element's children", () =>
    site.visit(
      hosting(site, "<fog-pane><p>Our own words</p></fog-pane>"),
      { ready: false },
      async (visit, page) => {
        await assert.rejects(visit.pane((pane) => pane.ready));
        assert(
          (await page.getByText("Our own words").isVisible()) && !(await page.locator(".fault").isVisible()),
        );
      },
    ));
});
