// Finding the entries that match a query, best first.

const MOST_NAMES = 40;
const MOST_SECTIONS = 10;
const MOST_QUERY_WORDS = 12;
/** The best sections of guides come after this many names, so that a common word does not bury them. */
const NAMES_BEFORE_SECTIONS = 6;
const EARLY_SECTIONS = 3;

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

/** The highest scores so far. Of equal ones, the earlier entry wins. */
class Best {
  /** @type {{entry: number, score: number}[]} */
  hits = [];
  /** What a score must beat. */
  floor = 0;

  /** @param {number} room */
  constructor(room) {
    this.room = room;
  }

  /**
   * @param {number} entry
   * @param {number} score
   */
  offer(entry, score) {
    if (score <= this.floor) return;
    const place = this.hits.findLastIndex((hit) => hit.score >= score) + 1;
    this.hits.splice(place, 0, { entry, score });
    if (this.hits.length > this.room) this.hits.pop();
    if (this.hits.length === this.room) this.floor = this.hits[this.room - 1].score;
  }

  entries() {
    return this.hits.map((hit) => hit.entry);
  }
}

/** A name to look for. */
class Sought {
  /** @param {string} typed */
  constructor(typed) {
    this.typed = typed.trim();
    this.key = keyOf(this.typed);
  }

