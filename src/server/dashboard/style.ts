export const STYLE = `
:root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif;
  --ink: #1c2128; --quiet: #57606a; --page: #fff; --card: #f6f8fa; --rule: #d0d7de; --link: #0757ba; --good: #1a6f35; --bad: #b3202c; --warn: #845400; }
@media (prefers-color-scheme: dark) { :root {
  --ink: #e6edf3; --quiet: #9ea7b3; --page: #0d1117; --card: #161b22; --rule: #363d47; --link: #6cb6ff; --good: #56d364; --bad: #ff8a80; --warn: #e3b341; } }
* { box-sizing: border-box; }
body { max-width: 58rem; margin: 0 auto; padding: 0 1rem 3rem; color: var(--ink); background: var(--page); overflow-wrap: anywhere; }
a { color: var(--link); }
:focus-visible { outline: 3px solid var(--link); outline-offset: 2px; }
header, nav, form, .row { display: flex; flex-wrap: wrap; gap: 0.5rem 1rem; align-items: center; }
header { justify-content: space-between; padding: 0.75rem 0; border-bottom: 1px solid var(--rule); }
header > a { color: inherit; font-weight: 600; text-decoration: none; }
h1 { font-size: 1.5rem; margin: 1.25rem 0 0.5rem; } h2 { font-size: 1.15rem; margin: 1.75rem 0 0.5rem; } h3 { font-size: 1rem; margin: 0; }
nav a { padding: 0.4rem 0; text-decoration: none; } nav [aria-current] { color: inherit; font-weight: 600; border-bottom: 2px solid var(--link); }
article { margin: 0.75rem 0; padding: 0.75rem 1rem; background: var(--card); border: 1px solid var(--rule); border-radius: 6px; }
article p { margin: 0.35rem 0; }
.quiet { color: var(--quiet); font-size: 0.9rem; }
.tag { padding: 0 0.5rem; border: 1px solid; border-radius: 1rem; font-size: 0.8rem; color: var(--quiet); white-space: nowrap; }
.success { color: var(--good); } .failure, .action_required, .blocks { color: var(--bad); } .due, .proposed { color: var(--warn); }
code { font: 0.9em ui-monospace, monospace; }
button, input, .button { padding: 0.4rem 0.8rem; font: inherit; color: inherit; background: var(--page); border: 1px solid var(--quiet); border-radius: 6px; text-decoration: none; }
button { cursor: pointer; } input { flex: 1; min-width: 8rem; }
table { width: 100%; border-collapse: collapse; } th, td { padding: 0.4rem 0.75rem 0.4rem 0; text-align: left; border-bottom: 1px solid var(--rule); overflow-wrap: break-word; }
time { white-space: nowrap; }
.wide { overflow-x: auto; }
svg rect { fill: var(--card); stroke: var(--quiet); } svg polyline { fill: none; stroke: var(--quiet); } svg marker { fill: var(--quiet); }
svg text { font: 13px ui-monospace, monospace; fill: var(--quiet); text-anchor: middle; dominant-baseline: central; } svg a text { fill: var(--link); }
.skip:not(:focus) { position: absolute; clip-path: inset(50%); }
`;
