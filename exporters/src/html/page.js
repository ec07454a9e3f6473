// @ts-check
"use strict";

/** Unfolds what hides an element, and moves the focus to it. @param {HTMLElement} target */
function reveal(target) {
  for (let fold = target.closest("details"); fold; fold = fold.parentElement?.closest("details") ?? null) {
    fold.open = true;
  }
  document.querySelector(".found")?.classList.remove("found");
  target.classList.add("found");
  if (target.tabIndex < 0) target.tabIndex = -1;
  target.focus();
}

document.addEventListener("click", (event) => {
  const clicked = /** @type {HTMLElement} */ (event.target);
  const target = document.getElementById(clicked.closest("a")?.hash.slice(1) ?? "");
  if (target) {
    event.preventDefault();
    reveal(target);
  } else if (clicked.dataset.fold) {
    for (const fold of clicked.closest("section")?.querySelectorAll("details") ?? []) {
      fold.open = clicked.dataset.fold === "open";
    }
  }
});

// In a proof tree, up and down move, right unfolds, and left folds or goes to the conclusion.
document.addEventListener("keydown", (event) => {
  const row = /** @type {HTMLElement} */ (event.target);
  const tree = row.closest(".tree");
  if (!tree || !row.matches(".row") || !event.key.startsWith("Arrow") || event.altKey) return;
  event.preventDefault();
  const own = row.matches("summary") ? row.closest("details") : null;
  if (own && event.key === (own.open ? "ArrowLeft" : "ArrowRight")) {
    own.open = !own.open;
  } else if (event.key === "ArrowLeft") {
    const parent = (own ?? row).parentElement;
    if (parent !== tree) parent?.querySelector("summary")?.focus();
  } else {
    /** @type {NodeListOf<HTMLElement>} */
    const all = tree.querySelectorAll(".row:not(.tree details:not([open]) > :not(summary), .tree details:not([open]) > details *)");
    const rows = [...all];
    rows[rows.indexOf(row) + (event.key === "ArrowUp" ? -1 : 1)]?.focus();
  }
});
