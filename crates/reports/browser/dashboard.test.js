// What a person sees of the dashboard, in headless Chromium. `just test-dashboard` runs this.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { contrast, countsAt, dashboardOf, id, launch } from "./support.js";

/** @typedef {import("playwright-core").Page} Page */

const MARKUP = `</script><img src=x onerror="alert(1)"><!-- <b>&amp;</b> ${"long".repeat(40)}`;
const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };
/** Pratt on `short`, among a record's results. */
const PRATT = 2;

const browser = await launch();
after(() => browser.close());

/**
 * Opens a page, and fails the test if it has an error, shows a dialog or asks for anything.
 * @param {import("node:test").TestContext} t
 * @param {string} address
 * @param {import("playwright-core").BrowserContextOptions} options
 */
async function open(t, address, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1200, height: 900 }, ...options });
  /** @type {string[]} */
  const mishaps = [];
  page.on("pageerror", (error) => mishaps.push(error.message));
  page.on("console", (message) => mishaps.push(message.text()));
  page.on("dialog", (dialog) => dialog.dismiss().then(() => mishaps.push("a dialog")));
  page.on("request", (request) => request.url() === address || mishaps.push(request.url()));
  t.after(async () => {
    await page.close();
    assert.deepEqual(mishaps, []);
  });
  await page.goto(address);
  return page;
}

/** Six commits: a new toolchain at the third, and a slower Pratt parser from the fifth. */
function story() {
  return [0, 1, 2, 3, 4, 5].map((number) => {
    const counts = countsAt(number);
    if (number >= 2) counts.origin.toolchain = "rustc 1.96.0";
    if (number >= 2) for (const result of counts.results) result.instructions *= 2;
    if (number >= 4) counts.results[PRATT].instructions += 70000;
    if (number === 4) counts.origin.commit.subject = MARKUP;
    return counts;
  });
}

const text = (/** @type {Page} */ page, /** @type {string} */ selector) => page.locator(selector).first().innerText();
const tooltip = (/** @type {Page} */ page) => page.getByRole("tooltip").innerText();

