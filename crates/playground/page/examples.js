// What the page offers to try. It opens on the first.

/** @type {{title: string, link: import("./address.js").Link, lesson: string}[]} */
export const EXAMPLES = [
  {
    title: "Precedence",
    link: { expression: "-a ^ 2 + b * c", dialect: "math", token: 5 },
    lesson: "Here `^` binds tighter than the minus sign. In Excel it does not.",
  },
  {
    title: "Left or right",
    link: { expression: "a - b - c ^ d ^ e", dialect: "math", token: 4 },
    lesson: "Between equals, `-` groups from the left and `^` from the right.",
  },
  {
    title: "A trap in C",
    link: { expression: "a & b == c", dialect: "c", token: 4 },
    lesson: "C compares first and masks afterwards. Python does the opposite.",
  },
  {
    title: "Python's power",
    link: { expression: "-a ** b", dialect: "python", token: 3 },
    lesson: "Python takes the power first. JavaScript refuses to choose.",
  },
  {
    title: "SQL's two ANDs",
    link: { expression: "x between 1 and 5 and y is not null", dialect: "postgres", token: 6 },
    lesson: "The first `and` is a part of `between`. The second is an operator.",
  },
  {
    title: "Fortran's flaw",
    link: { expression: "-a ^ 2", dialect: "math", token: 3, historical: true },
    lesson: "The method of 1957 made it `(-a) ^ 2`. The foot of Fortran's panel shows how.",
  },
  {
    title: "Mistakes",
    link: { expression: "f(a + , b) * (c - 1", dialect: "math" },
    lesson: "",
  },
];
