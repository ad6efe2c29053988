// Conveniences on top of pages that also work without them.

const toast = document.querySelector("#toast");

function say(text, progress) {
  const bar = toast.querySelector("progress");
  toast.querySelector("span").textContent = text;
  toast.querySelector("#instead").hidden = true;
  toast.hidden = false;
  bar.hidden = progress === undefined;
  bar.value = progress ?? 0;
}

// Designing and drawing take a moment and end in a new page. Until that arrives, say so.
document.addEventListener("click", (event) => {
  const control = event.target.closest("[data-working]");
  if (!control || event.ctrlKey || event.metaKey || event.shiftKey) return;
  say(control.dataset.working, 0);
  toast.querySelector("progress").removeAttribute("value");
});

// Back may bring a page out of the browser's cache as it was left.
addEventListener("pageshow", (event) => event.persisted && (toast.hidden = true));

async function copy(input) {
  input.select();
  // The clipboard interface exists only on HTTPS and localhost.
  if (navigator.clipboard) await navigator.clipboard.writeText(input.value);
  else document.execCommand("copy");
  say(toast.dataset.copied);
  setTimeout(() => (toast.hidden = true), 1500);
}

document.addEventListener("click", (event) => {
  const target = event.target.closest("[data-copy], #toast");
  if (!target || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  if (target === toast) toast.hidden = true;
  else copy(document.getElementById(target.dataset.copy));
});

// A link to a field unfolds its group and puts the cursor in it.
document.addEventListener("click", (event) => {
  const field = document.getElementById(event.target.closest("a[href^='#f-']")?.getAttribute("href").slice(1));
  if (!field) return;
  event.preventDefault();
  for (let fold = field; (fold = fold.parentElement.closest("details")); ) fold.open = true;
  field.focus();
  field.scrollIntoView({ block: "center" });
});

// A link to a folded part opens it.
addEventListener("hashchange", () => {
  const target = document.getElementById(location.hash.slice(1));
  if (target?.matches("details")) target.open = true;
});

// A drawing's corner is blank paper, so an enlarged one opens at its middle.
document.addEventListener("toggle", ({ target }) => {
  for (const sheet of target.matches(".zoom[open]") ? target.parentElement.querySelectorAll(".print") : []) {
    sheet.scrollTo((sheet.scrollWidth - sheet.clientWidth) / 2, (sheet.scrollHeight - sheet.clientHeight) / 2);
  }
}, true);

// "Rename" opens with the name ready to type over, and Escape folds it again.
document.addEventListener("toggle", (event) => event.target.matches(".actions [open]") && event.target.querySelector("input")?.select(), true);
document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") toast.hidden = true;
  const fold = event.key === "Escape" && event.target.closest(".actions details");
  if (!fold) return;
  fold.open = false;
  fold.querySelector("summary").focus();
});

// A private link carries its secret after the #, which reaches no log and no referrer.
const secret = document.querySelector(":is(#unlock, #recover) [name=secret]");
if (secret && location.hash.length > 1) {
  secret.value = location.hash.slice(1);
  history.replaceState(null, "", location.pathname);
  // Someone else's recovery link would let them see what is saved here, so that one waits for the button.
  if (secret.form.id === "unlock") secret.form.submit();
  else secret.form.querySelector("button").focus();
}

function localTimes() {
  const style = { dateStyle: "medium", timeStyle: "short" };
  const { lang } = document.documentElement;
  const locale = navigator.languages.find((each) => new RegExp(`^${lang}-[A-Z]{2}$`).test(each)) ?? lang;
  for (const time of document.querySelectorAll("time")) {
    time.textContent = new Date(time.dateTime).toLocaleString(locale, style);
  }
}
localTimes();
document.addEventListener("htmx:after:swap", localTimes);

// Whatever scrolls, such as a long formula on a phone, must take the keyboard's focus; not every browser sees to it.
function focusableIfScrolling() {
  const scrolls = (box) => box.scrollWidth > box.clientWidth + 1 || (!box.matches(".working") && box.scrollHeight > box.clientHeight + 1);
  for (const box of [...document.querySelectorAll(".working, .summary, .scroll")].filter(scrolls)) box.tabIndex = 0;
}
focusableIfScrolling();
document.fonts.addEventListener("loadingdone", focusableIfScrolling);
document.addEventListener("htmx:after:swap", focusableIfScrolling);
