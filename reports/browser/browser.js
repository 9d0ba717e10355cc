// Renders records with funcheck, and opens the result in Chromium.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const scratch = mkdtempSync(join(tmpdir(), "funcheck-pages-"));
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: ["--disable-gpu"] });

after(async () => {
  await browser.close();
  rmSync(scratch, { recursive: true });
});

/** Runs `body` on the records' page, and fails if the page logs, throws or requests anything. */
export async function onPage(records, body, options = {}) {
  const address = render(records);
  const page = await browser.newPage(options);
  const faults = [];
  page.on("console", (message) => faults.push(`console: ${message.text()}`));
  page.on("pageerror", (error) => faults.push(`error: ${error.message}`));
  page.on("request", (request) => request.url().startsWith(address) || faults.push(`request: ${request.url()}`));
  try {
    await page.goto(address);
    await body(page);
    assert.deepEqual(faults, []);
  } finally {
    await page.close();
  }
}

/** The text of each visible element that matches. */
export function visible(page, selector) {
  return page.locator(`${selector}:visible`).allTextContents();
}

function render(records) {
  const folder = mkdtempSync(join(scratch, "report-"));
  for (const [index, record] of records.entries()) {
    mkdirSync(join(folder, `${index}`));
    writeFileSync(join(folder, `${index}`, "record.json"), JSON.stringify(record));
  }
  // It exits with 1 if the records hold failures, as most of these do.
  const { status, stderr } = spawnSync(process.env.FUNCHECK, ["report", folder, "--out", folder]);
  const file = join(folder, "report.html");
  assert.ok([0, 1].includes(status) && existsSync(file), `funcheck report failed: ${stderr}`);
  return pathToFileURL(file).href;
}
