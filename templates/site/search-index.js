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
 * @property {string[]} owners
 * @property {Record<string, string>} prose
 * @property {number} summariesInAFile
 */

/** What names are spelled with or without: `Get Max Health` is `GetMaxHealth` and `get_max_health`. */
const SEPARATORS = /[ \t_.:,;?/'"`()\u2019-]+/g;

const USUAL_ANCHOR = "=";

/**
 * Text without case and accents.
 * @param {string} text
 */
function fold(text) {
  const lower = text.normalize("NFKD").toLowerCase().replace(/[\u0300-\u036f]/g, "");
  return lower.replaceAll("ß", "ss").replaceAll("ς", "σ").replaceAll("ı", "i");
}

/**
 * What is compared of a name. Line breaks stay, so a whole column can be done at once.
 * @param {string} text
 */
function keyOf(text) {
  return fold(text).replace(SEPARATORS, "");
}

/**
 * A bit for each letter in a key. A name that lacks one of the query's bits needs no closer look.
 * @param {string} key
 */
function lettersOf(key) {
  let bits = 0;
  for (let at = 0; at < key.length; at++) {
    bits |= 1 << (key.charCodeAt(at) & 31);
  }
  return bits;
}

/** An entry is a number, which is its place in each column. */
class SearchIndex {
  /** @type {Map<number, string[]>} The files of summaries that are loaded. */
  summaries = new Map();

  /** @param {PackedIndex} packed */
  constructor(packed) {
    this.packed = packed;
    this.size = packed.traits.length;
    this.names = packed.names.split("\n");
    this.keys = keyOf(packed.names).split("\n");
    this.labels = packed.labels.split("\n");
    this.labelKeys = keyOf(packed.labels).split("\n");
    this.anchors = packed.anchors.split("\n");
    this.ownerKeys = packed.owners.map(keyOf);
    this.pageOf = new Uint32Array(this.size);
    this.ownerOf = new Uint32Array(this.size);
    /** The letters of each entry's name, label and owner. */
    this.letters = new Int32Array(this.size);

    let entry = 0;
    for (const [length, page, owner] of packed.runs) {
      const ownerLetters = lettersOf(this.ownerKeys[owner]);
      for (const end = entry + length; entry < end; entry++) {
        this.pageOf[entry] = page;
        this.ownerOf[entry] = owner;
        this.letters[entry] = ownerLetters | lettersOf(this.keys[entry]) | lettersOf(this.labelKeys[entry]);
      }
    }
    /** The guides' sections, folded. */
    this.sections = Object.entries(packed.prose).map(([number, text]) => {
      const entry = Number(number);
      return { entry, heading: fold(`${this.names[entry]} ${this.owner(entry)}`), text: fold(text) };
    });
  }

  /** @param {number} entry */
  owner(entry) {
    return this.packed.owners[this.ownerOf[entry]];
  }

  /** @param {number} entry */
  kind(entry) {
    return this.packed.kinds[this.packed.traits[entry] >> 1];
  }

  /** @param {number} entry */
  isExposed(entry) {
    return (this.packed.traits[entry] & 1) === 1;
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
      anchor = [this.owner(entry), this.names[entry]].filter(Boolean).join(".").toLowerCase();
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
