// Draws points and edges in a strip. One unit of an SVG is one unit of x.

/**
 * @typedef {object} Picture
 * @property {[number, number]} span The least and the greatest x to leave room for.
 * @property {number} delta
 * @property {import("./certificate.js").Heights} heights
 * @property {import("./certificate.js").Edge[]} edges
 * @property {string} colour
 * @property {import("./certificate.js").Edge[]} [paths] The rest of the tour; with it comes the separator.
 * @property {Map<number, [number, number]>} [box]
 */

export const MAX_DELTA = 3.3;
const MARGIN = { x: 0.9, y: 0.45 };
const HEIGHT = MAX_DELTA + 2 * MARGIN.y;

/** The strip is centred, so that it widens both ways. @param {number} share @param {number} delta */
function levelOf(share, delta) {
  return HEIGHT / 2 + (0.5 - share) * delta;
}

/** Where a point lies, in per cent of the picture from its left and its top. @param {Picture} picture @param {number} x */
export function placeOf({ span: [least, most], delta, heights }, x) {
  const left = (x - least + MARGIN.x) / (most - least + 2 * MARGIN.x);
  return { left: `${100 * left}%`, top: `${(100 * levelOf(heights.get(x) ?? 0, delta)) / HEIGHT}%` };
}

/** The share of the width at this fraction of the picture from its top. @param {number} fraction @param {number} delta */
export function shareAt(fraction, delta) {
  return 0.5 - ((fraction - 0.5) * HEIGHT) / delta;
}

/** @param {string} tag @param {Record<string, string | number>} attributes */
function shape(tag, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

/** @param {string} d @param {string} stroke @param {number} width */
function stroked(d, stroke, width, isDashed = false) {
  const dashes = isDashed ? "0.1 0.08" : "none";
  return shape("path", { d, stroke, fill: "none", "stroke-width": width, "stroke-dasharray": dashes });
}

/** @param {Element} svg @param {Picture} picture */
export function draw(svg, { span: [least, most], delta, heights, edges, colour, paths, box }) {
  const [left, width] = [least - MARGIN.x, most - least + 2 * MARGIN.x];
  const y = (/** @type {number} */ x) => levelOf(heights.get(x) ?? 0, delta);
  const vertical = (/** @type {number} */ x, [low, high] = [0, 1]) =>
    `M${x} ${levelOf(low, delta)}V${levelOf(high, delta)}`;
  const curves = (paths ?? [])
    .filter(([a, b]) => a !== b)
    .map(([a, b]) => {
      const outward = a < 0 ? Math.min(a, b) - 1.2 : Math.max(a, b) + 1.2;
      return `M${a} ${y(a)}Q${outward} ${(y(a) + y(b)) / 2} ${b} ${y(b)}`;
    });
  svg.setAttribute("viewBox", `${left} 0 ${width} ${HEIGHT}`);
  svg.replaceChildren(
    shape("rect", { x: left, y: levelOf(1, delta), width, height: delta, fill: "#f1f1f1" }),
    stroked([...heights.keys()].map((x) => vertical(x)).join(""), "#ddd", 0.02),
    stroked([...(box ?? [])].map(([x, range]) => vertical(x, range)).join(""), "#b9d9ec", 0.3),
    stroked(paths ? vertical(-0.5) : "", "#222", 0.02, true),
    stroked(curves.join(""), "#999", 0.04, true),
    stroked(edges.map(([a, b]) => `M${a} ${y(a)}L${b} ${y(b)}`).join(""), colour, 0.05),
    ...[...heights.keys()].map((x) => shape("circle", { cx: x, cy: y(x), r: 0.09, fill: "#222" })),
  );
}
