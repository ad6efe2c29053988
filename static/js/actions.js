// Conveniences on top of pages that also work without them.

const toast = document.querySelector("#toast");

function say(text, progress) {
  const bar = toast.querySelector("progress");
  toast.querySelector("span").textContent = text;
  toast.hidden = false;
  bar.hidden = progress === undefined;
  bar.value = progress ?? 0;
}

// Ask how far a report has got until it is ready, then fetch it, all without leaving the page.
async function downloadReport(address, body) {
  const request = (accept) => fetch(address, { method: body ? "POST" : "GET", body, headers: { Accept: accept } });
  say(toast.dataset.preparing, 0);
  try {
    for (let state = {}; !state.done; ) {
      state = await (await request("application/json")).json();
      if (state.errors) return say(state.errors.map((error) => error.message).join(" "));
      say(toast.dataset.preparing, state.progress);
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

async function copy(input) {
  input.select();
  // The clipboard interface exists only on HTTPS and localhost.
  if (navigator.clipboard) await navigator.clipboard.writeText(input.value);
  else document.execCommand("copy");
  say(toast.dataset.copied);
  setTimeout(() => (toast.hidden = true), 1500);
}

document.addEventListener("click", (event) => {
  const target = event.target.closest("[data-report], [data-copy], #toast");
  if (!target || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  if (target === toast) toast.hidden = true;
  else if (target.dataset.copy) copy(document.getElementById(target.dataset.copy));
  else if (target.form) downloadReport(target.formAction, new URLSearchParams(new FormData(target.form)));
  else downloadReport(target.href);
});

// A link to a folded part opens it.
addEventListener("hashchange", () => {
  const target = document.getElementById(location.hash.slice(1));
  if (target?.matches("details")) target.open = true;
});

// "Rename" opens with the name ready to type over, and Escape folds it again.
document.addEventListener("toggle", (event) => event.target.matches(".actions [open]") && event.target.querySelector("input")?.select(), true);
document.addEventListener("keydown", (event) => {
  const fold = event.key === "Escape" && event.target.closest(".actions details");
  if (!fold) return;
  fold.open = false;
  fold.querySelector("summary").focus();
});

// A private link carries its secret after the #, which reaches no log and no referrer.
const secret = document.querySelector("#unlock [name=secret]");
if (secret && location.hash.length > 1) {
  secret.value = location.hash.slice(1);
  history.replaceState(null, "", location.pathname);
  secret.form.submit();
}

for (const time of document.querySelectorAll("time")) {
  const style = { dateStyle: "medium", timeStyle: "short" };
  time.textContent = new Date(time.dateTime).toLocaleString(document.documentElement.lang, style);
}

// Whatever scrolls, such as a long formula on a phone, must take the keyboard's focus; not every browser sees to it.
function focusableIfScrolling() {
  const scrolls = (box) => box.scrollWidth > box.clientWidth + 1 || (!box.matches(".working") && box.scrollHeight > box.clientHeight + 1);
  for (const box of [...document.querySelectorAll(".working, .summary, .scroll")].filter(scrolls)) box.tabIndex = 0;
}
focusableIfScrolling();
document.fonts.addEventListener("loadingdone", focusableIfScrolling);
document.addEventListener("htmx:after:swap", focusableIfScrolling);
