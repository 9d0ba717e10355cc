import assert from "node:assert/strict";
import { test } from "node:test";

import { onPage, visible } from "./browser.js";
import * as records from "./records.js";

const { fixture } = records;

const PAGES = {
  minimal: [fixture("minimal")],
  check: [fixture("check")],
  "two implementations": [records.twoImplementations()],
  fuzz: [fixture("fuzz")],
  nights: records.nights(),
  class: records.gradedClass(),
  hostile: [records.hostile("check")],
};

const openAll = (page) => page.$$eval("details", (all) => all.forEach((details) => (details.open = true)));
const background = (page) => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
const [LIGHT, DARK] = ["rgb(246, 247, 249)", "rgb(14, 17, 23)"];

for (const [name, content] of Object.entries(PAGES)) {
  test(`the ${name} page fits wide and narrow screens, in light and dark`, () =>
    onPage(content, async (page) => {
      await openAll(page);
      for (const [width, colorScheme, colour] of [[1280, "light", LIGHT], [360, "dark", DARK]]) {
        await page.setViewportSize({ width, height: 800 });
        await page.emulateMedia({ colorScheme });
        assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
        assert.equal(await background(page), colour);
      }
    }));
}

test("the button overrides the system's theme", () =>
  onPage(PAGES.minimal, async (page) => {
    await page.click("#theme");
    assert.equal(await background(page), DARK);
  }));

test("findings are filtered by every word typed", () =>
  onPage(PAGES.fuzz, async (page) => {
    await page.getByLabel("Filter findings").fill("ZERO rounds");
    assert.deepEqual(await visible(page, ".finding h3"), ["2 floor-division"]);
    assert.deepEqual(await visible(page, "#findings .filter output"), ["1 of 2"]);
    await page.getByLabel("Filter findings").fill("");
    assert.equal((await visible(page, ".finding")).length, 2);
  }));

test("merged nights show what is new and what is missing", () =>
  onPage(PAGES.nights, async (page) => {
    assert.deepEqual(await visible(page, ".warning li"), ["shard 1/2 of seed 2 is missing"]);
    assert.equal((await visible(page, ".finding")).length, 3);
    await page.getByLabel("New only").check();
    assert.deepEqual(await visible(page, ".finding h3"), ["1 a fresh cause new"]);
  }));

test("cases are filtered by status, text and feature, and show their diffs", () =>
  onPage(PAGES["two implementations"], async (page) => {
    const statuses = () => visible(page, ".cases .status");
    assert.deepEqual(await statuses(), ["failed", "failed", "failed", "failed"]);

    await page.getByLabel("Filter cases").fill("list-items-left");
    await page.locator(".cases summary:visible").click();
    assert.equal((await visible(page, ".cases .answers dd")).length, 2);
    assert.notDeepEqual(await visible(page, ".cases .expected"), await visible(page, ".cases .actual"));

    const row = page.locator("#features tr", { hasText: "equality" });
    assert.deepEqual(await row.locator("td").allTextContents(), ["2/4", "4/4"]);
    await row.getByRole("link").click();
    assert.deepEqual(await statuses(), ["failed", "failed", "passed", "passed"]);
    await page.getByLabel("Status").selectOption("passed");
    assert.deepEqual(await visible(page, ".cases summary small"), ["equality", "equality"]);
  }));

test("a trace is stepped with the keyboard alone, and says where it was cut", () =>
  onPage([records.longTrace()], async (page) => {
    const press = async (key, expected) => {
      await page.keyboard.press(key);
      assert.deepEqual(await visible(page, ".stepper :is(output, pre, .outcome code)"), expected);
    };
    await page.locator("[data-trace] summary").first().focus();
    await press("Enter", ["Step 0 of 1000", "(s0, k)"]);
    await press("ArrowLeft", ["Step 0 of 1000", "(s0, k)"]);
    await press("ArrowRight", ["Step 1 of 1000", "(s0, k)", "(s1, k)"]);
    assert.deepEqual(await visible(page, ".stepper :is(.rule b, mark)"), ["↓ r1", "s1"]);
    await press("ArrowDown", ["Step 2 of 1000", "(s1, k)", "(s2, k)"]);
    await press("ArrowRight", ["Step 999 of 1000", "… 996 steps cut …", "(s999, k)"]);
    await press("End", ["Step 1000 of 1000", "(s999, k)", "(s1000, k)", "done"]);
    await press("ArrowRight", ["Step 1000 of 1000", "(s999, k)", "(s1000, k)", "done"]);
    await press("Home", ["Step 0 of 1000", "(s0, k)"]);

    // The slider has keys of its own, which must not make a second step.
    await page.locator(".stepper input").focus();
    await press("ArrowRight", ["Step 1 of 1000", "(s0, k)", "(s1, k)"]);
    await page.locator(".steps li", { hasText: "r999" }).click();
    await press("ArrowLeft", ["Step 2 of 1000", "(s1, k)", "(s2, k)"]);
  }));

test("a class is sorted and filtered", () =>
  onPage(PAGES.class, async (page) => {
    const names = () => visible(page, "#students tbody th");
    await page.getByRole("button", { name: "Score" }).click();
    assert.deepEqual(await names(), ["fourth", "third", "first", "second"]);
    await page.getByRole("button", { name: "Score" }).click();
    assert.deepEqual(await names(), ["second", "first", "third", "fourth"]);
    await page.getByLabel("Filter students").fill("shallow-equality");
    assert.deepEqual(await names(), ["first", "third"]);
  }));

test("each student has a page, with an address of its own", () =>
  onPage(PAGES.class, async (page) => {
    await page.locator("#students").getByRole("link", { name: "third" }).click();
    await page.waitForFunction(() => document.activeElement.matches(".student h1"));
    assert.deepEqual(await visible(page, "h1"), ["third"]);
    assert.equal((await visible(page, ".finding")).length, 2);
    await page.locator("[data-trace] summary:visible").first().click();
    await page.keyboard.press("ArrowRight");
    assert.deepEqual(await visible(page, ".stepper output"), ["Step 1 of 12"]);

    await page.getByRole("link", { name: "Next", exact: true }).click();
    await page.reload();
    assert.deepEqual(await visible(page, ":is(h1, .tile.warning dd, samp)"), ["fourth", "not graded", "the disk is full"]);
    await page.getByRole("link", { name: "The class" }).click();
    assert.deepEqual(await visible(page, "h1"), ["A FUN interpreter"]);
  }));

for (const name of ["check", "fuzz", "graded"]) {
  test(`hostile text in a ${name} record stays text`, () =>
    onPage([records.hostile(name)], async (page) => {
      if (name === "graded") await page.locator("#students tbody a").click();
      await page.locator("[data-trace] summary").first().click();
      await page.keyboard.press("End");
      for (const selector of [".finding > .program", ".answers .actual", ".command", ".stepper .after"]) {
        assert.equal((await visible(page, selector))[0], records.HOSTILE_SHOWN);
      }
      assert.deepEqual([await page.locator("img").count(), await page.locator("script").count()], [0, 2]);
      assert.match(await page.title(), / · funcheck$/);
    }));
}
