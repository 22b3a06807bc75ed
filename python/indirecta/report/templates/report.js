"use strict";
// Users' text reaches the page only as text nodes and attribute values, never as markup.
const decimal = document.body.dataset.decimal;

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}
const html = (tag, attributes, ...children) => filled(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

function save(name, type, text) {
  const href = URL.createObjectURL(new Blob([text], { type }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

function csv(rows) {
  const field = (value) => {
    const text = String(value).replace(/\s+/g, " ").trim();
    if (/^−?[\d.,]+$/.test(text)) return text.replace("−", "-");
    // A spreadsheet would run a cell that starts like a formula.
    return /^[=+\-@]/.test(text) ? `'${text}` : text;
  };
  const line = (row) => row.map((value) => `"${field(value).replaceAll('"', '""')}"`);
  return "\ufeff" + rows.map((row) => line(row).join(decimal === "," ? ";" : ",")).join("\r\n");
}

function tableRows(table) {
  const said = (cell) => [...cell.childNodes].map((part) => part.textContent).join(" ");
  return table.allRows?.() ?? [...table.rows].map((row) => [...row.cells].map(said));
}

const wrapped = (text, width) => text.trim().match(new RegExp(`\\S.{0,${width}}(?=\\s|$)|\\S+`, "g")) ?? [];

// The page has a figure's title and legend as text, so the file gets them drawn in.
function figureFile(figure) {
  const shown = figure.querySelector(".drawing");
  const text = shown.src && new TextDecoder().decode(Uint8Array.from(atob(shown.src.split(",")[1]), (c) => c.charCodeAt(0)));
  const box = shown.getBoundingClientRect();
  const parts = [];
  let y = 4;
  const write = (line, x, style) => parts.push(svg("text", { x, y: (y += 18), ...style }, line));
  for (const line of wrapped(figure.querySelector(".title").textContent, 62)) write(line, 10, { "font-weight": 700, "font-size": 14 });
  const height = Math.round((540 * box.height) / box.width);
  const place = { x: 10, y: y + 8, width: 540, height };
  parts.push(text ? svg("g", {}, "DRAWING") : filled(shown.cloneNode(true), place, []));
  y += height + 8;
  for (const item of figure.querySelectorAll(".legend li")) {
    parts.push(filled(item.firstChild.cloneNode(true), { x: 10, y: y + 9, width: 22, height: 10 }, []));
    write(item.textContent, 38, {});
  }
  for (const line of wrapped(figure.querySelector(".caption").textContent, 85)) write(line, 10, {});
  const page = { viewBox: `0 0 560 ${y + 10}`, width: 560, "font-family": "sans-serif", "font-size": 12 };
  const file = new XMLSerializer().serializeToString(svg("svg", page, svg("rect", { width: "100%", height: "100%", fill: "#fff" }), ...parts));
  if (!text) return file;
  // A plot is joined as text, since the page's policy would refuse its styles if it were parsed.
  const frame = `x="10" y="${place.y}" width="540" height="${height}"`;
  return file.replace("<g>DRAWING</g>", () => text.slice(text.indexOf("<svg")).replace(/width="[^"]*" height="[^"]*"/, frame));
}

addEventListener("click", ({ target }) => {
  const { download, print } = target.dataset ?? {};
  if (download?.endsWith(".svg")) save(download, "image/svg+xml", figureFile(target.closest("figure")));
  if (download?.endsWith(".csv")) save(download, "text/csv", csv(tableRows(target.closest(".numbered").querySelector("table"))));
  if (print) {
    document.body.classList.toggle("summary-only", print === "summary");
    window.print();
  }
});

// Paper cannot be clicked, so everything is unfolded for it.
let folded = [];
addEventListener("beforeprint", () => {
  folded = [...document.querySelectorAll("details:not([open])")];
  for (const part of folded) part.open = true;
});
addEventListener("afterprint", () => {
  for (const part of folded) part.open = false;
  document.body.classList.remove("summary-only");
});
