
// A proved site is shown by its reach, since the proof of one that no run reaches says nothing.
const states = {
  failed: { mark: "✗", label: "failed" },
  unknown: { mark: "?", label: "unknown" },
  unreachable: { mark: "∅", label: "out of reach" },
  unconfirmed: { mark: "(✓)", label: "proved, reach unknown" },
  proved: { mark: "✓", label: "proved and reached" },
};
const stateOf = ({ verdict, reachable }) =>
  verdict !== "proved" || reachable ? verdict : reachable === false ? "unreachable" : "unconfirmed";
const tokens = new RegExp([
  /(\/\/.*|\/\*[^]*?\*\/)/,
  /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\b\d[\w.]*)/,
  new RegExp("(#\\s*[a-z]+|\\b(?:_Bool|bool|break|case|char|const|continue|default|do|double|else|enum|extern|float|for|goto|" +
    "if|inline|int|long|return|short|signed|sizeof|static|struct|switch|typedef|union|unsigned|void|volatile|while|\\w+_t)\\b)"),
].map(pattern => pattern.source).join("|"));

// For each line, its pieces as [class, text]. A comment may span lines.
function highlight(lines) {
  const result = [[]];
  lines.join("\n").split(tokens).forEach((piece, index) => piece?.split("\n").forEach((text, part) => {
    if (part > 0) result.push([]);
    if (text) result.at(-1).push([["", "comment", "literal", "keyword"][index % 4], text]);
  }));
  return result;
}

// Shows one file at a time, with its checks and remarks. A file's rows are made when it is first shown.
class SourceView {
  constructor(sources, checks, remarks, visited, onLine) {
    Object.assign(this, { sources, checks, remarks, visited, onLine, files: new Map() });
    this.picker = element("select", { "aria-label": "File", onchange: () => this.open(this.picker.value) },
      sources.map(source => element("option", { value: source.file }, source.file)));
    this.pane = element("div.scroll.source", {},
      sources.length === 0 && element("p.padded.muted", {}, "No source text is available."));
    this.node = card("Source", sources.length > 1 ? this.picker : element("code.muted", {}, sources[0]?.file), this.pane);
    this.open(sources[0]?.file);
  }

  open(file) {
    const source = this.sources.find(candidate => candidate.file === file);
    if (!source) return null;
    if (!this.files.has(file)) this.files.set(file, this.build(source));
    const view = this.files.get(file);
    if (this.pane.firstChild !== view.node) this.pane.replaceChildren(view.node);
    this.picker.value = file;
    return view;
  }

  reveal(location) {
    this.current?.classList.remove("current");
    this.current = location && this.open(location.file)?.rows[location.line - 1];
    this.current?.classList.add("current");
    if (this.current) keepInView(this.pane, this.current);
  }

  build({ file, lines }) {
    const byLine = items => Map.groupBy(items.filter(item => item.location?.file === file), item => item.location.line);
    const [checks, remarks, visited] = [this.checks, this.remarks, this.visited].map(byLine);
    const node = element("div");
    const rows = highlight(lines.at(-1) === "" ? lines.slice(0, -1) : lines).map((pieces, index) => {
      const line = index + 1, here = checks.get(line) ?? [];
      const row = element("div.line", {}, element("span.number", {}, line),
        element("span.text", {}, pieces.map(([kind, text]) => kind ? element(`span.${kind}`, {}, text) : text)),
        here.length > 0 && element("span.marks", {},
          [...Map.groupBy(here, site => stateOf(site) + site.check).values()].map(pill)));
      const worst = Object.keys(states).find(state => here.some(site => stateOf(site) === state));
      if (worst) row.classList.add(worst);
      if (visited.has(line)) fill(row, { onclick: () => this.onLine(file, line) }, []).classList.add("visited");
      fill(node, {}, [row, (remarks.get(line) ?? []).map(remark =>
        element(`div.remark.${remark.tone}`, {}, element("b", {}, remark.label), " ", remark.text))]);
      return row;
    });
    return { node, rows };

    function pill(sites) {
      const state = stateOf(sites[0]), { mark, label } = states[state];
      const title = sites.map(site => `${label}, column ${site.location.column}: ${site.message}`).join("\n");
      return element(`span.pill.${state}`, { title },
        `${mark} ${sites[0].check}${sites.length > 1 ? ` ×${sites.length}` : ""}`);
    }
  }
}

// Unlike scrollIntoView, this leaves the page itself where it is.
function keepInView(pane, node) {
  const top = node.offsetTop - pane.scrollTop;
  if (top < 20 || top > pane.clientHeight - 70) pane.scrollTop = node.offsetTop - pane.clientHeight / 2;
}
