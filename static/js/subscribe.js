// Offers the reader's own dates on Subscribe. The feed's address is built here, so the page's never holds them.

offlineStore.keepFiles([import.meta.url]);

// These outlast the swap that each of the page's other boxes makes.
let isIncluded = false, remindDays = "";
const leftOut = new Set();

const padded = (number, length) => String(number).padStart(length, "0");
const parameterOf = ({ name, month, day, year }) => (
  `anniversary=${year ? `${padded(year, 4)}-` : ""}${padded(month, 2)}-${padded(day, 2)}:${new URLSearchParams({ name }).toString().slice("name=".length)}`
);

function box(date) {
  const parameter = parameterOf(date), input = Object.assign(document.createElement("input"), { type: "checkbox", checked: !leftOut.has(parameter) });
  input.onchange = () => {
    leftOut[input.checked ? "delete" : "add"](parameter);
    drawAddress();
  };
  return ownDates.make("label", "check own-date", input, ownDates.make("bdi", "", date.name));
}

function drawAddress() {
  const chosen = isIncluded ? ownDates.read().map(parameterOf).filter((each) => !leftOut.has(each)) : [];
  const more = [...chosen.length && remindDays ? [`remind_days=${remindDays}`] : [], ...chosen].map((each) => `&${each}`).join("");
  for (const link of [byId("webcal"), byId("download")]) link.href = (link.dataset.plainHref ??= link.getAttribute("href")) + more;
  const address = byId("feed-url").value = byId("feed-url").defaultValue + more;
  const isRefused = new URL(address).search.length - 1 > Number(byId("too-long").dataset.most);
  byId("too-long").hidden = !isRefused;
  byId("feed-links").hidden = isRefused;
  byId("long-address").hidden = isRefused || address.length <= Number(byId("long-address").dataset.most);
}

function draw() {
  if (!byId("own-offer")) {
    isIncluded = false;  // each visit asks again
    return;
  }
  const dates = ownDates.read();
  byId("include-own").checked = isIncluded;
  byId("include-own").parentNode.hidden = !dates.length;
  byId("own-chosen").hidden = !isIncluded || !dates.length;
  byId("remind-days").value = remindDays;
  byId("own-boxes").replaceChildren(...dates.map(box));
  drawAddress();
}

document.addEventListener("change", ({ target }) => {
  if (!target.matches("#include-own, #remind-days")) return;
  [isIncluded, remindDays] = [byId("include-own").checked, byId("remind-days").value];
  draw();
});
document.addEventListener("own-dates-shown", draw);
draw();
