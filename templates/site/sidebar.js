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
function addFolderButton(item) {
  const link = /** @type {HTMLAnchorElement} */ (item.querySelector("a"));
  const toggle = async () => {
    const rows = item.querySelector("ul") ? [] : await rowsOf(item);
    const list = item.querySelector("ul");
    if (list) {
      list.hidden = !list.hidden;
    } else {
      item.append(element("ul", {}, sidebarItems(rows)));
    }
    button.setAttribute("aria-expanded", String(!list?.hidden));
  };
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
 * Keeps a link that was clicked at the same height on the page that it opens.
 * @param {Element} sidebar
 * @param {Element | null} current
 * @returns {() => void} Scrolls the sidebar to the current page.
 */
function holdPlace(sidebar, current) {
  sidebar.addEventListener("click", (event) => {
    if (event.target instanceof HTMLAnchorElement) {
      choices.set("sidebar", `${event.target.getBoundingClientRect().top} ${event.target.href}`);
    }
  });
  const [top, href] = (choices.get("sidebar") ?? "").split(" ");
  return () => {
    if (!(current instanceof HTMLAnchorElement)) return;
    if (current.href === href) sidebar.scrollTop += current.getBoundingClientRect().top - Number(top);
    keepInView(sidebar, current);
  };
}

function setUpSidebar() {
  const sidebar = document.querySelector("nav.sidebar");
  if (!sidebar) return;
  const current = sidebar.querySelector("[aria-current]");
  const showCurrent = holdPlace(sidebar, current);
  sidebar.querySelectorAll("a").forEach(allowBreaks);
  sidebar.querySelectorAll("[data-folder]").forEach(addFolderButton);
  for (const gap of sidebar.querySelectorAll(".gap")) {
    insteadOfFollowing(/** @type {HTMLAnchorElement} */ (gap.querySelector("a")), () => fillGap(gap));
    const holdsPage = gap.closest("[data-folder]")?.contains(current) ?? true;
    if (holdsPage && sizeOfGap(gap) <= MOST_ADDED_UNASKED) {
      // If the data does not load, the link stays.
      fillGap(gap).then(showCurrent, () => {});
    }
  }
  showCurrent();
  setUpDrawer(sidebar, showCurrent);
}

whenReady(setUpSidebar);
