// Keeps an embed current on a screen that is left on: at the turn of the date, and every 20 seconds for
// announcements. With the 30 that a shared cache may add, one reaches the screen within a minute.
// It swaps rather than reloads, so that a lost connection leaves the last date showing,
// marked as out of date once it has turned.
"use strict";

const MINUTE = 60000;
const POLL = 20000;

const untilTurn = () => Date.parse(document.querySelector("main").dataset.turnsAt) - Date.now();

function wait() {
  const left = untilTurn();
  // Just after the turn, ask again soon: the screen's clock may be ahead of the server's.
  const soon = left > 0 ? left + 500 : left > -MINUTE ? 5000 : POLL;
  setTimeout(refresh, Math.min(soon, POLL));
}

async function refresh() {
  let isCurrent = false;
  try {
    const reply = await fetch(location.href, { cache: "no-cache", credentials: "omit", signal: AbortSignal.timeout?.(8000) });
    const fresh = new DOMParser().parseFromString(await reply.text(), "text/html").querySelector("main");
    const shown = document.querySelector("main");
    isCurrent = reply.ok && fresh !== null;
    if (isCurrent && !fresh.isEqualNode(shown)) shown.replaceWith(fresh);
  } catch {
    // The next try may find the network back.
  }
  if (!isCurrent && untilTurn() < 0) document.querySelector(".stale").hidden = false;
  wait();
}

wait();
