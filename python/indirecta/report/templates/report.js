"use strict";
const byName = new Intl.Collator(document.documentElement.lang, { numeric: true }).compare;

function sortBy(header) {
  const body = header.closest("table").tBodies[0];
  const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of header.parentElement.cells) other.removeAttribute("aria-sort");
  header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const rows = [...body.rows].map((row) => {
    const cell = row.cells[header.cellIndex];
    return { row, key: cell.dataset.key ?? cell.firstChild?.textContent ?? "" };
  });
  const compare = header.cellIndex === 0 ? byName : (a, b) => a - b;
  // Blanks stay at the bottom, whichever way the rest runs.
  rows.sort((a, b) => (a.key === "") - (b.key === "") || sign * compare(a.key, b.key));
  body.replaceChildren();
  for (const { row } of rows) body.append(row);
}

for (const button of document.querySelectorAll(".comparison thead button")) {
  button.addEventListener("click", () => sortBy(button.parentElement));
}

// Paper cannot be clicked, so everything is unfolded for it.
let folded = [];
addEventListener("beforeprint", () => {
  folded = [...document.querySelectorAll("details:not([open])")];
  for (const part of folded) part.open = true;
});
addEventListener("afterprint", () => {
  for (const part of folded) part.open = false;
});
