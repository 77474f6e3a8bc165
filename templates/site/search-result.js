// One result of a search, as an option of the list.

/** How many characters an excerpt has before its first match, and in all. */
const EXCERPT_LEAD = 40;
const EXCERPT_LENGTH = 170;

/**
 * Where words are in a text, which is not folded as they are. In order, and not overlapping.
 * @param {string} text
 * @param {string[]} words
 */
function placesOfWords(text, words) {
  let folded = "";
  /** For each place in `folded`, the place in `text`. */
  const origins = [];
  let origin = 0;
  for (const character of text) {
    folded += character <= "~" ? character.toLowerCase() : fold(character);
    while (origins.length < folded.length) origins.push(origin);
    origin += character.length;
  }
  const longestFirst = [...words].sort((a, b) => b.length - a.length);
  const places = [];
  for (let at = 0; at < folded.length; at++) {
    const word = longestFirst.find((candidate) => folded.startsWith(candidate, at));
    if (!word) continue;
    places.push({ start: origins[at], end: origins[at + word.length] ?? text.length });
    at += word.length - 1;
  }
  return places;
}

/**
 * @param {string} text
 * @param {string[]} words
 * @returns {(Node | string)[]}
 */
function withMarks(text, words) {
  const parts = [];
  let done = 0;
  for (const { start, end } of placesOfWords(text, words)) {
    parts.push(text.slice(done, start), element("mark", {}, text.slice(start, end)));
    done = end;
  }
  return [...parts, text.slice(done)];
}

/**
 * The part of a section around the words in a row, or else around the longest that it has.
 * @param {string} text
 * @param {string[]} words
 */
function excerptOf(text, words) {
  const folded = fold(text);
  const candidates = [words.join(" "), ...words].sort((a, b) => b.length - a.length);
  const sought = candidates.find((candidate) => folded.includes(candidate));
  // Folding seldom changes a text's length, and only then is the slower way needed.
  let at = 0;
  if (sought) {
    at = folded.length === text.length ? folded.indexOf(sought) : placesOfWords(text, [sought])[0]?.start ?? 0;
  }
  let start = Math.max(0, at - EXCERPT_LEAD);
  const space = text.indexOf(" ", start);
  if (start > 0 && space >= 0 && space < at) start = space + 1;
  const end = start + EXCERPT_LENGTH;
  return (start > 0 ? "… " : "") + text.slice(start, end) + (end < text.length ? " …" : "");
}

/**
 * @param {SearchIndex} index
 * @param {number} entry
 * @param {string} query
 */
function resultOption(index, entry, query) {
  const words = queryWords(query);
  const nameWords = words.flatMap((word) => word.split(SEPARATORS)).filter(Boolean);
  const owner = index.owner(entry);
  const prose = index.prose(entry);

  const title = element("span", { class: "result-title" });
  if (owner) {
    const joint = prose === undefined ? "::" : " › ";
    title.append(element("span", { class: "result-owner" }, owner, joint), element("wbr", {}));
  }
  title.append(element("b", {}, ...withMarks(index.names.texts[entry], nameWords)));
  if (index.labels.texts[entry]) {
    title.append(" ", element("span", { class: "result-label" }, ...withMarks(index.labels.texts[entry], nameWords)));
  }

  const detail = element("span", { class: prose === undefined ? "result-summary" : "result-excerpt" });
  if (prose) {
    detail.append(...withMarks(excerptOf(prose, words), words));
  } else {
    // Where there is no summary, the page tells namesakes apart.
    detail.textContent = decodeURIComponent(index.packed.pages[index.pageOf[entry]]).replace(/\.html$/, "");
  }

  const kind = element("span", { class: "result-kind" }, index.kind(entry));
  const attributes = { role: "option", id: `pet:result-${entry}`, href: index.href(entry), tabindex: "-1" };
  const option = element("a", attributes, title, " ", kind, " ", detail);
  if (prose === undefined) showSummaryLater(index, entry, detail);
  return option;
}

/** Long enough that a result which the next key replaces loads nothing. */
const SUMMARY_DELAY_MS = 60;

/**
 * @param {SearchIndex} index
 * @param {number} entry
 * @param {HTMLElement} detail
 */
function showSummaryLater(index, entry, detail) {
  const show = async () => {
    if (!detail.isConnected) return;
    const summary = await index.summary(entry).catch(() => "");
    if (summary) detail.textContent = summary;
  };
  if (index.hasSummaryAtHand(entry)) {
    queueMicrotask(show);
  } else {
    setTimeout(show, SUMMARY_DELAY_MS);
  }
}
