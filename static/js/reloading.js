// For a television too old to run embed.js: it loads the whole page again, whenever that has changed.
// This keeps to ES5.
"use strict";

if (!window.keepsItselfCurrent) {
  setInterval(function () {
    var request = new XMLHttpRequest();
    request.open("GET", location.href);
    request.timeout = 8000;
    // A reload with no network would leave the browser's error on the screen for good.
    request.onloadend = function () {
      var until = document.querySelector("main").getAttribute("data-until");
      if (request.status !== 200) {
        if (Date.now() > until * 1000) document.querySelector(".stale").removeAttribute("hidden");
        return;
      }
      var fresh = new DOMParser().parseFromString(request.responseText, "text/html").querySelector("main");
      if (fresh && fresh.outerHTML !== document.querySelector("main").outerHTML) location.reload();
    };
    request.send();
  }, 20000);
}
