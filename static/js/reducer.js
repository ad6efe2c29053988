// The designer's pages: the assignment's rival fields, its title block, and the table of schemes.

// An assignment has one load, one speed and one life, so typing one empties the other ways to give it.
const RIVALS = { F: ["T_out", "power_out"], T_out: ["F", "power_out"], power_out: ["F", "T_out"], v: ["n_out"], n_out: ["v"], years: ["life"], life: ["years"] };
const field = (name) => document.getElementById(`f-${name}`);

document.addEventListener(
  "input",
  (event) => {
    const { name, value } = event.target;
    // The title block changes no size, so the design stays as it is.
    if (name.startsWith("title_block.")) return event.stopPropagation();
    if (value.trim() && RIVALS[name]) {
      for (const rival of RIVALS[name]) field(rival).value = "";
      if (field("n_out").value && !field("F").value && (field("T_out").value || field("power_out").value)) field("D").value = "";
      if (name === "life") field("k_year").value = field("k_shift").value = "";
    }
    const outdated = document.querySelector("#outdated");
    if (!outdated) return;
    for (const each of outdated.parentElement.children) each.hidden = each !== outdated;
    document.querySelector("#sheet").classList.add("stale");
  },
  true,
);

// These links take the title block as it is now, with the names that this browser remembers.
for (const type of ["click", "auxclick", "contextmenu"]) {
  document.addEventListener(
    type,
    (event) => {
      const link = event.target.closest("[data-titled]");
      if (!link) return;
      const url = new URL(link.href);
      for (const input of document.querySelectorAll("#title-block [name]")) {
        url.searchParams.set(input.name, input.type === "checkbox" && !input.checked ? "" : input.value);
      }
      link.href = url;
    },
    true,
  );
}

// A column's heading sorts the schemes by it, the best first.
document.addEventListener("click", (event) => {
  const heading = event.target.closest("[data-sort]")?.parentElement;
  if (!heading) return;
  const table = heading.closest("table");
  const compare = (one, other) => one.dataset.value - other.dataset.value || (one.dataset.value ? 0 : one.textContent.localeCompare(other.textContent));
  const rows = [...table.tBodies[0].rows].sort((one, other) => compare(one.cells[heading.cellIndex], other.cells[heading.cellIndex]));
  table.tBodies[0].append(...rows);
  table.querySelector("[aria-sort]").removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", event.target.dataset.sort);
});
