import { readFile } from "node:fs/promises";
import { brotliCompressSync } from "node:zlib";
import { DIST } from "./harness.js";

/** All that the demo page fetches until its panel shows, and its icon, compressed with brotli. */
export function firstLoadBytes(site) {
  return site.visit("", {}, async (visit, page) => {
    await page.locator(".panel").waitFor();
    const paths = new Set([...visit.requests.map((path) => path || "index.html"), "icon.svg"]);
    let bytes = 0;
    for (const path of paths) bytes += brotliCompressSync(await readFile(new URL(path, DIST))).length;
    return bytes;
  });
}
