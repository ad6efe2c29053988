// The project page: what can wait until the typing pauses, the caret for a live value, and a project too large for an address.

const ASIDE_PAUSE_MS = 300;
const PAINTED_MS = 10;
const KEPT = /^(_project|_open|_title|_text|_id|_base|title_block\..*)$/;
let aside = { timer: 0, request: null };

// A keystroke's reply leaves out the layout and the values to confirm.
async function loadAside(signal) {
  const body = new URLSearchParams(new FormData(form));
  try {
    const reply = await fetch(form.querySelector("[data-aside]").dataset.aside, { method: "POST", body, signal, priority: "low" });
    const page = new DOMParser().parseFromString(await reply.text(), "text/html");
    for (const slot of signal.aborted ? [] : form.querySelectorAll("[data-aside]")) {
      const fresh = page.getElementById(slot.id);
      fresh?.querySelector("details")?.toggleAttribute("open", Boolean(slot.querySelector("details[open]")));
      if (fresh && fresh.innerHTML !== slot.innerHTML) slot.replaceChildren(...fresh.childNodes);
    }
  } catch {
    // The next keystroke asks again, and reports a server that has gone.
  }
}

// Every keystroke uploads the whole project, so it is compressed between two of them.
let ready = {};

function packProject() {
  const plain = form.elements._project.value;
  if (plain?.startsWith("{") && plain !== ready.plain) packed(plain).then((text) => (ready = { plain, text }));
}
packProject();

document.addEventListener("htmx:config:request", (event) => {
  clearTimeout(aside.timer);
  aside.request?.abort();
  const { body } = event.detail.ctx.request;
  if (body?.getAll("_project").join() === (ready.plain ?? null)) body.set("_project", ready.text);
});

document.addEventListener("htmx:after:swap", (event) => {
  if (form.querySelector("[data-aside]")) {
    const request = new AbortController();
    aside = { request, timer: setTimeout(() => loadAside(request.signal), ASIDE_PAUSE_MS) };
  }
  // Morphing keeps a fold as it was, and a part of text has no other fields.
  form.querySelector("#about-prose")?.setAttribute("open", "");
  const paragraph = document.getElementById(event.detail.ctx.focus);
  if (paragraph?.matches("textarea")) {
    const caret = [...paragraph.value].slice(0, form.elements._caret.value || undefined).join("").length;
    paragraph.setSelectionRange(caret, caret);
  }
  keepInHistory();
  requestAnimationFrame(() => setTimeout(packProject, PAINTED_MS));
});

// The server counts characters, and the browser counts halves of some.
document.addEventListener("click", (event) => {
  const paragraph = document.getElementById(event.target.closest("[data-into]")?.dataset.into);
  if (paragraph) form.elements._caret.value = touched.has(paragraph) ? [...paragraph.value.slice(0, paragraph.selectionEnd)].length : "";
}, true);
const touched = new WeakSet();
document.addEventListener("focusin", (event) => touched.add(event.target));

// Reload, Back and the other language get such a project from the browser's history.
const unaddressed = () => document.querySelector("#unaddressed");

function keepInHistory(address = location.pathname.startsWith("/project") ? form.getAttribute("action") : undefined) {
  if (unaddressed()) history.replaceState({ project: [...new FormData(form)].filter(([name]) => KEPT.test(name)) }, "", address);
}

document.querySelector("#language").addEventListener("click", (event) => {
  if (!unaddressed()) return;
  event.preventDefault();
  keepInHistory(`/project?lang=${event.currentTarget.hreflang}`);
  location.reload();
});
addEventListener("hashchange", () => keepInHistory(location.href));

addEventListener("load", () => {
  if (!history.state?.project) return keepInHistory();
  form.elements._part?.remove();
  for (const [name, value] of history.state.project) form.appendChild(Object.assign(document.createElement("input"), { type: "hidden", name, value }));
  htmx.process(form); // It may not have got to the form yet.
  form.requestSubmit();
});
