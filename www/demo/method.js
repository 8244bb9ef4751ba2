/** The Compare and How it works buttons. What they show is fetched on first use. */
import { asError } from "../element/dom.js";
import { lazy } from "../element/lazy.js";
import { find, onClick, say, session } from "./page.js";
import { visit } from "./visit.js";

const handle = lazy(() => import("./compare.js"));
const lesson = lazy(() => import("./lesson.js"));

const compare = find("#compare", HTMLButtonElement);
let hasCompared = false;

function follow() {
  if (!session.running) return;
  const isOn = session.host.compare() !== undefined;
  compare.hidden = !session.scene.report;
  compare.ariaPressed = String(isOn);
  if ((hasCompared ||= isOn))
    handle().then(
      ({ showHandle }) => session.running && showHandle(!visit.address.isPictureOnly),
      (error) => say(asError(error).message),
    );
}

for (const name of ["card", "change"]) session.on(name, follow);
onClick("#compare", () => session.host.setCompare(session.host.compare() === undefined ? 0.5 : undefined));
onClick("#lesson", async () => (await (await lesson()).openLesson()).focus({ preventScroll: true }));
