// Reloads the preview when pet has something newer, and keeps the scroll position.
(() => {
  /** @type {string} */
  const version = document.currentScript.dataset.version;
  /** @type {string} */
  const key = "pet-scroll:" + location.pathname;

  /** @type {string | null} */
  const saved = sessionStorage.getItem(key);
  sessionStorage.removeItem(key);
  if (saved !== null) addEventListener("load", () => scrollTo(0, Number(saved)));

  /** @returns {Promise<void>} */
  async function poll() {
    /** @type {string | null} */
    const newest = await fetch("/.pet/version" + location.pathname).then((reply) => reply.text(), () => null);
    document.getElementById("pet-state").textContent = newest === null ? " · pet watch has stopped" : "";
    if (newest === null || newest === version) {
      setTimeout(poll, newest === null ? 2000 : 200);
      return;
    }
    sessionStorage.setItem(key, String(scrollY));
    location.reload();
  }
  setTimeout(poll, 200);
})();
