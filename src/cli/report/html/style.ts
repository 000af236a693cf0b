export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f5f6f8; --card: #fff; --text: #1b2130; --quiet: #596273;
  --rule: #dde1e8; --guide: #9aa3b2; --accent: #2053c5;
  --handled: #dbe7ff; --inherited: #eef3ff;
  --fallback: #f3f4f6; --caution: #fdf3d8; --on-caution: #7a5200;
  --missing: #fddcd9; --alarm: #ad1c14;
  --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, "Liberation Mono", monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #11141b; --card: #1a1f29; --text: #e5e9f0; --quiet: #9ea8b9;
    --rule: #2f3746; --guide: #5d687c; --accent: #93b6ff;
    --handled: #223a6b; --inherited: #1f2a42;
    --fallback: #20252f; --caution: #352d19; --on-caution: #e6c06a;
    --missing: #562220; --alarm: #ffa59e;
  }
}

* { box-sizing: border-box; }
body {
  max-width: 100rem; margin: 0 auto; padding: 1.25rem clamp(.5rem, 2vw, 1.5rem);
  background: var(--page); color: var(--text); font: .875rem/1.45 system-ui, sans-serif;
}
h1, h2, h3, p, ol, ul { margin: 0; padding: 0; }
h1 { font-size: 1.5rem; }
h2 { font-size: 1.2rem; }
h3 { font-size: .9rem; }
h2, h3, p, .place, .refusals { overflow-wrap: anywhere; }
ol, ul { list-style: none; }
a { color: var(--accent); }
code, .place { font: .8rem var(--mono); }
table { border-spacing: 0; }
th { text-align: left; }
:focus-visible, .sites > :target { outline: 2px solid var(--accent); outline-offset: 1px; }
header, .heading { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0 .9rem; }
.heading > a { margin-left: auto; }
header p, .quiet, .place, small { color: var(--quiet); }
.alarm { color: var(--alarm); }
.unseen { position: fixed; top: 0; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }
nav, section {
  margin-top: 1rem; padding: 1rem clamp(.5rem, 2vw, 1.25rem);
  background: var(--card); border: 1px solid var(--rule); border-radius: 8px;
}

nav { overflow-x: auto; padding-block: .5rem; }
nav table { width: 100%; min-width: 40rem; }
nav :is(th, td) { padding: .3rem 1.5rem .3rem 0; }
nav thead th { color: var(--quiet); font-weight: normal; white-space: nowrap; }
nav tbody :is(th, td) { border-top: 1px solid var(--rule); }
nav a { text-decoration: none; white-space: nowrap; }
nav a:hover { text-decoration: underline; }
nav .amount { text-align: right; }
.bar { display: flex; align-items: center; gap: .6rem; }
.bar span { min-width: 3ch; text-align: right; font-weight: bold; }
.bar svg { width: clamp(5rem, 20vw, 20rem); height: .8rem; fill: var(--accent); }

.verdict { margin-top: .25rem; font-size: 1rem; }
.verdict code { color: var(--alarm); font-size: .95rem; }
.legend { display: flex; flex-wrap: wrap; gap: .25rem 1.1rem; margin: .6rem 0 .9rem; }
.legend { color: var(--quiet); font-size: .8rem; }
.legend b { color: var(--text); }
.legend .mark { display: inline-block; width: 1.3rem; border-radius: 3px; }
.mark { text-align: center; }
.handled { background: var(--handled); color: var(--accent); }
.inherited { background: var(--inherited); color: var(--accent); font-weight: bold; }
.fallback { background: var(--fallback); color: var(--quiet); }
.new .fallback { background: var(--caution); color: var(--on-caution); }
.missing { background: var(--missing); color: var(--alarm); font-weight: bold; }
.excluded { color: var(--quiet); }

.panes { display: flex; flex-wrap: wrap; align-items: flex-start; gap: 1rem 2rem; }
.grid { max-width: 100%; }
.grid.scrolls { max-height: 95vh; overflow: auto; }
@media (max-width: 70rem) { .grid { max-height: 95vh; overflow: auto; } }
.grid :is(th, td) { padding: 0; height: 1.4rem; line-height: 1; white-space: nowrap; }
.grid td.mark { min-width: 1.9rem; border: 1px solid var(--card); border-radius: 4px; cursor: default; }
.grid thead { position: sticky; top: 0; z-index: 2; background: var(--card); }
.grid tr > :first-child { position: sticky; left: 0; padding-right: 1rem; background: var(--card); }
.grid tbody th { font-weight: normal; }
.grid tbody tr:hover > :first-child { background: var(--inherited); }
.grid [scope="col"] { vertical-align: bottom; font-weight: normal; }
.grid [scope="col"] a {
  display: flex; flex-direction: column; align-items: center; gap: .35rem;
  padding: .25rem 0; color: inherit; text-decoration: none;
}
.grid [scope="col"] a:hover { background: var(--inherited); }
.upright { max-height: 10rem; writing-mode: vertical-rl; rotate: 180deg; font-size: .8rem; line-height: 1.3; }
.upright, .name { overflow: hidden; text-overflow: ellipsis; }
.number {
  display: inline-block; min-width: 1.4rem; border-radius: .7rem;
  background: var(--rule); font-size: .75rem; font-weight: bold; line-height: 1.4rem; text-align: center;
}
.grid .new > *, .grid .new > td.mark {
  height: 2rem; border: solid var(--text); border-width: 2px 0; border-radius: 0;
}
.branch { display: flex; align-items: center; height: 1.4rem; max-width: min(22rem, 55vw); }
.name { line-height: 1.4rem; }
.base .name { font-style: italic; padding-right: 2px; }
.branch small { margin-left: .4rem; }
.guide { position: relative; flex: none; width: 1.1rem; height: 100%; }
.guide::before, .guide::after { position: absolute; left: .35rem; border: 0 solid var(--guide); }
.line::before, .fork::before { content: ""; height: 100%; border-left-width: 1px; }
.fork::after, .corner::after { content: ""; width: .55rem; height: 50%; border-width: 0 0 1px 1px; }

.sites {
  flex: 1 1 21rem; min-width: 0; display: grid; gap: .5rem;
  grid-template-columns: repeat(auto-fill, minmax(min(32rem, 100%), 1fr));
}
.sites > li { padding: .55rem .75rem; border: 1px solid var(--rule); border-radius: 6px; scroll-margin: 30vh; }
.sites p { margin-top: .2rem; }
.target { padding: 0 .4rem .1rem; border: 1px solid; border-radius: 4px; color: var(--accent); font-size: .75rem; }
.refusals { padding-left: 1.1rem; list-style: disc; }
.command { display: flex; align-items: flex-start; gap: .5rem; margin-top: .35rem; }
.command code {
  flex: 1; min-width: 0; padding: .35rem .5rem; border-radius: 4px; background: var(--page);
  white-space: pre-wrap; overflow-wrap: anywhere; user-select: all;
}
button {
  min-width: 4.5rem; padding: .2rem .5rem; border: 1px solid var(--guide); border-radius: 4px;
  background: var(--card); color: inherit; font: inherit; font-size: .8rem; cursor: pointer;
}
button:hover { border-color: var(--accent); }

@media print {
  button, .heading > a { display: none; }
  .grid, .grid.scrolls { max-height: none; overflow: visible; }
}
`;
