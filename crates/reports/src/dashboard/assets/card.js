// One workload's card: its plot, its legend, and the tooltip that follows the pointer or the keys.

/** @param {number} series */
const swatch = (series) =>
  svg("svg", { class: "swatch", viewBox: "-4.5 -4.5 9 9", "aria-hidden": "true" }, markers(series, [[0, 0]]));

/**
 * @param {number} before
 * @param {number} after
 */
function change(before, after) {
  if (before === after) return "same";
  if (before === 0) return "from none";
  return `${after > before ? "+" : "−"}${Math.abs((after / before - 1) * 100).toFixed(1)}%`;
}

class Card {
  /**
   * @param {Workload} workload
   * @param {View} view
   * @param {(card: Card | null, index: number) => void} select Moves the cursor of every card.
   */
  constructor(workload, view, select) {
    this.workload = workload;
    this.view = view;
    this.index = last;
    /** @type {Plot | null} */
    this.plot = null;
    this.frame = html("div", {
      class: "plot",
      tabindex: 0,
      role: "slider",
      "aria-label": `Commit, in the trend of ${workload.name}`,
      "aria-valuemin": 0,
      "aria-valuemax": last,
    });
    this.legend = html("ul", { class: "legend" });
    this.tooltip = html("div", { class: "tooltip", role: "tooltip", hidden: "" });
    const title = html("h3", {}, workload.name, " ", html("span", { class: "muted small" }, workload.description));
    this.element = html("article", { class: "card chart" }, title, this.frame, this.legend, this.tooltip);
    this.listen(select);
  }

  /** @param {(card: Card | null, index: number) => void} select */
  listen(select) {
    const { frame } = this;
    const follow = (/** @type {PointerEvent} */ event) =>
      select(this, this.plot?.commitAt(event.clientX - frame.getBoundingClientRect().left) ?? last);
    frame.addEventListener("pointerdown", follow);
    frame.addEventListener("pointermove", follow);
    frame.addEventListener("pointerleave", (event) => {
      // A finger leaves as soon as it lifts, which is just when its owner can start to read.
      if (event.pointerType !== "touch") select(null, this.index);
    });
    frame.addEventListener("pointercancel", () => select(null, this.index));
    frame.addEventListener("focus", () => {
      frame.scrollIntoView({ block: "nearest" });
      select(this, this.index);
    });
    frame.addEventListener("blur", () => this.tooltip.hidden || select(null, this.index));
    frame.addEventListener("keydown", (event) => {
      if (event.altKey || event.ctrlKey || event.metaKey) return;
      if (event.key === "Escape") return select(null, this.index);
      const index = this.destination(event.key);
      if (index === undefined) return;
      event.preventDefault();
      select(this, Math.max(0, Math.min(last, index)));
    });
    new ResizeObserver(() => this.draw()).observe(frame);
  }

  /** @param {string} key */
  destination(key) {
    const { index } = this;
    const regressed = [...commits.keys()].filter((it) => complaintsAt(this.workload, it).length);
    /** @type {Record<string, number | undefined>} */
    const destinations = {
      arrowleft: index - 1,
      arrowright: index + 1,
      pageup: index + 10,
      pagedown: index - 10,
      home: this.view.first,
      end: last,
      p: regressed.findLast((it) => it < index) ?? index,
      n: regressed.find((it) => it > index) ?? index,
    };
    return destinations[key.toLowerCase()];
  }

  draw() {
    this.plot = new Plot(this.workload, this.view, this.frame.clientWidth, this.frame.clientHeight);
    this.frame.replaceChildren(this.plot.element);
    const isActive = !this.tooltip.hidden;
    this.show(Math.max(this.index, this.view.first), isActive, isActive);
  }

  /**
   * @param {number} index
   * @param {boolean} hasCursor Whether any card is being read. If none is, the legend shows the last commit.
   * @param {boolean} hasTooltip Whether this one is.
   */
  show(index, hasCursor, hasTooltip) {
    this.index = index;
    this.plot?.pointAt(hasCursor ? index : null);
    const entries = this.measured().map((series) => {
      const sample = this.workload.lines[series][hasCursor ? index : last];
      const figure = html("b", {}, sample ? this.view.measure.short(sample) : "–");
      return html("li", {}, swatch(series), algorithms[series], figure);
    });
    this.legend.replaceChildren(...entries);
    this.tooltip.hidden = !hasTooltip;
    this.tooltip.replaceChildren(...this.details(index));
    if (hasTooltip) this.keepTooltipInView();
    const pieces = [...this.tooltip.querySelectorAll("p, td")].map((piece) => piece.textContent);
    fill(this.frame, { "aria-valuenow": index, "aria-valuetext": pieces.join(", ") }, []);
  }

  keepTooltipInView() {
    const { top, bottom } = this.frame.getBoundingClientRect();
    const height = this.tooltip.offsetHeight;
    this.tooltip.classList.toggle("above", bottom + height > innerHeight && top > height);
  }

  /** The algorithms that have ever been measured on this workload. */
  measured() {
    return [...algorithms.keys()].filter((series) => this.workload.lines[series].some(Boolean));
  }

  /** @param {number} index */
  details(index) {
    const { id, day, subject, against } = commits[index];
    return [
      html("p", { class: "muted" }, html("code", {}, id), against ? ` ${day}, ${against}` : ` ${day}`),
      html("p", { class: "subject", dir: "auto" }, subject),
      html("table", {}, ...this.measured().map((series) => this.row(series, index))),
      ...breaksAt(this.view.measure, index).map((text) => html("p", { class: "muted" }, `Break: ${text}`)),
      ...complaintsAt(this.workload, index).map((text) => html("p", { class: "complaint" }, text)),
    ];
  }

  /**
   * @param {number} series
   * @param {number} index
   */
  row(series, index) {
    const { measure } = this.view;
    const line = this.workload.lines[series];
    const { baseline } = commits[index];
    const now = line[index];
    const then = baseline !== null && isComparable(measure, baseline, index) ? line[baseline] : null;
    const tone = isCulprit(this.workload, index, series) ? "complaint" : "muted";
    return html(
      "tr",
      {},
      html("td", {}, swatch(series), algorithms[series]),
      html("td", { class: "figure" }, now ? measure.exact(now) : "not measured"),
      html("td", { class: `figure ${tone}` }, now && then ? change(measure.value(then), measure.value(now)) : ""),
    );
  }
}
