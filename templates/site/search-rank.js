// Finding the entries that match a query, best first.

const MOST_NAMES = 40;
const MOST_SECTIONS = 10;
const MOST_QUERY_WORDS = 12;
/** The best sections of guides come after this many names, so that a common word does not bury them. */
const NAMES_BEFORE_SECTIONS = 6;
const EARLY_SECTIONS = 3;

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
    const words = queryWords(query).map((word) => new Sought(word));
    this.words = words.filter((word) => word.key !== "");
    const [, owner = "", member = ""] = /^(.+)(?:::|\.)(.*)$/.exec(query) ?? [];
    this.member = new Sought(member);
    this.ownerMatches = matchOwners(index.owners, owner);
  }

  /** @returns {number[]} */
  run() {
    const { index, best } = this;
    for (let entry = 0; entry < index.size; entry++) {
      const merit = index.merits[entry];
      const floor = best.floor - merit;
      let match = this.matchName(this.whole, entry, floor);
      if (match === MATCH.bare && index.ownerOf[entry] === NO_OWNER) this.bareTypes.offer(entry, merit + 1);
      if (this.ownerMatches) match = Math.max(match, this.matchMember(entry, this.ownerMatches, floor));
      if (this.words.length > 1) match = Math.max(match, this.matchWords(entry, Math.max(match, floor)));
      if (match !== MATCH.none) best.offer(entry, match + merit);
    }
    // `Actor` may be the exact name of a hundred properties, which must not bury `AActor`.
    const leaders = best.hits.filter((hit, place) => {
      return hit.score >= MATCH.label && (place === 0 || index.ownerOf[hit.entry] === NO_OWNER);
    });
    return [...leaders.map((hit) => hit.entry), ...this.bareTypes.entries(), ...best.entries()];
  }

  /**
   * @param {Sought} sought
   * @param {number} entry
   * @param {number} floor As for `Sought.match`, here and below.
   */
  matchName(sought, entry, floor) {
    const ofName = sought.match(this.index.names, entry, floor);
    const ofLabel = sought.match(this.index.labels, entry, floor);
    return Math.max(ofName, Math.min(ofLabel, MATCH.label));
  }

  /**
   * For `Type::Member`, the mean of both matches. With nothing after `::`, every member matches.
   * @param {number} entry
   * @param {Uint16Array} ownerMatches
   * @param {number} floor
   */
  matchMember(entry, ownerMatches, floor) {
    const ofOwner = ownerMatches[this.index.ownerOf[entry]];
    if (ofOwner === MATCH.none) return MATCH.none;
    const ofMember = this.member.key === "" ? MATCH.start : this.matchName(this.member, entry, 2 * floor - ofOwner);
    return ofMember === MATCH.none ? MATCH.none : (ofOwner + ofMember) / 2;
  }

  /**
   * For words in any order, of which some may be in the owner's name.
   * @param {number} entry
   * @param {number} floor
   */
  matchWords(entry, floor) {
    const { names, labels, owners, ownerOf } = this.index;
    const mayBeAllWords = names.lengths[entry] <= this.whole.key.length;
    if (floor >= (mayBeAllWords ? MATCH.atWord : MATCH.allWords)) return MATCH.none;
    let own = 0;
    let ownLength = 0;
    for (const word of this.words) {
      if (word.isIn(names, entry) || word.isIn(labels, entry)) {
        own++;
        ownLength += word.key.length;
      } else if (!word.isIn(owners, ownerOf[entry])) {
        return MATCH.none;
      }
    }
    if (own === 0) return MATCH.none;
    if (ownLength === names.lengths[entry]) return MATCH.atWord;
    return own === this.words.length ? MATCH.allWords : MATCH.scattered;
  }
}

/**
 * How well each owner matches what was typed before `::`, or null if nothing was.
 * @param {Names} owners
 * @param {string} typed It may have a namespace that the index does not.
 */
function matchOwners(owners, typed) {
  const whole = new Sought(typed);
  const last = new Sought(typed.split("::").at(-1) ?? "");
  if (last.key === "") return null;
  const matches = new Uint16Array(owners.keys.length);
  for (let owner = 0; owner < matches.length; owner++) {
    const ofLast = last.key === whole.key ? MATCH.none : last.match(owners, owner, MATCH.none);
    matches[owner] = Math.max(whole.match(owners, owner, MATCH.none), Math.min(ofLast, MATCH.bare));
  }
  return matches;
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
