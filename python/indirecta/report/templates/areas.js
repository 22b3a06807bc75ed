
// The table of areas and the opened area. area_table.py says what the lists hold.
function areaTable(section) {
  const { headers, rows, texts, series, step } = JSON.parse(section.dataset.content);
  const words = JSON.parse(section.dataset.words);
  const [table, search, more, dialog] = ["table", "input", "#more", "dialog"].map((s) => section.querySelector(s));
  const plain = (text) => text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
  const areas = rows.map(([name, note, cells, doubts, points, published], place) =>
    ({ name, note, cells, doubts, points, published, place, searched: plain(name) }));
  let limit = step;

  const cell = ([, estimate, interval, year, sign, marks]) =>
    html("td", {}, html("sup", {}, marks), html("i", {}, sign), html("b", {}, estimate),
      html("small", {}, [interval, year].filter(Boolean).join(" · ")));
  const line = ({ name, note, cells, doubts }) =>
    html("tr", {},
      html("th", { class: "text", scope: "row" }, html("button", { type: "button", "data-area": name }, name), note && html("small", {}, note)),
      ...cells.map(cell), html("td", {}, doubts.length));

  function show(count = step) {
    const wanted = plain(search.value.trim());
    const found = areas.filter((area) => area.searched.includes(wanted));
    limit = count;
    table.tBodies[0].replaceChildren(...found.slice(0, limit).map(line));
    section.querySelector("output").value = words.showing.replace("{count}", Math.min(limit, found.length)).replace("{total}", areas.length);
    more.hidden = found.length <= limit;
  }

  function sortBy(header) {
    const column = header.cellIndex;
    const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of header.parentElement.cells) other.removeAttribute("aria-sort");
    header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const key = (area) => (column === 0 ? area.place : column > headers.length ? area.doubts.length : area.cells[column - 1][0]);
    // Blanks stay at the bottom, whichever way the rest runs.
    areas.sort((a, b) => (key(a) === null) - (key(b) === null) || sign * (key(a) - key(b)));
    show();
  }

  const grid = (heads, lines) =>
    html("div", { class: "scroll" }, html("table", {},
      html("thead", {}, html("tr", {}, ...heads.map((text, i) => html("th", i ? {} : { class: "text" }, text)))),
      html("tbody", {}, ...lines.map((cells) => html("tr", {}, ...cells.map((text, i) => html(i ? "td" : "th", i ? {} : { class: "text" }, text)))))));

  function plot(own, whole) {
    const all = [...own, ...whole];
    const first = Math.floor(Math.min(...all.map((p) => p[1])));
    const last = Math.floor(Math.max(...all.map((p) => p[1]))) + 1;
    const most = Math.max(...all.map((p) => p[2]), 1);
    const unit = [1, 2, 5, 10, 20, 50, 100, 200, 500].find((size) => most / size <= 5);
    const x = (date) => 40 + (290 * (date - first)) / (last - first);
    const y = (value) => 170 - (160 * value) / (unit * Math.ceil(most / unit));
    const marks = [];
    for (let value = 0; value < most + unit; value += unit) {
      marks.push(svg("path", { d: `M40 ${y(value)}H330`, stroke: "#e5e5e5" }), svg("text", { x: 34, y: y(value) + 4, "text-anchor": "end" }, value));
    }
    for (let year = first; year <= last; year += Math.ceil((last - first) / 5)) marks.push(svg("text", { x: x(year), y: 188, "text-anchor": "middle" }, year));
    marks.push(svg("polyline", { points: whole.map((p) => [x(p[1]), y(p[2])]).join(" "), fill: "none", stroke: "#1c2733", "stroke-width": 1.5 }));
    for (const [, date, value, flagged] of own) marks.push(svg("circle", { cx: x(date), cy: y(value), r: 4, stroke: "#0072b2", fill: flagged ? "#fff" : "#0072b2" }));
    return svg("svg", { class: "drawing", viewBox: "0 0 350 195", "font-size": 11, role: "img", "aria-label": words.points }, ...marks);
  }

  function byAge({ title, unit, ages, whole }, own) {
    if (!own.length) return [];
    const lines = own.map(([age, date, value]) => [ages[age], Math.floor(date), value, whole.find((p) => p[0] === age)?.[2] ?? "–"]);
    return [html("h4", {}, `${title}. ${unit}`),
      html("div", { class: "figures" }, html("div", {}, plot(own, whole), html("small", {}, words.points)), grid([words.age, words.year, words.area, words.whole], lines))];
  }

  function open({ name, note, cells, doubts, points, published }) {
    const figures = headers.map((header, i) => {
      const [, estimate, interval, year, sign, , direct] = cells[i];
      return [`${header.label} (${header.unit}), ${header.method}`, year, `${sign} ${estimate}`, interval || "–", direct || "–", header.whole];
    });
    dialog.lastElementChild.replaceChildren(
      html("h2", { id: "opened" }, name), note,
      grid([words.figure, words.year, words.estimate, words.interval, words.direct, words.whole], figures),
      ...(doubts.length ? [html("h4", {}, words.doubts), html("ul", { class: "notes" }, ...doubts.map((i) => html("li", {}, texts[i])))] : []),
      ...series.flatMap((one, i) => byAge(one, points[i])),
      ...(published.length ? [html("h4", {}, words.published), grid([words.figure, words.year, words.estimate, words.interval, words.assumptions], published)] : []));
    dialog.showModal();
  }

  table.allRows = () => [
    [words.area, ...headers.flatMap((h) => [`${h.label} (${h.unit}), ${h.method}`, words.interval, words.year, words.versus, words.flags, words.direct]), words.doubts],
    [words.whole, ...headers.flatMap((h) => [h.whole, "", h.year, "", "", ""]), ""],
    ...areas.map(({ name, cells, doubts }) => [name, ...cells.flatMap((one) => one.slice(1)), doubts.length]),
  ];
  search.addEventListener("input", () => show());
  more.addEventListener("click", () => show(limit + step));
  dialog.firstElementChild.addEventListener("click", () => dialog.close());
  for (const button of table.tHead.querySelectorAll("button")) button.addEventListener("click", () => sortBy(button.parentElement));
  addEventListener("click", ({ target }) => {
    const name = target.closest("[data-area]")?.dataset.area;
    const area = areas.find((one) => one.name === name);
    if (area) open(area);
  });
}

for (const section of document.querySelectorAll("#area-table")) areaTable(section);
