// Changes the reader's stored dates, and carries them to and from a link or a file. docs/routes.md has the format.

const { KEY, VERSION, isDate, parse } = ownDates;
const LARGEST_IMPORT_BYTES = 200000, LONGEST_NAME = 80;

// `reason` names one of the page's sentences, and `slots` fill it.
export class Refusal extends Error {
  constructor(reason, slots = {}) {
    super(reason);
    Object.assign(this, { reason, slots });
  }
}

export const isSame = (one, other) => ["name", "month", "day", "year"].every((key) => (one?.[key] ?? null) === (other?.[key] ?? null));

// Returns a name as the feed would have it.
export function tidyName(text) {
  const name = text.replace(/[\p{Cc}\p{Cs}\s]+/gu, " ").trim();
  if (!name || [...name].length > LONGEST_NAME) throw new Refusal("badName", { most: LONGEST_NAME });
  return name;
}

export function hasUnreadable() {
  try {
    const text = localStorage.getItem(KEY);
    return text !== null && !parse(text)?.dates.every(isDate);
  } catch {
    return false;  // storage is off, which the first change will say
  }
}

function isOfALaterVersion(text) {
  try {
    return JSON.parse(text).version > VERSION;
  } catch {
    return false;
  }
}

// Makes a change to what is stored now, so that another tab's changes stay. Returns the change that was made.
export function change({ add = [], remove = [] }, most) {
  try {
    const text = localStorage.getItem(KEY), readable = parse(text), held = readable ?? { version: VERSION, dates: [] };
    if (isOfALaterVersion(text)) throw new Refusal("cannotStore");
    const removed = held.dates.filter((date) => remove.some((each) => isSame(each, date)));
    const dates = held.dates.filter((date) => !removed.includes(date)), added = [];
    for (const date of add) {
      if (dates.some((each) => isSame(each, date))) continue;
      dates.push(date);
      added.push(date);
    }
    const count = dates.filter(isDate).length;
    if (added.length > removed.length && count > most) throw new Refusal("full", { most, count });
    if (text !== null && !readable) localStorage.setItem(`${KEY} unread ${Date.now()}`, text);
    localStorage.setItem(KEY, JSON.stringify({ ...held, dates }));
    return { add: added, remove: removed };
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal("cannotStore");
  }
}

const asText = (dates, indent) => JSON.stringify({ version: VERSION, dates }, null, indent);

export const asFile = (dates) => new Blob([`${asText(dates, 1)}\n`], { type: "application/json" });

export function asFragment(dates) {
  const bytes = Array.from(new TextEncoder().encode(asText(dates)), (byte) => String.fromCharCode(byte));
  return `#dates=${btoa(bytes.join("")).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export function fromFragment(encoded) {
  let bytes;
  try {
    bytes = Uint8Array.from(atob(encoded.replaceAll("-", "+").replaceAll("_", "/")), (each) => each.charCodeAt(0));
  } catch {
    throw new Refusal("notOurs");
  }
  return fromBytes(bytes);
}

export const fromFile = async (file) => fromBytes(new Uint8Array(await file.slice(0, LARGEST_IMPORT_BYTES + 1).arrayBuffer()));

// Notepad may have saved the file again, as UTF-16. A name is never guessed from bytes that fit neither.
function decoded(bytes) {
  const encoding = { 255: "utf-16le", 254: "utf-16be" }[bytes[0]] ?? "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}

// Returns all of an import's dates, with only the fields that we know, or refuses it whole.
function fromBytes(bytes) {
  const held = bytes.length <= LARGEST_IMPORT_BYTES && parse(decoded(bytes));
  if (!held || !held.dates.length) throw new Refusal("notOurs");
  return held.dates.map((date, index) => {
    try {
      if (!isDate(date) || date.given != null && !givenDay(date)) throw new TypeError();
      const { name, month, day, year = null, given, afterSunset } = date;
      return { name: tidyName(name), month, day, year, ...givenDay(date) && { given, afterSunset: afterSunset === true } };
    } catch {
      throw new Refusal("badEntry", { count: index + 1 });
    }
  });
}

// Returns the civil day from which a date was converted, or null if it was given as a Hijri date.
export function givenDay({ given }) {
  const day = typeof given === "string" && /^\d{4}-\d\d-\d\d$/.test(given) && new Date(given);
  return day && !isNaN(day) ? day : null;
}
