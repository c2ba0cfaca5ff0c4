// What a visitor can do: type, point, step, edit the table, compare languages and share.

import assert from "node:assert/strict";
import { readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import { PHONE, TARGET, contrast, fill, follow, settled, start, texts } from "./support.js";

const { open, stop } = await start("playground");
after(stop);

test("all of it is under 1 MB compressed", (t) => {
  const folder = join(TARGET, "playground");
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name));
  const sizes = files.filter((file) => statSync(file).isFile()).map((file) => gzipSync(readFileSync(file)).length);
  const total = sizes.reduce((sum, size) => sum + size);
  t.diagnostic(`${total} bytes with gzip`);
  assert.ok(total < 1_000_000);
});

test("it opens in the middle of an example, and the four step together, forwards and back", async (t) => {
  const page = await open(t);
  const state = () => Promise.all(
    [".current", ".calls li > :first-child", "#shunting-yard .stack li", ".output li", "#pratt .stack li:not(.returned)", ".pulls .winner", "#fortran .stack li", ".expansion mark", ".node.unbuilt"]
      .map(async (selector) => (await texts(page, selector)).join(" ")),
  );
  const opening = await state();
  assert.deepEqual(opening, ["+", "expression(min 1) expression(min 17) expression(min 19)", "+", "a 2 ^ -/1", "rbp 0", "rbp 90 rbp 80 lbp 60", "+@1", "+", "+ * b c"]);
  await page.getByRole("button", { name: "Next" }).click();
  await page.getByRole("button", { name: "Next" }).click();
  assert.deepEqual(await state(), ["*", "expression(min 1) expression(min 14)", "+ *", "a 2 ^ -/1 b", "rbp 0 rbp 61", "lbp 70", "+@1 *@2", "*", "+ * c"]);
  await page.getByRole("button", { name: "Back" }).click();
  await page.keyboard.press("ArrowLeft");
  assert.deepEqual(await state(), opening);
  await page.locator("#ruler span").nth(7).click();
  await page.getByRole("button", { name: "Play" }).click();
  await page.getByRole("button", { name: "Play" }).waitFor();
  assert.equal(await page.getByRole("slider").getAttribute("aria-valuetext"), "The end");
  assert.deepEqual(await texts(page, ".node.unbuilt"), []);
  await page.getByRole("button", { name: "Restart" }).click();
  assert.equal(await page.textContent(".current"), "-");
});

test("errors are marked as they are typed, and what may come next can be inserted", async (t) => {
  const page = await open(t);
  await fill(page, "#expression", "");
  await page.keyboard.type("(𝑥 $ + b a");
  await settled(page);
  assert.deepEqual(await texts(page, "#mirror mark.error"), ["$", "a"]);
  assert.equal(await page.getAttribute("#expression", "aria-invalid"), "true");
  assert.match(await page.innerText("#verdict"), /^Character 4: no token of this dialect starts with \$/);

  await fill(page, "#expression", "(𝑥 a");
  assert.deepEqual(await texts(page, "[role=option]"), ["and"]);
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await page.keyboard.type("b");
  await settled(page);
  await page.getByRole("option", { name: ")", exact: true }).click();
  await settled(page);
  assert.equal(await page.inputValue("#expression"), "(𝑥 and b)");
  assert.deepEqual(await texts(page, "#mirror mark, #mirror .gap"), []);

  await page.keyboard.press("Home");
  await page.getByRole("option", { name: "not", exact: true }).waitFor();
});

test("pointing at a node, or walking to it by keyboard, marks its text", async (t) => {
  const page = await open(t);
  await page.getByRole("treeitem", { name: "*, with 2 operands" }).hover();
  assert.deepEqual(await texts(page, "#mirror mark"), ["b * c"]);
  await page.mouse.move(0, 0);
  assert.deepEqual(await texts(page, "#mirror mark"), []);
  await page.focus("#enlarge");
  for (const [key, text] of [["Tab", "-a ^ 2 + b * c"], ["ArrowDown", "-a ^ 2"], ["End", "c"], ["ArrowLeft", "b * c"]]) {
    await page.keyboard.press(key);
    assert.deepEqual(await texts(page, "#mirror mark"), [text]);
  }
});

test("editing the table changes the tree, and a bad table shows its line and cause", async (t) => {
  const page = await open(t);
  await fill(page, "#expression", "a - b - c");
  await page.getByRole("button", { name: "Edit" }).click();
  const source = await page.inputValue("#table");
  await fill(page, "#table", source.replace('left = ["_ + _"', 'right = ["_ + _"'));
  assert.equal(await page.textContent("#parens"), "(a - (b - c))");

  const bad = source.replace('left = ["_ + _"', 'lfet = ["_ + _"');
  const line = bad.split("\n").findIndex((it) => it.startsWith("lfet")) + 1;
  await fill(page, "#table", bad);
  assert.match(await page.innerText("#table-remarks"), new RegExp(`^line ${line} .*lfet`));
  assert.equal(await page.textContent("#gutter mark"), `${line}\n`);
  assert.deepEqual(await texts(page, ".node"), []);
  await page.getByRole("button", { name: `Go to line ${line}` }).click();
  await page.keyboard.type('none = ["_ - _"]');
  await settled(page);
  assert.match(await page.innerText("#verdict"), /both claim the operand/);

  await page.getByRole("button", { name: "Reset" }).click();
  await settled(page);
  assert.equal(await page.textContent("#parens"), "((a - b) - c)");
});

