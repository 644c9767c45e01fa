
const mostPlots = 9, mostVariables = 200;

const factsOf = ({ facts, facts_not_shown: hidden }) => [...facts, ...hidden ? [`(${count(hidden, "fact")} not shown)`] : []];

function describeCycle({ recurrent_set: set }) {
  if (!set) return "↻ From here, this cycle repeats for ever.";
  const reason = factsOf(set).length > 0 ? `this stays true: ${factsOf(set).join("; ")}` : "no state leads out.";
  return `↻ From here it goes on for ever. With these inputs in every round, ${reason}`;
}

// Steps through one run: its events, the variables after each, and their values over the turns of a loop.
class TraceView {
  constructor(site, onStep) {
    const { events, detail, loop, cycle } = site.trace;
    const text = detail ? `${site.message}: ${detail}` : site.message;
    Object.assign(this, { onStep, cursors: [], steps: [...events, { kind: "failure", text, location: site.location, loop }] });
    this.rows = this.steps.map((step, index) => element(`div.step.${step.kind}`, { onclick: () => this.go(index) },
      element("code.muted", { title: step.location?.file ?? "" }, step.location?.line || "…"), element("code", {}, step.text),
      element("small", {}, step.loop && `iteration ${step.loop.iteration}`)));
    this.list = element("div.scroll", {}, !cycle ? this.rows : [
      this.rows.slice(0, cycle.start),
      element("div.cycle", {}, element("p", {}, describeCycle(cycle)), this.rows.slice(cycle.start, -1)),
      this.rows.at(-1),
    ]);
    this.cycle = cycle;
    this.place = element("span.muted", { id: "place", "aria-live": "polite" });
    const button = (label, title, target) =>
      element("button", { title, "aria-label": title, onclick: () => this.go(target()) }, label);
    this.buttons = [
      button("«", "First step (Home)", () => 0), button("‹", "Previous step (←)", () => this.index - 1),
      button("›", "Next step (→)", () => this.index + 1), button("»", "The failure (End)", () => Infinity),
    ];
    this.table = element("table.variables");
    this.traceCard = card("Trace", [this.place, this.buttons], this.list);
    this.variablesCard = card("Variables", null, element("div.scroll", {}, this.table));
    this.plotsCard = this.plots();
  }

  go(index) {
    this.rows[this.index]?.classList.remove("current");
    this.index = Math.max(0, Math.min(index, this.steps.length - 1));
    this.rows[this.index].classList.add("current");
    keepInView(this.list, this.rows[this.index]);
    this.place.textContent = `${this.index + 1} of ${this.steps.length}`;
    this.buttons.forEach((button, i) => button.disabled = this.index === (i < 2 ? 0 : this.steps.length - 1));
    this.cursors.forEach(move => move());
    this.showVariables();
    this.onStep(this.steps[this.index].location);
  }

  // The next step that matches, going round at the end.
  seek(matches) {
    const later = this.steps.findIndex((step, index) => index > this.index && matches(step));
    const found = later >= 0 ? later : this.steps.findIndex(matches);
    if (found >= 0) this.go(found);
  }

  press(key) {
    if (key === "i") this.seek(step => step.kind === "input");
    else if (key === "ArrowLeft" || key === "k") this.go(this.index - 1);
    else if (key === "ArrowRight" || key === "j") this.go(this.index + 1);
    else if (key === "c" && this.cycle) this.go(this.cycle.start);
    else if (key === "Home" || key === "End") this.go(key === "Home" ? 0 : Infinity);
    else return false;
    return true;
  }

  showVariables() {
    const values = new Map(), current = this.steps[this.index];
    for (const step of this.steps.slice(0, this.index + 1)) {
      // What was written before a gap may have been overwritten in it.
      if (step.kind === "gap") values.clear();
      for (const write of step.assignments ?? []) values.set(`${write.function} ${write.name}`, { ...write, step });
    }
    const shown = [...values.values()].slice(-mostVariables);
    this.table.replaceChildren(...shown.map(({ name, value, function: owner, step }) =>
      element(step === current ? "tr.changed" : "tr", {},
        element("td", {}, name, owner && owner !== current.location?.function && element("span.muted", {}, ` in ${owner}()`)),
        element("td", {}, value))));
    if (shown.length === 0) this.table.append(element("tr", {}, element("td.muted", {}, "Nothing has been written yet.")));
    const changed = this.table.querySelector(".changed");
    if (changed) keepInView(this.table.parentNode, changed);
  }

