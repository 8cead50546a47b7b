// Lays the reader's own dates over a page that is the same for everyone. docs/tours.md has the contract.
"use strict";

const ownDates = (() => {
  const KEY = "own-dates", VERSION = 1, DAY = 86400000;
  const isWithin = (number, last) => Number.isInteger(number) && number >= 1 && number <= last;
  const isDate = (date) => typeof date?.name === "string" && date.name.trim() !== ""
    && isWithin(date.month, 12) && isWithin(date.day, 30) && (date.year == null || isWithin(date.year, 11000));

  // Returns what a text holds, as { version, dates }, or null if it is not in our format.
  function parse(text) {
    try {
      const held = JSON.parse(text);
      return held.version === VERSION && Array.isArray(held.dates) ? held : null;
    } catch {
      return null;
    }
  }

  function read() {
    try {
      return parse(localStorage.getItem(KEY))?.dates.filter(isDate) ?? [];
    } catch {
      return [];  // storage is off
    }
  }

  const filled = (pattern, slots) => pattern.replace(/%\((\w+)\)s/g, (_, name) => slots[name]);
  const make = (tag, className, ...children) => {
    const made = Object.assign(document.createElement(tag), { className });
    made.append(...children.filter(Boolean));
    return made;
  };

  // Returns the ways to write numbers and dates that a page's `data-own-months` element gives.
  function wordsOf({ dataset }) {
    const words = JSON.parse(dataset.words);
    const digits = (number) => String(number).replace(/\d/g, (digit) => dataset.digits[digit]);
    const english = { one: "%(count)sst", two: "%(count)snd", few: "%(count)srd" };
    const rules = words.count === "%(count)sth" && new Intl.PluralRules("en", { type: "ordinal" });
    const dayAndMonth = (date) => `${digits(date.getUTCDate())} ${words.months[date.getUTCMonth()]}`;
    return {
      digits,
      dayAndMonth,
      count: (count) => filled(rules && english[rules.select(count)] || words.count, { count: digits(count) }),
      expected: (name) => filled(words.expected, { name }),
      day: (date) => filled(words.date, { weekday: words.weekdays[(date.getUTCDay() + 6) % 7], date: dayAndMonth(date) }),
    };
  }

  // Returns each time that a date falls in a page's months, in order. Day 30 falls on a short month's 29th.
  function occurrences({ dataset }, dates = read()) {
    return JSON.parse(dataset.ownMonths).flatMap(([first, year, month, length, isForecast, endIsForecast]) => (
      dates.filter((date) => date.month === month && year >= (date.year ?? year)).map((date) => {
        const day = new Date(Date.parse(first) + (Math.min(date.day, length) - 1) * DAY);
        const count = date.year ? year - date.year : 0;
        const iso = day.toISOString().slice(0, 10), isMoved = date.day > length;
        return { date, day, iso, count, isMoved, isForecast: date.day === 30 ? endIsForecast : isForecast };
      })
    )).sort((one, other) => one.day - other.day);
  }

  function draw(source) {
    const words = wordsOf(source), found = occurrences(source);
    const named = ({ date, count }) => [make("bdi", "own-name", date.name), count && " ", count && make("bdi", "own-count", words.count(count))];
    for (const each of found) {
      for (const cell of document.querySelectorAll(`[data-own-day="${each.iso}"]`)) cell.append(make("span", "own-date", ...named(each)));
    }
    for (const list of document.querySelectorAll("[data-own-list]")) {
      for (const each of found.filter(({ iso }) => list.dataset.from <= iso && iso <= list.dataset.to)) {
        const day = list.dataset.from !== list.dataset.to && make("b", "own-when", words.day(each.day));
        const doubt = each.isForecast && make("span", "own-doubt", words.expected(""));
        list.append(make("li", "own-date", day, day && " ", ...named(each), doubt));
        list.lastChild.dataset.day = each.iso;
      }
    }
  }

  // A link that moves dates has them in its fragment, which leaves the address bar before anything else runs.
  let link = null;
  function hideLink() {
    if (!location.hash.startsWith("#dates=")) return;
    link = new URLSearchParams(location.hash.slice(1));
    history.replaceState(history.state, "", location.pathname + location.search);
  }
  function takeLink() {
    const taken = link;
    link = null;
    return taken;
  }
  hideLink();
  addEventListener("hashchange", () => {
    hideLink();
    if (link) show();
  });

  let shownOn;
  function show() {
    shownOn = document.querySelector("[data-own-months]");
    for (const old of document.querySelectorAll(".own-date")) old.remove();
    if (shownOn && read().length) draw(shownOn);
    const script = document.querySelector("[data-own-script]")?.dataset.ownScript;
    if (script) import(script).catch(() => say(byId("failure")));
    document.dispatchEvent(new Event("own-dates-shown"));
  }

  // A swap, a refresh and the offline page each bring a new element, so one watch serves them all.
  new MutationObserver(() => shownOn === document.querySelector("[data-own-months]") || show())
    .observe(document.body, { childList: true, subtree: true });
  addEventListener("storage", ({ key }) => (key === KEY || key === null) && show());
  addEventListener("pageshow", ({ persisted }) => persisted && show());
  document.addEventListener("DOMContentLoaded", show);

  // Returns a copy of part of a page as the server sent it, to compare or to store.
  function without(part) {
    const copy = part.cloneNode(true);
    for (const own of copy.querySelectorAll(".own-date")) own.remove();
    for (const link of copy.querySelectorAll("[data-plain-href]")) link.href = link.dataset.plainHref;
    return copy;
  }

  return { KEY, VERSION, isDate, parse, read, filled, make, wordsOf, occurrences, show, takeLink, without };
})();
