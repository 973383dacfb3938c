// Lengths in floating point, and every way to join a few paths.

/** @typedef {import("./certificate.js").Edge} Link */

/** Lengths this close count as equal. */
export const TIE = 1e-9;

/** @param {Link[]} edges @param {import("./certificate.js").Heights} heights @param {number} delta */
export function lengthOf(edges, heights, delta) {
  const y = (/** @type {number} */ x) => delta * (heights.get(x) ?? 0);
  return edges.reduce((sum, [a, b]) => sum + Math.hypot(a - b, y(a) - y(b)), 0);
}

/** How many of the edges cross the vertical line at `x`. @param {Link[]} edges @param {number} x */
export function crossings(edges, x) {
  return edges.filter(([a, b]) => a < x !== b < x).length;
}

/** Every set of edges that joins the paths into one tour. @param {Link[]} paths @returns {Link[][]} */
export function joinings([[start, end], ...rest]) {
  if (rest.length === 0) return [[[end, start]]];
  return rest.flatMap((path) =>
    (path[0] === path[1] ? [path] : [path, [path[1], path[0]]]).flatMap(([entry, exit]) =>
      joinings([[start, exit], ...rest.filter((other) => other !== path)]).map((edges) => {
        /** @type {Link} */
        const edge = [end, entry];
        return [edge, ...edges];
      }),
    ),
  );
}
