// The theme follows the system until the reader picks one.

function setUpTheme() {
  const button = document.getElementById("theme");
  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  const root = document.documentElement;

  function apply(dark) {
    root.dataset.theme = dark ? "dark" : "light";
    button.textContent = dark ? "Light theme" : "Dark theme";
  }

  button.addEventListener("click", () => apply(root.dataset.theme !== "dark"));
  prefersDark.addEventListener("change", () => apply(prefersDark.matches));
  apply(prefersDark.matches);
  button.hidden = false;
}

setUpTheme();
