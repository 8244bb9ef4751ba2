/** The look of How it works, inside the panel, and of its legend on the picture. */
export const LESSON_STYLE = `
.lesson { line-height: 1.5; }
.panel .lesson:focus-visible { outline-offset: 5px; }
.lesson .title, .stepper { display: flex; align-items: center; justify-content: space-between; gap: 8px; }
.lesson button { flex: none; padding-inline: 14px; }
.lesson h2 { margin: 8px 0; font-size: 17px; }
.lesson h3 { margin: 16px 0 6px; color: #ffc478; font-size: inherit; }
.lesson p, .lesson ul { margin: 8px 0; color: #d3d9e6; }
.lesson ul { padding-left: 18px; }
.lesson code, .lesson pre { font: 12px/1.5 ui-monospace, monospace; }
.lesson pre { max-height: 60vh; margin: 0 0 8px; padding: 8px; overflow: auto; border-radius: 7px; background: #090c13; font-size: 11px; }
.lesson summary { font-weight: normal; }
.formula { margin: 8px 0; padding: 4px 10px; border-radius: 7px; background: #090c13; font: italic 15px/2 Georgia, serif; }
.formula ruby { color: #ffc478; font-style: normal; ruby-position: under; ruby-align: center; }
.formula rt { color: #b4bccd; font: 10px system-ui, sans-serif; }
.legend { position: absolute; z-index: 1; top: 70px; left: max(10px, var(--safe-left, 0px)); max-width: min(320px, 100% - 44px); padding: 8px 12px; border-radius: 12px;
  background: #10151fe6; color: #e9edf6; font: 13px/1.4 system-ui, sans-serif; }
.legend:has(~ .paused:not([hidden])) { top: 106px; }
.legend .scale { display: flex; align-items: center; gap: 8px; margin-top: 4px; color: #b4bccd; font-size: 12px; }
.legend b { flex: 1 0 60px; height: 10px; background: linear-gradient(90deg, #000, #fff); outline: 1px solid #ffffff40; }`;
