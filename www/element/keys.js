/** Lets the scene's keys work while the focus is on a control beside it. */

/** The keys that a focused control uses itself. A text field uses them all. */
const USED = [
  { control: "textarea, input:not([type=range], [type=checkbox], [type=color]), dialog *", keys: /^/ },
  { control: "[type=range], [role=slider], select, pre", keys: /^(Arrow|Page|Home$|End$)/ },
  { control: ".lesson, .lesson *", keys: /^(Arrow(Up|Down)|Page|Home$|End$| )/ },
  { control: "button, summary, select, input, a", keys: /^( |Enter)$/ },
];

/**
 * @param {EventTarget} from
 * @param {HTMLElement} stage
 * @param {AbortSignal} signal
 */
export function forwardKeys(from, stage, signal) {
  /** @param {KeyboardEvent} event */
  const forward = (event) => {
    const [target] = event.composedPath();
    if (target === stage || event.defaultPrevented || !(target instanceof Element)) return;
    const isUsed = USED.some(({ control, keys }) => target.matches(control) && keys.test(event.key));
    if (isUsed && event.type === "keydown") return;
    const { key, code, repeat, ctrlKey, metaKey, altKey, shiftKey } = event;
    const copy = new KeyboardEvent(event.type, {
      key,
      code,
      repeat,
      ctrlKey,
      metaKey,
      altKey,
      shiftKey,
      cancelable: true,
    });
    if (!stage.dispatchEvent(copy) && !isUsed) event.preventDefault();
  };
  for (const name of ["keydown", "keyup"])
    from.addEventListener(name, /** @type {EventListener} */ (forward), { signal });
  // No key is seen to come up in another window.
  addEventListener("blur", () => stage.dispatchEvent(new Event("blur")), { signal });
}
