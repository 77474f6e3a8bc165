// What the other scripts share. All are joined into one, which runs before the page is drawn.

/** The folder `pet-site/`, where this script and the site's data are. */
const DATA_FOLDER = new URL(".", /** @type {HTMLScriptElement} */ (document.currentScript).src);
const SITE_ROOT = new URL("..", DATA_FOLDER);

document.documentElement.classList.add("scripted");

/**
 * Runs a feature's set-up once the page is read. One that fails does not stop the others.
 * @param {() => void} setUp
 */
function whenReady(setUp) {
  document.addEventListener("DOMContentLoaded", setUp);
}

/**
 * A new element. Strings among its children stay text.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    made.setAttribute(name, value);
  }
  made.append(...children);
  return made;
}

/**
 * A button whose class gives it a picture.
 * @param {string} className
 * @param {string} label
 * @param {() => void} action
 */
function iconButton(className, label, action) {
  const button = element("button", { type: "button", class: `icon ${className}` });
  setLabel(button, label);
  button.addEventListener("click", action);
  return button;
}

/**
 * @param {HTMLElement} control
 * @param {string} label
 */
function setLabel(control, label) {
  control.title = label;
  control.setAttribute("aria-label", label);
}

/** A shorter name fits on a line, even deep in the sidebar. */
const LONG_NAME = 12;

/** A shorter name is better moved to the next line of a table's cell than broken. */
const LONG_NAME_IN_CELL = 24;

const BETWEEN_WORDS = /(?<=[a-z.])(?=[A-Z])|(?<=_|::)/;

/** The slash that starts a path stays with it. */
const AFTER_FOLDER = /(?<=[^\s[=]\/)/;

/**
 * Lets a long path wrap after its slashes, and a long name such as `GetMaxHealth` between its words.
 * @param {Element} label
 * @param {number} long The length from which a name may wrap.
 */
function allowBreaksFrom(label, long) {
  const longName = new RegExp(`\\S{${long}}`);
  if (!longName.test(label.textContent ?? "")) return;
  /** @param {string} part */
  const wordsOf = (part) => (longName.test(part) ? part.split(BETWEEN_WORDS) : [part]);
  for (const child of [...label.childNodes]) {
    if (child instanceof Element) {
      allowBreaksFrom(child, long);
    } else {
      const words = (child.textContent ?? "").split(AFTER_FOLDER).flatMap(wordsOf);
      child.replaceWith(...words.flatMap((word) => [element("wbr", {}), word]).slice(1));
    }
  }
}

/** @param {Element} label */
function allowBreaks(label) {
  allowBreaksFrom(label, LONG_NAME);
}

// Here, and not when the site is built, since it would add to every page.
whenReady(() => {
  document.querySelectorAll(".api :is(h1, h2), .pager a").forEach(allowBreaks);
  for (const name of document.querySelectorAll(".api :is(td, dd, .api-place, .api-head) code, .api-head :is(h3, h4)")) {
    allowBreaksFrom(name, LONG_NAME_IN_CELL);
  }
});

/**
 * The element that a link's `#fragment` names.
 * @param {string} hash
 */
function targetOf(hash) {
  const id = hash.slice(1);
  try {
    return document.getElementById(id) ?? document.getElementById(decodeURIComponent(id));
  } catch {
    return null;
  }
}

/**
 * Scrolls a pane, and never the page, until an item is in it.
 * @param {Element} pane
 * @param {Element} item
 */
function keepInView(pane, item) {
  const frame = pane.getBoundingClientRect();
  const box = item.getBoundingClientRect();
  if (box.top < frame.top || box.bottom > frame.bottom) {
    pane.scrollTop += box.top - frame.top - frame.height / 3;
  }
}

/** @type {Map<string, Promise<unknown>>} */
const loadedData = new Map();

/**
 * The data in `pet-site/<name>.js`. A page on a disk may not fetch, but it may load a script.
 * @param {string} name
 * @returns {Promise<unknown>}
 */
function loadData(name) {
  const loading = loadedData.get(name) ?? new Promise((resolve, reject) => {
    /** @type {HTMLScriptElement & {petData?: unknown}} */
    const script = element("script", { src: new URL(`${name}.js`, DATA_FOLDER).href });
    const finish = () => {
      script.remove();
      if (script.petData === undefined) {
        loadedData.delete(name);
        reject(new Error(`${script.src} did not load`));
      } else {
        resolve(script.petData);
      }
    };
    script.addEventListener("load", finish);
    script.addEventListener("error", finish);
    document.head.append(script);
  });
  loadedData.set(name, loading);
  return loading;
}

/** The reader's choices. Where the browser refuses storage, they last as long as the page. */
const choices = {
  /** @param {string} name */
  get(name) {
    try {
      return localStorage.getItem(`pet-${name}`);
    } catch {
      return null;
    }
  },

  /**
   * @param {string} name
   * @param {string} value
   */
  set(name, value) {
    try {
      localStorage.setItem(`pet-${name}`, value);
    } catch {
      // Nothing is remembered.
    }
  },
};
