// Asks the parsers one thing at a time, and gives up on what takes too long.

/** @import {Answer, Answers, Subject} from "./protocol.js" */

const PATIENCE_SECONDS = 5;
const TOO_SLOW = `This takes more than ${PATIENCE_SECONDS} seconds, so the playground stopped it. Try a smaller expression or table.`;
const TOO_LARGE = "This needs more memory than the playground has. Try a smaller expression or table.";

/** @returns {Promise<Worker>} */
function startWorker() {
  const worker = new Worker(new URL("worker.js", import.meta.url));
  return new Promise((resolve, reject) => {
    worker.onmessage = () => resolve(worker);
    worker.onerror = () => reject(new Error("worker.js did not load"));
  });
}

/** JSON would escape half of a surrogate pair, which no Rust string can hold. @param {string} _ @param {unknown} value */
const wellFormed = (_, value) => (typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value);

export class Engine {
  #module;
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();

  static async load() {
    const response = await fetch(new URL("yardstick.wasm", import.meta.url));
    if (!response.ok) throw new Error(`yardstick.wasm: status ${response.status}`);
    return new Engine(await WebAssembly.compile(await response.arrayBuffer()));
  }

  /** @param {WebAssembly.Module} module */
  constructor(module) {
    this.#module = module;
  }

  /**
   * @template {keyof Answers} Question
   * @param {Question} ask
   * @param {Subject} subject
   * @returns {Promise<Answer<Answers[Question]>>}
   */
  ask(ask, subject = {}) {
    const answer = this.#queue
      .then(() => this.#send(JSON.stringify({ ask, ...subject }, wellFormed)))
      .catch((error) => ({ refusal: `The parsers could not be started: ${error.message}.` }));
    this.#queue = answer;
    return answer;
  }

  /** @param {string} request @returns {Promise<Answer<any>>} */
  async #send(request) {
    const worker = (this.#worker ??= await startWorker());
    return new Promise((resolve) => {
      /** @param {string} refusal */
      const giveUp = (refusal) => {
        clearTimeout(timer);
        worker.terminate();
        this.#worker = undefined;
        resolve({ refusal });
      };
      const timer = setTimeout(giveUp, PATIENCE_SECONDS * 1000, TOO_SLOW);
      worker.onmessage = ({ data }) => {
        clearTimeout(timer);
        resolve(JSON.parse(data));
      };
      worker.onerror = (event) => {
        event.preventDefault();
        giveUp(TOO_LARGE);
      };
      worker.postMessage({ module: this.#module, request });
    });
  }
}
