// Opening, searching and filtering the claims. Without this script every claim stands open.

const claims = [...document.querySelectorAll(".claim")];

function isOpen(claim) {
  return claim.querySelector(".name").getAttribute("aria-expanded") === "true";
}

function setOpen(claim, open) {
  claim.querySelector(".name").setAttribute("aria-expanded", open);
}

function makeFoldable(claim) {
  const name = claim.querySelector(".name");
  const button = Object.assign(document.createElement("button"), { type: "button", className: "name" });
  button.append(...name.childNodes);
  name.replaceWith(button);
  setOpen(claim, false);
  claim.querySelector(".row").addEventListener("click", (event) => {
    const isSelecting = !button.contains(event.target) && !getSelection().isCollapsed;
    if (!isSelecting && !event.target.closest("a")) setOpen(claim, !isOpen(claim));
  });
}

/** Lower case, without accents, and with ℝ as r, so that a plain keyboard finds them. */
function folded(text) {
  return text.normalize("NFKD").replace(/\p{Mark}/gu, "").toLowerCase();
}

function searchText(claim) {
  const parts = claim.querySelectorAll(".row th, .typeset, .aliases, .link > :not(h4), .finding");
  return folded([...parts].map((part) => part.textContent).join(" "));
}

function setUpFilters(form) {
  const { search, measure, shown, expand } = form.elements;
  const choices = [...form.querySelectorAll("[name=status]")];
  const texts = claims.map(searchText);

  function filter() {
    const words = folded(search.value).split(/\s+/);
    const wanted = choices.filter((choice) => choice.checked).map((choice) => choice.value);
    const found = claims.filter((_, at) => words.every((word) => texts[at].includes(word)));
    const statusOf = (claim) => claim.dataset[measure.value];
    const kept = new Set(found.filter((claim) => !wanted.length || wanted.includes(statusOf(claim))));
    for (const claim of claims) claim.hidden = !kept.has(claim);
    for (const choice of choices) {
      const count = found.filter((claim) => statusOf(claim) === choice.value).length;
      choice.parentElement.querySelector(".count").textContent = count;
    }
    shown.value = `${kept.size} of ${claims.length} rows`;
    document.dispatchEvent(new Event("filtered"));
  }

  form.addEventListener("input", filter);
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("reset", (event) => {
    event.preventDefault();
    search.value = "";
    for (const choice of choices) choice.checked = false;
    filter();
  });
  expand.addEventListener("click", () => {
    const open = expand.textContent === "Open all";
    for (const claim of claims) setOpen(claim, open);
    expand.textContent = open ? "Close all" : "Open all";
  });
  document.addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target === search || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    search.focus();
  });
  form.hidden = false;
  filter();
}

function setUpLinks(form) {
  function reveal(hash) {
    const claim = document.getElementById(hash.slice(1));
    if (!claims.includes(claim)) return;
    if (claim.hidden) form.reset();
    setOpen(claim, true);
    claim.scrollIntoView();
    claim.querySelector(".name").focus({ preventScroll: true });
  }

  addEventListener("hashchange", () => reveal(location.hash));
  // A link to the claim that the address already names fires no hashchange.
  document.addEventListener("click", (event) => {
    const hash = event.target.closest("a")?.getAttribute("href");
    if (hash === location.hash && !event.defaultPrevented) setTimeout(reveal, 0, hash);
  });
  reveal(location.hash);
}

/** Replaces each link of a reading list by the definition that it leads to. */
function fillReadingList(list) {
  for (const link of list.querySelectorAll(":scope > ol > li > a")) {
    const definition = document.getElementById(link.hash.slice(1));
    link.replaceWith(...definition.cloneNode(true).children);
  }
}

claims.forEach(makeFoldable);
for (const list of document.querySelectorAll(".reading")) {
  list.addEventListener("toggle", () => fillReadingList(list), { once: true });
}
setUpFilters(document.getElementById("filters"));
setUpLinks(document.getElementById("filters"));
