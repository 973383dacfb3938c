// Reads a certificate for integer x, and walks its trees. docs/certificate.md has the format.

/** @typedef {[number, number]} Edge The x of its two ends. */
/** @typedef {{ line: number, words: string[], children: TreeNode[] }} TreeNode */
/** @typedef {{ name: string, xs: number[], crossing: Edge[], paths: Edge[], tree: TreeNode }} Case */
/** @typedef {Map<number, number>} Heights Each point's y as a share of the width, by its x. */
/** @typedef {{ node: TreeNode, remark: string }} Step */
/** @typedef {{ steps: Step[], edges: Edge[], box: Map<number, [number, number]> }} Descent */

/** @param {string} name */
function xOf(name) {
  return name === "C" ? 0 : Number(name.slice(1)) * (name[0] === "L" ? -1 : 1);
}

/** @param {number} x */
export function nameOf(x) {
  return x === 0 ? "C" : `${x < 0 ? "L" : "R"}${Math.abs(x)}`;
}

/** @param {string} name @param {TreeNode} tree @returns {Case} */
function caseOf(name, tree) {
  const ends = name.split("-").map((path) => path.split("~").map(xOf));
  /** @type {Edge[]} */
  const joined = ends.map((path) => [path[0], path[path.length - 1]]);
  const paths = joined.slice(0, -1);
  const xs = [...new Set(paths.flat())].sort((a, b) => a - b);
  return { name, xs, paths, tree, crossing: paths.map((path, at) => [path[1], joined[at + 1][0]]) };
}

/** @param {string} text @returns {Case[]} */
export function readCases(text) {
  const lines = text.split("\n").map((line) => line.trim().split(" "));
  let next = lines.findIndex(([keyword]) => keyword === "case");
  /** @returns {TreeNode} */
  const tree = () => {
    const words = lines[next++];
    const line = next;
    return {
      line,
      words,
      children: Array.from({ length: ["leaf", "mirror", "split"].indexOf(words[0]) }, tree),
    };
  };
  const cases = [];
  while (lines[next][0] === "case") cases.push(caseOf(lines[next++][1], tree()));
  return cases;
}

/** The leaf whose box holds these heights. @param {Case} shown @param {Heights} heights @returns {Descent} */
export function descend(shown, heights) {
  /** @type {Descent["box"]} */
  const box = new Map(shown.xs.map((x) => [x, [0, 1]]));
  const steps = [];
  let [node, isMirrored] = [shown.tree, false];
  while (node.words[0] !== "leaf") {
    const [keyword, variable, value = "1/2"] = node.words;
    const x = xOf(variable.slice(2, -1));
    const [numerator, denominator = 1] = value.split("/").map(Number);
    const [at, height, range] = [numerator / denominator, heights.get(x) ?? 0, box.get(x) ?? [0, 1]];
    const y = isMirrored ? 1 - height : height;
    const takesUpper = keyword === "split" && y > at;
    let remark = `${variable} = ${y.toFixed(4)} is ${y > at ? "at least" : "at most"} ${value}`;
    if (keyword === "mirror" && y > at) {
      isMirrored = !isMirrored;
      remark += ", so from here each y is read from the top";
    }
    range[takesUpper ? 0 : 1] = at;
    steps.push({ node, remark });
    node = node.children[Number(takesUpper)];
  }
  if (isMirrored) box.forEach(([low, high], x) => box.set(x, [1 - high, 1 - low]));
  const remark = node.words.includes("exact")
    ? "F′ is at its worst in one corner of the box, where the lengths are compared exactly"
    : "a bound shows that F′ is shorter on the whole box";
  const pairs = node.words.filter((word) => word.includes("-")).map((word) => word.split("-").map(xOf));
  return { steps: [...steps, { node, remark }], edges: pairs.map(([from, to]) => [from, to]), box };
}
