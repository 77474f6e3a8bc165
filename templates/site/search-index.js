// The search index, unpacked for searching. `src/site/search.rs` writes it, and says what its fields are.

/**
 * @typedef {object} PackedIndex
 * @property {string} names
 * @property {string} labels
 * @property {string} anchors
 * @property {number[]} traits
 * @property {string[]} kinds
 * @property {[length: number, page: number, owner: number][]} runs
 * @property {string[]} pages
 * @property {string} owners
 * @property {Record<string, string>} prose
 * @property {number} summariesInAFile
 */

const USUAL_ANCHOR = "=";
const NO_OWNER = 0;

/** An entry is a number, which is its place in each column. */
class SearchIndex {
  /** @type {Map<number, string[]>} The files of summaries that are loaded. */
  summaries = new Map();

  /** @param {PackedIndex} packed */
  constructor(packed) {
    this.packed = packed;
    this.size = packed.traits.length;
    this.names = new Names(packed.names);
    this.labels = new Names(packed.labels);
    this.owners = new Names(packed.owners);
    this.anchors = packed.anchors.split("\n");
    this.pageOf = new Uint32Array(this.size);
    this.ownerOf = new Uint32Array(this.size);
    /** What decides between equal matches: types and pages, what the editor shows, and short names. */
    this.merits = new Uint16Array(this.size);

    let entry = 0;
    for (const [length, page, owner] of packed.runs) {
      for (const end = entry + length; entry < end; entry++) {
        const isExposed = packed.traits[entry] % 2 === 1;
        const shortness = Math.max(0, 99 - this.names.lengths[entry]);
        this.merits[entry] = (owner === NO_OWNER ? 200 : 0) + (isExposed ? 100 : 0) + shortness;
        this.pageOf[entry] = page;
        this.ownerOf[entry] = owner;
      }
    }
    /** The guides' sections, folded. */
    this.sections = Object.entries(packed.prose).map(([number, text]) => {
      const entry = Number(number);
      return { entry, heading: fold(`${this.names.texts[entry]} ${this.owner(entry)}`), text: fold(text) };
    });
  }

  /** @param {number} entry */
  owner(entry) {
    return this.owners.texts[this.ownerOf[entry]];
  }

  /** @param {number} entry */
  kind(entry) {
    return this.packed.kinds[this.packed.traits[entry] >> 1];
  }

  /**
   * @param {number} entry
   * @returns {string | undefined} The text of a guide's section.
   */
  prose(entry) {
    return this.packed.prose[entry];
  }

  /** @param {number} entry */
  href(entry) {
    const page = new URL(this.packed.pages[this.pageOf[entry]], SITE_ROOT).href;
    let anchor = this.anchors[entry];
    if (anchor === USUAL_ANCHOR) {
      anchor = [this.owner(entry).replaceAll("::", ""), this.names.texts[entry]].filter(Boolean).join(".").toLowerCase();
    }
    return anchor ? `${page}#${encodeURIComponent(anchor)}` : page;
  }

  /** @param {number} entry */
  hasSummaryAtHand(entry) {
    return this.summaries.has(Math.floor(entry / this.packed.summariesInAFile));
  }

  /** @param {number} entry */
  async summary(entry) {
    const count = this.packed.summariesInAFile;
    const file = Math.floor(entry / count);
    const text = /** @type {string} */ (await loadData(`search-${file}`));
    const lines = this.summaries.get(file) ?? text.split("\n");
    this.summaries.set(file, lines);
    return lines[entry % count] ?? "";
  }
}
