
const sum = numbers => numbers.reduce((total, number) => total + number, 0);
const runsOf = (tasks, tool, outcome) => tasks.map(task => task.runs[tool]).filter(run => run.outcome === outcome);

// The plot of all sets comes first. Each is an image that has the tools' names escaped.
const cactus = index => new DOMParser().parseFromString(data.plots[index], "image/svg+xml").documentElement;

function totals(tasks) {
  const cells = (tag, first, rest) =>
    element("tr", {}, element(tag, {}, first), rest.map(cell => element(`${tag}.right`, {}, cell)));
  return element("table", {}, cells("th", "Tool", ["Tasks", "Solved", "Wrong", "On solved"]), data.tools.map((name, tool) =>
    cells("td", [element("span.swatch", { style: `background: ${data.colours[tool]}` }), name], [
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
  plot.replaceChildren(cactus(picker.selectedIndex));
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
