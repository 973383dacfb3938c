// The report's view of the certificate. `.ci/browser` runs this.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { onPage, project, report } from "./browser.js";

const certificate = readFileSync(new URL("proofs/bitonic.cert", project), "utf8").split("\n");

const point = (page, name) => page.getByRole("slider", { name: `Height of ${name}` });
const heightOf = async (page, name) => Number(await point(page, name).getAttribute("aria-valuenow"));
const preset = (page, name) => page.getByRole("button", { name, exact: true });

onPage("leaves and lengths equal the library's", {}, async (page) => {
  const command = "test --quiet --lib no_leaf_is_longer_at_seeded_positions -- --nocapture".split(" ");
  const printed = String(execFileSync("cargo", command, { cwd: project }));
  const positions = printed.match(/\{.*\}/g).map(JSON.parse);
  const seen = await page.evaluate((positions) => {
    const text = (selector) => document.querySelector(selector).textContent;
    return positions.map(({ name, heights }) => {
      history.replaceState(null, "", `#${[name, 0, ...heights]}`);
      dispatchEvent(new Event("hashchange"));
      return ["#path li:last-child", "#verdict", "#old-length", "#new-length"].map(text);
    });
  }, positions);
  positions.forEach(({ name, node, lengths }, at) => {
    const [leaf, verdict, ...shown] = seen[at];
    const index = certificate.indexOf(`case ${name}`) + 1 + node;
    assert.ok(leaf.startsWith(`Line ${index + 1}, ${certificate[index].trim()}:`), `${name}: ${leaf}`);
    lengths.forEach((length, which) => assert.ok(Math.abs(length - Number(shown[which])) < 1e-9, name));
    assert.match(verdict, /^F′ is (shorter|as long)/);
  });
  assert.equal(new Set(positions.map(({ name }) => name)).size, 57);
  assert.equal(await page.locator("#case option").count(), 57);
  assert.ok(new Set(seen.map(([leaf]) => leaf)).size > 150);
});

onPage("presets reach each family and both ties", {}, async (page) => {
  await page.getByText("This view illustrates, and proves nothing.").waitFor();
  for (const [left, right] of [
    [2, 2],
    [2, 3],
    [3, 2],
    [3, 3],
    [4, 2],
    [4, 3],
  ]) {
    await preset(page, `(${left},${right})`).click();
    const names = await page.locator("#stage [role=slider]").allTextContents();
    assert.deepEqual([names.length, names.indexOf("C")], [left + right, left]);
  }
  for (const [scenario, height] of [
    ["B", 0.5],
    ["A", 0.5714],
  ]) {
    await preset(page, scenario).click();
    assert.equal(await heightOf(page, "L1"), height);
    assert.equal(
      await page.textContent("#verdict"),
      "F′ is as long, and crosses the separator 2 times, not 4.",
    );
  }
});

onPage("widening the strip shows the counterexample", {}, async (page) => {
  await preset(page, "B").click();
  assert.match(await page.textContent("#sharpness"), /^No tour/);
  await page.locator("#width").press("ArrowRight");
  assert.equal(await page.textContent("#delta"), "2.83");
  assert.match(await page.textContent("#sharpness"), /^A counterexample/);
  const [bitonic, other] = await page.locator("#bitonic-length, #other-length").allTextContents();
  assert.ok(Math.abs(bitonic - other - (Math.sqrt(9.0089) - 3)) < 2e-9);
  await page.locator("#width").press("End");
  assert.match(await page.textContent("#verdict"), /says nothing at this width.*No reconnection is shorter/);
});

onPage("keys alone pick a case and move a point, and the link returns there", {}, async (page) => {
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await page.focus("#case");
  await press("Home", "ArrowDown");
  await press(...Array(10).fill("Tab"), "Home", "PageUp", "ArrowUp", "ArrowUp", "ArrowDown");
  assert.equal(await heightOf(page, "L2"), 0.11);
  const [link, path] = [await page.getAttribute("#link", "href"), await page.textContent("#path")];
  await page.goto("about:blank");
  await page.goto(report + link);
  assert.deepEqual([(await heightOf(page, "R2")) > 0, await page.textContent("#path")], [true, path]);
});

onPage("dragging moves a point, within the strip", {}, async (page) => {
  await point(page, "C").hover();
  const [{ x, y }, before] = [await point(page, "C").boundingBox(), await page.textContent("#path")];
  await page.mouse.down();
  await page.mouse.move(x, y + 300, { steps: 4 });
  await page.mouse.up();
  await page.mouse.move(x + 10, y);
  assert.equal(await heightOf(page, "C"), 0);
  assert.notEqual(await page.textContent("#path"), before);
});

onPage(
  "phones fit the page, and drag by touch",
  { viewport: { width: 340, height: 700 }, hasTouch: true, isMobile: true },
  async (page) => {
    await preset(page, "(4,3)").tap();
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 340);
    await point(page, "C").scrollIntoViewIfNeeded();
    const { x, y } = await point(page, "C").boundingBox();
    const devTools = await page.context().newCDPSession(page);
    for (const [type, drop] of [
      ["touchStart", 0],
      ["touchMove", 30],
      ["touchMove", 150],
    ]) {
      await devTools.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: [{ x: x + 15, y: y + 15 + drop }],
      });
    }
    await devTools.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    assert.equal(await heightOf(page, "C"), 0);
  },
);
