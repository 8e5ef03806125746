// The keyboard. A key presses or enters the element that names it in `data-key`.

const problems = () => [...document.querySelectorAll(".problem")];
const current = () => document.querySelector(".problem[open]");

/** One problem is open at a time, so that a key can mean only that one. */
export function openProblem(problem, scroll = true) {
  if (!problem) return;
  for (const each of problems()) each.open = each === problem;
  if (scroll) problem.scrollIntoView({ block: "nearest" });
  lightUp(problem);
}

/** Shows where in the files its answer stands, or else the line that is in doubt. */
function lightUp(problem) {
  const lines = [...document.querySelectorAll("[data-place]")];
  for (const line of lines) line.classList.toggle("lit", problem.id === `problem-${line.dataset.place}`);
  const first = document.querySelector(".lit") ?? document.querySelector("[data-place=doubt]");
  first?.scrollIntoView({ block: "center" });
}

export function press(key) {
  if (key === "." || key === ",") {
    const all = problems();
    const place = all.indexOf(current());
    openProblem(key === "." ? all[(place + 1) % all.length] : all.at(Math.max(place, 0) - 1));
    return true;
  }
  const named = [...document.querySelectorAll("[data-key]")].filter((each) => each.dataset.key === key);
  const home = current() ?? problems()[0];
  const target = named.find((each) => [null, home].includes(each.closest(".problem")));
  if (target?.closest(".problem")) openProblem(home, false);
  if (target?.matches("input, textarea, select, [data-careful]")) enter(target);
  else target?.click();
  return Boolean(target);
}

function enter(field) {
  const selection = getSelection();
  if (field.name === "answer" && !selection.isCollapsed && selection.anchorNode.parentElement.closest("#work")) {
    field.value = selection.toString();
    field.dispatchEvent(new Event("input", { bubbles: true }));
  }
  for (let fold = field; (fold = fold.parentElement.closest("details")); ) fold.open = true;
  field.focus();
  if (field.matches("input")) field.select();
}

document.addEventListener("keydown", (event) => {
  const { target, key } = event;
  const hasControl = event.ctrlKey || event.metaKey;
  if (event.isComposing || document.body.inert) return;
  // A key that is held down must not confirm a preview, or rule on one student after another.
  if (event.repeat && key === "Enter") {
    event.preventDefault();
  } else if (!target.matches("input, textarea, select")) {
    if (!hasControl && !event.altKey && !event.repeat && press(key)) event.preventDefault();
  } else if (key === "Escape") {
    target.blur();
  } else if (key === "Enter" && !event.shiftKey && (hasControl || target.name !== "answer")) {
    event.preventDefault();
    target.form.requestSubmit();
  }
});

document.addEventListener("click", (event) => {
  const clicked = event.target.closest(".problem > summary")?.parentElement;
  if (!clicked || clicked.open) return;
  event.preventDefault();
  openProblem(clicked);
});
