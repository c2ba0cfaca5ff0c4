// Anyone can write a link. What it holds stays text, and what is too much is refused.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { fill, follow, settled, start, texts } from "./support.js";

const { origin, open, watchedPage, stop } = await start("playground");
after(stop);

const MARKUP = "<img src=x onerror=alert(1)></textarea><b id=planted>";

/** @param {string[][]} levels @param {string} [head] */
const tableOf = (levels, head = "") => `name = "t"\n${head}\n${levels.map((it) => `[[level]]\nleft = ${JSON.stringify(it)}\n`).join("")}`;

/** @template Item @param {number} count @param {(index: number) => Item} make */
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** @param {import("./support.js").Page} page */
async function assertStillWorks(page) {
  await follow(page, { expression: "1 + 2 * 3" });
  assert.equal(await page.textContent("#parens"), "(1 + (2 * 3))");
}

test("markup in any field of a link stays text", async (t) => {
  const page = await open(t);
  /** @type {[Record<string, string>, string, string][]} */
  const cases = [
    [{ expression: `"${MARKUP}" + 1`, dialect: "python", token: MARKUP }, "#parens", MARKUP],
    [{ expression: MARKUP, historical: "1" }, "#mirror", MARKUP],
    [{ expression: "a", dialect: MARKUP }, "#verdict", "<img src=x"],
    [{ expression: "a", table: `"${MARKUP}" = 1` }, "#table-remarks", MARKUP],
    [{ expression: "a </> b", table: tableOf([["_ </> _"]], `description = "${MARKUP}"`) }, "#verdict", MARKUP],
  ];
  for (const [fields, selector, text] of cases) {
    await follow(page, fields);
    assert.ok((await page.textContent(selector))?.includes(text), JSON.stringify(fields));
    assert.equal(await page.locator("main img, #planted").count(), 0);
  }
});

test("a link that is damaged or odd opens all the same", async (t) => {
  const page = await open(t);
  await follow(page, "expression=a%E2%82+%ED%A0%80%00%&token=-3&table");
  assert.deepEqual([await page.inputValue("#table"), await page.getAttribute("#verdict", "class")], ["", "wrong"]);
  await follow(page, "expression=a%0D%0A%2B%0D%0A$&token=99999999999999999999");
  assert.deepEqual(await texts(page, "#mirror mark.error"), ["$"]);
  await page.focus("#expression");
  await page.evaluate(() => document.execCommand("insertText", false, " 1 + \ud800"));
  await settled(page);
  assert.match(await page.innerText("#verdict"), /U\+FFFD/);
});

test("a huge or deep expression or table is refused with its cause", async (t) => {
  const page = await open(t);
  // Fortran's expansion has two brackets for each level at each operator.
  const [ladder, descent] = [many(280, (it) => [`_ o${it} _`]).reverse(), `${many(280, (it) => `a o${it} `).join("")}a`];
  const hugeBrackets = `groups = ["${"<".repeat(15_000)} _ ${">".repeat(15_000)}"]`;
  /** @type {[Record<string, string>, string, RegExp][]} */
  const cases = [
    [{ expression: "1+".repeat(400_000) }, "#verdict", /expression is too long: it has 800000 characters/],
    [{ expression: "a", table: "#".repeat(50_001) }, "#verdict", /table is too long/],
    [{ expression: "(".repeat(2000) }, "#verdict", /too deep: the playground takes 100 levels/],
    [{ expression: `${"a^".repeat(999)}a` }, "#verdict", /too deep/],
    [{ expression: `$ ${"-".repeat(1990)}a` }, "#verdict", /too deep/],
    [{ expression: "a", table: `name = ${"[".repeat(40_000)}` }, "#table-remarks", /line 1/],
    [{ expression: "a", table: `${"a.".repeat(20_000)}a = 1` }, "#table-remarks", /./],
    [{ expression: descent, table: tableOf(ladder) }, "#no-steps", /expansion of this is too long/],
    [{ expression: descent, table: tableOf(ladder, hugeBrackets) }, "#no-steps", /more memory|more than 5 seconds/],
  ];
  for (const [fields, selector, cause] of cases) {
    await follow(page, fields);
    assert.match(await page.innerText(selector), cause);
  }
  await assertStillWorks(page);
  await fill(page, "#expression", "a".repeat(2001));
  assert.match(await page.innerText("#verdict"), /too long: it has 2001 characters/);
});

test("the largest that it takes is drawn whole", async (t) => {
  const page = await open(t);
  await follow(page, { expression: `${"a+".repeat(999)}ab` });
  assert.equal(await page.locator(".node").count(), 1999);
  assert.equal(await page.locator("#ruler span").count(), 2000);
  await follow(page, { expression: `${"(".repeat(100)}a${")".repeat(100)}`, token: "101" });
  assert.deepEqual(await texts(page, "#parens, .calls .aside"), ["a", "95 more"]);
});

test("work that does not end is stopped, while the page goes on answering", async (t) => {
  /** No input is known to take for ever, so the worker is made to. @param {string} question */
  async function stuckAt(question) {
    const page = await watchedPage(t, {});
    const spin = `addEventListener("message", ({ data }) => { while (/"ask":"${question}".*for_ever/.test(data.request)); });`;
    await page.route("**/worker.js", async (route) => {
      await route.fulfill({ contentType: "text/javascript", body: spin + (await (await route.fetch()).text()) });
    });
    await page.goto(`${origin}#${new URLSearchParams({ expression: "for_ever * 2", table: tableOf([["_ * _"]], "# for_ever") })}`);
    return page;
  }
  const [compiling, explaining] = [await stuckAt("table"), await stuckAt("explain")];
  await explaining.getByRole("treeitem", { name: "for_ever" }).hover();
  assert.deepEqual(await texts(explaining, "#mirror mark"), ["for_ever"]);
  for (const [page, selector] of /** @type {const} */ ([[compiling, "#table-remarks"], [explaining, "#no-steps"]])) {
    await settled(page);
    assert.match(await page.innerText(selector), /more than 5 seconds, so the playground stopped it/);
    await assertStillWorks(page);
  }
});
