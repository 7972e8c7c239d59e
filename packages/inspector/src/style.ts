export const STYLE = `
:host { all: initial !important; }
* { box-sizing: border-box; margin: 0; min-width: 0; }
[hidden], .fault:empty, .hint:empty, .local:empty, .more:empty { display: none !important; }
:focus-visible { outline: 1px solid var(--accent); outline-offset: -1px; }

.layout, .badge {
  --text: #e4e8f0; --dim: #929cb0; --line: #ffffff14; --well: #ffffff0f; --accent: #6cb0ff; --warm: #ffb454;
  --mono: ui-monospace, 'SF Mono', Consolas, 'Liberation Mono', monospace;
  position: fixed; z-index: 2147483647;
  color: var(--text); color-scheme: dark; font: 12px/1.4 system-ui, 'Segoe UI', 'Liberation Sans', sans-serif;
  font-variant-numeric: tabular-nums; user-select: none; -webkit-user-select: none; touch-action: manipulation;
}
.layout {
  inset: max(10px, env(safe-area-inset-top)) max(10px, env(safe-area-inset-right)) max(10px, env(safe-area-inset-bottom)) max(10px, env(safe-area-inset-left));
  display: grid; gap: 8px; pointer-events: none;
  grid-template: 'tree error entity' minmax(0, 11fr) 'stats error entity' minmax(0, 10fr) 'bar bar bar' auto / 280px 1fr 344px;
}
input, .error { user-select: text; -webkit-user-select: text; }
.card {
  display: flex; flex-direction: column; overflow: hidden; pointer-events: auto; contain: layout paint;
  background: #161a23f5; border: 1px solid var(--line); border-radius: 10px; box-shadow: 0 4px 18px #0005;
}
h2 {
  display: flex; justify-content: space-between; padding: 10px 12px 8px;
  font-size: 11px; font-weight: 700; letter-spacing: 0.07em; text-transform: uppercase; color: var(--dim);
}
.note { color: var(--dim); font-size: 11px; font-weight: 400; letter-spacing: 0; text-transform: none; flex: none; }
.label, .name, .hint, summary { overflow: hidden; text-overflow: ellipsis; white-space: pre; }
.label { flex: 1; }
.fault { color: #ff8a80; grid-column: 1 / -1; flex: 1; }
.scroll, .list { overflow: hidden auto; scrollbar-width: thin; scrollbar-color: #ffffff30 transparent; overscroll-behavior: contain; }
input, select, button { font: inherit; color: inherit; background: var(--well); border: 0; border-radius: 5px; }
option { background: #161a23; }
:disabled { opacity: 0.45; }

.tree { grid-area: tree; }
.tree > input, .title { flex: none; margin: 0 10px 8px; padding: 6px 9px; }
.list { flex: 1; border-radius: 0 0 9px 9px; }
.sheet { position: relative; overflow: hidden; }
.row { position: absolute; inset-inline: 5px; display: flex; align-items: center; gap: 2px; padding-right: 8px; border-radius: 5px; }
.row:hover { background: var(--well); }
.row[aria-selected='true'] { background: #6cb0ff38; }
.local { flex: none; margin: 0 6px; padding: 0 5px; border-radius: 4px; font-size: 10px; font-weight: 400; color: #8fe0b0; background: #8fe0b01f; }
.unnamed { color: var(--dim); font-style: italic; }
.twisty { flex: none; width: 18px; height: 100%; display: grid; place-items: center; }
[aria-expanded] .twisty::before, summary::before {
  content: ''; display: inline-block; width: 6px; height: 8px; background: var(--dim); clip-path: polygon(0 0, 100% 50%, 0 100%);
}
[aria-expanded='true'] .twisty::before, [open] > summary::before { rotate: 90deg; }

.stats { grid-area: stats; }
.figures { flex: none; display: grid; grid-template-columns: repeat(3, 1fr); gap: 6px 4px; padding: 0 12px 10px; }
dt { color: var(--dim); font-size: 10.5px; white-space: nowrap; }
dd { font-size: 13px; font-weight: 700; white-space: nowrap; }
.stats .scroll { border-top: 1px solid var(--line); padding: 6px; }
.system {
  display: flex; align-items: baseline; gap: 8px; padding: 2px 6px; margin-bottom: 1px; border-radius: 4px;
  background: linear-gradient(90deg, #6cb0ff30 var(--share), transparent 0);
}
.time { flex: none; min-width: 54px; text-align: right; }

.side { grid-area: entity; display: flex; flex-direction: column; gap: 8px; min-height: 0; }
.title { font-size: 14px; font-weight: 700; }
.advice { padding: 0 12px 12px; color: var(--dim); }
details { border-top: 1px solid var(--line); }
details[open]:has(.property) { padding-bottom: 7px; }
summary { display: block; padding: 7px 12px; font-weight: 700; cursor: pointer; }
summary::before { margin-right: 8px; }
summary.tag::before { height: 6px; clip-path: circle(); }
.property { display: grid; grid-template-columns: 102px 1fr; gap: 2px 6px; padding: 1.5px 10px 1.5px 12px; }
.name { color: var(--dim); line-height: 22px; }
.boxes { display: grid; gap: 3px; }
.boxes[data-columns='2'] { grid-template-columns: repeat(2, 1fr); }
.boxes[data-columns='3'] { grid-template-columns: repeat(3, 1fr); }
.boxes[data-columns='4'] { grid-template-columns: repeat(4, 1fr); }
.boxes > :is(input, select) { width: 100%; height: 22px; padding: 0 5px; font: 11px var(--mono); }
.boxes > :is(input, select):hover { background: #ffffff1c; }
.hint { color: var(--dim); line-height: 22px; padding-left: 4px; }
input ~ .hint { grid-column: span 2; }
.link { color: var(--accent); background: none; text-align: left; cursor: pointer; }
.boxes > [type='checkbox'] { width: 16px; accent-color: var(--accent); cursor: pointer; }
.more { grid-column: 1 / -1; color: var(--accent); background: none; cursor: pointer; }

.plugins { flex: none; max-height: 45%; margin-top: auto; }
.plugins .content:empty { display: none; }
.plugins :is(.content, .fault) { padding: 0 12px 10px; white-space: pre-wrap; overflow-wrap: anywhere; }
.plugins :is(button, input, select) { padding: 4px 8px; }
.layout:has(.plugins[hidden]) .plugins-tab { display: none; }

.timeline { grid-area: bar; flex-direction: row; align-items: center; gap: 4px; padding: 7px 8px; }
.timeline.past { --accent: var(--warm); }
.timeline button { flex: none; width: 30px; height: 30px; padding: 8px; background: none; cursor: pointer; border-radius: 7px; }
.timeline button:hover { background: var(--well); }
.timeline button.primary { background: var(--accent); color: #10141c; }
svg { display: block; fill: currentColor; pointer-events: none; }
.readout { flex: none; display: grid; width: 108px; line-height: 1.25; }
[type='range'] {
  appearance: none; flex: 1; height: 22px; margin: 0 12px; cursor: ew-resize; outline: 0;
  background:
    repeating-linear-gradient(90deg, #ffffff24 0 1px, transparent 0 2%) 0 50% / 100% 8px no-repeat,
    linear-gradient(90deg, color-mix(in srgb, var(--accent) 30%, transparent) var(--share), var(--well) 0);
}
::-webkit-slider-thumb { appearance: none; width: 6px; height: 28px; border-radius: 3px; background: var(--accent); }
::-moz-range-thumb { width: 6px; height: 28px; border: 0; border-radius: 3px; background: var(--accent); }
[type='range']:focus-visible::-webkit-slider-thumb { background: var(--text); }
[type='range']:focus-visible::-moz-range-thumb { background: var(--text); }

.error {
  grid-area: error; place-self: start center; max-width: 560px; max-height: 100%; gap: 4px; padding: 10px 12px;
  overflow: hidden auto; overflow-wrap: anywhere; background: #2a171bf8; border-color: #ff8a8066;
}
.error .fault { flex: none; font-size: 13px; color: #ffb3ad; }
.badge {
  top: max(10px, env(safe-area-inset-top)); right: max(10px, env(safe-area-inset-right));
  flex-direction: row; align-items: center; gap: 6px; padding: 6px 6px 6px 12px;
}
.badge b { margin-right: 6px; color: var(--warm); }
:is(.badge, .tabs) button { height: 30px; padding: 0 10px; cursor: pointer; }
.tabs { display: none; grid-area: tabs; flex-direction: row; gap: 4px; padding: 4px; }
.tabs button { flex: 1; background: none; color: var(--dim); font-weight: 700; }
.tabs [aria-pressed='true'] { background: #6cb0ff38; color: var(--text); }

/* One card at a time: under the picture, or beside it on a screen that is wider than it is tall. */
@media (width < 900px), (height < 520px) {
  .layout { gap: 6px; grid-template: 'error' minmax(0, 1fr) 'card' 42% 'tabs' auto 'bar' auto / minmax(0, 1fr); }
  .tabs { display: flex; }
  .side { display: contents; }
  .tree, .stats, .entity, .plugins { grid-area: card; max-height: 100%; margin: 0; }
  :is(.tree, .stats, .entity, .plugins):not(.chosen) { display: none; }
  .stats { overflow-y: auto; }
  .stats .scroll { flex: none; }
  @media (orientation: landscape) {
    .layout { grid-template: 'error tabs' auto 'error card' minmax(0, 1fr) 'bar card' auto / minmax(0, 1fr) min(344px, 48%); }
  }
  .timeline { flex-wrap: wrap; padding: 4px 6px; }
  .readout { flex: 1; margin-left: 8px; }
  .timeline > :is([type='range'], .fault) { order: 1; flex: 1 0 90%; margin: 4px 8px; }
}

/* Room for a finger. iOS zooms the page on a box whose text is under 16 pixels. */
@media (pointer: coarse) {
  .timeline button { width: 44px; height: 44px; padding: 14px; }
  :is(.badge, .tabs) button { height: 40px; }
  [type='range'] { height: 32px; }
  .twisty { width: 36px; }
  summary, .more { padding-block: 10px; }
  .property { grid-template-columns: 84px 1fr; }
  .name, .hint { line-height: 36px; }
  .boxes > [type='checkbox'] { width: 28px; }
  .tree > input, .title { font-size: 16px; }
  .boxes > :is(input, select) { height: 36px; font: 16px system-ui, sans-serif; }
}
`;
