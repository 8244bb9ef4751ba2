/** The look of the panel and the FPS overlay: one typeface, one accent. */
export const PANEL_STYLE = `
.fps, .caption, .panel, .paused {
  position: absolute; top: max(10px, env(safe-area-inset-top)); box-sizing: border-box;
  color: #e9edf6; background: #10151fdb; font: 13px/1.35 system-ui, sans-serif;
  color-scheme: dark; accent-color: #ffc478; font-variant-numeric: tabular-nums; text-align: start;
  direction: ltr; letter-spacing: normal; text-transform: none;
}
.fps, .caption { left: max(10px, var(--safe-left, 0px)); padding: 4px 10px; border-radius: 12px; font-size: 11px; color: #c3cada; }
.fps canvas { position: static; width: 48px; height: 14px; margin-right: 8px; vertical-align: -3px; background: #ffffff12; }
.caption { margin-top: 28px; max-width: calc(100% - 140px); }
/* The demo page has no room for them on a phone, and opens the panel from its own menu. */
.fps:not(.open), .panel:not([open]) { display: var(--closed-panel, block); }
.caption:empty { display: none; }
button.paused { top: 54px; right: 10px; min-height: 44px; padding: 0 16px; border-radius: 22px;
  background: #ffc478; color: #24170a; font: 600 14px system-ui, sans-serif; white-space: nowrap; pointer-events: auto; }
.plot { margin: 8px 0; color: #b4bccd; font-size: 12px; }
.plot canvas { position: static; display: block; height: auto; max-width: 300px; }
.plot .total { color: #8fc3ff; }

.panel { pointer-events: auto; right: max(10px, var(--safe-right, 0px)); border-radius: 16px; }
.panel[open] { inset: 0 var(--safe-right, 0px) 0 auto; width: calc(var(--room) - var(--safe-right, 0px)); border-radius: 0; background: #10151f; box-shadow: 100px 0 #10151f; }
.panel.sheet { inset: auto 0 0; width: auto; height: var(--room); }
summary { padding: 8px 0; cursor: pointer; user-select: none; -webkit-user-select: none; }
.panel > summary { padding: 8px 14px; font-weight: 600; }
.panel[open] > summary { position: absolute; z-index: 1; padding-block: 14px; list-style: none; }
.panel.sheet > summary, .panel[open] > summary::-webkit-details-marker { display: none; }
.body { position: absolute; inset: 0; display: flex; flex-direction: column; }
.header { display: flex; gap: 4px; padding: 48px 10px 10px; border-bottom: 1px solid #ffffff17; }
.header button { padding-inline: 7px; overflow: hidden; white-space: nowrap; text-overflow: ellipsis; flex: 1 0 auto; }
.header :nth-child(4) { flex-shrink: 1; }
.header .close { position: absolute; top: 2px; right: 6px; min-height: 42px; padding-inline: 10px; background: none; color: #b4bccd; }
.sheet .header { padding: 6px 8px; }
.sheet .header .close { position: static; }
.scrolled { flex: 1; min-height: 0; padding: 6px 14px max(12px, env(safe-area-inset-bottom)); overflow: hidden auto; overscroll-behavior: contain; scrollbar-width: thin; }
.scrolled details { border-top: 1px solid #ffffff12; }
.scrolled summary { color: #b4bccd; font-weight: 600; }
.row { display: grid; grid-template-columns: 92px minmax(0, 1fr) auto; gap: 0 8px; align-items: center; min-height: 30px; }
.row.text { row-gap: 4px; margin-bottom: 4px; }
.row > select, .row.text > input { grid-column: 2 / 4; }
.row > :is(textarea, small), .row.textarea label { grid-column: 1 / 4; }
.row:is(.checkbox, .color) label { grid-column: 1 / 3; }
.row.unused { opacity: 0.4; }
.row.range .number { width: 3.9em; padding-inline: 4px; background: none; color: #b4bccd; text-align: end; }
.row.range .number:is(:hover, :focus) { background: #222938; color: inherit; }
[type=range] { height: 26px; background: none; accent-color: #9aa7c2; touch-action: pan-y; }
[type=range]:is(:hover, :active, :focus-visible) { accent-color: #ffc478; }
/* Firefox would make the empty part of the track the brighter. */
::-moz-range-track { height: 4px; border-radius: 2px; background: #3d465d; }
::-moz-range-progress { height: 4px; border-radius: 2px; background: #9aa7c2; }
:is(:hover, :active, :focus-visible)::-moz-range-progress { background: #ffc478; }
/* A scrollbar that lies over the content takes the clicks near the edge. */
.row [type=checkbox] { margin-right: 10px; }
small { display: none; margin-bottom: 6px; color: #b4bccd; font-size: 12px; }
.explained small { display: block; }
input, select, textarea, button { box-sizing: border-box; min-width: 0; margin: 0; color: inherit; font: inherit; }
select, textarea, button, [type=text], [readonly] { padding: 4px 8px; border: 0; border-radius: 7px; background: #222938; }
textarea { margin: 4px 0 8px; resize: vertical; }
[type=color] { width: 30px; height: 22px; padding: 0; border: 0; background: none; }
[readonly] { width: 100%; margin-top: 8px; }
button { cursor: pointer; flex: 1 1 auto; padding: 6px 9px; }
.panel button:hover, [aria-pressed=true] { background: #3d465d; }
.panel :focus-visible { outline: 2px solid #ffc478; outline-offset: -1px; }
.actions { display: flex; flex-wrap: wrap; gap: 5px; padding-top: 10px; border-top: 1px solid #ffffff12; }
.status { margin: 0; color: #ffc478; overflow-wrap: anywhere; }
.status:not(:empty) { padding: 8px 14px; }
@media (forced-colors: active) {
  .panel, select, textarea, button, [type=text] { border: 1px solid; }
  [aria-pressed=true] { text-decoration: underline; }
}
@media (pointer: coarse) {
  .panel { font-size: 14px; }
  .row, [type=range], .row.range .number, .panel button { min-height: 44px; }
  .header .close { min-height: 44px; }
  .scrolled summary, .panel > summary { padding-block: 13px; }
  /* iOS zooms in on any smaller field. */
  select, textarea, input { font-size: 16px; }
}`;
