// What each algorithm has in hand after a token.

import { clipped, html } from "./dom.js";

/** @import {Contest, ExpansionView, Frame, Historical, Story, Waiting} from "../protocol.js" */
/** @typedef {{story: Story, frame: Frame, token: number, text: string}} Moment */

const [OUTPUT_SHOWN, AROUND_TOKEN, INDENT] = [14, 70, 8];

/** @param {string} label @param {import("./dom.js").Child[]} content */
const row = (label, ...content) => html("div", { class: "row" }, html("h4", {}, label), ...content);

const returnedNote = () => html("span", { class: "unseen" }, ", returned");

/** @param {{label: string, isNew: boolean, hasReturned?: boolean}[]} entries @param {number} hidden @param {string} name */
function chips(entries, hidden, name) {
  const items = entries.map(({ label, isNew, hasReturned }) =>
    html("li", { class: hasReturned ? "returned" : isNew ? "new" : "" }, label, hasReturned && returnedNote()));
  const earlier = hidden > 0 && html("li", { class: "aside" }, `${hidden} more`);
  return html("ol", { class: `chips ${name}` }, earlier, ...items, items.length === 0 && html("li", { class: "aside" }, "empty"));
}

/** @param {Waiting} call @param {string} text @param {string} tone */
function drawCall({ label, read }, text, tone) {
  const taken = html("bdi", { dir: "ltr" }, text.slice(...read).replace(/\s+/g, " "));
  const note = tone === "returned" && returnedNote();
  return html("li", { class: tone }, html("span", {}, `expression(min ${label})`), note, html("span", { class: "read" }, taken));
}

/** @param {Moment} moment */
function climbing({ frame: { stack, hidden, returned }, text }) {
  const open = stack.map((call) => drawCall(call, text, call.isNew ? "new" : ""));
  const gone = returned.map((call) => drawCall(call, text, "returned"));
  // A call that has returned lay within the older ones, and a new one takes its place.
  const older = stack.filter((call) => !call.isNew).length;
  for (const [depth, call] of open.entries()) call.style.marginLeft = `${depth * INDENT}px`;
  for (const [depth, call] of gone.entries()) call.style.marginLeft = `${(older + depth) * INDENT}px`;
  const outer = hidden > 0 && html("li", { class: "aside" }, `${hidden} more`);
  const calls = html("ol", { class: "calls" }, outer, ...open.slice(0, older), ...gone, ...open.slice(older));
  return [row(gone.length ? "Its calls (dashed: just returned)" : "Its calls, and what each has read", calls)];
}

/** @param {Moment} moment */
function yard({ story, frame, token }) {
  const before = story.frames[token - 1]?.outputLength ?? 0;
  const hidden = Math.max(0, frame.outputLength - OUTPUT_SHOWN);
  const output = story.output.slice(hidden, frame.outputLength).map((label, at) => ({ label, isNew: hidden + at >= before }));
  const isCounted = (/** @type {{label: string}} */ { label }) => /.\/\d+$/.test(label);
  return [
    row("Stack, with its top on the right", chips(frame.stack, frame.hidden, "stack")),
    row(`Output, in reverse Polish${output.some(isCounted) ? " (/n: n operands)" : ""}`, chips(output, hidden, "output")),
  ];
}

/** @param {Contest} contest */
function pull({ holder, challenger, wins }) {
  return html(
    "li",
    {},
    html("span", { class: wins ? "" : "winner" }, `rbp ${holder}`),
    html("span", { class: "rope", role: "img", "aria-label": wins ? "loses the operand to" : "keeps the operand from" }, wins ? "operand →" : "← operand"),
    html("span", { class: wins ? "winner" : "" }, `lbp ${challenger}`),
  );
}

/** @param {Moment} moment */
function pratt({ frame }) {
  const gone = frame.returned.map((call) => ({ ...call, hasReturned: true }));
  const calls = [...frame.stack.filter((call) => !call.isNew), ...gone, ...frame.stack.filter((call) => call.isNew)];
  const powers = calls.map((call) => ({ ...call, label: `rbp ${call.label}` }));
  const pulls = html("ol", { class: "pulls" }, ...frame.contests.slice(-4).map(pull));
  return [
    row("Each call's right binding power", chips(powers, frame.hidden, "stack")),
    frame.contests.length > 0 && row("Against the operator's left binding power", pulls),
  ];
}

/** @param {ExpansionView} expansion @param {number} token */
function expansionAt({ text, tokens }, token) {
  const [start, end] = tokens[token] ?? [text.length, text.length];
  const [from, to] = [Math.max(0, start - AROUND_TOKEN), end + AROUND_TOKEN];
  const unread = html("span", { class: "unread" }, text.slice(end, to), to < text.length && "…");
  const current = start < end && html("mark", {}, clipped(text.slice(start, end), 40));
  return html("code", { class: "expansion" }, from > 0 && "…", text.slice(from, start), current, unread);
}

/** @param {Moment} moment */
function fortran({ story, frame, token }) {
  return [
    story.expansion && row(`Pass 1 adds parentheses${story.expansion.omitsAPair ? " (not all are shown)" : ""}`, expansionAt(story.expansion, token)),
    row(`Pass 2 counts ${frame.depth ?? 0} open. Waiting, @ depth:`, chips(frame.stack, frame.hidden, "stack")),
  ];
}

/** @param {Historical | null} historical */
export function flawedExpansion(historical) {
  if (!historical) return [html("p", {}, "The method of 1957 knows only + - * / ^ and parentheses, in an expression without errors.")];
  const { text, readsAs, meant } = historical;
  const code = (/** @type {string} */ it) => html("code", {}, it);
  const comparison = readsAs === meant
    ? ["That groups as this table does. Try ", code("-a ^ 2"), " to see the flaw."]
    : ["That reads as ", code(readsAs ?? ""), ", where this table means ", code(meant ?? ""), "."];
  return [html("code", { class: "expansion" }, clipped(text, 400)), readsAs && meant ? html("p", {}, ...comparison) : ""];
}

/** Each algorithm's idea in a line, and its drawing. */
export const ALGORITHMS = {
  climbing: { gist: "Calls itself for whatever binds tighter.", draw: climbing },
  "shunting-yard": { gist: "Parks operators until a looser one comes.", draw: yard },
  pratt: { gist: "Lets operators pull on each operand.", draw: pratt },
  fortran: { gist: "Adds parentheses, then just counts them.", draw: fortran },
};
