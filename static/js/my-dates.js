// The page /my-dates/: adds, edits, removes and moves the reader's dates. own-dates.js loads it there alone.
// Whatever shows a date has the class own-date, which keeps it out of the stored copies of the page.
import { Refusal, asFile, asFragment, change, fromFile, fromFragment, givenDay, hasUnreadable, isSame, tidyName } from "./own-store.js";

offlineStore.keepFiles([import.meta.url, new URL("own-store.js", import.meta.url).href]);

const { filled, make } = ownDates;
const sentences = () => byId("my-dates").dataset;
const monthsElement = () => document.querySelector("[data-own-months]");
const words = () => ownDates.wordsOf(monthsElement());
const isolated = (text) => `\u2068${text}\u2069`;

// This outlasts a refresh of the page, which replaces its elements.
let editing = null;  // the date that is in the form
let asked = null;  // the server's question, with the readings to choose from
let news = null;  // { text, undo, isWarning }
let problem = "", isReading = false;

function hijriText({ day, month, year }) {
  return [words().digits(day), JSON.parse(sentences().hijriMonths)[month - 1], year && words().digits(year)].filter(Boolean).join(" ");
}

const withYear = (text, day) => `${text} ${words().digits(day.getUTCFullYear())}`;

function howItWasRead(date) {
  const day = givenDay(date), text = day && withYear(words().day(day), day);
  return day && filled(sentences().readAs, { date: date.afterSunset ? filled(sentences().evening, { day: text }) : text });
}

function iconButton(label, name, path, act) {
  const button = Object.assign(make("button", ""), { type: "button", title: label, onclick: act });
  button.innerHTML = `<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d="${path}"/></svg>`;
  button.setAttribute("aria-label", `${label}: ${name}`);
  return button;
}

function entry(date, next) {
  const when = next && withYear(words().day(next.day), next.day);
  return make("li", "own-date",
    make("div", "",
      make("h2", "", make("bdi", "own-name", date.name), next?.count && " ", next?.count && make("bdi", "own-count", words().count(next.count))),
      next && make("p", "own-when", next.isForecast ? words().expected(when) : when),
      make("p", "quiet", hijriText(date)),
      givenDay(date) && make("p", "quiet", howItWasRead(date)),
      next?.isMoved && make("p", "quiet", sentences()["day-30"])),
    iconButton(sentences().edit, date.name, "M4 20l1-5L16 4l4 4L9 19zM14 6l4 4", () => edit(date)),
    iconButton(sentences().remove, date.name, "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13", () => remove(date)));
}

function option({ date, label, remark }) {
  const button = Object.assign(make("button", "", label), { type: "button", onclick: () => attempt(() => keep(date, remark), "form") });
  return make("li", "", button);
}

function draw() {
  if (!byId("my-dates")) {
    editing = asked = news = problem = null;
    return;
  }
  const dates = ownDates.read(), coming = ownDates.occurrences(monthsElement(), dates).filter(({ iso }) => iso >= sentences().today);
  const inOrder = [...new Set([...coming.map(({ date }) => date), ...dates])];
  byId("own-entries").replaceChildren(...inOrder.map((date) => entry(date, coming.find((each) => each.date === date))));
  byId("own-options").replaceChildren(...asked ? [make("div", "own-date", make("p", "", asked.question), make("ul", "", ...asked.options.map(option)))] : []);
  byId("own-error").replaceChildren(...problem ? [make("span", "own-date", problem)] : []);
  byId("own-news").firstChild.replaceChildren(...news ? [make("span", "own-date", news.text)] : []);
  byId("own-news").classList.toggle("warning", Boolean(news?.isWarning));
  const [add, save] = byId("own-save").children;
  const shown = [[add, !editing], [save, editing], [byId("own-cancel"), editing], [byId("own-news"), news], [byId("own-undo"), news?.undo],
    [byId("unreadable"), hasUnreadable()], [byId("own-out"), dates.length], [byId("own-onward"), dates.length], [byId("own-link"), false]];
  for (const [element, isShown] of shown) element.hidden = !isShown;
  byId("own-save").disabled = false;
  byId("my-dates").inert = isReading;
  hush(byId("own-copied"));
}

// Runs an act and shows its outcome. A refusal is said in the form, or else above the list.
async function attempt(act, where) {
  problem = "";
  try {
    await act();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (!byId("my-dates")) return;
    const slots = Object.fromEntries(Object.entries(error.slots).map(([name, number]) => [name, words().digits(number)]));
    const text = filled(sentences()[error.reason], slots);
    if (where === "form") problem = text;
    else news = { text, isWarning: true };
  }
  draw();
  if (!byId("my-dates")) return;
  if (problem) byId("own-date").focus();
  else if (asked && where === "form") byId("own-options").querySelector("button").focus();
  else if (editing) byId("own-name").focus();
  else if (news) byId("own-news").focus();
}

