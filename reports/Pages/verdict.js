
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
    const tally = checks.length > 0 ? `: ${count(checks.length, "check")} proved` : "";
    return [isIdle ? "Nothing here can fail a selected check" : claim + tally,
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
    ...report.warnings.map(({ location, message }) => ({ location, tone: "warning", label: "warning", text: message })),
  ];
}

function checksCard() {
  const groups = Object.keys(marks).map(verdict => [verdict, report.checks.filter(site => site.verdict === verdict)]);
  const sites = groups.toSorted(([a], [b]) => (b === "failed") - (a === "failed")).flatMap(([, group]) => group);
  const totals = groups.map(([verdict, { length }]) => length > 0 && element(`span.pill.${verdict}`, {}, `${length} ${verdict}`));
  return sites.length > 0 && card("Checks", totals, element("div.scroll", {},
    sites.slice(0, mostListedChecks).map(site =>
      element("button.entry", { title: site.name, onclick: () => site.trace ? showTrace(site) : source.reveal(site.location) },
        element(`span.pill.${site.verdict}`, {}, `${marks[site.verdict]} ${site.check}`), element("span", {}, site.message),
        element("code.muted", {}, place(site.location)))),
    sites.length > mostListedChecks && element("p.padded.muted", {}, "The others are marked in the source.")));
}

function listCard(title, sentences) {
  return sentences.length > 0 &&
    card(title, null, element("ul.padded.scroll", {}, sentences.map(text => element("li", {}, text))));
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
    listCard("Warnings", report.warnings.map(warning => `${place(warning.location)}: ${warning.message}`)),
    checksCard(), listCard("Assumed", report.assumptions))),
  element("footer", {}, `${report.tool.name} ${report.tool.version} on ${report.files.join(", ")}.`,
    traceSlot && " Keys: ← and → step, Home and End jump, i goes to an input, c to a cycle. " +
      "Lines with a blue number can be clicked."));
if (traceSlot) showTrace(failures[0]);
else source.reveal((rankings[0] ?? report.proof?.invariants[0])?.location);
document.addEventListener("keydown", event => {
  const isOurs = !(event.altKey || event.ctrlKey || event.metaKey || event.target instanceof HTMLSelectElement);
  if (isOurs && trace?.press(event.key)) event.preventDefault();
});
