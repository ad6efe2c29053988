// The live form: htmx posts it as the user types and morphs in the reply. This guards the edges of that.

const LONGEST_ADDRESS = 24000;
const LONGEST_READABLE = 1800;
const PAUSE_MS = 600;
const form = document.querySelector("#live");
let edits = 0;

document.addEventListener("input", () => edits++, true);

document.addEventListener("htmx:config:request", (event) => {
  event.detail.ctx.edits = edits;
  event.detail.ctx.focus = event.detail.ctx.sourceEvent?.submitter?.dataset.focus;
  // The address can be long, and the server has no use for a second copy of it.
  delete event.detail.ctx.request.headers["HX-Current-URL"];
});

document.addEventListener("htmx:after:request", (event) => {
  const { ctx } = event.detail;
  if (ctx.sourceElement !== form) return keepPageUnlessAnswered(event);
  // A reply to older input would undo what has been typed since; the next request is already due.
  if (ctx.edits !== edits) return event.preventDefault();
  if (!ctx.text.includes('id="live"')) {
    event.preventDefault();
    markStale(failureIn(ctx.text));
  } else if (halfTyped(ctx)) {
    event.preventDefault();
    setTimeout(() => ctx.edits === edits && form.requestSubmit(), PAUSE_MS);
  }
});

// Only the form itself has htmx attributes, so a search of all its elements after each reply would find nothing new.
document.addEventListener("htmx:before:process", (event) => {
  if (event.target === form && form.hasAttribute("data-htmx-powered")) event.preventDefault();
});

// A search box swaps in a part of its reply, and an error page has no such part.
function keepPageUnlessAnswered(event) {
  const { ctx } = event.detail;
  const wanted = ctx.sourceElement.getAttribute("hx-select");
  if (!wanted) return;
  if (ctx.text.includes(`id="${wanted.slice(1)}"`)) return void (toast.hidden = true);
  event.preventDefault();
  say(failureIn(ctx.text) ?? toast.dataset.offline);
}

function failureIn(page) {
  return new DOMParser().parseFromString(page, "text/html").querySelector("#failure")?.textContent;
}

// "0" on the way to "0.5" is no mistake, so a first complaint waits until the typing pauses.
function halfTyped(ctx) {
  const complains = ctx.text.includes('class="notice problems') && !document.querySelector(".problems");
  return complains && ctx.sourceEvent instanceof InputEvent;
}

document.addEventListener("htmx:error", () => markStale());

function markStale(message) {
  form?.classList.add("unsent");
  if (form) keepTyped();
  say(message ?? toast.dataset.offline);
}

// Without the server's help, put the form into the address as app/web/address.py does.
async function keepTyped() {
  const address = new URL(form.getAttribute("action"), location);
  const filled = [...new FormData(form)].filter(([, text]) => text && typeof text === "string");
  let query = new URLSearchParams(filled).toString();
  if (query.length > LONGEST_READABLE) query = `_packed=${await packed(JSON.stringify(Object.fromEntries(filled)))}`;
  form.dataset.address = `${address.pathname}${address.search}&${query}`;
  keepAddress();
}

async function packed(text) {
  const stream = new Blob([text]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function keepAddress(hash = "") {
  const { address, switch: other } = form.dataset;
  if (address && address.length <= LONGEST_ADDRESS) history.replaceState(null, "", address + hash);
  if (other) document.querySelector("#language").href = other;
}

// A complaint takes the verdict's place at the verdict's height, so that nothing under it jumps.
function measureSummary() {
  const summary = document.querySelector(".summary:not(:has(.problems))");
  if (summary) document.documentElement.style.setProperty("--summary-height", `${summary.offsetHeight}px`);
}
measureSummary();

function focusWithin(element) {
  const control = "select, input:not([type=hidden])";
  (element?.querySelector(control) ?? element)?.focus();
  element?.scrollIntoView({ block: "nearest" });
}

// A refused save leaves the browser at an address that a reload would post to again.
if (form && location.pathname.endsWith("/save")) {
  keepAddress();
  form.querySelector("[aria-invalid]")?.focus();
}

// Back from a jump within the page leaves the form as it is, so the address must stay the form's.
addEventListener("popstate", () => form && keepAddress(location.hash));

document.addEventListener("htmx:after:swap", (event) => {
  if (!form) return;
  if (toast.querySelector("progress").hidden) toast.hidden = true;
  keepAddress();
  // Morphing leaves a touched control as it is, but the server may have moved rows, or another part, under it.
  const { focus, sourceEvent } = event.detail.ctx;
  for (const box of form.querySelectorAll(".pane :is(input, textarea)")) {
    const moved = box.value !== box.defaultValue && box !== sourceEvent?.target && box.type !== "checkbox";
    if (moved && !box.closest("[hx-morph-skip-children]")) box.value = box.defaultValue;
  }
  for (const option of form.querySelectorAll("option[selected]")) option.selected ||= true;
  for (const box of form.querySelectorAll("[type=checkbox]")) box.checked = box.defaultChecked;
  for (const field of form.querySelectorAll("details [aria-invalid]")) field.closest("details").open = true;
  measureSummary();
  if (focus) focusWithin(document.getElementById(focus));
  if (focus === "open") form.querySelector(".pane").scrollTop = 0;
});

// Enter in the title saves; anywhere else it recalculates.
document.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.target.id !== "f-title") return;
  event.preventDefault();
  document.querySelector("#save").click();
});

// Buttons with an address of their own, such as Save, submit the ordinary way and not through htmx. Some ask first.
document.addEventListener(
  "submit",
  (event) => {
    const question = event.submitter?.dataset.confirm;
    if (question && !confirm(question)) event.preventDefault();
    if (event.defaultPrevented || event.submitter?.hasAttribute("formaction")) event.stopPropagation();
  },
  true,
);

// A column pasted from a spreadsheet would lose its line breaks in a one-line field.
document.addEventListener("paste", (event) => {
  const input = event.target;
  const text = event.clipboardData.getData("text").trim();
  if (!input.matches?.(".field.numbers input") || !/[\t\n]/.test(text)) return;
  event.preventDefault();
  input.setRangeText(text.split(/\s*[\t\n]\s*/).join("; "), input.selectionStart, input.selectionEnd, "end");
  input.dispatchEvent(new Event("input", { bubbles: true }));
});
