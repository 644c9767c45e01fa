
const colours = ["accent", "open", "violet", "teal", "good", "bad", "muted"].map(name => `var(--${name})`);
const colourOf = tool => colours[tool % colours.length];
const sum = numbers => numbers.reduce((total, number) => total + number, 0);
const runsOf = (tasks, tool, outcome) => tasks.map(task => task.runs[tool]).filter(run => run.outcome === outcome);

// Peers' times come in hundredths of a second, and a logarithmic axis has no zero.
const shortestTime = 0.01;

// A point (n, t) says that the tool solves n tasks, each within t seconds.
function cactus(tasks) {
  const [left, right, top, bottom] = [56, 700, 16, 300];
  const curves = data.tools.map((_, tool) => runsOf(tasks, tool, "solved").map(run => run.seconds).sort((a, b) => a - b));
  const longest = Math.max(data.timeout, 0.1, ...curves.map(times => times.at(-1) ?? 0));
  const x = solved => left + (right - left) * solved / Math.max(tasks.length, 1);
  const y = time => bottom - (bottom - top) * Math.log(Math.max(time / shortestTime, 1)) / Math.log(longest / shortestTime);
  const decades = Array.from({ length: Math.floor(Math.log10(longest)) + 3 }, (_, i) => Number(`1e${i - 2}`));
  const unit = 10 ** Math.max(0, Math.floor(Math.log10(tasks.length / 8)));
  const stride = [1, 2, 5, 10].map(factor => factor * unit).find(candidate => tasks.length / candidate <= 10);
  const ticks = Array.from({ length: Math.floor(tasks.length / stride) + 1 }, (_, i) => i * stride);
  return shape("svg", { viewBox: "0 0 720 344", role: "img", "aria-label": "Time per task against tasks solved" },
    decades.map(time => [shape("line", { class: "grid", x1: left, x2: right, y1: y(time), y2: y(time) }),
      shape("text", { x: left - 8, y: y(time) + 4, "text-anchor": "end" }, `${time} s`)]),
    ticks.map(solved => shape("text", { x: x(solved), y: bottom + 17, "text-anchor": "middle" }, solved)),
    shape("text", { x: (left + right) / 2, y: bottom + 35, "text-anchor": "middle" }, "tasks solved"),
    curves.map((times, tool) => times.length > 0 && shape("g", {},
      shape("title", {}, `${data.tools[tool]}: ${times.length} solved`),
      shape("polyline", { class: "curve", stroke: colourOf(tool),
        points: times.map((time, i) => `${x(i + 1)},${y(time)}`).join(" ") }),
      shape("circle", { fill: colourOf(tool), cx: x(times.length), cy: y(times.at(-1)), r: 3.5 }))).reverse());
}

function totals(tasks) {
  const cells = (tag, first, rest) =>
    element("tr", {}, element(tag, {}, first), rest.map(cell => element(`${tag}.right`, {}, cell)));
  return element("table", {}, cells("th", "Tool", ["Tasks", "Solved", "Wrong", "On solved"]), data.tools.map((name, tool) =>
    cells("td", [element("span.swatch", { style: `background: ${colourOf(tool)}` }), name], [
      tasks.filter(task => task.runs[tool].outcome).length, runsOf(tasks, tool, "solved").length,
      runsOf(tasks, tool, "wrong").length,
      `${sum(runsOf(tasks, tool, "solved").map(run => run.seconds)).toFixed(1)} s`,
    ])));
}

function runCell({ outcome, seconds }) {
  if (!outcome) return "–";
  return outcome === "solved" ? `${seconds.toFixed(2)} s` : element(`span.pill.${outcome}`, { title: `${seconds} s` }, outcome);
}

const brief = (task, verdict) => verdict.replace(` (${task.property})`, "");
const outcomeRanks = { solved: 0, unknown: 1e9, error: 2e9, wrong: 3e9 };
const columns = [
  { title: "Task", key: task => task.name, cell: task => element("code", {}, task.name) },
  { title: "Property", key: task => task.property },
  { title: "Expected", key: task => brief(task, task.expected) },
  { title: "Verdict", key: task => brief(task, task.verdict) },
  { title: "Peak MB", key: task => Math.round(task.megabytes), isNumber: true },
  ...data.tools.map((title, tool) => ({
    title, isNumber: true, cell: task => runCell(task.runs[tool]),
    key: ({ runs: { [tool]: run } }) => run.outcome ? outcomeRanks[run.outcome] + run.seconds : 4e9,
  })),
];

const order = { column: columns[0], sign: 1 };
const picker = element("select", { "aria-label": "Set", onchange: update },
  ["All sets", ...data.sets].map(name => element("option", {}, name)));
const filter = element("input", { type: "search", placeholder: "Filter", "aria-label": "Filter", oninput: update });
const [heading, plot, summary, rows] = ["h1", "div", "div", "tbody"].map(tag => element(tag));
const headers = columns.map(column => element(column.isNumber ? "th.right" : "th", {}, element("button", {
  onclick: () => {
    Object.assign(order, { column, sign: order.column === column ? -order.sign : 1 });
    update();
  },
}, column.title)));

function update() {
  const tasks = data.tasks.filter(task => picker.selectedIndex === 0 || task.sets.includes(data.sets[picker.selectedIndex - 1]));
  heading.textContent = `${runsOf(tasks, 0, "solved").length} of ${count(tasks.length, "task")} solved, ` +
    `${runsOf(tasks, 0, "wrong").length} wrong, score ${sum(tasks.map(task => task.score))}`;
  plot.replaceChildren(cactus(tasks));
  summary.replaceChildren(totals(tasks));
  const { column: { key }, sign } = order, wanted = filter.value.toLowerCase();
  headers.forEach((header, i) =>
    header.setAttribute("aria-sort", columns[i] !== order.column ? "none" : sign > 0 ? "ascending" : "descending"));
  rows.replaceChildren();
  fill(rows, {}, tasks.filter(task =>
    `${task.name} ${task.property} ${task.verdict} ${task.runs[0].outcome}`.toLowerCase().includes(wanted))
    .sort((a, b) => sign * ((key(a) > key(b)) - (key(a) < key(b))))
    .map(task => element("tr", {},
      columns.map(column => element(column.isNumber ? "td.right" : "td", {}, (column.cell ?? column.key)(task))))));
}

document.body.append(
  element("header", {}, element("div", {}, heading,
    element("p.muted", {}, `${data.tools[0]} ${data.version}, ${data.timeout} s per task.`)),
    data.sets.length > 1 && picker, themeButton()),
  element("div.stack", {},
    element("div.top", {}, card("Cactus plot", null, plot), card("Totals", null, summary, data.tools.length > 1 &&
      element("p.note.muted", {}, "The peers' results are read from a file, and were not measured in this run."))),
    card("Tasks", filter, element("div.scroll", {},
      element("table", {}, element("thead", {}, element("tr", {}, headers)), rows)))));
update();
