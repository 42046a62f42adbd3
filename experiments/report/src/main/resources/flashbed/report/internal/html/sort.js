// Sorts a table by the heading that was clicked. Numbers sort by data-v, and empty cells come last either way.
document.addEventListener("click", event => {
  const heading = event.target.closest("th");
  if (!heading) return;
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of heading.parentNode.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const body = heading.closest("table").tBodies[0];
  const rank = cell => (cell.classList.contains("none") ? 2 : "v" in cell.dataset ? 0 : 1);
  const compare = (a, b) =>
    rank(a) - rank(b) ||
    sign * (rank(a) === 0 ? a.dataset.v - b.dataset.v : a.textContent.localeCompare(b.textContent, "en", { numeric: true }));
  body.append(...[...body.rows].sort((a, b) => compare(a.cells[heading.cellIndex], b.cells[heading.cellIndex])));
});
