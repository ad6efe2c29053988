// Fixes take several calculations, so they are asked for only once the sheet is shown and the typing has paused.

const FIXES_PAUSE_MS = 400;
let seeking = { timer: 0, request: null };

function dropFixes() {
  clearTimeout(seeking.timer);
  seeking.request?.abort();
  // Fixes for older input keep their room, so that nothing jumps, but would undo what has been typed since.
  document.querySelector("#fixes #found-fixes")?.setAttribute("inert", "");
}

function seekFixes(pause) {
  dropFixes();
  const slot = document.querySelector("#fixes");
  if (!slot || slot.closest(".stale, .unsent")) return;
  slot.retry ??= slot.firstElementChild;
  if (!slot.querySelector("#found-fixes")) slot.replaceChildren(paragraph(slot.dataset.seeking));
  const request = new AbortController();
  seeking = { request, timer: setTimeout(() => loadFixes(slot, request.signal), pause) };
}

async function loadFixes(slot, signal) {
  const holder = slot.closest("form");
  const body = holder ? new URLSearchParams(new FormData(holder)) : undefined;
  try {
    const reply = await fetch(slot.dataset.action, { method: body ? "POST" : "GET", body, signal, priority: "low" });
    const page = new DOMParser().parseFromString(await reply.text(), "text/html");
    const found = page.querySelector("#found-fixes");
    if (signal.aborted) return;
    if (found) slot.replaceChildren(found);
    else slot.replaceChildren(paragraph(page.querySelector("#failure")?.textContent ?? toast.dataset.offline), slot.retry);
  } catch {
    if (!signal.aborted) slot.replaceChildren(paragraph(toast.dataset.offline), slot.retry);
  }
}

function paragraph(text) {
  return Object.assign(document.createElement("p"), { textContent: text });
}

document.addEventListener("input", (event) => event.target.closest("#live") && dropFixes(), true);
document.addEventListener("htmx:config:request", dropFixes);
document.addEventListener("htmx:after:swap", () => seekFixes(FIXES_PAUSE_MS));
document.addEventListener("click", (event) => {
  if (event.target !== event.target.closest("#fixes")?.retry) return;
  event.preventDefault();
  seekFixes(0);
});
addEventListener("pageshow", () => seekFixes(0));
