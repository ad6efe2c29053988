// A large batch takes some seconds, so say that it is under way. Uses `say` and `toast` of actions.js.

const batch = document.querySelector("#batch");

batch.addEventListener("submit", (event) => {
  const download = event.submitter?.hasAttribute("data-download");
  say(download ? toast.dataset.preparing : batch.dataset.busy);
  // A download does not leave the page, and the page is not told when it ends.
  if (download) setTimeout(() => (toast.hidden = true), 3000);
});
