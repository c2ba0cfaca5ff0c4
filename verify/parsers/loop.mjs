// @ts-check
// The plain loop around a parser for Node.js: `loop.mjs NAME` prints its tree for each line.
// NAME is looked for in NODE_PATH.
import { createRequire } from "node:module";
import { createInterface } from "node:readline";

const require = createRequire(import.meta.url);
const options = { ecmaVersion: "latest", sourceType: "module" };
/** @type {Record<string, (library: any, line: string) => unknown>} */
const parsers = {
  "@babel/parser": (babel, line) => babel.parseExpression(line, options),
  acorn: (acorn, line) => acorn.parse(line, options),
  esprima: (esprima, line) => esprima.parseScript(line),
  jsep: (jsep, line) => jsep(line),
  luaparse: (lua, line) => lua.parse(`x = ${line}`, { luaVersion: "5.3" }),
  "node-sql-parser": (sql, line) =>
    new sql.Parser().astify(`select ${line}`, { database: "postgresql" }),
  // V8 says what is JavaScript, but shows no tree.
  "node:vm": (vm, line) =>
    new vm.Script(`async function* f() { (${line}) }`) &&
    require("acorn").parse(`async function* f() { (${line}) }`, { ecmaVersion: "latest" }),
  "pgsql-ast-parser": (sql, line) => sql.parse(`select ${line}`),
};

const name = process.argv[2];
const library = require(name);
for await (const line of createInterface({ input: process.stdin })) {
  try {
    console.log(JSON.stringify(parsers[name](library, line)));
  } catch (error) {
    console.log(String(error));
  }
}