test("languages that group alike stand together, and one can be chosen", async (t) => {
  const page = await open(t);
  const rows = () => page.locator("#languages .reading").evaluateAll((items) => items.map((item) => [
    [...item.querySelectorAll("button")].map((it) => it.value).join(" "),
    item.querySelector(".grouping span")?.textContent,
  ]));
  await fill(page, "#expression", "a & b == c");
  assert.deepEqual(await rows(), [["python lua sqlite", "a & b"], ["c javascript", "b == c"]]);
  await fill(page, "#expression", "-a ** b");
  assert.deepEqual((await rows()).find(([names]) => names?.includes("python"))?.[1], "a ** b");
  assert.match(await page.locator(".rejection", { hasText: "JavaScript" }).innerText(), /both claim the operand/);
  await page.getByRole("button", { name: "Python", exact: true }).click();
  await settled(page);
  assert.equal(await page.textContent("#parens"), "(-(a ** b))");
  assert.equal(await page.inputValue("#dialect"), "python");
});

test("the address holds the expression, the table and the step", async (t) => {
  const page = await open(t, { permissions: ["clipboard-read", "clipboard-write"] });
  const table = 'name = "mine"\n[[level]]\nleft = ["_ % _"]\n[[level]]\nright = ["_ ⊕ _", "_ + _"] # & = #\n';
  await page.getByRole("button", { name: "Edit" }).click();
  await fill(page, "#table", table);
  await fill(page, "#expression", "é + b ⊕ c % 20");
  await page.press("#ruler", "ArrowLeft");
  await page.waitForURL(/token=7/);
  await page.getByRole("button", { name: "Copy link" }).click();
  await page.getByRole("button", { name: "Copied" }).waitFor();
  const other = await open(t, {}, await page.evaluate(() => navigator.clipboard.readText()));
  assert.equal(await other.inputValue("#table"), table);
  assert.deepEqual(await texts(other, "#parens, .current"), ["((é + (b ⊕ c)) % 20)", "20"]);
});

test("every example opens, and only that of the mistakes has any", async (t) => {
  const page = await open(t);
  const wrong = [];
  for (const example of await page.locator("#examples a").all()) {
    await example.click();
    await page.waitForFunction((it) => it?.getAttribute("aria-current") === "true", await example.elementHandle());
    await settled(page);
    if (await page.locator("#verdict.wrong").count()) wrong.push(await example.textContent());
    else assert.notEqual(await page.textContent(".lesson"), "");
  }
  assert.deepEqual(wrong, ["Mistakes"]);
});

test("on a phone nothing sticks out, and a tap marks a node's text", async (t) => {
  const page = await open(t, PHONE);
  await page.getByRole("treeitem", { name: "^" }).tap();
  assert.deepEqual(await texts(page, "#mirror mark"), ["a ^ 2"]);
  for (const expression of ["a", `${"long".repeat(30)} between ((((((1)))))) and f(${"x, ".repeat(40)}y)`]) {
    await follow(page, { expression, dialect: "postgres", token: "9" });
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width);
  }
});

for (const colorScheme of /** @type {const} */ (["light", "dark"])) {
  test(`in ${colorScheme} colours all text can be read, and each control has a name`, async (t) => {
    const page = await open(t);
    await page.emulateMedia({ colorScheme });
    for (const expression of ["-a ^ 2 + b * c", "(a + $"]) {
      await follow(page, { expression, token: "5", historical: "1" });
      const pairs = await page.evaluate(() => {
        const canvas = /** @type {OffscreenCanvasRenderingContext2D} */ (new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true }));
        /** @param {string[]} layers From the bottom up. */
        const painted = (layers) => {
          for (const layer of layers) Object.assign(canvas, { fillStyle: layer }).fillRect(0, 0, 1, 1);
          return `rgb(${canvas.getImageData(0, 0, 1, 1).data.slice(0, 3).join(" ")})`;
        };
        /** @param {Element | null} it @returns {string[]} */
        const behind = (it) => (it ? [...behind(it.parentElement), getComputedStyle(it).backgroundColor] : []);
        return [...document.querySelectorAll("body *:not(#mirror, #mirror *)")]
          .filter((it) => it.checkVisibility() && [...it.childNodes].some((child) => child instanceof Text && child.data.trim()))
          .map((it) => {
            const box = it instanceof SVGTextElement && it.previousElementSibling;
            const colours = box ? [[getComputedStyle(it).fill], [getComputedStyle(box).fill]] : [[getComputedStyle(it).color], behind(it)];
            return { text: it.textContent, colours: colours.map(painted) };
          });
      });
      assert.ok(pairs.length > 50);
      assert.deepEqual(pairs.filter(({ colours }) => contrast(colours) < 4.5), []);
    }
    const unnamed = /^ *- '?(button|textbox|combobox|checkbox|slider|listbox|tree|treeitem|link|img)\b(?! ").*/gm;
    assert.equal((await page.locator("main").ariaSnapshot()).match(unnamed), null);
  });
}
