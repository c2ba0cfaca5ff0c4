"""CPython's trees in the parens form."""

import ast
from collections.abc import Iterable

from verify.languages.python_source import Source

SPELLINGS: dict[type[ast.AST], str] = {
    ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.MatMult: "@", ast.Div: "/",
    ast.FloorDiv: "//", ast.Mod: "%", ast.Pow: "**", ast.LShift: "<<", ast.RShift: ">>",
    ast.BitOr: "|", ast.BitXor: "^", ast.BitAnd: "&", ast.And: "and", ast.Or: "or",
    ast.Not: "not", ast.Invert: "~", ast.UAdd: "+", ast.USub: "-",
    ast.Eq: "==", ast.NotEq: "!=", ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=",
    ast.Is: "is", ast.IsNot: "is not", ast.In: "in", ast.NotIn: "not in",
}  # fmt: skip


class Printer:
    """What the tree leaves out, such as a last comma, is taken from the source."""

    def __init__(self, source: Source) -> None:
        self.source = source

    def items(self, nodes: Iterable[ast.expr]) -> str:
        return ", ".join(map(self.form, nodes))

    def form(self, node: ast.expr | None) -> str:
        form = self.form
        match node:
            case None:
                return ""
            case ast.Name() | ast.Constant() | ast.JoinedStr():
                return self.source.text(node)
            case ast.List(elts=items):
                return f"[{self.items(items)}]"
            case ast.Set(elts=items):
                return f"{{{self.items(items)}}}"
            case ast.Dict(keys, values):
                return f"{{{', '.join(map(self.entry, keys, values))}}}"
            case ast.ListComp(item, loops):
                return f"[{form(item)}{self.loops(loops)}]"
            case ast.SetComp(item, loops):
                return f"{{{form(item)}{self.loops(loops)}}}"
            case ast.DictComp(key, value, loops):
                return f"{{{self.entry(key, value)}{self.loops(loops)}}}"
            case ast.GeneratorExp(item, loops):
                return f"({form(item)}{self.loops(loops)})"
            case ast.Tuple(elts=[]):
                return "()"
        return f"({self.application(node)})"

    def application(self, node: ast.expr) -> str:
        form, source = self.form, self.source
        match node:
            case ast.BinOp(left, op, right):
                return f"{form(left)} {SPELLINGS[type(op)]} {form(right)}"
            case ast.UnaryOp(op, operand):
                return f"{SPELLINGS[type(op)]} {form(operand)}"
            case ast.BoolOp(op, [first, *middle, last]):
                # CPython keeps a run of `and` flat, and evaluates it from the left.
                folded = form(first)
                for value in middle:
                    folded = f"({folded} {SPELLINGS[type(op)]} {form(value)})"
                return f"{folded} {SPELLINGS[type(op)]} {form(last)}"
            case ast.Compare(left, ops, rights):
                links = zip(ops, rights, strict=True)
                return form(left) + "".join(f" {SPELLINGS[type(o)]} {form(r)}" for o, r in links)
            case ast.IfExp(test, body, orelse):
                return f"{form(body)} if {form(test)} else {form(orelse)}"
            case ast.NamedExpr(target, value):
                return f"{form(target)} := {form(value)}"
            case ast.Lambda(parameters, body):
                return f"lambda {self.parameters(parameters)}: {form(body)}"
            case ast.Await(value):
                return f"await {form(value)}"
            case ast.Yield(result):
                return f"yield {form(result)}"
            case ast.YieldFrom(value):
                return f"yield from {form(value)}"
            case ast.Starred(value):
                return f"* {form(value)}"
            case ast.Attribute(value):
                # The name is taken from the source, since `attr` is normalised.
                rest = source.punctuation(source.end(value), source.end(node))
                return f"{form(value)} . {rest.replace('.', ' ').split()[-1]}"
            case ast.Subscript(value, ast.Tuple([only]) as index) if not self.has_last_comma(index):
                # CPython makes a tuple of the `*b` in `a[*b]`.
                return f"{form(value)}[{form(only)}]"
            case ast.Subscript(value, index):
                return f"{form(value)}[{form(index)}]"
            case ast.Slice(lower, upper, step):
                return " : ".join(map(form, (lower, upper, step)[: 1 + self.colons(node)]))
            case ast.Call(callee, [ast.GeneratorExp() as g]) if source.end(g) == source.end(node):
                return form(callee) + form(g)
            case ast.Call(callee, arguments, keywords):
                both: list[ast.expr | ast.keyword] = [*arguments, *keywords]
                written = map(self.argument, sorted(both, key=source.start))
                return f"{form(callee)}({', '.join(written)})"
            case ast.Tuple(items):
                return self.items(items) + ("," if self.has_last_comma(node) else "")
        raise ValueError(f"no form for {ast.dump(node)}")

    def has_last_comma(self, node: ast.Tuple) -> bool:
        return "," in self.source.punctuation(self.source.end(node.elts[-1]), self.source.end(node))

    def colons(self, node: ast.Slice) -> int:
        source = self.source
        bounds = [bound for bound in (node.lower, node.upper, node.step) if bound]
        starts = (source.start(node), *map(source.end, bounds))
        ends = (*map(source.start, bounds), source.end(node))
        return sum(gap.count(":") for gap in map(source.punctuation, starts, ends))

    def entry(self, key: ast.expr | None, value: ast.expr) -> str:
        return f"{self.form(key)} : {self.form(value)}" if key else f"(** {self.form(value)})"

    def argument(self, node: ast.expr | ast.keyword) -> str:
        if isinstance(node, ast.expr):
            return self.form(node)
        return f"{node.arg} = {self.form(node.value)}" if node.arg else self.entry(None, node.value)

    def loops(self, loops: Iterable[ast.comprehension]) -> str:
        return "".join(
            f" {'async ' * loop.is_async}for {self.form(loop.target)} in {self.form(loop.iter)}"
            + "".join(f" if {self.form(condition)}" for condition in loop.ifs)
            for loop in loops
        )

    def parameters(self, node: ast.arguments) -> str:
        def parameter(name: ast.arg, default: ast.expr | None) -> str:
            return f"{name.arg} = {self.form(default)}" if default else name.arg

        positional = [*node.posonlyargs, *node.args]
        defaults = [*[None] * (len(positional) - len(node.defaults)), *node.defaults]
        written = list(map(parameter, positional, defaults))
        if node.posonlyargs:
            written.insert(len(node.posonlyargs), "/")
        if node.vararg or node.kwonlyargs:
            written.append(f"(* {node.vararg.arg})" if node.vararg else "*")
        written += map(parameter, node.kwonlyargs, node.kw_defaults)
        written += [f"(** {node.kwarg.arg})"] if node.kwarg else []
        return ", ".join(written)
