// Opens proofs/report.html in a real browser. SCREENSHOTS names a folder for pictures.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { chromium } from "playwright-core";

export const project = new URL("../../", import.meta.url);
export const report = new URL("proofs/report.html", project).href;
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: ["--disable-quic"] });
after(() => browser.close());

/** A test on the page, offline. It fails on any script error, and on any request for another file. */
export function onPage(title, options, body) {
  test(title, async () => {
    const page = await browser.newPage({ ...options, offline: true });
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => request.url().startsWith(report) || faults.push(request.url()));
    await page.goto(report);
    await body(page);
    if (process.env.SCREENSHOTS) {
      const path = `${process.env.SCREENSHOTS}/${title.split(" ")[0]}.png`;
      await page.screenshot({ path, fullPage: true });
    }
    assert.deepEqual(faults, []);
  });
}
