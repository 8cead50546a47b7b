// Keeps an embed current on a screen that is left on: at the turn of the date, and each minute for
// announcements. It swaps rather than reloads, so that a lost connection leaves the last date showing.
"use strict";

const MINUTE = 60000;

function wait() {
  const untilTurn = Date.parse(document.querySelector("main").dataset.turnsAt) - Date.now();
  // Just after the turn, ask again soon: the screen's clock may be ahead of the server's.
  const soon = untilTurn > 0 ? untilTurn + 500 : untilTurn > -MINUTE ? 5000 : MINUTE;
  setTimeout(refresh, Math.min(soon, MINUTE));
}

async function refresh() {
  try {
    const reply = await fetch(location.href, { cache: "no-cache", credentials: "omit", signal: AbortSignal.timeout?.(20000) });
    const fresh = new DOMParser().parseFromString(await reply.text(), "text/html").querySelector("main");
    const shown = document.querySelector("main");
    if (reply.ok && fresh && !fresh.isEqualNode(shown)) shown.replaceWith(fresh);
  } catch {
    // The next try may find the network back.
  }
  wait();
}

wait();
