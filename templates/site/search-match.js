// How well one name matches what was typed.

/** What names are spelled with or without: `Get Max Health` is `GetMaxHealth` and `get_max_health`. */
const SEPARATORS = /[ \t_.:,;?/'"`()\u2019-]+/g;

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

/** How well a name matches. What an entry is counts for less than one step of these. */
const MATCH = {
  none: 0,
  scattered: 1000,
  inside: 2000,
  allWords: 3000,
  atWord: 4000,
  start: 5000,
  bare: 6000,
  label: 7000,
  exact: 8000,
  asTyped: 9000,
};

/** What Unreal's conventions put before a name: `ADoor`, `bIsOpen`, `BP_Door`, `K2_Open`. */
const NAME_PREFIX = /^(?:[UAFEITSb](?=\p{Lu})|[A-Z][A-Z0-9]{0,3}_)/u;
const LONGEST_PREFIX = 4;

/**
 * Names, with what is needed to pass over most of them without reading them: a name that lacks one of
 * the bits of a query's letters, or of its pairs of letters, cannot hold the query.
 */
class Names {
  /** @param {string} lines */
  constructor(lines) {
    this.texts = lines.split("\n");
    this.keys = keyOf(lines).split("\n");
    this.lengths = new Uint32Array(this.keys.length);
    this.letters = new Int32Array(this.keys.length);
    this.pairs = new Int32Array(this.keys.length);
    this.keys.forEach((key, number) => {
      let letters = 0;
      let pairs = 0;
      for (let at = 0; at < key.length; at++) {
        const code = key.charCodeAt(at);
        letters |= 1 << (code % 32);
        if (at > 0) pairs |= 1 << ((key.charCodeAt(at - 1) * 11 + code) % 32);
      }
      this.lengths[number] = key.length;
      this.letters[number] = letters;
      this.pairs[number] = pairs;
    });
  }
}

/** A name to look for. */
class Sought {
  /** @param {string} typed */
  constructor(typed) {
    this.typed = typed.trim();
    const own = new Names(this.typed);
    this.key = own.keys[0];
    this.letters = own.letters[0];
    this.pairs = own.pairs[0];
  }

  /**
   * @param {Names} names
   * @param {number} number
   */
  mayBeIn(names, number) {
    return (names.letters[number] & this.letters) === this.letters && (names.pairs[number] & this.pairs) === this.pairs;
  }

  /**
   * @param {Names} names
   * @param {number} number
   */
  isIn(names, number) {
    return this.mayBeIn(names, number) && names.keys[number].includes(this.key);
  }

  /**
   * @param {Names} names
   * @param {number} number
   * @param {number} floor A match that cannot beat this may be reported as none.
   */
  match(names, number, floor) {
    if (!this.mayBeIn(names, number)) return MATCH.none;
    const spare = names.lengths[number] - this.key.length;
    if (spare > LONGEST_PREFIX && floor >= MATCH.start) return MATCH.none;
    const key = names.keys[number];
    const at = key.indexOf(this.key);
    if (at < 0) return MATCH.none;

    const name = names.texts[number];
    if (spare === 0) return name === this.typed ? MATCH.asTyped : MATCH.exact;
    if (spare <= LONGEST_PREFIX && key.endsWith(this.key) && prefixLength(name) === spare) return MATCH.bare;
    if (at === 0 || (at <= LONGEST_PREFIX && prefixLength(name) === at)) return MATCH.start;
    if (floor >= MATCH.atWord) return MATCH.none;
    return startsWord(name, at) ? MATCH.atWord : MATCH.inside;
  }
}

/** @param {string} name */
function prefixLength(name) {
  return NAME_PREFIX.exec(name)?.[0].replace("_", "").length ?? 0;
}

/**
 * Whether a word of a name starts at a place in its key. It knows only ASCII, which costs at most a rank.
 * @param {string} name
 * @param {number} place
 */
function startsWord(name, place) {
  let followsSeparator = false;
  let passed = 0;
  for (let at = 0; at < name.length; at++) {
    const letter = name[at];
    if (letter === " " || letter === "_" || letter === "." || letter === ":" || letter === "-") {
      followsSeparator = true;
    } else if (passed++ === place) {
      return followsSeparator || (letter >= "A" && letter <= "Z");
    } else {
      followsSeparator = false;
    }
  }
  return false;
}
