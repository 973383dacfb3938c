// The controls, and the words beside the pictures.

import { descend, nameOf, readCases } from "./certificate.js";
import { MAX_DELTA, draw, placeOf, shareAt } from "./drawing.js";
import { TIE, crossings, joinings, lengthOf } from "./lengths.js";

const [OLD_COLOUR, NEW_COLOUR, BITONIC_COLOUR] = ["#222", "#d55e00", "#0072b2"];
/** @type {Record<string, number>} */
const KEY_STEPS = {
  ArrowUp: 0.01,
  ArrowRight: 0.01,
  ArrowDown: -0.01,
  ArrowLeft: -0.01,
  PageUp: 0.1,
  PageDown: -0.1,
  Home: -1,
  End: 1,
};

/** @param {string} id */
function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no ${id}`);
  return element;
}

const source = byId("certificate");
const cases = readCases(source.textContent ?? "");
/** @type {{ delta: number, fivePoints: number[], scenarios: { label: string, name: string, heights: number[] }[] }} */
const view = JSON.parse(source.dataset.view ?? "");
const picker = /** @type {HTMLSelectElement} */ (byId("case"));
const slider = /** @type {HTMLInputElement} */ (byId("width"));
const everyX = cases.flatMap(({ xs }) => xs);
/** @type {[number, number]} */
const span = [Math.min(...everyX), Math.max(...everyX)];

let shown = cases[0];
/** @type {import("./certificate.js").Heights} */
let heights = new Map();
/** @type {Map<number, HTMLElement>} */
let handles = new Map();

/** The slider starts at the certificate's width, and then counts whole hundredths. */
function currentDelta() {
  return slider.valueAsNumber === 0
    ? view.delta
    : (Math.floor(100 * view.delta + TIE) + slider.valueAsNumber) / 100;
}

/** @param {string} id @param {string} text */
function say(id, text, isFailure = false) {
  byId(id).classList.toggle("fails", isFailure);
  // A screen reader would repeat it.
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

/** @param {string} id @param {import("./drawing.js").Picture} picture @returns {number} The edges' length. */
function show(id, picture) {
  const length = lengthOf(picture.edges, picture.heights, picture.delta);
  draw(byId(id), picture);
  say(`${id}-length`, length.toFixed(9));
  return length;
}

function showCase() {
  const { steps, edges, box } = descend(shown, heights);
  const [delta, paths] = [currentDelta(), shown.paths];
  const picture = { span, delta, heights, paths, box, edges: shown.crossing, colour: OLD_COLOUR };
  const old = show("old", picture);
  const gain = old - show("new", { span, delta, heights, paths, edges, colour: NEW_COLOUR });
  const beyond = delta > view.delta ? "The certificate says nothing at this width. " : "";
  if (gain > TIE) {
    say("verdict", `${beyond}F′ is shorter, by ${gain.toPrecision(3)}.`);
  } else if (gain >= -TIE) {
    say(
      "verdict",
      `${beyond}F′ is as long, and crosses the separator ${crossings(edges, -0.5)} times, not 4.`,
    );
  } else {
    const helps = joinings(paths).some((other) => lengthOf(other, heights, delta) < old - TIE);
    const others = helps ? "Another reconnection is shorter." : "No reconnection is shorter than F.";
    say("verdict", `${beyond}F′ is longer, by ${(-gain).toPrecision(3)}. ${others}`, true);
  }
  handles.forEach((handle, x) => {
    Object.assign(handle.style, placeOf(picture, x));
    handle.setAttribute("aria-valuenow", (heights.get(x) ?? 0).toFixed(4));
  });
  const items = steps.map(({ node, remark }) => {
    const [item, code] = [document.createElement("li"), document.createElement("code")];
    code.textContent = node.words.join(" ");
    item.append(`Line ${node.line}, `, code, `: ${remark}.`);
    return item;
  });
  byId("path").replaceChildren(...items);
  byId("link").setAttribute("href", `#${[shown.name, slider.value, ...heights.values()].join(",")}`);
}

