// Runs the WebAssembly away from the page, which can then stop it. src/exports.rs is the other side.

/**
 * @typedef {object} Exports
 * @property {WebAssembly.Memory} memory
 * @property {(length: number) => void} playground_resize
 * @property {() => number} playground_buffer
 * @property {() => number} playground_answer
 */

/** @type {Exports | undefined} */
let wasm;

/** @param {MessageEvent<{module: WebAssembly.Module, request: string}>} event */
onmessage = ({ data }) => {
  const exports = (wasm ??= /** @type {Exports} */ (new WebAssembly.Instance(data.module).exports));
  const buffer = (/** @type {number} */ length) => new Uint8Array(exports.memory.buffer, exports.playground_buffer(), length);
  const request = new TextEncoder().encode(data.request);
  exports.playground_resize(request.length);
  buffer(request.length).set(request);
  postMessage(new TextDecoder().decode(buffer(exports.playground_answer())));
};

postMessage("ready");