  /**
   * @param {string} name
   * @param {string} key The name's.
   * @param {number} floor A match that cannot beat this may be reported as a worse one.
   */
  match(name, key, floor) {
    const at = key.indexOf(this.key);
    if (at < 0) return MATCH.none;
    const spare = key.length - this.key.length;
    if (spare === 0) return name === this.typed ? MATCH.asTyped : MATCH.exact;
    if (spare <= LONGEST_PREFIX && key.endsWith(this.key) && prefixLength(name) === spare) return MATCH.bare;
    if (at === 0) return MATCH.start;
    if (floor >= MATCH.start) return MATCH.inside;
    if (at <= LONGEST_PREFIX && prefixLength(name) === at) return MATCH.start;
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

/** One search among the names. */
class NameSearch {
  best = new Best(MOST_NAMES);
  /** The types that the query names without their prefix. */
  bareTypes = new Best(2);

  /**
   * @param {SearchIndex} index
   * @param {string} query
   */
  constructor(index, query) {
    this.index = index;
    this.whole = new Sought(query);
    this.words = queryWords(query).map(keyOf).filter(Boolean);
    const [, owner = "", member = ""] = /^(.+)(?:::|\.)(.*)$/.exec(query.trim()) ?? [];
    this.member = new Sought(member);
    // A namespace before the owner may be typed, or be part of the owner's name.
    const spellings = [owner, owner.split("::").at(-1) ?? ""].map((text) => new Sought(text));
    /** How well each owner matches what stands before `::`, if anything does. */
    this.ownerMatches = spellings[1].key === "" ? null : index.packed.owners.map((name, number) => {
      const key = index.ownerKeys[number];
      return Math.max(spellings[0].match(name, key, 0), Math.min(MATCH.bare, spellings[1].match(name, key, 0)));
    });
    this.letters = lettersOf(this.ownerMatches ? spellings[1].key + this.member.key : this.whole.key);
  }

  /** @returns {number[]} */
  run() {
    const { index, best, letters } = this;
    for (let entry = 0; entry < index.size; entry++) {
      if ((index.letters[entry] & letters) !== letters) continue;
      const match = this.match(entry);
      if (match === MATCH.none) continue;
      const score = match + this.merit(entry);
      best.offer(entry, score);
      if (match === MATCH.bare && index.ownerOf[entry] === 0) this.bareTypes.offer(entry, score);
    }
    // `Actor` may be the exact name of a hundred properties, which must not bury `AActor`.
    const leaders = best.hits.filter((hit, place) => {
      return hit.score >= MATCH.label && (place === 0 || index.ownerOf[hit.entry] === 0);
    });
    return [...leaders.map((hit) => hit.entry), ...this.bareTypes.entries(), ...best.entries()];
  }

  /** @param {number} entry */
  match(entry) {
    const { index } = this;
    const floor = this.best.floor;
    let match = this.whole.match(index.names[entry], index.keys[entry], floor);
    if (index.labelKeys[entry] !== "") {
      const ofLabel = this.whole.match(index.labels[entry], index.labelKeys[entry], floor);
      match = Math.max(match, Math.min(ofLabel, MATCH.label));
    }
    if (this.ownerMatches) {
      match = Math.max(match, this.matchMember(entry, this.ownerMatches[index.ownerOf[entry]]));
    }
    if (match < MATCH.allWords && this.words.length > 1 && floor < MATCH.start) {
      match = Math.max(match, this.matchWords(entry));
    }
    return match;
  }

  /**
   * For `Type::Member`. With nothing after `::`, every member matches.
   * @param {number} entry
   * @param {number} ofOwner
   */
  matchMember(entry, ofOwner) {
    if (ofOwner === MATCH.none) return MATCH.none;
    const { index, member } = this;
    let ofMember = MATCH.start;
    if (member.key !== "") {
      const ofLabel = member.match(index.labels[entry], index.labelKeys[entry], 0);
      ofMember = Math.max(member.match(index.names[entry], index.keys[entry], 0), Math.min(ofLabel, MATCH.label));
    }
    if (ofMember === MATCH.none) return MATCH.none;
    return (ofOwner + ofMember) / 2;
  }

  /**
   * For words in any order, of which some may be in the owner's name.
   * @param {number} entry
   */
  matchWords(entry) {
    const { index } = this;
    const key = index.keys[entry];
    let own = 0;
    let ownLength = 0;
    for (const word of this.words) {
      if (key.includes(word) || index.labelKeys[entry].includes(word)) {
        own++;
        ownLength += word.length;
      } else if (!index.ownerKeys[index.ownerOf[entry]].includes(word)) {
        return MATCH.none;
      }
    }
    if (own === 0) return MATCH.none;
    if (ownLength === key.length) return MATCH.atWord;
    return own === this.words.length ? MATCH.allWords : MATCH.scattered;
  }

  /**
   * Among equal matches: types and pages before members, what the editor shows, and short names.
   * @param {number} entry
   */
  merit(entry) {
    const { index } = this;
    const standsAlone = index.ownerOf[entry] === 0;
    return (standsAlone ? 200 : 0) + (index.isExposed(entry) ? 100 : 0) + Math.max(0, 99 - index.keys[entry].length);
  }
}

/**
 * The words of a query, folded, and without the punctuation around them.
 * @param {string} query
 */
function queryWords(query) {
  const words = fold(query).split(/\s+/).map((word) => word.replace(/^["'`(]+|["'`().,;:?!]+$/g, ""));
  return [...new Set(words.filter(Boolean))].slice(0, MOST_QUERY_WORDS);
}

/**
 * The sections of guides that hold every word. The words in a row, or in the heading, count more.
 * @param {SearchIndex} index
 * @param {string} query
 */
function findSections(index, query) {
  const words = queryWords(query);
  const phrase = words.join(" ");
  // One Latin letter is in every text. One Chinese character is a word.
  if (/^[ -~]?$/.test(phrase)) return [];
  const best = new Best(MOST_SECTIONS);
  for (const { entry, heading, text } of index.sections) {
    if (!words.every((word) => text.includes(word) || heading.includes(word))) continue;
    const inHeading = words.filter((word) => heading.includes(word)).length;
    const atWordStart = words.filter((word) => text.startsWith(word) || text.includes(` ${word}`)).length;
    const repeats = text.split(phrase, 6).length - 1;
    best.offer(entry, 1 + (repeats > 0 ? 20 + repeats : 0) + (10 * inHeading + 6 * atWordStart) / words.length);
  }
  return best.entries();
}

/**
 * @param {SearchIndex} index
 * @param {string} query
 * @returns {number[]}
 */
function findEntries(index, query) {
  const search = new NameSearch(index, query);
  if (search.whole.key === "") return [];
  let names = search.run();
  if (names.length === 0 && search.member.key !== "" && query.includes("::")) {
    // The member may be inherited, and is then listed under another type.
    names = new NameSearch(index, search.member.typed).run();
  }
  names = [...new Set(names)];
  const sections = findSections(index, query);
  return [...new Set([
    ...names.slice(0, NAMES_BEFORE_SECTIONS),
    ...sections.slice(0, EARLY_SECTIONS),
    ...names,
    ...sections,
  ])];
}
