// The page's outline: it follows the scroll, and folds away where it has no column of its own.

/** The width from which `frame.css` gives the outline a column. */
const outlineHasColumn = matchMedia("(min-width: 72rem)");

/** @typedef {{link: HTMLAnchorElement, target: HTMLElement}} OutlineEntry */

/** The outline's links, with what they lead to. */
function outlineEntries() {
  /** @type {OutlineEntry[]} */
  const entries = [];
  for (const link of document.querySelector("nav.outline")?.querySelectorAll("a") ?? []) {
    const target = targetOf(link.hash);
    if (target) entries.push({ link, target });
  }
  return entries;
}

/**
 * The last entry whose target has reached the top of the window.
 * @param {OutlineEntry[]} entries
 */
function entryBeingRead(entries) {
  const page = document.documentElement;
  const readingLine = parseFloat(getComputedStyle(page).scrollPaddingTop) + 24;
  // The last headings of a page can never reach the top.
  const isAtEnd = scrollY > 0 && scrollY + innerHeight >= page.scrollHeight - 2;
  const linked = targetOf(location.hash);
  let found;
  for (const entry of entries) {
    const box = entry.target.getClientRects()[0];
    if (!box) continue;
    if (box.top > (isAtEnd ? innerHeight : readingLine)) break;
    found = entry;
    if (entry.target === linked && box.top >= 0) break;
  }
  return found;
}

function setUpOutline() {
  const pane = document.querySelector("nav.outline");
  const details = pane?.querySelector("details");
  if (!pane || !details) return;

  const fold = () => {
    details.open = outlineHasColumn.matches;
  };
  fold();
  outlineHasColumn.addEventListener("change", fold);

  const entries = outlineEntries();
  for (const { link } of entries) {
    link.addEventListener("click", fold);
    allowBreaks(link);
  }

  /** @type {OutlineEntry | undefined} */
  let marked;
  const follow = () => {
    const entry = entryBeingRead(entries);
    if (entry === marked) return;
    marked?.link.removeAttribute("aria-current");
    marked = entry;
    if (!entry) return;
    entry.link.setAttribute("aria-current", "location");
    if (details.open) keepInView(pane, entry.link);
  };
  follow();
  addEventListener("scroll", follow, { passive: true });
  addEventListener("hashchange", follow);
}

whenReady(setUpOutline);
