// Fills the offline page: with a copy of the page asked for, or else with one drawn from the dates it carries.
// Days are Julian Day Numbers, as on the server.
"use strict";

const dates = JSON.parse(byId("content").dataset.dates);
const { query: ownQuery, offlinePage } = byId("content").dataset;
const notice = byId("offline"), waits = byId("waits"), blankPage = byId("page").innerHTML;
const UNIX_EPOCH = 2440588, DAY = 86400000;

const digits = (number) => String(number).replace(/\d/g, (digit) => dates.digits[digit]);
const gregorian = (day) => new Date((day - UNIX_EPOCH) * DAY);
const dayOf = (year, month) => Date.UTC(year, month - 1) / DAY + UNIX_EPOCH;
const iso = (day) => gregorian(day).toISOString().slice(0, 10);
const monthOf = (day) => dates.months.find(({ first, length }) => first <= day && day < first + length);
const gregorianTitle = (day) => `${dates.monthTitles[gregorian(day).getUTCMonth()]} ${digits(gregorian(day).getUTCFullYear())}`;

function longDate(day) {
  const date = gregorian(day);
  const written = `${digits(date.getUTCDate())} ${dates.monthsInDates[date.getUTCMonth()]} ${digits(date.getUTCFullYear())}`;
  return dates.datePattern.replace("%(weekday)s", dates.weekdays[day % 7]).replace("%(date)s", written);
}

function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children.filter(Boolean));
  return made;
}

// Returns the civil day at a moment, and the day whose Hijri date it is; or null beyond the dates held.
function clockAt(milliseconds) {
  let civil = null, daytime = null, midnight = dates.firstMidnight, seconds = milliseconds / 1000, sinceMidnight = 0;
  dates.daySeconds.forEach((length, index) => {
    if (seconds >= midnight && seconds < midnight + length) [civil, sinceMidnight] = [dates.firstDay + index, seconds - midnight];
    if (daytime === null && seconds < midnight + dates.sunsetSeconds[index]) daytime = dates.firstDay + index;
    midnight += length;
  });
  return civil && daytime && { civil, daytime, sinceMidnight };
}

function statusOf(month, now) {
  return [month.status[Number(now.civil > month.decided)], month.odds].filter(Boolean).join(" · ");
}

// Returns the line that gives the fast and its next dawn or Maghrib, if it is Ramadan.
function awaitedAt(now) {
  if (!waits || !now || now.daytime < waits.dataset.firstDay) return undefined;
  return [...waits.content.children].find((line) => Date.now() < line.dataset.until * 1000);
}

function drawAwaited(now, before, link) {
  const line = awaitedAt(now)?.cloneNode(true);
  if (line) before.before(Object.assign(line, { id: "awaited" }, link));
}

// Marks today's row in a timetable. Each row says when its day begins and ends at the timetable's own place.
function markTodaysFast() {
  for (const row of document.querySelectorAll(".fasts tbody tr")) {
    const isToday = row.dataset.from * 1000 <= Date.now() && Date.now() < row.dataset.until * 1000;
    row.classList.toggle("today", isToday);
    row.ariaCurrent = isToday ? "date" : null;
  }
}

// Returns false if the timetable that was kept is not the one asked for.
function drawTimetable(now) {
  const kept = byId("kept-timetable"), path = location.pathname.match(offlineStore.TIMETABLE);
  if (!kept || !path || !offlineStore.hasSameTimes(location.href, ownQuery)) return false;
  // With no year, the address means the coming Ramadan once Eid has passed.
  const dayAfterEid = Number(kept.content.querySelector("tbody tr:last-child").dataset.until) * 1000 + DAY;
  if (path[1] ? path[1] !== kept.dataset.year : Date.now() >= dayAfterEid) return false;
  byId("offline-month").replaceWith(kept.content.cloneNode(true));
  document.title = kept.dataset.title;
  const title = new URLSearchParams(location.search).get("title")?.slice(0, kept.dataset.longestTitle);
  if (title) document.querySelector(".timetable header").prepend(Object.assign(element("p", "", element("bdi", "", title)), { id: "own-title" }));
  drawAwaited(now, byId("start"));
  return true;
}

