// Designing takes a moment and ends in a new page. Until that arrives, say so.

document.addEventListener("click", (event) => {
  const button = event.target.closest("[data-working]");
  if (!button) return;
  say(button.dataset.working, 0);
  toast.querySelector("progress").removeAttribute("value");
});

// Back may bring this page out of the browser's cache as it was left.
addEventListener("pageshow", () => (toast.hidden = true));
