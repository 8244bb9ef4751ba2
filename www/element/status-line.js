/** A line over the picture that tells what is being fetched or read, with a way to cancel it. */
import { adoptStyle, button, make } from "./dom.js";

const STYLE = `
.status-line { position: absolute; left: max(10px, var(--safe-left, 0px)); top: 66px; max-width: calc(100% - 140px); padding: 4px 10px; border-radius: 12px;
  color: #c3cada; background: #10151fdb; font: 11px/1.6 system-ui, sans-serif; accent-color: #ffc478; pointer-events: auto; overflow-wrap: anywhere; }
.status-line.reading { top: 50%; left: 50%; max-width: 80%; width: max-content; transform: translate(-50%, -50%); font-size: 14px; }
.status-line.reading button { min-height: 44px; }
.status-line:empty { display: none; }
.status-line :is(a, button) { padding: 4px; border: 0; background: none; color: #ffc478; font: inherit; cursor: pointer; }
.status-line progress { width: 80px; margin: 0 6px; vertical-align: middle; }`;

/**
 * @param {import("./session.js").Session} session
 * @param {string} className
 * @returns {HTMLElement} Hidden while it is empty.
 */
export function statusLine({ stage, signal }, className) {
  adoptStyle(/** @type {ShadowRoot} */ (stage.getRootNode()), STYLE);
  const line = make("div", { className: `status-line ${className}`, role: "status" });
  stage.parentElement?.append(line);
  signal.addEventListener("abort", () => line.remove());
  return line;
}

/** Milliseconds after which a load counts as long. */
const LONG = 400;

/**
 * Shows the progress of `read` if it takes long.
 * @template T
 * @param {import("./session.js").Session} session
 * @param {string} kind
 * @param {(onProgress: (share: number) => void) => Promise<T>} read
 * @returns {Promise<T>}
 */
export async function withProgress(session, kind, read) {
  const [line, progress] = [statusLine(session, "reading"), make("progress", { ariaLabel: "Read so far" })];
  const timer = setTimeout(
    () =>
      line.append(
        `Reading the ${kind}`,
        progress,
        button("Cancel", () => session.cancel(kind, `Reading the ${kind} was cancelled.`)),
      ),
    LONG,
  );
  try {
    return await read((share) => (progress.value = share));
  } finally {
    clearTimeout(timer);
    line.remove();
  }
}
