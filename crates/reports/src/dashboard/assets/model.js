// The data that the page carries, and the ways to look at it. The four scripts share one scope.

/** @typedef {[instructions: number, bytes: number, allocations: number, speed: number]} Sample */

/**
 * @typedef {object} Workload
 * @property {string} name
 * @property {string} description
 * @property {(Sample | null)[][]} lines For each algorithm, a sample for each commit.
 */

/**
 * @typedef {object} Commit
 * @property {string} id
 * @property {string} subject
 * @property {string} day
 * @property {string[]} breaks How its conditions differ from the previous commit's.
 * @property {string | null} clockBreak How its processor does.
 * @property {number | null} baseline The commit that it was compared with.
 * @property {string | null} against The same in words.
 * @property {[workload: string, text: string][]} complaints
 * @property {[workload: string, algorithm: string][]} culprits
 */

/**
 * @typedef {object} Measure
 * @property {string} name
 * @property {string} explanation
 * @property {boolean} [isTime] Whether it depends on the processor.
 * @property {(sample: Sample) => number} value What is plotted.
 * @property {(sample: Sample) => string} short For the legend.
 * @property {(sample: Sample) => string} exact For the tooltip.
 */

/**
 * @typedef {object} View
 * @property {Measure} measure
 * @property {number} first The oldest commit that is shown.
 */

/** @type {{algorithms: string[], workloads: Workload[], commits: Commit[]}} */
const { algorithms, workloads, commits } = JSON.parse(document.getElementById("data")?.textContent ?? "");
const last = commits.length - 1;

/** @param {number} figure */
const grouped = (figure) => figure.toLocaleString("en-US", { maximumFractionDigits: 0 });

/** @type {Measure[]} */
const MEASURES = [
  {
    name: "Instructions",
    explanation: "Instructions for a byte of text, commit by commit. Lower is better.",
    value: ([instructions, bytes]) => instructions / bytes,
    short: ([instructions, bytes]) => (instructions / bytes).toFixed(1),
    exact: ([instructions, bytes]) => `${(instructions / bytes).toFixed(2)} (${grouped(instructions)})`,
  },
  {
    name: "Allocations",
    explanation: "Allocations to get ready and go through the workload twice. Lower is better.",
    value: (sample) => sample[2],
    short: (sample) => grouped(sample[2]),
    exact: (sample) => grouped(sample[2]),
  },
  {
    name: "Wall time",
    explanation: "Speed in MB/s. Higher is better. It moves with the machine's load, so it never gates.",
    isTime: true,
    value: (sample) => sample[3],
    short: (sample) => sample[3].toFixed(0),
    exact: (sample) => `${sample[3].toFixed(1)} MB/s`,
  },
];

/**
 * Why a measure's lines break before a commit.
 * @param {Measure} measure
 * @param {number} index
 */
function breaksAt(measure, index) {
  const { breaks, clockBreak } = commits[index];
  return measure.isTime && clockBreak ? [...breaks, clockBreak] : breaks;
}

/**
 * Whether a measure can be compared between a commit and an earlier one that has the same toolchain.
 * @param {Measure} measure
 * @param {number} earlier
 * @param {number} index
 */
function isComparable(measure, earlier, index) {
  return !measure.isTime || !commits.slice(earlier + 1, index + 1).some((it) => it.clockBreak);
}

/**
 * What is wrong with one workload at one commit.
 * @param {Workload} workload
 * @param {number} index
 */
function complaintsAt(workload, index) {
  return commits[index].complaints.filter(([name]) => name === workload.name).map(([, text]) => text);
}

/**
 * @param {Workload} workload
 * @param {number} index
 * @param {number} series
 */
function isCulprit(workload, index, series) {
  return commits[index].culprits.some(([name, who]) => name === workload.name && who === algorithms[series]);
}

/** @typedef {Record<string, string | number>} Attributes */

/**
 * Strings become text nodes, so nothing from a record is ever read as markup.
 * @template {Element} T
 * @param {T} element
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** @type {(tag: string, attributes?: Attributes, ...children: (Node | string)[]) => HTMLElement} */
const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);

/** @type {(tag: string, attributes?: Attributes, ...children: (Node | string)[]) => SVGElement} */
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