  // A series has a variable's last value in each turn of a loop. The count starts again each time that a loop is entered.
  plots() {
    const series = new Map();
    this.steps.forEach((step, index) => (step.loop && step.assignments || []).forEach(write => {
      const key = JSON.stringify([write.function, write.name, step.loop.location]), turn = step.loop.iteration;
      if (!Number.isFinite(Number(write.value))) return;
      if (!series.has(key) || series.get(key).points.at(-1).turn > turn) {
        series.set(key, { name: write.name, loop: step.loop, points: [] });
      }
      const { points } = series.get(key);
      if (points.at(-1)?.turn === turn) points.pop();
      points.push({ turn, value: Number(write.value), text: write.value, index });
    }));
    const varies = ({ points }) => points.some(point => point.value !== points[0].value);
    const shown = [...series.values()].filter(({ points }) => points.length > 1)
      .sort((a, b) => varies(b) - varies(a) || b.points.length - a.points.length).slice(0, mostPlots);
    return shown.length > 0 && card("Values by iteration", null, element("div.plots", {}, shown.map(one => this.plot(one))));
  }

  plot({ name, loop, points }) {
    const [left, right, top, bottom] = [54, 234, 8, 68], first = points[0], last = points.at(-1);
    const sorted = points.toSorted((a, b) => a.value - b.value), low = sorted[0], high = sorted.at(-1);
    const x = point => left + (right - left) * (point.turn - first.turn) / (last.turn - first.turn || 1);
    const y = point =>
      bottom - (bottom - top) * (high.value > low.value ? (point.value - low.value) / (high.value - low.value) : .5);
    const label = (atX, atY, anchor, text) => shape("text", { x: atX, y: atY, "text-anchor": anchor }, text);
    const short = point => point.text.length > 7 ? point.value.toExponential(1) : point.text;
    const isAfterGap = i => i === 0 || this.steps.slice(points[i - 1].index, points[i].index).some(step => step.kind === "gap");
    const cursor = shape("line", { class: "cursor", y1: top - 4, y2: bottom + 4 }), reading = element("code");
    this.cursors.push(() => {
      const point = points.findLast(candidate => candidate.index <= this.index);
      fill(cursor, { x1: x(point ?? first), x2: x(point ?? first), visibility: point ? "visible" : "hidden" }, []);
      reading.textContent = point ? `${name} = ${point.text}` : name;
    });
    const onclick = event => {
      const box = event.currentTarget.getBoundingClientRect(), at = (event.clientX - box.left) / box.width * 240;
      this.go(points.reduce((best, point) => Math.abs(x(point) - at) < Math.abs(x(best) - at) ? point : best).index);
    };
    return element("div", {}, reading,
      shape("svg", { viewBox: "0 0 240 88", role: "img", "aria-label": `${name} by iteration`, onclick },
      [...new Set([low, high].map(y))].map(level => shape("line", { class: "grid", x1: left, x2: right, y1: level, y2: level })),
      (low.value < high.value ? [low, high] : [low]).map(point => label(left - 7, y(point) + 4, "end", short(point))),
      label(left, 84, "start", first.turn), label(right, 84, "end", last.turn),
      last.turn < 1e5 && loop.location && label((left + right) / 2, 84, "middle", `loop at line ${loop.location.line}`),
      shape("path", { class: "curve",
        d: points.map((point, i) => `${isAfterGap(i) ? "M" : "L"}${x(point)} ${y(point)}`).join("") }),
      points.length <= 40 && points.map(point => shape("circle", { class: "dot", cx: x(point), cy: y(point), r: 2.2 })), cursor));
  }
}
