// Reloads the preview when pet has something newer, and keeps the scroll position.
// It is no part of a site: only the preview serves it, by itself.
(() => {
  const POLL_MS = 200;
  const POLL_WHEN_STOPPED_MS = 2000;
  const version = document.currentScript?.dataset.version;
  const scrollKey = `pet-scroll:${location.pathname}`;

  const notice = document.createElement("span");
  notice.id = "pet-state";
  notice.className = "stopped";
  notice.setAttribute("role", "status");

  try {
    const saved = sessionStorage.getItem(scrollKey);
    sessionStorage.removeItem(scrollKey);
    if (saved !== null) addEventListener("load", () => scrollTo(0, Number(saved)));
  } catch {
    // Without storage, the browser's own memory of the position must do.
  }

  function reload() {
    try {
      sessionStorage.setItem(scrollKey, String(scrollY));
    } finally {
      location.reload();
    }
  }

  async function poll() {
    const newest = await fetch(`/.pet/version${location.pathname}`).then((reply) => reply.text()).catch(() => null);
    const state = newest === null ? "pet watch has stopped" : "";
    if (notice.textContent !== state) notice.textContent = state;
    if (newest === null) {
      setTimeout(poll, POLL_WHEN_STOPPED_MS);
    } else if (newest === version) {
      setTimeout(poll, POLL_MS);
    } else {
      reload();
    }
  }

  document.addEventListener("DOMContentLoaded", () => {
    document.querySelector(".bar .home")?.after(notice);
    setTimeout(poll, POLL_MS);
  });
})();
