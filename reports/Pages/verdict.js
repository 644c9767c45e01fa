
const { report, sources } = data;
const mostListedChecks = 1000;
const failures = [...report.checks.filter(site => site.trace), report.search?.unsupported].filter(Boolean);
const rankings = report.proof?.rankings ?? [];
const place = location => `${location.file.split("/").at(-1)}${location.line ? `:${location.line}` : ""}`;

function headline() {
  const { proof, search, checks } = report, [failure] = failures;
  if (proof) {
    const method = {
      parts: "Each check is proved for runs of any length, alone or in a group.",
      unrolling: `Every run ends within ${count(proof.k, "step")}, and none fails.`,
      execution: "No input matters, and the one run does not fail.",
      fixpoint: `The formula holds, by fixpoints over the reachable states (${proof.states}).`,
      subdivision: `Proved by intervals, on ${count(proof.k, "range")} of the inputs in turn.`,
      shapes: `Heaps of any size come in ${count(proof.k, "shape")}, and none fails.`,
      regions: `The variables stay in ${count(proof.k, "combination")} of ranges, and none fails.`,
      enumeration: `All inputs lead to ${count(proof.k, "state")}, and none fails.`,
    };
    const claim = proof.rankings ? "Every run ends, and none fails" : "No run can fail";
    const isIdle = checks.length === 0 && !proof.rankings && proof.method !== "fixpoint";
    const unreachable = checks.filter(site => site.reachable === false).length;
    const tally = (checks.length > 0 ? `: ${count(checks.length, "check")} proved` : "") +
      (unreachable > 0 ? `, ${unreachable} of them out of reach` : "");
    const caveat = report.warnings.length > 0 ? `, with ${count(report.warnings.length, "warning")}` : "";
    return [(isIdle ? "Nothing that a run reaches can fail a selected check" : claim + tally) + caveat,
      method[proof.method] ?? `Proved for runs of any length by ${proof.engine}, with k = ${proof.k}.`];
  }
  if (report.verdict === "UNKNOWN") {
    const depth = search.safe_depth > 0 ? `No run fails within ${count(search.safe_depth, "step")}. ` : "";
    return [`Neither proved nor refuted: ${report.reason}`, depth + search.details.join(" ")];
  }
  const failed = checks.filter(site => site.trace).length;
  if (failed > 1) return [`${failed} of ${count(checks.length, "check")} fail`, "Choose a failed check to step through its run."];
  const { loop, cycle } = failure.trace;
  const endless = cycle ? " The run has no end: its cycle is marked in the trace." : "";
  const inLoop = loop?.location ? `, in iteration ${loop.iteration} of the loop at ${place(loop.location)}` : "";
  return [failure.message, `The ${failure.check} check fails at ${place(failure.location)}${inLoop}.${endless}`];
}

function remarks() {
  return [
    ...failures.map(({ location, message, trace, verdict }) => ({
      location, tone: verdict ?? "unknown", label: verdict ? "error" : "unsupported",
      text: trace.detail ? `${message}: ${trace.detail}` : message,
    })),
    ...rankings.map(({ location, measures }) => ({
      location, tone: "proved", label: "ranking function", text: measures.join(", then "),
    })),
    ...(report.proof?.invariants ?? []).map(invariant => ({
      location: invariant.location, tone: "proved", label: "invariant", text: factsOf(invariant).join("\n          "),
    })),
    ...report.warnings.flatMap(({ location, message, notes = [] }) => [
      { location, tone: "warning", label: "warning", text: message },
      ...notes.map(note => ({ location: note.location, tone: "warning", label: "note", text: note.message })),
    ]),
  ];
}

function checksCard() {
  const groups = Object.keys(states).map(state => [state, report.checks.filter(site => stateOf(site) === state)]);
  const sites = groups.flatMap(([, group]) => group);
  const totals = groups.map(([state, { length }]) =>
    length > 0 && element(`span.pill.${state}`, {}, `${length} ${states[state].label}`));
  return sites.length > 0 && card("Checks", totals, element("div.scroll", {},
    sites.slice(0, mostListedChecks).map(site =>
      element("button.entry", { title: site.name, onclick: () => site.trace ? showTrace(site) : source.reveal(site.location) },
        element(`span.pill.${stateOf(site)}`, {}, `${states[stateOf(site)].mark} ${site.check}`),
        element("span", {}, site.message), element("code.muted", {}, place(site.location)))),
    sites.length > mostListedChecks && element("p.padded.muted", {}, "The others are marked in the source.")));
}

function link(location, ...content) {
  return element("button.entry", { onclick: () => source.reveal(location) }, content, element("code.muted", {}, place(location)));
}

function warningsCard() {
  return report.warnings.length > 0 && card("Warnings", element("span.pill.warning", {}, report.warnings.length),
    element("div.scroll.warnings", {}, report.warnings.map(({ location, message, notes = [] }) => [
      link(location, element("span.pill.warning", {}, "!"), element("span", {}, message)),
      notes.map(note => link(note.location, element("span.indent"), element("span.muted", {}, note.message))),
    ])));
}

function functionsCard() {
  const { count: all, not_entered: idle = [] } = report.functions ?? {};
  return idle.length > 0 && card("Functions that no run enters", element("span.pill.unreachable", {}, `${idle.length} of ${all}`),
    element("div.scroll.functions", {}, idle.map(({ name, location }) =>
      element("div.entry", {}, element("span"), element("code", {}, name), element("code.muted", {}, place(location))))));
}

// It never scrolls, so that no assumption is out of sight.
function assumptionsCard() {
  return report.assumptions.length > 0 &&
    card("Assumed", null, element("ul.padded", {}, report.assumptions.map(text => element("li", {}, text))));
}

function showTrace(site) {
  trace = new TraceView(site, location => source.reveal(location));
  traceSlot.replaceChildren(trace.traceCard, trace.variablesCard);
  left.replaceChildren(source.node, ...trace.plotsCard ? [trace.plotsCard] : []);
  left.classList.toggle("has-plots", Boolean(trace.plotsCard));
  trace.go(Infinity);
}

let trace = null;
const source = new SourceView(sources, report.checks, remarks(), failures.flatMap(site => [...site.trace.events, site]),
  (file, line) => trace.seek(step => step.location?.file === file && step.location.line === line));
const [title, explanation] = headline();
const left = element("div.stack", {}, source.node), traceSlot = failures.length > 0 && element("div.stack");
document.body.append(
  element("header", {}, element(`span.verdict.${report.verdict.toLowerCase()}`, {}, report.verdict),
    element("div", {}, element("h1", {}, title), element("p.muted", {}, explanation)), themeButton()),
  element("main", {}, left, element("div.stack", {}, traceSlot,
    warningsCard(), checksCard(), assumptionsCard(), functionsCard())),
  element("footer", {}, `${report.tool.name} ${report.tool.version} on ${report.files.join(", ")}.`,
    traceSlot && " Keys: ← and → step, Home and End jump, i goes to an input, c to a cycle. " +
      "Lines with a blue number can be clicked."));
if (traceSlot) showTrace(failures[0]);
else source.reveal((report.warnings[0] ?? rankings[0] ?? report.proof?.invariants[0])?.location);
document.addEventListener("keydown", event => {
  const isOurs = !(event.altKey || event.ctrlKey || event.metaKey || event.target instanceof HTMLSelectElement);
  if (isOurs && trace?.press(event.key)) event.preventDefault();
});
