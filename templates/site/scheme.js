// The switch between light and dark.

const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

/** @param {string | null} scheme `light` or `dark`. Anything else follows the system. */
function applyScheme(scheme) {
  if (scheme === "light" || scheme === "dark") {
    document.documentElement.dataset.theme = scheme;
  } else {
    delete document.documentElement.dataset.theme;
  }
}

function isDark() {
  const chosen = document.documentElement.dataset.theme;
  return chosen ? chosen === "dark" : systemIsDark.matches;
}

function setUpScheme() {
  const button = iconButton("scheme", "Dark colours", () => {
    const wantsDark = !isDark();
    const wanted = wantsDark ? "dark" : "light";
    // Going back to what the system has means following the system again.
    const scheme = wantsDark === systemIsDark.matches ? "system" : wanted;
    choices.set("scheme", scheme);
    applyScheme(scheme);
    showState();
  });
  const showState = () => button.setAttribute("aria-pressed", String(isDark()));
  showState();
  systemIsDark.addEventListener("change", showState);
  addEventListener("storage", () => {
    applyScheme(choices.get("scheme"));
    showState();
  });
  document.querySelector(".bar")?.append(button);
}

applyScheme(choices.get("scheme"));
whenReady(setUpScheme);
