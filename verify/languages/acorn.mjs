// node acorn.mjs ACORN version | read | object | cut FILE...
//
// `read` answers each line with acorn's tree in the parens form, or an empty line for a refusal.
// `object` answers each with acorn's reason for refusing it.
// `cut` prints the files' expressions of two or more operators: those that are outermost on their
// line, and those of several lines. Everywhere a NUL stands for a line break.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { createInterface } from "node:readline";

import { parensForm } from "./acorn_form.mjs";

/** @typedef {import("./acorn_form.mjs").Node} Node */

const [acornPath, command, ...files] = process.argv.slice(2);
const acorn = createRequire(import.meta.url)(acornPath);

const OPTIONS = { ecmaVersion: 2024, checkPrivateFields: false, allowSuperOutsideMethod: true };
// Longer lines are minified bundles, which nobody wrote.
const LONGEST_LINE = 400;
// An expression of several lines is passed as one argument, whose size the system limits.
const LONGEST_TEXT = 20_000;
const UNPRINTABLE = /(?![ \n])[\p{C}\p{Z}]/u;
const OPERATORS = new Set(
  `Unary Update Binary Logical Assignment Conditional Sequence Call New Member Await Yield
   ArrowFunction Import TaggedTemplate`.split(/\s+/).map((kind) => `${kind}Expression`),
);

/** Allows `super()` and `delete a`, which are no matter of grouping. */
class Parser extends acorn.Parser {
  get allowDirectSuper() {
    return true;
  }

  /** After `yield`, acorn's lexer takes a function for a statement, and a `/` after it for a regex.
   * @param {unknown[]} context @returns {Node} */
  parseExprAtom(...context) {
    const { _function, _class } = acorn.tokTypes;
    if ([_function, _class].includes(this.type)) this.overrideContext(acorn.tokContexts.f_expr);
    // After `await`, it takes the start of `/=/` for an assignment.
    if (this.type === acorn.tokTypes.assign && this.value === "/=") {
      this.pos = this.start + 1;
      this.readRegexp();
    }
    return super.parseExprAtom(...context);
  }

  /** @param {number} place @param {string} message */
  raiseRecoverable(place, message) {
    if (!message.startsWith("Deleting local variable")) this.raise(place, message);
  }
}

let lastObjection = "";

/** @param {string} source @param {object} options @returns {Node | null} */
function parse(source, options) {
  try {
    return Parser.parse(source, { ...OPTIONS, ...options });
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    lastObjection = error.message;
    return null;
  }
}

/** @param {string} text @returns {string} */
function read(text) {
  // Text that closes the bracket itself, as `a] + [b` does, ends up elsewhere in the tree.
  const source = `async function* f() { _[${text}\n] }`;
  /** @type {Node[]} */
  const tokens = [];
  const program = parse(source, { sourceType: "module", onToken: tokens });
  const member = program?.body[0].body.body[0].expression;
  const isWhole = member?.object?.type === "Identifier" && member.end === source.length - 2;
  return isWhole ? parensForm(member.property, source, tokens) : "";
}

/** @param {Node} node @returns {Node[]} */
function children(node) {
  return Object.values(node).flat().filter((child) => child instanceof acorn.Node);
}

/** @param {Node} node @returns {number} */
function countOperators(node) {
  const own = Number(OPERATORS.has(node.type));
  return children(node).reduce((sum, child) => sum + countOperators(child), own);
}

/** @param {string} file */
function cut(file) {
  const source = readFileSync(file, "utf8").replaceAll("\r\n", "\n").replaceAll("\t", "  ");
  const options = { locations: true, allowHashBang: true, allowReturnOutsideFunction: true };
  const program = parse(source, { ...options, sourceType: "module" }) ?? parse(source, options);
  const lines = source.split(/\r\n|[\n\r\u2028\u2029]/);
  const pending = program ? [program] : [];
  for (let node; (node = pending.pop()); ) {
    const { start, end } = node.loc;
    const isExpression = node.type.endsWith("Expression");
    if (!isExpression || start.line !== end.line) {
      // A method's value is only its parameters and body.
      const isMethod = node.method || ["method", "constructor", "get", "set"].includes(node.kind);
      pending.push(...children(isMethod ? node.value : node).reverse());
    }
    if (!isExpression || node.end - node.start > LONGEST_TEXT) continue;
    const text = source.slice(node.start, node.end);
    const isPlain = lines[start.line - 1].length <= LONGEST_LINE && !UNPRINTABLE.test(text);
    if (isPlain && countOperators(node) >= 2) console.log(text.replaceAll("\n", "\0"));
  }
}

/** @param {(text: string) => string} answer */
function serve(answer) {
  createInterface({ input: process.stdin }).on("line", (line) => {
    console.log(answer(line.replaceAll("\0", "\n")).replaceAll("\n", "\0"));
  });
}

if (command === "version") console.log(acorn.version);
if (command === "cut") files.forEach(cut);
if (command === "read") serve(read);
if (command === "object") serve((text) => (read(text) ? "" : lastObjection));
