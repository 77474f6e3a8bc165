// The sidebar: folders that open in place, the pages that were left out, and the narrow screen's drawer.

/** @typedef {[title: string, href: string, folderKey: string]} SidebarRow */

/** Up to this many left-out pages are added without being asked for. */
const MOST_ADDED_UNASKED = 300;

/** @param {Element} list */
async function rowsOf(list) {
  const folders = /** @type {Record<string, SidebarRow[]>} */ (await loadData("navigation"));
  return folders[list.closest("[data-folder]")?.getAttribute("data-folder") ?? "top"] ?? [];
}

/** @param {SidebarRow} row */
function sidebarItem([title, href, folderKey]) {
  const link = element("a", { href: new URL(href, SITE_ROOT).href }, title);
  allowBreaks(link);
  const item = element("li", {}, link);
  if (folderKey) {
    item.dataset.folder = folderKey;
    addFolderButton(item);
  }
  return item;
}

/** @param {SidebarRow[]} rows */
function sidebarItems(rows) {
  const items = document.createDocumentFragment();
  for (const row of rows) {
    items.append(sidebarItem(row));
  }
  return items;
}

/**
 * Replaces a link such as `12 more` with the pages that it stands for.
 * @param {Element} gap
 */
async function fillGap(gap) {
  const rows = await rowsOf(gap);
  const count = sizeOfGap(gap);
  const items = sidebarItems(gap.previousElementSibling ? rows.slice(-count) : rows.slice(0, count));
  const firstLink = items.querySelector("a");
  const hadFocus = gap.contains(document.activeElement);
  gap.replaceWith(items);
  if (hadFocus) firstLink?.focus();
}

/** @param {Element} gap */
function sizeOfGap(gap) {
  return parseInt(gap.textContent ?? "", 10);
}

/**
 * Does `action` in place of following a link. Should it fail, the link is followed after all.
 * @param {HTMLAnchorElement} link
 * @param {() => Promise<void>} action
 */
function insteadOfFollowing(link, action) {
  link.addEventListener("click", (event) => {
    event.preventDefault();
    action().catch(() => location.assign(link.href));
  });
}

/** @param {Element} item */
async function toggleFolder(item) {
  const rows = item.querySelector("ul") ? [] : await rowsOf(item);
  const list = item.querySelector("ul");
  if (list) {
    list.hidden = !list.hidden;
  } else {
    item.append(element("ul", {}, sidebarItems(rows)));
  }
  item.querySelector(".fold")?.setAttribute("aria-expanded", String(!list?.hidden));
}

/** @param {Element} item */
function addFolderButton(item) {
  const link = /** @type {HTMLAnchorElement} */ (item.querySelector("a"));
  const toggle = () => toggleFolder(item);
  const button = iconButton("fold", `Pages in ${link.textContent}`, () => {
    toggle().catch(() => location.assign(link.href));
  });
  button.setAttribute("aria-expanded", String(item.querySelector("ul") !== null));
  link.after(button);
  const hasNoPage = link.href.startsWith(new URL("contents.html#", DATA_FOLDER).href);
  if (hasNoPage) insteadOfFollowing(link, toggle);
}

/**
 * @param {Element} sidebar
 * @param {() => void} onOpen
 */
function setUpDrawer(sidebar, onOpen) {
  const isOpen = () => document.body.classList.contains("drawer-open");
  /** @param {boolean} open */
  const setOpen = (open) => {
    document.body.classList.toggle("drawer-open", open);
    button.setAttribute("aria-expanded", String(open));
    if (open) {
      onOpen();
      const start = sidebar.querySelector("[aria-current]") ?? sidebar.querySelector("a");
      if (start instanceof HTMLElement) start.focus();
    }
  };
  const button = iconButton("menu", "Pages", () => setOpen(!isOpen()));
  button.setAttribute("aria-controls", sidebar.id);
  setOpen(false);
  document.querySelector(".bar .menu")?.replaceWith(button);

  /** @param {Event} event */
  const closeFromOutside = (event) => {
    const path = event.composedPath();
    if (!path.includes(sidebar) && !path.includes(button)) setOpen(false);
  };
  // A type on the same page is reached with no new page, whose drawer would be shut.
  addEventListener("hashchange", () => setOpen(false));
  document.addEventListener("click", closeFromOutside);
  document.addEventListener("focusin", closeFromOutside);
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && isOpen()) {
      setOpen(false);
      button.focus();
    }
  });
}

/**
 * Remembers where the link that is followed stands, for the page that it opens.
 * @param {Element} sidebar
 */
function rememberClicks(sidebar) {
  sidebar.addEventListener("click", (event) => {
    const link = event.target;
    if (!(link instanceof HTMLAnchorElement) || event.defaultPrevented) return;
    const folderKey = link.closest("[data-folder]")?.getAttribute("data-folder") ?? "";
    choices.set("sidebar", `${link.getBoundingClientRect().top} ${link.href} ${folderKey}`);
  });
}

function lastClick() {
  const [top, href, folderKey] = (choices.get("sidebar") ?? "").split(" ");
  return { top: Number(top), href, folderKey };
}

/**
 * A reader who chose a type from a list of them stays in that list, and is not taken to its header.
 * @param {Element} sidebar
 */
async function markChosenType(sidebar) {
  const { href, folderKey } = lastClick();
  if (!location.hash || href !== location.href || !folderKey) return;
  const folder = sidebar.querySelector(`[data-folder="${CSS.escape(folderKey)}"]`);
  if (!folder) return;
  if (!folder.querySelector("ul")) await toggleFolder(folder);
  const link = [...folder.querySelectorAll("a")].find((it) => it.href === href);
  if (!link) return;
  sidebar.querySelector("[aria-current]")?.removeAttribute("aria-current");
  link.setAttribute("aria-current", "page");
}

/**
 * Scrolls to the current page's link. One that was clicked stays at the height that it had.
 * @param {Element} sidebar
 */
function showCurrent(sidebar) {
  const current = sidebar.querySelector("[aria-current]");
  if (!(current instanceof HTMLAnchorElement)) return;
  const { top, href } = lastClick();
  if (current.href === href) sidebar.scrollTop += current.getBoundingClientRect().top - top;
  keepInView(sidebar, current);
}

function setUpSidebar() {
  const sidebar = document.querySelector("nav.sidebar");
  if (!sidebar) return;
  const current = sidebar.querySelector("[aria-current]");
  const show = () => showCurrent(sidebar);
  rememberClicks(sidebar);
  sidebar.querySelectorAll("a").forEach(allowBreaks);
  sidebar.querySelectorAll("[data-folder]").forEach(addFolderButton);
  const filling = [];
  for (const gap of sidebar.querySelectorAll(".gap")) {
    insteadOfFollowing(/** @type {HTMLAnchorElement} */ (gap.querySelector("a")), () => fillGap(gap));
    const holdsPage = gap.closest("[data-folder]")?.contains(current) ?? true;
    if (holdsPage && sizeOfGap(gap) <= MOST_ADDED_UNASKED) filling.push(fillGap(gap));
  }
  // If the data does not load, the page's own links stay.
  Promise.all(filling).then(() => markChosenType(sidebar)).then(show, () => {});
  addEventListener("hashchange", () => markChosenType(sidebar).catch(() => {}));
  show();
  setUpDrawer(sidebar, show);
}

whenReady(setUpSidebar);
