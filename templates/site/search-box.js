// The search field and its list of results, as an ARIA combobox. The focus stays in the field.

/** These results are shown at once. Those below the fold wait for a pause in the typing. */
const FIRST_RESULTS = 12;
const PAUSE_MS = 150;

class SearchBox {
  /** @type {SearchIndex | null} */
  index = null;
  isLoading = false;
  /** Whether Enter was pressed while the index was loading. */
  opensWhenLoaded = false;
  selected = 0;
  /** @type {(() => HTMLElement)[]} The results that are not shown yet. */
  waiting = [];
  pauseTimer = 0;

  list = element("div", { role: "listbox", id: "pet:results", "aria-label": "Results", tabindex: "-1" });
  status = element("div", { class: "search-status", role: "status" });
  panel = element("div", { class: "search-panel" }, this.list, this.status);

  /** @param {HTMLInputElement} input */
  constructor(input) {
    this.input = input;
    input.setAttribute("role", "combobox");
    input.setAttribute("aria-autocomplete", "list");
    input.setAttribute("aria-controls", this.list.id);
    input.setAttribute("aria-keyshortcuts", "/");
    input.after(element("kbd", { "aria-hidden": "true" }, "/"), this.panel);
    this.setOpen(false);

    input.addEventListener("focus", () => this.update());
    input.addEventListener("input", () => {
      this.opensWhenLoaded = false;
      this.update();
    });
    input.addEventListener("blur", () => this.setOpen(false));
    input.addEventListener("keydown", (event) => {
      // While an input method composes a word, Enter and the arrows are its own.
      if (!event.isComposing && this.press(event.key)) event.preventDefault();
    });
    // A click must not take the focus, or the list would close under it.
    this.panel.addEventListener("mousedown", (event) => event.preventDefault());
    this.list.addEventListener("click", (event) => {
      if (!event.ctrlKey && !event.metaKey) input.blur();
    });
    if (document.activeElement === input) this.update();
  }

  /** @param {boolean} isOpen */
  setOpen(isOpen) {
    this.panel.hidden = !isOpen;
    this.input.setAttribute("aria-expanded", String(isOpen));
    if (!isOpen) {
      this.input.removeAttribute("aria-activedescendant");
      this.list.replaceChildren();
      this.waiting = [];
      this.opensWhenLoaded = false;
    }
  }

  async load() {
    this.isLoading = true;
    try {
      this.index = new SearchIndex(/** @type {PackedIndex} */ (await loadData("search")));
    } catch {
      this.status.textContent = "The search index did not load.";
      return;
    } finally {
      this.isLoading = false;
    }
    if (this.panel.hidden) return;
    this.update();
    if (this.opensWhenLoaded) this.openSelected();
  }

  update() {
    const { index } = this;
    const query = this.input.value.trim();
    this.setOpen(query !== "");
    if (!index) {
      this.status.textContent = "Loading the index…";
      if (!this.isLoading) void this.load();
      return;
    }
    if (query === "") return;
    const entries = findEntries(index, query);
    this.waiting = entries.map((entry) => () => resultOption(index, entry, query));
    this.list.scrollTop = 0;
    this.list.replaceChildren();
    this.show(FIRST_RESULTS);
    clearTimeout(this.pauseTimer);
    this.pauseTimer = setTimeout(() => this.show(Infinity), PAUSE_MS);
    const count = entries.length >= MOST_NAMES ? `The best ${entries.length}` : String(entries.length);
    const noun = entries.length === 1 ? "result" : "results";
    this.status.textContent = entries.length > 0 ? `${count} ${noun}` : `Nothing matches “${query}”.`;
    this.select(0);
  }

  /** @param {number} count How many more results. */
  show(count) {
    this.list.append(...this.waiting.splice(0, count).map((makeOption) => makeOption()));
  }

  /** @param {number} place Past either end, it goes round. */
  select(place) {
    const options = [...this.list.children];
    this.input.removeAttribute("aria-activedescendant");
    if (options.length === 0) return;
    this.selected = (place + options.length) % options.length;
    options.forEach((option, at) => option.setAttribute("aria-selected", String(at === this.selected)));
    this.input.setAttribute("aria-activedescendant", options[this.selected].id);
  }

  /** @param {number} step */
  move(step) {
    if (this.panel.hidden) {
      this.update();
      return;
    }
    this.show(Infinity);
    this.select(this.selected + step);
    const option = this.list.children[this.selected];
    if (option) keepInView(this.list, option);
  }

  openSelected() {
    this.opensWhenLoaded = this.index === null;
    const option = this.list.children[this.selected];
    if (option instanceof HTMLElement) option.click();
  }

  /**
   * @param {string} key
   * @returns {boolean} Whether the key was used.
   */
  press(key) {
    switch (key) {
      case "ArrowDown":
        this.move(1);
        return true;
      case "ArrowUp":
        this.move(-1);
        return true;
      case "Enter":
        if (this.panel.hidden) this.update();
        this.openSelected();
        return true;
      case "Escape":
        if (this.panel.hidden) {
          this.input.value = "";
          this.input.blur();
        }
        this.setOpen(false);
        return true;
      default:
        return false;
    }
  }
}

/** @param {EventTarget | null} target */
function takesText(target) {
  const fields = "textarea, select, input:not([type=checkbox], [type=radio], [type=button])";
  return target instanceof HTMLElement && (target.isContentEditable || target.matches(fields));
}

function setUpSearch() {
  const input = document.querySelector(".bar input[type=search]");
  if (!(input instanceof HTMLInputElement)) return;
  new SearchBox(input);
  document.addEventListener("keydown", (event) => {
    // Some keyboards type `/` with AltGr, which Windows reports as Ctrl and Alt.
    const isShortcut = event.metaKey || event.ctrlKey !== event.altKey;
    if (event.key === "/" && !isShortcut && !takesText(event.target)) {
      event.preventDefault();
      input.focus();
      input.select();
    }
  });
}

whenReady(setUpSearch);