function showWidth() {
  const [delta, five] = [currentDelta(), new Map(view.fivePoints.map((y, at) => [at - 3, y]))];
  const label = Math.abs(delta - Math.sqrt(8)) < TIE ? "2√2" : String(Number(delta.toFixed(6)));
  say("delta", label);
  slider.setAttribute("aria-valuetext", label);
  const xs = [...five.keys()];
  const tours = joinings(xs.map((x) => [x, x])).sort(
    (a, b) => lengthOf(a, five, delta) - lengthOf(b, five, delta),
  );
  const best = (/** @type {boolean} */ isBitonic) =>
    tours.find((tour) => xs.every((x) => crossings(tour, x + 0.5) <= 2) === isBitonic) ?? [];
  const picture = { span, delta, heights: five };
  const bitonic = show("bitonic", { ...picture, edges: best(true), colour: BITONIC_COLOUR });
  const excess = bitonic - show("other", { ...picture, edges: best(false), colour: NEW_COLOUR });
  if (excess > TIE) {
    say(
      "sharpness",
      `A counterexample: every bitonic tour is longer than the other, by ${excess.toPrecision(3)} or more.`,
      true,
    );
  } else {
    say(
      "sharpness",
      "No tour of these five points beats the bitonic one. Slide δ past 2√2 to see that change.",
    );
  }
}

/** @param {number} x @param {number} share */
function move(x, share) {
  heights.set(x, Math.min(1, Math.max(0, share)));
  showCase();
}

/** @param {number} x */
function handleFor(x) {
  const handle = Object.assign(document.createElement("div"), {
    textContent: nameOf(x),
    tabIndex: 0,
    role: "slider",
  });
  const aria = { label: `Height of ${nameOf(x)}`, orientation: "vertical", valuemin: "0", valuemax: "1" };
  for (const [name, value] of Object.entries(aria)) handle.setAttribute(`aria-${name}`, value);
  handle.addEventListener("pointerdown", (event) => handle.setPointerCapture(event.pointerId));
  handle.addEventListener("pointermove", (event) => {
    const { top, height } = byId("stage").getBoundingClientRect();
    if (handle.hasPointerCapture(event.pointerId))
      move(x, shareAt((event.clientY - top) / height, currentDelta()));
  });
  handle.addEventListener("keydown", (event) => {
    if (!(event.key in KEY_STEPS)) return;
    event.preventDefault();
    move(x, Math.round(100 * ((heights.get(x) ?? 0) + KEY_STEPS[event.key])) / 100);
  });
  return handle;
}

/** @param {string} name @param {number[]} shares From left to right. */
function pick(name, shares = []) {
  shown = cases.find((each) => each.name === name) ?? shown;
  picker.value = shown.name;
  // By default the points descend as the tour visits them, which keeps the edges apart.
  const order = [...new Set(shown.paths.flat())];
  const usual = (/** @type {number} */ x) =>
    Math.round(90 - (80 * order.indexOf(x)) / (order.length - 1)) / 100;
  heights = new Map(shown.xs.map((x, at) => [x, shares[at] >= 0 && shares[at] <= 1 ? shares[at] : usual(x)]));
  handles.forEach((handle) => handle.remove());
  handles = new Map(shown.xs.map((x) => [x, handleFor(x)]));
  byId("stage").append(...handles.values());
  showCase();
}

/** Other links lead to the page's sections, and leave the view as it is. */
function linksToCase() {
  return cases.some(({ name }) => name === location.hash.slice(1).split(",")[0]);
}

function followLink() {
  const [name, width = "0", ...shares] = location.hash.slice(1).split(",");
  slider.value = String(Number(width) || 0);
  showWidth();
  pick(name, shares.map(Number));
}

/** @param {string} id @param {string} textContent @param {() => void} onclick */
function addPreset(id, textContent, onclick) {
  byId(id).append(Object.assign(document.createElement("button"), { textContent, onclick }));
}

const familyOf = (/** @type {number[]} */ xs) => `(${-xs[0]},${xs[xs.length - 1] + 1})`;
for (const family of [...new Set(cases.map(({ xs }) => familyOf(xs)))].sort()) {
  const names = cases.filter(({ xs }) => familyOf(xs) === family).map(({ name }) => name);
  const group = Object.assign(document.createElement("optgroup"), { label: `Family ${family}` });
  group.append(...names.map((name) => new Option(name)));
  picker.append(group);
  addPreset("families", family, () => pick(names[0]));
}
for (const { label, name, heights: shares } of view.scenarios)
  addPreset("scenarios", label, () => pick(name, shares));
byId("scenarios").hidden = view.scenarios.length === 0;
slider.max = String(Math.round(100 * MAX_DELTA) - Math.floor(100 * view.delta + TIE));
picker.addEventListener("change", () => pick(picker.value));
slider.addEventListener("input", () => {
  showWidth();
  showCase();
});
window.addEventListener("hashchange", () => linksToCase() && followLink());
byId("explorer").hidden = false;
if (linksToCase()) {
  followLink();
  byId("explorer").scrollIntoView();
} else {
  showWidth();
  pick(view.scenarios[0]?.name ?? shown.name, view.scenarios[0]?.heights);
}
