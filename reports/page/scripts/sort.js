// A [data-sort] table is sorted by the column whose heading is pressed.

const collator = new Intl.Collator(undefined, { numeric: true });

function compareCells(a, b) {
  // Data cells hold a score or a percentage; those that hold neither sort first.
  const [x, y] = [a, b].map((cell) =>
    cell.matches("th, .remark") ? 0 : Number(cell.textContent.match(/[\d.]+/)?.[0] ?? -1),
  );
  return x - y || collator.compare(a.textContent, b.textContent);
}

function sortBy(heading) {
  const [body] = heading.closest("table").tBodies;
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const column = heading.cellIndex;
  body.append(...[...body.rows].sort((a, b) => sign * compareCells(a.cells[column], b.cells[column])));
}

for (const button of document.querySelectorAll("[data-sort] thead button")) {
  button.addEventListener("click", () => sortBy(button.parentElement));
}
