// node acorn.mjs ACORN version | read | cut FILE...
//
// `read` answers each line with acorn's tree in the parens form, or an empty line for a refusal.
// `cut` prints the outermost one-line expressions of the files that have two or more operators.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { createInterface } from "node:readline";

/** @typedef {{ type: string, start: number, end: number, [field: string]: any }} Node */

const [acornPath, command, ...files] = process.argv.slice(2);
const acorn = createRequire(import.meta.url)(acornPath);

const NO_FORM = "<no form>";
const OPTIONS = { ecmaVersion: 2024, checkPrivateFields: false, allowSuperOutsideMethod: true };
// Longer lines are minified bundles, which nobody wrote.
const LONGEST_LINE = 400;
const OPERATORS = new Set(
  `Unary Update Binary Logical Assignment Conditional Sequence Call New Member Await Yield
   ArrowFunction Import TaggedTemplate`.split(/\s+/).map((kind) => `${kind}Expression`),
);

/** A module forbids `delete a`, which is no matter of grouping. */
class Parser extends acorn.Parser {
  /** @param {number} place @param {string} message */
  raiseRecoverable(place, message) {
    if (!message.startsWith("Deleting local variable")) this.raise(place, message);
  }
}

/** @param {Node} root @param {string} source @returns {string} */
function parensForm(root, source) {
  /** @param {Node[]} nodes */
  const list = (nodes) => nodes.map(form).join(", ");
  /** @param {Node[]} nodes */
  const sequence = (nodes) => nodes.map(form).reduce((left, right) => `(${left} , ${right})`);

  /** @param {Node | null} node @returns {string} */
  function form(node) {
    const optional = node?.optional ? "?." : "";
    switch (node?.type) {
      case "Identifier":
      case "PrivateIdentifier":
      case "ThisExpression":
      case "Super":
      case "TemplateLiteral":
        return source.slice(node.start, node.end);
      case "Literal":
        return node.regex ? NO_FORM : node.raw;
      case "MetaProperty":
        return node.meta.name === "new" ? "new.target" : "(import . meta)";
      case "ArrayExpression":
      case "ArrayPattern":
        return `[${list(node.elements)}]`;
      case "SpreadElement":
      case "RestElement":
        return `(... ${form(node.argument)})`;
      case "UnaryExpression":
      case "UpdateExpression":
        return node.prefix
          ? `(${node.operator} ${form(node.argument)})`
          : `(${form(node.argument)} ${node.operator})`;
      case "AwaitExpression":
        return `(await ${form(node.argument)})`;
      case "YieldExpression":
        return `(yield${node.delegate ? "*" : ""} ${form(node.argument)})`;
      case "BinaryExpression":
      case "LogicalExpression":
      case "AssignmentExpression":
      case "AssignmentPattern":
        return `(${form(node.left)} ${node.operator ?? "="} ${form(node.right)})`;
      case "ConditionalExpression":
        return `(${form(node.test)} ? ${form(node.consequent)} : ${form(node.alternate)})`;
      case "SequenceExpression":
        return sequence(node.expressions);
      case "ArrowFunctionExpression":
        if (node.async) return NO_FORM;
        return `(${node.params.length ? sequence(node.params) : "()"} => ${form(node.body)})`;
      case "ChainExpression":
        return form(node.expression);
      case "MemberExpression":
        return node.computed
          ? `(${form(node.object)}${optional}[${form(node.property)}])`
          : `(${form(node.object)} ${optional || "."} ${form(node.property)})`;
      case "CallExpression":
        return `(${form(node.callee)}${optional}(${list(node.arguments)}))`;
      case "ImportExpression":
        return `(import(${form(node.source)}))`;
      case "NewExpression": {
        const bare = `(new ${form(node.callee)})`;
        // The tree does not tell `new a()` from `new a`.
        const rest = source.slice(node.callee.end, node.end).replace(/\/\*.*?\*\//g, "");
        return rest.includes("(") ? `(${bare}(${list(node.arguments)}))` : bare;
      }
      default:
        return NO_FORM;
    }
  }
  return form(root);
}

/** @param {string} source @param {object} options @returns {Node | null} */
function parse(source, options) {
  try {
    return Parser.parse(source, { ...OPTIONS, ...options });
  } catch (error) {
    if (error instanceof SyntaxError) return null;
    throw error;
  }
}

/** @param {string} text @returns {string} */
function read(text) {
  // Text that closes the bracket itself, as `a] + [b` does, ends up elsewhere in the tree.
  const source = `async function* f() { _[${text}\n] }`;
  const member = parse(source, { sourceType: "module" })?.body[0].body.body[0].expression;
  const isWhole = member?.object?.type === "Identifier" && member.end === source.length - 2;
  return isWhole ? parensForm(member.property, source) : "";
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
  const source = readFileSync(file, "utf8");
  const options = { locations: true, allowHashBang: true, allowReturnOutsideFunction: true };
  const program = parse(source, { ...options, sourceType: "module" }) ?? parse(source, options);
  const lines = source.split(/\r\n|[\n\r\u2028\u2029]/);
  const pending = program ? [program] : [];
  for (let node; (node = pending.pop()); ) {
    const { start, end } = node.loc;
    const isExpression = node.type.endsWith("Expression") && node.type !== "FunctionExpression";
    if (!isExpression || start.line !== end.line) {
      pending.push(...children(node).reverse());
    } else if (lines[start.line - 1].length <= LONGEST_LINE && countOperators(node) >= 2) {
      console.log(source.slice(node.start, node.end));
    }
  }
}

if (command === "version") console.log(acorn.version);
if (command === "cut") files.forEach(cut);
if (command === "read") {
  createInterface({ input: process.stdin }).on("line", (text) => console.log(read(text)));
}
