// Cargo's runner for tests built for wasm32-unknown-unknown. That target cannot print, so a
// failure is a trap, and the stack trace names the test.
const { readFileSync } = require("node:fs");

/** @type {string} */
const file = process.argv[2];
const { exports: program } = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(file)));
const main = /** @type {(argc: number, argv: number) => number} */ (program.main);

Error.stackTraceLimit = 200;
process.exitCode = main(0, 0);
console.log(`${process.exitCode === 0 ? "passed" : "FAILED"}: ${file}`);
