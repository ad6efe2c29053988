// The copy under the editor gives the box its height, so it follows the typing without waiting for the server.
document.addEventListener("input", ({ target }) => {
  if (!target.matches(".code textarea")) return;
  const copy = target.previousElementSibling;
  const lines = target.value.split("\n");
  while (copy.children.length > lines.length) copy.lastElementChild.remove();
  lines.forEach((text, index) => {
    const line = copy.children[index] ?? copy.appendChild(document.createElement("li"));
    if (line.textContent !== text) line.textContent = text;
  });
  target.scrollTop = 0;
});