function drawToday(now) {
  const month = monthOf(now.daytime), number = now.daytime - month.first + 1, box = byId("now");
  box.querySelector(".headline").textContent = `${digits(number)} ${month.afterDay}`;
  const when = box.querySelector(".when");
  when.textContent = when.dataset[now.daytime > now.civil ? "evening" : "day"];
  box.querySelector(".civil").textContent = longDate(now.civil);
  // Day 30 is only as sure as the next month's start.
  const next = monthOf(month.first + month.length), deciding = number === 30 && next?.isForecast ? next : month;
  if (deciding.isForecast) box.querySelector(".doubt").textContent = `${deciding.occasion} · ${statusOf(deciding, now)}`;
  box.hidden = false;
  if (offlineStore.hasSameTimes(location.href, ownQuery)) drawAwaited(now, box.nextElementSibling, { href: `/ramadan/?${ownQuery}` });
}

function cell(day, now, isHijriFirst) {
  const month = monthOf(day), number = day - month.first + 1;
  const [first, second] = isHijriFirst ? [number, gregorian(day).getUTCDate()] : [gregorian(day).getUTCDate(), number];
  const isToday = day === (isHijriFirst ? now.daytime : now.civil), hasTurned = isToday && now.daytime > day;
  const marks = { friday: day % 7 === 4, today: isToday, "day-one": number === 1, "has-event": dates.events.some(([on]) => on === day) };
  const face = element("span", "face",
    element("span", "first", digits(first)),
    element("span", "second", digits(second), hasTurned && element("b", "turned", `›${digits(now.daytime - monthOf(now.daytime).first + 1)}`),
      number === 1 && !isHijriFirst && element("span", "tight", month.short)),
    dates.months.some(({ other }) => other === day) && element("span", "maybe", document.querySelector(".grid").dataset.maybe),
  );
  face.dataset.ownDay = iso(day);
  return element("td", Object.keys(marks).filter((name) => marks[name]).join(" "), face);
}

// Returns the days of a month, or null if the dates do not reach it.
function daysOf(kind, year, number) {
  const hijri = dates.months.find((each) => each.year === year && each.month === number);
  const [first, stop] = kind === "hijri" ? [hijri?.first, hijri?.first + hijri?.length] : [dayOf(year, number), dayOf(year, number + 1)];
  return monthOf(first) && monthOf(stop - 1) ? Array.from({ length: stop - first }, (_, index) => first + index) : null;
}

function drawMonth(kind, year, number, now) {
  const shown = daysOf(kind, year, number), isHijri = kind === "hijri";
  if (!shown) return false;
  const ends = [shown[0], shown.at(-1)];
  const titles = [ends.map(gregorianTitle), ends.map((day) => monthOf(day).title)].map((each) => [...new Set(each)].join(" – "));
  [byId("title").textContent, byId("title").nextElementSibling.textContent] = isHijri ? titles.reverse() : titles;
  for (const [id, step] of [["previous", -1], ["next", 1]]) {
    const count = 12 * year + number - 1 + step, to = [Math.floor(count / 12), count % 12 + 1];
    if (daysOf(kind, ...to)) byId(id).href = `/${kind}/${to[0]}/${String(to[1]).padStart(2, "0")}/?${ownQuery}`;
  }
  const blank = () => element("td", "blank"), table = document.querySelector(".grid");
  const cells = [...Array.from({ length: (shown[0] - dates.weekStart) % 7 }, blank), ...shown.map((day) => cell(day, now, isHijri))];
  table.append(element("tr", "", ...Array.from({ length: 7 }, (_, index) => element("th", "", dates.shortWeekdays[(dates.weekStart + index) % 7]))));
  while (cells.length % 7) cells.push(blank());
  while (cells.length) table.append(element("tr", "", ...cells.splice(0, 7)));
  byId("offline-month").hidden = false;
  listOwnDates(...ends);
  const starts = dates.months.filter((month) => shown.includes(month.first) && statusOf(month, now));
  drawList([
    ...dates.events.filter(([day]) => shown.includes(day)).map(([day, name]) => [name, longDate(day)]),
    ...starts.map((month) => [month.occasion, statusOf(month, now)]),
  ]);
  return true;
}

const listOwnDates = (first, last) => Object.assign(byId("offline-own").dataset, { from: iso(first), to: iso(last) });

function drawList(lines) {
  byId("offline-list").append(...lines.map(([name, detail]) => element("li", "", element("b", "", name), detail)));
  byId("offline-list").hidden = !lines.length;
}

