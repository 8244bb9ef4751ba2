// Makes and reads videos and pictures with ffmpeg.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { decode } from "./pixels.js";

function withFile(name, use) {
  const folder = mkdtempSync(join(tmpdir(), "fogpane-"));
  try {
    return use(join(folder, name));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** What an ffmpeg filter draws, in the format that `ending` names. */
export function generate(filter, ending, ...flags) {
  return withFile(`made.${ending}`, (path) => {
    execFileSync("ffmpeg", ["-v", "error", "-f", "lavfi", "-i", filter, ...flags, path]);
    return readFileSync(path);
  });
}

/** Red and then blue, for half a second each. */
export const blink = (ending, ...flags) =>
  generate("color=red:64x48:10:1,drawbox=c=blue:t=fill:enable='gte(t,0.5)'", ending, ...flags);

/** A video's stream and container as ffprobe tells them, and its frames at these seconds. */
export function examine(bytes, ...times) {
  return withFile("clip", (path) => {
    writeFileSync(path, bytes);
    const { streams, format } = JSON.parse(
      execFileSync("ffprobe", [
        ..."-v error -of json -count_frames -show_streams -show_format".split(" "),
        path,
      ]),
    );
    const frameAt = (time) =>
      decode(
        execFileSync("ffmpeg", [
          "-v",
          "error",
          "-i",
          path,
          "-ss",
          time,
          ..."-frames:v 1 -c:v png -f image2pipe -".split(" "),
        ]),
      );
    return {
      ...streams[0],
      seconds: Number(format.duration),
      container: format.format_name,
      frames: times.map(frameAt),
    };
  });
}
