// Panning and zooming the picture in each `figure.graph`. The plain wheel, and one finger that moves up
// or down, still scroll the page.

const ZOOM_STEP = 1.4;
const PAN_STEP = 60;
/** How much larger than its own size a picture can get. */
const LARGEST_ZOOM = 3;
/** How far a pointer moves before a click counts as a drag. */
const DRAG_DISTANCE = 4;
/** A wide picture that is shrunk to a strip still gets this much height to be zoomed in. */
const LEAST_GRAPH_HEIGHT = 240;

/** @typedef {{x: number, y: number}} Point */

/** A picture in a frame. At scale 1 it fits, and `x` and `y` move its middle from the frame's. */
class GraphView {
  x = 0;
  y = 0;
  scale = 1;

  /**
   * @param {HTMLElement} frame
   * @param {HTMLImageElement} picture
   */
  constructor(frame, picture) {
    this.frame = frame;
    this.picture = picture;
  }

  fit() {
    this.scale = 1;
    this.pan(-this.x, -this.y);
  }

  /**
   * @param {number} right
   * @param {number} down
   * @returns {boolean} Whether it moved. It stops a little past its edges.
   */
  pan(right, down) {
    /** @type {(offset: number, size: number, room: number) => number} */
    const limited = (offset, size, room) => {
      const limit = Math.max(0, size * this.scale - room) / 2 + room / 5;
      return Math.max(-limit, Math.min(limit, offset));
    };
    const x = limited(this.x + right, this.picture.offsetWidth, this.frame.clientWidth);
    const y = limited(this.y + down, this.picture.offsetHeight, this.frame.clientHeight);
    const hasMoved = x !== this.x || y !== this.y;
    this.x = x;
    this.y = y;
    this.picture.style.transform = `translate(${x}px, ${y}px) scale(${this.scale})`;
    return hasMoved;
  }

  /**
   * @param {number} factor
   * @param {Point} [around] The point of the window that stays put. The frame's middle if there is none.
   */
  zoom(factor, around) {
    const ownScale = this.picture.naturalWidth / this.picture.offsetWidth || 1;
    const scale = Math.max(1, Math.min(LARGEST_ZOOM * Math.max(1, ownScale), this.scale * factor));
    if (scale === 1) {
      this.fit();
      return;
    }
    const box = this.frame.getBoundingClientRect();
    const fixedX = around ? around.x - box.left - box.width / 2 : 0;
    const fixedY = around ? around.y - box.top - box.height / 2 : 0;
    const growth = scale / this.scale - 1;
    this.scale = scale;
    this.pan((this.x - fixedX) * growth, (this.y - fixedY) * growth);
  }
}

/**
 * The middle of some pointers, and how far apart the first two are.
 * @param {Map<number, Point>} pointers
 */
function gripOf(pointers) {
  const [first = { x: 0, y: 0 }, second = first] = pointers.values();
  return {
    x: (first.x + second.x) / 2,
    y: (first.y + second.y) / 2,
    spread: Math.hypot(first.x - second.x, first.y - second.y),
  };
}

