// The report as a document: its order, figures and formulas, on a phone and in print. `.ci/browser` runs this.

import assert from "node:assert/strict";
import { onPage, report } from "./browser.js";

/** What reaches past the window's right edge, other than inside a frame that scrolls on screen. */
const overflowing = (page) =>
  page.evaluate(() => {
    const scrolls = (element) => element && getComputedStyle(element).overflowX === "auto";
    return [...document.querySelectorAll("main :is(p, pre, li, svg, math, table, select, button)")]
      .filter((element) => !scrolls(element.closest(".wide")))
      .filter((element) => element.getBoundingClientRect().right > document.documentElement.clientWidth)
      .map((element) => element.outerHTML.slice(0, 80));
  });

onPage("sections follow the argument, with hashes and commands last", {}, async (page) => {
  assert.deepEqual(await page.locator("h2").allTextContents(), [
    "The theorem",
    "Beside the paper",
    "Four edges across a line",
    "The six families",
    "The two ties",
    "The certificate",
    "The bound is sharp",
    "Beyond the paper",
    "Hashes and commands",
  ]);
  assert.equal(await page.locator("section:not(#commands) pre:visible").count(), 0);
  assert.deepEqual(await page.locator("#comparison td:last-child").allTextContents(), Array(5).fill("yes"));
  assert.match(await page.textContent("#beyond"), /This run did not check them/);
});

onPage("figures have captions and legends, and the legends have every colour", {}, async (page) => {
  const figures = await page.locator("figure").all();
  assert.equal(figures.length, 10);
  for (const figure of figures) {
    const caption = await figure.locator("figcaption").innerText();
    const unexplained = await figure.evaluate((element) => {
      const styles = (selector) =>
        [...element.querySelectorAll(selector)].map((each) => getComputedStyle(each));
      const explained = styles(".legend span").map((style) => style.borderTopColor);
      const gridLines = "rgb(221, 221, 221)";
      return styles("path:not([d=''])")
        .map((style) => style.stroke)
        .filter((colour) => colour !== gridLines && !explained.includes(colour));
    });
    assert.ok(caption.length > 30, caption);
    assert.deepEqual(unexplained, [], caption);
  }
  assert.equal(await page.locator("svg:not(figure svg)").count(), 0);
  assert.equal(await page.locator(".table > .caption").count(), await page.locator("table").count());
});

onPage("formulas are typeset without a script", { javaScriptEnabled: false }, async (page) => {
  const root = page.locator('#comparison math[alttext="y = 8√2/7"] msqrt').first();
  const [outer, inner] = [await root.boundingBox(), await root.locator("mn").boundingBox()];
  assert.ok(outer.width > inner.width + 4, "there is room for the sign of the root");
  assert.doesNotMatch(await page.innerText("main"), /\$|\{\{/);
});

onPage("inequalities hold on their sides of each tie, and are equalities at it", {}, async (page) => {
  const displays = await page
    .locator("#ties .display")
    .evaluateAll((all) =>
      all.map((each) => [...each.querySelectorAll("math")].map((math) => math.getAttribute("alttext"))),
    );
  const valueOf = (formula, y) => {
    const expression = formula
      .slice(1)
      .replaceAll("2√2", "√(8)")
      .replaceAll("√", "Math.sqrt")
      .replaceAll("²", "**2")
      .replaceAll("−", "-");
    return new Function("y", `return ${expression}`)(y);
  };
  const ties = [(8 * Math.SQRT2) / 7, Math.SQRT2];
  assert.equal(displays.length, 4);
  displays.forEach(([, added, dropped], index) => {
    const [tie, step] = [ties[Math.floor(index / 2)], index % 2 === 0 ? 0.002 : -0.002];
    assert.ok(Math.abs(valueOf(added, tie) - valueOf(dropped, tie)) < 1e-12, added);
    assert.ok(valueOf(added, tie + step) < valueOf(dropped, tie + step), added);
  });
});

onPage("links reach their sections by keyboard, and leave the view as it is", {}, async (page) => {
  await page.locator("#width").press("ArrowRight");
  for (const link of await page.locator("nav a").all()) {
    await link.press("Enter");
    assert.equal(await page.locator("section:target h2").textContent(), await link.textContent());
  }
  assert.equal(await page.textContent("#delta"), "2.83");
  await page.goto("about:blank");
  await page.goto(`${report}#sharp`);
  assert.ok(Math.abs((await page.locator("#sharp").boundingBox()).y) < 100);
});

for (const width of [320, 375]) {
  const phone = { viewport: { width, height: 700 }, isMobile: true };
  onPage(`${width} pixels are wide enough, and pictures stay legible`, phone, async (page) => {
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
    assert.deepEqual(await overflowing(page), []);
    const comparison = page.locator("#comparison .wide");
    assert.ok(await comparison.evaluate((frame) => frame.scrollWidth <= frame.clientWidth));
    for (const picture of await page.locator("figure svg").all())
      assert.ok((await picture.boundingBox()).width > 280);
  });
}

// A4 less the page's margins.
onPage(
  "print fits the paper, and has no controls",
  { viewport: { width: 657, height: 986 } },
  async (page) => {
    await page.emulateMedia({ media: "print" });
    assert.deepEqual(await overflowing(page), []);
    assert.equal(await page.locator("nav:visible, button:visible, input:visible").count(), 0);
    assert.equal(await page.locator("figure:visible").count(), 10);
  },
);
