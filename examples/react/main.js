// With fogpane, react, react-dom and vite installed, run `npx vite build` here. It needs no settings.
import "fogpane";
import { StrictMode, createElement, useState } from "react";
import { createRoot } from "react-dom/client";

function Card() {
  const [isFound, setFound] = useState(false);
  return createElement(
    "main",
    null,
    createElement("fog-pane", { scene: "window", secret: "Hi", cold: 0.8, onreveal: () => setFound(true) }),
    createElement("p", null, isFound ? "You found it." : "Breathe on the glass."),
  );
}

createRoot(/** @type {Element} */ (document.querySelector("#root"))).render(
  createElement(StrictMode, null, createElement(Card)),
);
