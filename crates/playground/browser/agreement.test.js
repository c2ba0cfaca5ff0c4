// The page shows what the command prints: trees, places, messages and steps.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { follow, start, texts, yardstick } from "./support.js";

const { open, stop } = await start("playground");
after(stop);

/** Each is read in every dialect, and is wrong in some. */
const COMMON = ["-a ^ 2 + b * c", "a < b <= c - d - e", "f(a + , b) * (c - 1", "größe * 2 + '😀' - 名前"];
/** @type {Record<string, string[]>} */
const OWN = {
  math: ["a ? b : not c ? d! : f(1, 2)"],
  algebra: ["a / 2b ^ 2 (c)"],
  spaced: ["1 * 2+3"],
  python: ["-a ** -b if x is not None else [y for y in z][1:]", "lambda x: a & b == c"],
  c: ["*p++ = a & b == c ? (int) x : sizeof y"],
  javascript: ["a?.b ?? new C(...d)", "-a ** b"],
  lua: ["not a == b .. c .. #d"],
  sqlite: ["a || b * c not between 1 and 2"],
  postgres: ["case when a is not null then b::int else -c end"],
  excel: ["-2^2% + SUM(A1:B2,,3)"],
  cel: ["a in [1, 2] && !b.c(d) ? 1 : 2"],
  haskell: ["f x . g $ a : b ++ c"],
};

/**
 * Each node in the order of reading: its level, and the text that pointing at it marks.
 * @param {string} text
 * @param {{nodes: {span: [number, number], operands?: number[]}[]}} tree
 * @returns {[number, string][]}
 */
function outline(text, tree, at = tree.nodes.length - 1, level = 1) {
  const { span, operands = [] } = tree.nodes[at];
  const own = Buffer.from(text).subarray(...span).toString();
  return [[level, own], ...operands.flatMap((operand) => outline(text, tree, operand, level + 1))];
}

/** The same, from the page. @param {Element[]} nodes */
const pointAtEach = (nodes) => nodes.map((node) => {
  node.dispatchEvent(new PointerEvent("pointerover", { bubbles: true }));
  const marks = [...document.querySelectorAll("#mirror mark.pointed")];
  return [Number(node.getAttribute("aria-level")), marks.map((mark) => mark.textContent).join("")];
});

test("in every dialect the tree, its places and its errors are the command's", async (t) => {
  const page = await open(t);
  const dialects = await page.locator("#dialect option").evaluateAll((options) => options.map((it) => it.getAttribute("value") ?? ""));
  assert.deepEqual(Object.keys(OWN).filter((name) => !dialects.includes(name)), []);
  for (const dialect of dialects) {
    const expressions = [...COMMON, ...(OWN[dialect] ?? [])];
    const print = (/** @type {string} */ format) =>
      yardstick(["parse", "--recover", "--dialect", dialect, "--format", format, "--file", "-"], expressions.join("\n")).split("\n");
    const [parens, objects] = [print("parens"), print("flat-json")];
    const labels = print("tree").filter(Boolean).map((line) => line.replace(/^(│  |   )*[├└]─ /, ""));
    for (const [index, expression] of expressions.entries()) {
      const { tree, errors } = JSON.parse(objects[index]);
      const where = `${dialect}: ${expression}`;
      await follow(page, { expression, dialect });
      assert.deepEqual(await page.locator(".node").evaluateAll(pointAtEach), outline(expression, tree), where);
      const expected = labels.splice(0, tree.nodes.length).map((label) => label.replace(/^<error: (.*)>$|^<(error|missing)>$/, "$1$2"));
      assert.deepEqual(await texts(page, ".node"), expected, where);
      assert.deepEqual(await texts(page, "#parens"), errors.length ? [] : [parens[index]], where);
      const characters = (/** @type {{offset: number}} */ { offset }) => [...Buffer.from(expression).subarray(0, offset).toString()].length;
      const places = errors.slice(0, 4).map((/** @type {{offset: number}} */ error) => `Character ${characters(error) + 1}: `);
      assert.deepEqual(await texts(page, "#verdict b"), places, where);
    }
  }
});

test("stepping through gives each algorithm's steps as the command tells them", async (t) => {
  const page = await open(t);
  for (const [dialect, expression] of [["math", "-a ^ 2 + b * (c - 1)"], ["postgres", "x between 1 and 5 and y is not null"]]) {
    await follow(page, { expression, dialect, token: "1" });
    /** @type {Record<string, string[]>} */
    const seen = { climbing: [], "shunting-yard": [], pratt: [], fortran: [] };
    for (const _ of await texts(page, "#ruler span")) {
      for (const name in seen) seen[name].push(...(await texts(page, `#${name} .actions li:not(.aside)`)));
      await page.press("#ruler", "ArrowRight");
    }
    for (const [name, actions] of Object.entries(seen)) {
      const told = yardstick(["explain", "--dialect", dialect, "--algorithm", name, expression]);
      const blocks = told.split("\n\n").map((block) => block.split("\n").filter((line) => !/^ +(token|run) /.test(line)));
      const isSteps = (/** @type {string[]} */ lines) => lines.length === actions.length && lines.every((line, at) => line.includes(actions[at]));
      assert.ok(blocks.some(isSteps), `${told}\nThe page has:\n${actions.join("\n")}`);
    }
  }
});

test("the expansion of 1957 is the command's, and its flaw is named", async (t) => {
  const page = await open(t);
  await follow(page, { expression: "-a ^ 2" });
  assert.equal(await page.textContent("#flawed"), "");
  await page.getByLabel("flawed expansion of 1957").check();
  assert.deepEqual(await texts(page, "#flawed code"), [yardstick(["explain", "--historical", "-a ^ 2"]), "((-a) ^ 2)", "(-(a ^ 2))"]);
  await follow(page, { expression: "a < b", historical: "1" });
  assert.match(await page.innerText("#flawed"), /knows only/);
});
