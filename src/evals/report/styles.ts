export const STYLES = `
:root { color-scheme: light dark; --page: #f6f7f9; --card: #fff; --ink: #1b2030; --muted: #5d667a; --line: #e1e4eb;
  --passed: #17794a; --failed: #c4322f; --error: #946200; --accent: #3556d4; --tool: #0f8a8a; }
@media (prefers-color-scheme: dark) { :root { --page: #12151d; --card: #1a1e29; --ink: #e8ebf3; --muted: #9aa3b8;
  --line: #2c3242; --passed: #4cc38a; --failed: #ff7b78; --error: #e6b450; --accent: #86a0ff; --tool: #45c4c4; } }
* { box-sizing: border-box; }
body { margin: 0 auto; padding: 32px 24px 64px; max-width: 1180px; background: var(--page); color: var(--ink);
  font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 26px; }
h2 { margin: 36px 0 4px; font-size: 19px; }
h3 { margin: 0 0 8px; font-size: 15px; }
h4 { margin: 20px 0 6px; color: var(--muted); font-size: 12px; letter-spacing: .06em; text-transform: uppercase; }
p { margin: 0 0 12px; }
.muted, .skipped, th { color: var(--muted); }
.passed { color: var(--passed); } .failed { color: var(--failed); } .error { color: var(--error); }
.card { margin-bottom: 12px; padding: 16px; border: 1px solid var(--line); border-radius: 10px; background: var(--card); overflow-x: auto; }
.notices { padding: 12px 16px; border-left: 4px solid var(--error); background: color-mix(in srgb, var(--error) 10%, var(--card)); }
.notices p { margin: 2px 0; } .notices p:first-child { font-weight: 600; }
.tiles { display: grid; grid-template-columns: repeat(auto-fit, minmax(130px, 1fr)); gap: 0 12px; }
.tiles b { display: block; font-size: 26px; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th { font-size: 13px; font-weight: 500; }
td { border-top: 1px solid var(--line); }
th, td { padding: 6px 8px; text-align: right; vertical-align: middle; white-space: nowrap; }
th:first-child, td:first-child, .scores td { text-align: left; }
th:first-child { width: 22%; }
tr.total td { font-weight: 650; }
.scores td { vertical-align: top; } .scores td:last-child { width: 100%; white-space: pre-wrap; }
.meter { position: relative; width: 150px; height: 12px; border-radius: 3px; background: var(--line); }
.meter i { position: absolute; inset: 0 auto 0 0; border-radius: 3px; background: var(--passed); }
.meter .final { opacity: .45; }
.meter .interval { top: 5px; bottom: 5px; border-radius: 0; background: var(--ink); }
svg { display: block; width: 100%; min-width: 640px; font-size: 13px; }
svg text { fill: var(--muted); } svg .grid { stroke: var(--line); }
svg .point { fill: currentColor; stroke: currentColor; } svg .point text { fill: var(--ink); stroke: none; }
.legend { display: flex; flex-wrap: wrap; gap: 4px 20px; font-size: 13px; }
details.card { margin-bottom: 6px; padding: 0; }
summary { display: grid; grid-template-columns: 64px minmax(0, 1fr) auto; gap: 12px; padding: 10px 16px; cursor: pointer; }
summary:hover { background: color-mix(in srgb, var(--ink) 4%, transparent); }
summary .muted { font-size: 13px; font-weight: 400; }
@media (max-width: 720px) { summary { grid-template-columns: 64px 1fr; gap: 0 12px; } summary > :last-child { grid-column: 2; } }
details > div { padding: 0 16px 16px; border-top: 1px solid var(--line); }
body:has(#problems:checked) details[data-outcome="passed"] { display: none; }
label { display: block; margin-bottom: 12px; cursor: pointer; }
.words { white-space: pre-wrap; }
figure { display: inline-block; margin: 0 12px 0 0; max-width: min(100%, 640px); font-size: 13px; }
img { display: block; max-width: 100%; border: 1px solid var(--line); border-radius: 6px; }
code { display: block; font: 12.5px/1.8 ui-monospace, monospace; }
pre { margin: 0 0 8px; max-height: 320px; overflow: auto; border: 1px solid var(--line); border-radius: 6px; font: 12.5px/1.5 ui-monospace, monospace; }
pre span { display: block; width: max-content; min-width: 100%; min-height: 1.5em; padding: 0 10px; }
pre .added { background: color-mix(in srgb, var(--passed) 13%, transparent); }
pre .removed { background: color-mix(in srgb, var(--failed) 13%, transparent); }
pre .file { position: sticky; top: 0; padding: 4px 10px; background: var(--line); font-weight: 700; }
.waterfall { display: grid; grid-template-columns: minmax(200px, max-content) minmax(160px, 1fr) max-content max-content;
  gap: 2px 14px; align-items: center; margin-bottom: 12px; font-size: 13px; white-space: nowrap; }
.waterfall .muted { text-align: right; }
.waterfall .problem { grid-column: 1 / -1; white-space: pre-wrap; }
.lane { position: relative; height: 10px; }
.lane i { position: absolute; height: 100%; min-width: 2px; border-radius: 2px; background: var(--muted); }
.lane .chat { background: var(--accent); } .lane .execute_tool { background: var(--tool); } .lane .failed { background: var(--failed); }
`;