/** @param {GraphView} view */
function followPointers(view) {
  const { frame } = view;
  /** @type {Map<number, Point>} */
  const pointers = new Map();
  let travelled = 0;

  frame.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    if (event.isPrimary) pointers.clear();
    pointers.set(event.pointerId, { x: event.clientX, y: event.clientY });
    travelled = 0;
  });
  frame.addEventListener("pointermove", (event) => {
    if (event.buttons === 0) pointers.delete(event.pointerId);
    if (!pointers.has(event.pointerId)) return;
    const before = gripOf(pointers);
    pointers.set(event.pointerId, { x: event.clientX, y: event.clientY });
    const after = gripOf(pointers);
    travelled += Math.hypot(after.x - before.x, after.y - before.y);
    // Once captured, the click goes to the frame, and not to a link around the picture.
    if (travelled > DRAG_DISTANCE) frame.setPointerCapture(event.pointerId);
    view.pan(after.x - before.x, after.y - before.y);
    if (before.spread > 0) view.zoom(after.spread / before.spread, after);
  });
  frame.addEventListener("pointerup", (event) => pointers.delete(event.pointerId));
  frame.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  frame.addEventListener("dragstart", (event) => event.preventDefault());
  frame.addEventListener("dblclick", (event) => {
    view.zoom(event.shiftKey ? 1 / 2 : 2, { x: event.clientX, y: event.clientY });
  });
  frame.addEventListener("wheel", (event) => {
    // A pinch on a touchpad comes as the wheel with Ctrl.
    if (!event.ctrlKey && !event.metaKey && !document.fullscreenElement) return;
    event.preventDefault();
    const isInPixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL;
    const steps = Math.max(-1, Math.min(1, isInPixels ? event.deltaY / 40 : event.deltaY));
    view.zoom(ZOOM_STEP ** -steps, { x: event.clientX, y: event.clientY });
  }, { passive: false });
}

/**
 * @param {GraphView} view
 * @param {string} key
 * @returns {boolean} Whether the key was used. If not, it scrolls the page.
 */
function pressOnGraph(view, key) {
  switch (key) {
    case "+":
    case "=":
      view.zoom(ZOOM_STEP);
      return true;
    case "-":
      view.zoom(1 / ZOOM_STEP);
      return true;
    case "0":
      view.fit();
      return true;
    case "ArrowLeft":
      return view.pan(PAN_STEP, 0);
    case "ArrowRight":
      return view.pan(-PAN_STEP, 0);
    case "ArrowUp":
      return view.scale > 1 && view.pan(0, PAN_STEP);
    case "ArrowDown":
      return view.scale > 1 && view.pan(0, -PAN_STEP);
    default:
      return false;
  }
}

/**
 * @param {GraphView} view
 * @param {HTMLElement} viewer
 */
function graphButtons(view, viewer) {
  const buttons = element("div", { class: "graph-buttons" },
    iconButton("zoom-in", "Zoom in (+, or Ctrl and the wheel)", () => view.zoom(ZOOM_STEP)),
    iconButton("zoom-out", "Zoom out (-)", () => view.zoom(1 / ZOOM_STEP)),
    iconButton("zoom-fit", "Fit (0)", () => view.fit()));
  if (document.fullscreenEnabled) {
    buttons.append(iconButton("enlarge", "Full screen", () => {
      void (document.fullscreenElement ? document.exitFullscreen() : viewer.requestFullscreen());
    }));
    viewer.addEventListener("fullscreenchange", () => view.fit());
  }
  return buttons;
}

/** @param {Element} figure */
function setUpGraph(figure) {
  const picture = figure.querySelector("img");
  if (!picture) return;
  const frame = element("div", {
    class: "graph-frame",
    tabindex: "0",
    role: "group",
    "aria-label": "Graph. Plus and minus zoom, the arrows pan, and 0 fits.",
  });
  const viewer = element("div", { class: "graph-viewer" }, frame);
  const shown = picture.closest("figure a") ?? picture;
  shown.replaceWith(viewer);
  frame.append(shown);

  const makeRoom = () => {
    const height = picture.naturalHeight || Number(picture.getAttribute("height"));
    frame.style.minHeight = `${Math.min(height, LEAST_GRAPH_HEIGHT)}px`;
  };
  makeRoom();
  picture.addEventListener("load", makeRoom);

  const view = new GraphView(frame, picture);
  viewer.append(graphButtons(view, viewer));
  followPointers(view);
  viewer.addEventListener("keydown", (event) => {
    const isBrowsers = event.ctrlKey || event.metaKey || event.altKey;
    if (!isBrowsers && pressOnGraph(view, event.key)) event.preventDefault();
  });
}

whenReady(() => document.querySelectorAll("figure.graph").forEach(setUpGraph));
