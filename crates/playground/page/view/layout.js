// Where each node of a tree is drawn. Subtrees are pushed together until their outlines touch on some level.

/** @import {NodeView} from "../protocol.js" */

/**
 * @typedef {object} Placed
 * @property {NodeView} node
 * @property {number} order Its index in post-order.
 * @property {Placed[]} operands
 * @property {number} width Of its box.
 * @property {number} x The middle of its box: at first from its parent's, and in the end from the left edge.
 * @property {number} level 0 for the root.
 */
/** @typedef {{left: number, right: number}[]} Outline How far a subtree reaches on each of its levels. */

const [COLUMN, PADDING, NARROWEST, GAP] = [9.7, 18, 34, 26];

/**
 * Sets the subtrees side by side around 0, and returns the outline of them all.
 * @param {{root: Placed, outline: Outline}[]} subtrees
 * @returns {Outline}
 */
function lineUp(subtrees) {
  /** @type {Outline} */
  const all = [];
  for (const { root, outline } of subtrees) {
    root.x = Math.max(0, ...all.slice(0, outline.length).map(({ right }, level) => right - outline[level].left));
    outline.forEach(({ left, right }, level) => (all[level] = { left: all[level]?.left ?? left + root.x, right: right + root.x }));
  }
  const middle = (subtrees.at(-1)?.root.x ?? 0) / 2;
  for (const { root } of subtrees) root.x -= middle;
  return all.map(({ left, right }) => ({ left: left - middle, right: right - middle }));
}

/**
 * @param {NodeView[]} nodes In post-order.
 * @returns {{placed: Placed[], width: number}} The nodes in the order of reading: each before its operands.
 */
export function layOut(nodes) {
  /** @type {{root: Placed, outline: Outline}[]} */
  const finished = [];
  nodes.forEach((node, order) => {
    const subtrees = finished.splice(finished.length - node.arity);
    const width = Math.max(NARROWEST, node.columns * COLUMN + PADDING);
    const root = { node, order, operands: subtrees.map((it) => it.root), width, x: 0, level: 0 };
    finished.push({ root, outline: [{ left: -(width + GAP) / 2, right: (width + GAP) / 2 }, ...lineUp(subtrees)] });
  });
  const [{ root, outline }] = finished;
  root.x = -Math.min(...outline.map(({ left }) => left));
  const [placed, waiting] = [/** @type {Placed[]} */ ([]), [root]];
  for (let parent = waiting.pop(); parent; parent = waiting.pop()) {
    placed.push(parent);
    for (const operand of [...parent.operands].reverse()) {
      waiting.push(Object.assign(operand, { x: parent.x + operand.x, level: parent.level + 1 }));
    }
  }
  return { placed, width: root.x + Math.max(...outline.map(({ right }) => right)) };
}