function drawFromDates([, kind, year, number, isEvents], now) {
  const today = gregorian(now.civil);
  if (isEvents) {
    drawList(dates.events.filter(([day]) => day >= now.civil - 1).map(([day, name]) => [name, longDate(day)]));
    byId("offline-events").hidden = false;
    listOwnDates(now.civil, now.civil + 353);
  } else if (!drawMonth(kind ?? "calendar", Number(year ?? today.getUTCFullYear()), Number(number ?? today.getUTCMonth() + 1), now)) {
    return false;
  }
  drawToday(now);
  return true;
}

function showCopy(copy, isOwn) {
  byId("page").innerHTML = copy.html;
  byId("replaced")?.remove();
  if (byId("whose")?.dataset.ask) byId("visiting").hidden = byId("back-to-own").hidden = isOwn;
  [document.title, document.documentElement.lang, document.dir] = [copy.title, copy.lang, copy.dir];
  if (Date.now() < copy.until * 1000) return;
  for (const old of document.querySelectorAll(".hero, #awaited, .tensed, .events .next .badge")) old.remove();
  for (const old of document.querySelectorAll(".grid .today, .events .next")) old.classList.remove("today", "next");
  for (const old of document.querySelectorAll("[aria-current=date]")) old.removeAttribute("aria-current");
}

function sayOffline(checked) {
  const then = clockAt(checked), twoDigits = (number) => String(Math.floor(number)).padStart(2, "0");
  const time = then
    ? `${longDate(then.civil)}, ${digits(`${twoDigits(then.sinceMidnight / 3600)}:${twoDigits(then.sinceMidnight / 60 % 60)}`)}`
    : new Date(checked).toLocaleString(document.documentElement.lang);
  notice.textContent = notice.dataset.text.replace("{time}", time);
  byId("offline")?.remove();
  byId("content").prepend(notice);
}

let shownFor;
async function show() {
  const isOwn = offlineStore.isSameCalendar(location.href, ownQuery), now = clockAt(Date.now());
  const whole = new URLSearchParams({ ...Object.fromEntries(new URLSearchParams(ownQuery)), ...Object.fromEntries(new URLSearchParams(location.search)) });
  const own = await offlineStore.read("own");
  const copy = await offlineStore.read(offlineStore.pageName(location.href))
    ?? (isOwn ? await offlineStore.read(offlineStore.pageName(`${location.pathname}?${location.search ? whole : ownQuery}`)) : null);
  // A copy is outdated once its day is over, or if announcements have come since.
  const isCurrent = copy && Date.now() < copy.until * 1000 && !(isOwn && own?.fetched > copy.checked && !copy.html.includes(`data-version="${own.version}"`));
  const state = JSON.stringify([now?.civil, now?.daytime, isCurrent, awaitedAt(now)?.dataset.until]);
  if (state === shownFor) return markTodaysFast();
  shownFor = state;
  byId("page").innerHTML = blankPage;
  const path = isOwn && now && location.pathname.match(offlineStore.DRAWN);
  const isDrawn = !isCurrent && (path ? drawFromDates(path, now) : drawTimetable(now));
  if (!isDrawn && copy) showCopy(copy, isOwn);
  else if (!isDrawn) byId("not-saved").hidden = false;
  if (!isDrawn && !copy) byId("own-changes")?.remove();
  markTodaysFast();
  sayOffline((!isDrawn && copy ? copy : own)?.checked ?? Date.now());
}

// The network wins as soon as it answers.
async function tryNetwork() {
  const reply = await fetch(location.href, { cache: "no-cache" }).catch(() => null);
  if (reply && (reply.status < 500 || reply.headers.has("X-Hijrical"))) location.reload();
}

// An act has come here in place of the site. It must not be made later, when the network returns.
function refuseAct() {
  const url = new URL(location.href);
  url.searchParams.delete("keep");
  history.replaceState(null, "", url);
  sayActNeedsNetwork();
}
document.addEventListener("click", (event) => {
  if (!event.target.closest("a[href*='keep=']")) return;
  event.preventDefault();
  sayActNeedsNetwork();
  tryNetwork();
});

if (location.pathname === offlinePage) {
  location.replace(`/?${ownQuery}`);  // opened by its own address, so there is a network
} else {
  if (new URLSearchParams(location.search).has("keep")) refuseAct();
  show();
  setInterval(show, 1000 * 10);
  setInterval(() => document.hidden || tryNetwork(), 1000 * 30);
  document.addEventListener("visibilitychange", show);
  addEventListener("online", tryNetwork);
}
