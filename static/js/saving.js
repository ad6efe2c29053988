// Saving leaves the form only once it has succeeded, and Back then returns to a form that edits what was saved.

let saving = false;
let savedAndLeft = false;

async function save(button) {
  const body = new URLSearchParams(new FormData(form, button));
  let reply, text;
  try {
    reply = await fetch(button.formAction, { method: "POST", body, headers: { "X-Stay": "1" } });
    text = await reply.text();
  } catch {
    return notSaved();
  }
  if (reply.headers.get("Content-Type") === "application/json" && reply.ok) {
    const { id, revision, page } = JSON.parse(text);
    form.elements._id.value = id;
    form.elements._base.value = revision;
    await keepTyped();
    savedAndLeft = true;
    location.assign(page);
  } else if (text.includes('id="live"')) {
    // The form was refused or is in conflict. Sent the ordinary way, it comes back with the reason.
    await keepTyped();
    form.requestSubmit(button);
  } else {
    notSaved(failureIn(text));
  }
}

function notSaved(reason) {
  keepTyped();
  say(`${toast.dataset.unsaved} ${reason ?? toast.dataset.offline}`);
}

document.addEventListener("click", (event) => {
  const button = event.target.closest("[data-save]");
  if (!button) return;
  event.preventDefault();
  if (saving) return;
  saving = true;
  save(button).finally(() => (saving = false));
});

// Out of the browser's cache, the form's buttons are still those of an unsaved case.
addEventListener("pageshow", (event) => event.persisted && savedAndLeft && form.requestSubmit());
