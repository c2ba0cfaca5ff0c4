// The text field, and the verdict under it. Marks are drawn on a copy of the text that lies behind the field.

import { html, part, prose, told } from "./dom.js";

/** @import {Parsed, Range} from "../protocol.js" */
/** @typedef {"error" | "related" | "pointed"} Mark */

const PROBLEMS_SHOWN = 4;
const LONGEST_MIRRORED = 10_000;

export const field = part("expression", "textarea");
const [mirror, verdict] = [part("mirror"), part("verdict")];

/** @type {Record<Mark, Range[]>} */
const marks = { error: [], related: [], pointed: [] };

function drawMarks() {
  const text = field.value.slice(0, LONGEST_MIRRORED);
  const all = Object.entries(marks).flatMap(([name, ranges]) => ranges.map(([start, end]) => ({ name, start, end })));
  const cuts = [...new Set([0, text.length, ...all.flatMap(({ start, end }) => [start, end])])].sort((a, b) => a - b);
  const pieces = cuts.flatMap((from, index) => {
    const to = cuts[index + 1] ?? from;
    const gaps = all.filter(({ start, end }) => start === from && end === from);
    const names = all.filter(({ start, end }) => start <= from && from < end).map(({ name }) => name);
    return [
      ...gaps.map(({ name }) => html("span", { class: `gap ${name}` })),
      names.length ? html("mark", { class: names.join(" ") }, text.slice(from, to)) : text.slice(from, to),
    ];
  });
  // Without a last character, a line that is still empty would have no height.
  mirror.replaceChildren(...pieces, "\u200b");
  mirror.scrollTop = field.scrollTop;
}

/** @param {Range | null} range */
export function point(range) {
  marks.pointed = range ? [range] : [];
  drawMarks();
}

/** Keeps the copy true to the text, whose marks are now out of date. */
export function clearMarks() {
  Object.assign(marks, { error: [], related: [], pointed: [] });
  drawMarks();
}

/** @param {"" | "sound" | "wrong" | "refused"} tone @param {(Node | string)[]} children */
function say(tone, ...children) {
  verdict.className = tone;
  verdict.replaceChildren(...children);
  field.setAttribute("aria-invalid", String(tone === "wrong"));
}

/** @param {Parsed} parsed @param {string} lesson */
export function showVerdict({ problems, parens }, lesson) {
  marks.error = problems.map(({ range }) => range);
  marks.related = problems.flatMap(({ related }) => (related ? [related] : []));
  drawMarks();
  if (problems.length === 0) {
    const grouping = html("code", { id: "parens" }, parens);
    return say("sound", html("p", {}, "It groups as ", grouping, " ", html("span", { class: "lesson" }, ...prose(lesson))));
  }
  const lines = problems.slice(0, PROBLEMS_SHOWN).map(({ message, range }) => {
    const column = [...field.value.slice(0, range[0])].length + 1;
    const line = html("p", { class: "problem" }, html("b", {}, `Character ${column}: `), ...told(message));
    line.onpointerenter = () => point(range);
    line.onpointerleave = () => point(null);
    return line;
  });
  const more = problems.length - lines.length;
  say("wrong", ...lines, more ? html("p", {}, `And ${more} more.`) : "");
}

/** @param {string} reason */
export const showRefusal = (reason) => say("refused", html("p", { class: "problem" }, reason));

/** @param {string} sentence */
export const showHint = (sentence) => say("", html("p", {}, sentence));

field.addEventListener("scroll", () => (mirror.scrollTop = field.scrollTop));