// Makes a change, and says what came of it.
function commit(wanted, remark = "") {
  const { add, remove } = change(wanted, Number(sentences().most));
  const sentence = add.length ? sentences()[remove.length ? "changed" : "added"] : sentences().removed;
  const name = (add.length ? add : remove).map((date) => isolated(date.name)).join(sentences().comma);
  news = name ? { text: `${filled(sentence, { name })}\n${remark}`.trim(), undo: { add: remove, remove: add } }
    : wanted.add?.length ? { text: sentences().nothingNew } : null;
  return add;
}

function leaveForm() {
  editing = asked = null;
  byId("own-form").reset();
}

function keep(date, remark) {
  commit({ add: [{ ...date, name: tidyName(byId("own-name").value) }], remove: editing ? [editing] : [] }, remark);
  leaveForm();
}

const remove = (date) => attempt(() => {
  commit({ remove: [date] });
  if (isSame(date, editing)) leaveForm();
});

const typedText = (date) => (givenDay(date) ? withYear(words().dayAndMonth(givenDay(date)), givenDay(date)) : hijriText(date));

function edit(date) {
  [editing, asked, problem] = [date, null, ""];
  [byId("own-name").value, byId("own-date").value, byId("own-sunset").checked] = [date.name, typedText(date), date.afterSunset === true];
  draw();
  byId("own-form").scrollIntoView({ block: "nearest" });
  byId("own-name").focus();
}

// Asks the server what the typed date means. The page is locked meanwhile, so that the answer meets the same name.
async function readDate(form) {
  const request = { method: "POST", body: new URLSearchParams(new FormData(form)), credentials: "omit", signal: AbortSignal.timeout?.(30000) };
  isReading = true;
  draw();
  say(byId("progress"));
  const reply = await fetch(form.action, request).then((sent) => sent.json()).catch(() => ({ error: byId("failure").dataset.text }));
  hush(byId("progress"));
  isReading = false;
  return reply;
}

async function submit() {
  const form = byId("own-form"), name = tidyName(byId("own-name").value), old = editing, most = Number(sentences().most);
  if (old && byId("own-date").value === typedText(old) && byId("own-sunset").checked === (old.afterSunset === true)) return keep(old);
  const { error, question, options } = await readDate(form), clear = !error && !question && options[0];
  if (form.isConnected) {
    [problem, asked] = [error, question ? { question, options } : null];
    if (clear) keep(clear.date, clear.remark);
  } else if (clear) {  // the reader has gone on to another page
    change({ add: [{ ...clear.date, name }], remove: old ? [old] : [] }, most);
    ownDates.show();
  }
}

// A date from the converter is named after itself, so the form then asks for a better name.
function takeLink() {
  const link = byId("my-dates") && ownDates.takeLink();
  if (!link) return;
  attempt(() => {
    const [added] = commit({ add: fromFragment(link.get("dates")) });
    if (!added || !link.has("rename")) return;
    edit(added);
    byId("own-name").select();
  });
}

const ACTS = {
  "own-undo": () => attempt(() => {
    commit(news.undo);
    if (editing && !ownDates.read().some((date) => isSame(date, editing))) leaveForm();
  }),
  "own-cancel": () => attempt(leaveForm),
  "own-import": () => byId("own-file").click(),
  "own-copy"() {
    const link = `${location.origin}${location.pathname}${asFragment(ownDates.read())}`;
    Object.assign(byId("own-link"), { value: link, hidden: false });
    if (copyToClipboard(link)) say(byId("own-copied"));
  },
  "own-export"() {
    const href = URL.createObjectURL(asFile(ownDates.read()));
    Object.assign(document.createElement("a"), { href, download: "my-dates.json" }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  },
};
document.addEventListener("click", ({ target }) => ACTS[target.id]?.());

// A tap changes what is under the finger, so the second half of a double tap would remove another date.
let lastTap = null;
document.addEventListener("click", (event) => {
  if (!event.detail || !byId("my-dates")) return;
  const isSoon = lastTap && (event.detail > 1 || event.timeStamp - lastTap.timeStamp < 500);
  const isSecond = isSoon && Math.hypot(event.x - lastTap.x, event.y - lastTap.y) < 24;
  if (isSecond) {
    event.preventDefault();
    event.stopPropagation();
  } else {
    lastTap = event.target.closest("#my-dates button") && { x: event.x, y: event.y, timeStamp: event.timeStamp };
  }
}, true);

document.addEventListener("submit", (event) => {
  if (event.target.id !== "own-form") return;
  event.preventDefault();
  if (!isReading) attempt(submit, "form");
});
document.addEventListener("input", ({ target }) => {
  if (!asked || !target.matches("#own-date, #own-sunset")) return;
  asked = null;  // those were readings of another text
  draw();
});
document.addEventListener("change", ({ target }) => {
  if (target.id !== "own-file" || !target.files.length) return;
  attempt(async () => commit({ add: await fromFile(target.files[0]) })).then(() => { target.value = ""; });
});

// A swap to this same page, as for another method, brings an empty form.
document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (detail.target.id === "page") editing = asked = problem = null;
});

function arrive() {
  draw();
  takeLink();
}
document.addEventListener("own-dates-shown", arrive);
arrive();
