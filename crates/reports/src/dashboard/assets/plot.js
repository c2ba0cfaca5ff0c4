// Drawing one workload's lines, at the size that they have on the screen.

const INSET = { top: 14, right: 10, bottom: 22, left: 44 };
/** A shape for each algorithm, so that lines differ by more than colour. */
const MARKERS = ["m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0", "m-2.8-2.8h5.6v5.6h-5.6z", "m0-3.8l3.8 6.6h-7.6z", "m0-3.8l3.8 3.8l-3.8 3.8l-3.8-3.8z"];
/** With fewer pixels than this between commits, markers would hide the lines. */
const MARKER_ROOM = 12;
const LABEL_ROOM = 84;

/** @param {number} series */
const seriesClass = (series) => `series-${series % MARKERS.length}`;

/**
 * @param {number} series
 * @param {number[][]} places
 */
function markers(series, places) {
  const d = places.map(([x, y]) => `M${x} ${y}${MARKERS[series % MARKERS.length]}`).join("");
  return svg("path", { class: `marker ${seriesClass(series)}`, d });
}

/**
 * Round figures from at or below `least` to at or above `most`.
 * @param {number} least
 * @param {number} most
 * @param {number} finest The smallest step that makes sense.
 */
function ticksBetween(least, most, finest) {
  // A flat history must look flat, so the axis spans at least a tenth of the figures.
  const span = Math.max(most - least, most / 10, finest * 2);
  const low = Math.max(0, (least + most - span) / 2);
  const power = 10 ** Math.floor(Math.log10(span / 4));
  const step = Math.max(finest, [1, 2, 5].map((it) => it * power).find((it) => span / it <= 4) ?? 10 * power);
  const start = Math.floor(low / step);
  const count = Math.ceil((low + span) / step) - start;
  return Array.from({ length: count + 1 }, (_, index) => (start + index) * step);
}

class Plot {
  /**
   * @param {Workload} workload
   * @param {View} view
   * @param {number} width
   * @param {number} height
   */
  constructor(workload, view, width, height) {
    this.workload = workload;
    this.view = view;
    this.width = width;
    this.bottom = height - INSET.bottom;
    this.shown = Array.from({ length: last - view.first + 1 }, (_, index) => view.first + index);
    this.step = (width - INSET.left - INSET.right) / this.shown.length;

    const samples = workload.lines.flatMap((line) => line.slice(view.first));
    const values = samples.flatMap((sample) => (sample ? [view.measure.value(sample)] : []));
    const most = values.reduce((a, b) => Math.max(a, b), 0);
    const least = values.reduce((a, b) => Math.min(a, b), most);
    this.ticks = ticksBetween(least, most, values.every(Number.isInteger) ? 1 : 0.01);

    this.cursor = svg("g", { class: "cursor" });
    this.element = svg("svg", { width, height, "aria-hidden": "true" });
    this.element.append(this.axes(), this.breaks(), this.lines(), this.regressions(), this.cursor);
  }

  /** @param {number} index */
  x(index) {
    return Number((INSET.left + (index - this.view.first + 0.5) * this.step).toFixed(1));
  }

  /** @param {number} value */
  y(value) {
    const [low, high] = [this.ticks[0], this.ticks[this.ticks.length - 1]];
    return Number((this.bottom - ((value - low) / (high - low)) * (this.bottom - INSET.top)).toFixed(1));
  }

  /**
   * Where an algorithm's point is, as a list that is empty if it was not measured.
   * @param {number} series
   * @param {number} index
   */
  place(series, index) {
    const sample = this.workload.lines[series][index];
    return sample ? [[this.x(index), this.y(this.view.measure.value(sample))]] : [];
  }

  /**
   * The commit under a pointer. A regression draws it from a few pixels away, since in a long
   * history several commits share each pixel.
   * @param {number} x
   */
  commitAt(x) {
    const distance = (/** @type {number} */ index) => Math.abs(this.x(index) - x);
    const near = this.shown.filter((index) => distance(index) <= 4 && complaintsAt(this.workload, index).length);
    return (near.length ? near : this.shown).reduce((a, b) => (distance(b) < distance(a) ? b : a));
  }

  axes() {
    const group = svg("g");
    for (const tick of this.ticks) {
      const y = this.y(tick);
      const label = tick.toLocaleString("en-US", { notation: "compact", maximumSignificantDigits: 4 });
      group.append(
        svg("line", { class: "grid", x1: INSET.left, x2: this.width - INSET.right, y1: y, y2: y }),
        svg("text", { x: INSET.left - 7, y: y + 4, "text-anchor": "end" }, label),
      );
    }
    for (let index = last; index >= this.view.first; index -= Math.ceil(LABEL_ROOM / Math.max(this.step, 0.001))) {
      const x = Math.min(this.x(index), this.width - 25);
      group.append(svg("text", { x, y: this.bottom + 16, "text-anchor": "middle" }, commits[index].id));
    }
    return group;
  }

  breaks() {
    const broken = this.shown.slice(1).filter((index) => breaksAt(this.view.measure, index).length);
    const rule = (/** @type {number} */ index) => {
      const x = this.x(index - 0.5);
      return svg("line", { class: "break", x1: x, x2: x, y1: 2, y2: this.bottom });
    };
    return svg("g", {}, ...broken.map(rule));
  }

  lines() {
    const group = svg("g");
    this.workload.lines.forEach((line, series) => {
      /** @type {number[][][]} */
      const runs = [];
      for (const index of this.shown.filter((index) => line[index])) {
        if (!runs.length || !line[index - 1] || breaksAt(this.view.measure, index).length) runs.push([]);
        runs[runs.length - 1].push(...this.place(series, index));
      }
      const marked = this.step >= MARKER_ROOM ? runs : runs.filter((run) => run.length === 1);
      const d = runs.map((run) => `M${run.join("L")}`).join("");
      group.append(svg("path", { class: `line ${seriesClass(series)}`, d }), markers(series, marked.flat()));
    });
    return group;
  }

  regressions() {
    const mark = (/** @type {number} */ index) => {
      const x = this.x(index);
      const culprits = algorithms.flatMap((_, series) =>
        isCulprit(this.workload, index, series) ? this.place(series, index) : [],
      );
      return svg(
        "g",
        { class: "regression" },
        svg("line", { x1: x, x2: x, y1: 9, y2: this.bottom }),
        svg("path", { d: `M${x} 9l-5-8h10z` }),
        ...culprits.map(([cx, cy]) => svg("circle", { cx, cy, r: 6 })),
      );
    };
    return svg("g", {}, ...this.shown.filter((index) => complaintsAt(this.workload, index).length).map(mark));
  }

  /** @param {number | null} index */
  pointAt(index) {
    if (index === null) return this.cursor.replaceChildren();
    const x = this.x(index);
    this.cursor.replaceChildren(
      svg("line", { x1: x, x2: x, y1: INSET.top, y2: this.bottom }),
      ...algorithms.map((_, series) => markers(series, this.place(series, index))),
    );
  }
}
