// Comforts for every page. All of its content can be read without them.

// A table or a figure that is wider than the page says so.
const watcher = new ResizeObserver((boxes) => {
  for (const { target } of boxes) target.classList.toggle("wide", target.scrollWidth > target.clientWidth + 1);
});
for (const box of document.querySelectorAll(".scroll")) watcher.observe(box);

// What is folded away is printed too.
addEventListener("beforeprint", () => {
  const folded = document.querySelectorAll("details:not([open])");
  for (const fold of folded) fold.open = true;
  addEventListener("afterprint", () => folded.forEach((fold) => (fold.open = false)), { once: true });
});

// The reading is in the address, so that it survives a reload and can be shared.
for (const choice of document.querySelectorAll("[name=reading]")) {
  if (new URL(location).searchParams.get("reading") === choice.id) choice.checked = true;
  choice.addEventListener("change", () => {
    const address = new URL(location);
    address.searchParams.set("reading", choice.id);
    history.replaceState(null, "", address);
  });
}

// A link to something that is folded away unfolds it.
function unfoldTheTarget() {
  const target = document.getElementById(location.hash.slice(1));
  const fold = target?.closest("details");
  if (!fold) return;
  fold.open = true;
  target.scrollIntoView();
}
addEventListener("hashchange", unfoldTheTarget);
unfoldTheTarget();
