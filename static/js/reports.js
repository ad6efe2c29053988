// Reports without leaving the page: their progress, the remembered title block, and printing from the browser.

// The title block is filled in once: this browser offers the same names for every later report.
const REMEMBERED = ["organisation", "department", "discipline", "group", "variant", "city", "year"]
  .concat("developed_by", "checked_by", "standards_by", "approved_by")
  .map((name) => `title_block.${name}`);

// A browser may refuse its storage, and then nothing is remembered.
function rememberedBlock() {
  try {
    return REMEMBERED.map((name) => [name, localStorage.getItem(name)]).filter(([, text]) => text);
  } catch {
    return [];
  }
}

document.addEventListener("change", ({ target }) => {
  if (REMEMBERED.includes(target.name)) localStorage.setItem(target.name, target.value);
});

function offerRememberedBlock() {
  const field = (name) => document.getElementById(`f-${name}`);
  if (document.querySelector("[name=_id]")?.value || REMEMBERED.some((name) => field(name)?.value)) return;
  for (const [name, text] of rememberedBlock()) if (field(name)) field(name).value = text;
}
offerRememberedBlock();

// What a button or a link asks for, as another kind of file if one is given.
function reportOf(control, kind) {
  const address = new URL(control.form ? control.formAction : control.href);
  if (kind) address.pathname = address.pathname.replace(/\w+$/, kind);
  const detail = document.querySelector("#f-detail")?.value;
  if (detail) address.searchParams.set("detail", detail);
  return { address, body: control.form && new URLSearchParams(new FormData(control.form)) };
}

// Ask how far a report has got until it is ready, then fetch it.
async function downloadReport(control, kind) {
  const { address, body } = reportOf(control, kind);
  const headers = { "X-Title-Block": new URLSearchParams(rememberedBlock()) };
  const request = (Accept) => fetch(address, { method: body ? "POST" : "GET", body, headers: { ...headers, Accept } });
  say(toast.dataset.preparing, 0);
  try {
    for (let state = {}; !state.done; ) {
      state = await (await request("application/json")).json();
      if (state.errors) {
        say(state.errors.map((error) => error.message).join(" "));
        return state.instead && offerInstead(control);
      }
      say(state.waiting ? toast.dataset.waiting.replace("#", state.waiting) : toast.dataset.preparing, state.progress);
    }
    const reply = await request("*/*");
    if (!reply.ok) return say(toast.dataset.offline);
    const link = document.createElement("a");
    link.download = decodeURIComponent(reply.headers.get("Content-Disposition").split("UTF-8''")[1]);
    link.href = URL.createObjectURL(await reply.blob());
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
    say("");
    toast.hidden = true;
  } catch {
    say(toast.dataset.offline);
  }
}

function offerInstead(control) {
  const choices = toast.querySelector("#instead");
  const [word, view] = choices.children;
  word.onclick = (event) => (event.stopPropagation(), control.focus(), downloadReport(control, "docx"));
  view.onclick = () => (control.focus(), openPrintView(control));
  choices.onkeydown = (event) => event.key === "Escape" && control.focus();
  choices.hidden = false;
  word.focus();
}

function openPrintView(control) {
  const { address } = reportOf(control, "html");
  if (!control.form) return open(address);
  const button = Object.assign(document.createElement("button"), { formAction: address, formTarget: "_blank", hidden: true });
  control.form.appendChild(button).click();
  button.remove();
}

document.addEventListener("click", (event) => {
  if (event.target.closest("[data-print]")) return print();
  const control = event.target.closest("[data-report]");
  if (!control || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  downloadReport(control);
});
document.querySelector("[data-print]")?.removeAttribute("hidden");

// Paper cannot scroll, and browsers do not break a formula. Told its width in ems, print.css shrinks one that is too wide.
function fitFormulas() {
  const formulas = [...document.querySelectorAll(".working > span > math")];
  const widths = formulas.map((each) => each.getBoundingClientRect().width / parseFloat(getComputedStyle(each).fontSize));
  formulas.forEach((each, index) => widths[index] && each.style.setProperty("--ems", widths[index]));
}

const unfolded = [];
function preparePrint() {
  const folded = [...document.querySelectorAll("details:is(.part, :has(> summary .count)):not([open])")];
  for (const part of folded) part.open = true;
  unfolded.push(...folded);
  fitFormulas();
}
addEventListener("beforeprint", preparePrint);
addEventListener("afterprint", () => unfolded.splice(0).forEach((part) => (part.open = false)));
matchMedia("print").addEventListener("change", (event) => event.matches && preparePrint());
