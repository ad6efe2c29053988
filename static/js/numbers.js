// Most keystrokes change only the numbers in a calculation table. Writing those in place costs a small part of
// parsing and morphing its thousands of MathML elements, so htmx is handed an empty table to skip.

const TABLE = /<table class="steps">([^]*?)<\/table>/g;
const NUMBER = /<(mn|b)>([^<&]*)<\/\1>/g;
// For each table on the page, its markup without the numbers.
const shown = new WeakMap();

document.querySelectorAll("#live .steps").forEach((table, index) => (table.id = `steps-${index}`));

document.addEventListener("htmx:after:request", (event) => {
  const { ctx } = event.detail;
  if (event.defaultPrevented || ctx.sourceElement.id !== "live") return;
  const typing = ctx.sourceEvent instanceof InputEvent;
  ctx.tables = [];
  ctx.text = ctx.text.replace(TABLE, (_table, rows) => {
    const id = `steps-${ctx.tables.length}`;
    const numbers = [];
    const frame = rows.replace(NUMBER, (_element, tag, number) => (numbers.push(number), `<${tag}>`));
    ctx.tables.push({ id, frame });
    const done = typing && renumber(document.getElementById(id), frame, numbers);
    return `<table class="steps" id="${id}"${done ? " hx-morph-skip-children>" : `>${rows}`}</table>`;
  });
});

document.addEventListener("htmx:after:swap", (event) => {
  for (const { id, frame } of event.detail.ctx.tables ?? []) shown.set(document.getElementById(id), frame);
});

function renumber(table, frame, numbers) {
  if (shown.get(table) !== frame) return false;
  const places = table.querySelectorAll("mn, b");
  if (places.length !== numbers.length) return false;
  numbers.forEach((number, index) => {
    if (places[index].textContent !== number) places[index].textContent = number;
  });
  return true;
}
