// Most keystrokes change only the numbers in a calculation table. Writing those in place costs a small part of
// parsing and morphing its thousands of MathML elements, so htmx is handed an empty table to skip.

const TABLE = /<table class="steps">([^]*?)<\/table>/g;
const NUMBER = /<(mn|b)>([^<&]+)<\/\1>/g;
// For each table on the page: its markup without the numbers, and the text nodes that hold them.
const shown = new WeakMap();
// Numbers out of sight wait until those in sight are painted.
const unwritten = [];

document.querySelectorAll("#live .steps").forEach((table, index) => (table.id = `steps-${index}`));

document.addEventListener("htmx:after:request", (event) => {
  const { ctx } = event.detail;
  if (event.defaultPrevented || ctx.sourceElement.id !== "live") return;
  writeNumbers();
  const typing = ctx.sourceEvent instanceof InputEvent;
  const inSight = [];
  let count = 0;
  ctx.morphed = [];
  ctx.text = ctx.text.replace(TABLE, (_table, rows) => {
    const id = `steps-${count++}`;
    const numbers = [];
    const frame = rows.replace(NUMBER, (_element, tag, number) => (numbers.push(number), `<${tag}>`));
    const table = document.getElementById(id);
    const places = typing && shown.get(table)?.frame === frame && placesIn(table);
    if (places?.length !== numbers.length) {
      ctx.morphed.push({ id, frame });
      return `<table class="steps" id="${id}">${rows}</table>`;
    }
    const { top, bottom } = table.getBoundingClientRect();
    (top < innerHeight && bottom > 0 ? inSight : unwritten).push([places, numbers]);
    return `<table class="steps" id="${id}" hx-morph-skip-children></table>`;
  });
  writeNumbers(inSight);
  // A tab in the background paints no frames.
  if (document.hidden) writeNumbers();
});

document.addEventListener("htmx:after:swap", (event) => {
  for (const { id, frame } of event.detail.ctx.morphed ?? []) shown.set(document.getElementById(id), { frame });
  requestAnimationFrame(() => setTimeout(() => setTimeout(() => writeNumbers())));
});

function placesIn(table) {
  return (shown.get(table).places ??= Array.from(table.querySelectorAll("mn, b"), (element) => element.firstChild));
}

function writeNumbers(tables = unwritten.splice(0)) {
  for (const [places, numbers] of tables) {
    numbers.forEach((number, index) => places[index].data === number || (places[index].data = number));
  }
}