/** The middle of an element, in the window. @param {Page} page @param {string} selector */
async function middle(page, selector) {
  await page.locator(selector).first().scrollIntoViewIfNeeded();
  const box = await page.locator(selector).first().boundingBox();
  assert.ok(box, `${selector} is not shown`);
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

test("one record: the verdict, then a point for each algorithm, then correctness", async (t) => {
  const page = await open(t, dashboardOf(t, [countsAt(0)]));
  assert.match(await text(page, "#regression"), /First measurement/);
  assert.match(await text(page, "#agreement"), /The algorithms agree.*2,000,000 cases/s);
  assert.match(await text(page, "#standing"), /3\.00× the fastest peer.*shunting-yard/s);
  assert.match(await text(page, "#correctness"), /2,000,000 cases.*5,000 inputs.*97 caught.*no different tree/s);
  assert.match(await text(page, "main"), /First measurement.*Trend.*Correctness/s);
  assert.equal(await page.locator(".plot .marker:visible").count(), 8);
  assert.match(await text(page, ".legend"), /climbing\s+30\.0\s+shunting-yard\s+25\.0\s+pratt\s+35\.0/);
  const [cheap, dear] = [await middle(page, ".plot .marker.series-1"), await middle(page, ".plot .marker.series-3")];
  assert.ok(dear.y < cheap.y - 50, "fortran's point is above shunting-yard's");
});

test("a regression is marked on its workload, and hovering names the commit", async (t) => {
  const page = await open(t, dashboardOf(t, story().slice(0, 5)));
  assert.match(await text(page, "#regression"), /Regressed.*c000004.*pratt on short.*700,000 to 770,000/s);
  assert.equal(await page.locator(".chart").first().locator(".regression").count(), 1);
  assert.equal(await page.locator(".chart").last().locator(".regression").count(), 0);
  assert.equal(await page.getByRole("tooltip").count(), 0);
  const { x, y } = await middle(page, ".regression circle");
  await page.mouse.move(x, y);
  assert.match(await tooltip(page), /c000004.*pratt\s+77\.00 \(770,000\)\s+\+10\.0%.*More instructions: pratt$/s);
  await page.mouse.move(0, 0);
  assert.equal(await page.getByRole("tooltip").count(), 0);
});

test("a new toolchain breaks the lines and is no regression", async (t) => {
  const page = await open(t, dashboardOf(t, story().slice(0, 4)));
  assert.match(await text(page, "#regression"), /No regression/);
  assert.equal(await page.locator(".regression").count(), 0);
  assert.equal(await page.locator(".break").count(), 2);
  assert.equal((await page.locator(".line").first().getAttribute("d"))?.match(/M/g)?.length, 2);
  await page.locator(".plot").first().press("ArrowLeft");
  assert.match(await tooltip(page), /Break: the toolchain changed from rustc 1\.95\.0 to rustc 1\.96\.0/);
});

test("a new processor breaks the lines of wall time only, and hides no regression", async (t) => {
  const [before, after] = [countsAt(0), countsAt(1)];
  after.origin.processor = "another model";
  after.results[PRATT].instructions = Math.round(after.results[PRATT].instructions * 1.5);
  const page = await open(t, dashboardOf(t, [before, after]));
  const pieces = async () => (await page.locator(".line").first().getAttribute("d"))?.match(/M/g)?.length;
  assert.match(await text(page, "#regression"), /Regressed[^]*\+50\.00%/);
  assert.deepEqual([await page.locator(".break").count(), await pieces()], [0, 1]);
  await page.getByText("Wall time", { exact: true }).click();
  assert.deepEqual([await page.locator(".break").count(), await pieces()], [2, 2]);
  await page.locator(".plot").first().focus();
  assert.match(await tooltip(page), /Break: the processor changed from .* to another model/);
  assert.doesNotMatch(await tooltip(page), /same/);
});

test("a subject full of markup stays text", async (t) => {
  const page = await open(t, dashboardOf(t, story().slice(0, 5)));
  await page.locator(".plot").first().focus();
  for (const place of ["header", "#regression", "#regressions", ".tooltip"]) {
    assert.equal(await text(page, `${place} .subject`), MARKUP);
  }
  assert.equal(await page.locator("img, .subject *").count(), 0);
});

test("a disagreement is the verdict", async (t) => {
  const history = [0, 1, 2].map(countsAt);
  const disagreement = { workload: "long", expression: "a<b", answers: [["pratt", "(a)"], ["fortran", "(b)"]] };
  for (const counts of history.slice(1)) counts.disagreements.push(disagreement);
  const page = await open(t, dashboardOf(t, history));
  assert.match(await text(page, "#agreement"), /disagree.*c000001.*for a<b: pratt gives \(a\); fortran gives \(b\)/s);
});

test("damaged and newer records are named, and the rest is shown", async (t) => {
  const strays = { "cut.json": '{"format": 1, "cou', "future.json": '{"format": 99}' };
  const page = await open(t, dashboardOf(t, story(), strays));
  assert.match(await text(page, "#skipped"), /kept\/cut\.json: damaged.*kept\/future\.json: newer/s);
  assert.match(await text(page, "header"), /6 measurements/);
});

test("everything works by keyboard", async (t) => {
  const page = await open(t, dashboardOf(t, story()));
  const press = async (/** @type {string[]} */ ...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press("Tab");
  assert.equal(await text(page, "#regression :focus"), id(4));
  await press("Tab", "ArrowRight");
  assert.match(await text(page, "#explanation"), /^Allocations/);
  await press("Tab");
  assert.match(await tooltip(page), /Commit number 5.*pratt\s+12\s+same/s);
  assert.equal(await page.locator(":focus").evaluate((it) => getComputedStyle(it).outlineStyle), "solid");
  for (const [key, number] of Object.entries({ Home: 0, ArrowRight: 1, n: 4, ArrowLeft: 3, End: 5, p: 4 })) {
    await press(key);
    assert.ok((await tooltip(page)).startsWith(id(number)), key);
    assert.ok((await page.locator(":focus").getAttribute("aria-valuetext"))?.startsWith(id(number)));
  }
  await press("Home", "Escape");
  assert.equal(await page.getByRole("tooltip").count(), 0);
  await page.locator("#regressions button").press("Enter");
  assert.match(await tooltip(page), /^c000004/);
});

for (const colorScheme of /** @type {const} */ (["light", "dark"])) {
  test(`text and lines stand out in ${colorScheme}`, async (t) => {
    const page = await open(t, dashboardOf(t, story()), { colorScheme });
    /** @type {(selector: string, property: string) => Promise<string[]>} */
    const colours = (selector, property) =>
      page.locator(selector).evaluateAll((all, name) => all.map((it) => getComputedStyle(it).getPropertyValue(name)), property);
    const [ground] = await colours(".chart", "background-color");
    assert.equal(contrast([ground, "rgb(0, 0, 0)"]) < 2, colorScheme === "dark");
    const inks = [...(await colours("h2, p, li, button", "color")), ...(await colours(".plot text", "fill"))];
    for (const ink of new Set(inks)) assert.ok(contrast([ink, ground]) >= 4.5, ink);
    const strokes = new Set(await colours(".line", "stroke"));
    assert.equal(strokes.size, 4);
    for (const stroke of strokes) assert.ok(contrast([stroke, ground]) >= 3, stroke);
  });
}

test("on a phone nothing is cut off, and a tap shows a commit", async (t) => {
  const page = await open(t, dashboardOf(t, story()), PHONE);
  await page.locator("details").evaluateAll((all) => all.forEach((it) => it.setAttribute("open", "")));
  const { x, y } = await middle(page, ".regression circle");
  await page.touchscreen.tap(x, y);
  assert.match(await tooltip(page), /^c000004/);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width);
  const overflowing = await page.locator(".card:not(.scrolls), .tooltip").evaluateAll((all) => all.filter((it) => it.scrollWidth > it.clientWidth).length);
  assert.equal(overflowing, 0);
});

test("in a thousand records the one regression can be found", async (t) => {
  const history = Array.from({ length: 1000 }, (_, number) => countsAt(number));
  for (const counts of history.slice(617)) counts.results[PRATT].instructions += 35000;
  const page = await open(t, dashboardOf(t, history));
  assert.match(await text(page, "header"), /1,000 measurements/);
  assert.match(await text(page, "#regression"), /Still regressed.*Commit number 617/s);
  const { x, y } = await middle(page, ".regression circle");
  await page.mouse.move(x + 2, y);
  assert.match(await tooltip(page), /Commit number 617/);
  await page.getByLabel("Last 30").check();
  assert.equal(await page.locator(".regression").count(), 0);
  await page.locator("#regression button").click();
  assert.match(await tooltip(page), /Commit number 617/);
  assert.equal(await page.locator(".regression").count(), 1);
});

test("without scripts the verdict and the counts are still there", async (t) => {
  const page = await open(t, dashboardOf(t, story().slice(0, 5)), { javaScriptEnabled: false });
  assert.match(await text(page, "#regression"), /Regressed/);
  await page.getByText("The latest counts", { exact: true }).click();
  assert.match(await text(page, "#trend table"), /pratt\s+770,000/);
});
