"""Rewrites a module so that it holds all its mutants at once, each behind a switch, and is compiled only once.

This is the method of mutant schemata (Untch, Offutt and Harrold 1993). A switch that is never on marks a branch.
"""

import ast
import copy
from collections import Counter
from typing import NamedTuple, cast

BRANCH, DELETED, FLIPPED, CONSTANT = "branch", "statement deleted", "comparison flipped", "constant changed"
_IMPORT = "from mutation.switch import mutated"
_OPPOSITES = {ast.Lt: ast.Gt, ast.Gt: ast.Lt, ast.LtE: ast.GtE, ast.GtE: ast.LtE, ast.Eq: ast.NotEq, ast.NotEq: ast.Eq}


class Site(NamedTuple):
    file: str
    function: str
    kind: str
    code: str  # with a number if the function has the same twice; no line number, so that edits elsewhere keep it

    def __str__(self) -> str:
        return f"{self.file}: {self.function}: {self.kind}: {self.code}"


def _is_number(node: ast.AST) -> bool:
    return isinstance(node, ast.Constant) and type(node.value) in (int, float)


class _Rewriter(ast.NodeTransformer):
    def __init__(self, file: str, sites: list[Site], constants: dict[str, float]) -> None:
        self._file, self._sites, self._constants = file, sites, constants
        self._function, self._line, self._seen = "", "", Counter[Site]()
        self._bound: set[str] = set()  # the names that surely have a value here

    def _switch(self, kind: str, code: str) -> ast.expr:
        site = Site(self._file, self._function, kind, code)
        self._seen[site] += 1
        self._sites.append(site._replace(code=f"{code} ({self._seen[site]})") if self._seen[site] > 1 else site)
        return ast.Call(ast.Name("mutated"), [ast.Constant(len(self._sites))], [])

    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        outer = self._function, self._bound
        self._function, self._bound = node.name, {argument.arg for argument in node.args.args}
        node.body = [cast(ast.stmt, self.visit(statement)) for statement in node.body]
        self._function, self._bound = outer
        return node

    def visit(self, node: ast.AST) -> ast.AST:
        if not self._function:
            return self.visit_FunctionDef(node) if isinstance(node, ast.FunctionDef) else self.generic_visit(node)
        if isinstance(node, ast.stmt):
            self._line = ast.unparse(node).partition("\n")[0]
        if not isinstance(node, ast.If | ast.For | ast.While):
            return super().visit(node)
        before = set(self._bound)  # what a block binds may be unbound after it
        visited = super().visit(node)
        self._bound = before
        return visited

    def _deletable(self, node: ast.stmt) -> ast.stmt:
        switch = self._switch(DELETED, self._line)
        return ast.If(ast.UnaryOp(ast.Not(), switch), [self.generic_visit(node)], [])  # type: ignore[list-item]

    visit_AugAssign = visit_Break = visit_Continue = _deletable

    def visit_Expr(self, node: ast.Expr) -> ast.stmt:
        return self._deletable(node) if isinstance(node.value, ast.Call) else node

    def visit_Assign(self, node: ast.Assign) -> ast.AST:
        """A name's first assignment stays: without it the name is undefined, which any run would show."""
        targets = [part for target in node.targets for part in getattr(target, "elts", [target])]
        names = {part.id for part in targets if isinstance(part, ast.Name)}
        if names <= self._bound:
            return self._deletable(node)
        self._bound |= names
        return self.generic_visit(node)

    def visit_AnnAssign(self, node: ast.AnnAssign) -> ast.AST:
        node.value = node.value and self.visit(node.value)  # type: ignore[assignment]
        return node

    def visit_If(self, node: ast.If) -> ast.AST:
        line, before = self._line, set(self._bound)
        node.test = cast(ast.expr, self.visit(node.test))
        node.body = [cast(ast.stmt, self.visit(statement)) for statement in node.body]
        self._bound = before
        node.orelse = [cast(ast.stmt, self.visit(statement)) for statement in node.orelse]
        node.body.insert(0, ast.Expr(self._switch(BRANCH, f"{line} holds")))
        node.orelse.insert(0, ast.Expr(self._switch(BRANCH, f"{line} fails")))
        return node

    def visit_IfExp(self, node: ast.IfExp) -> ast.AST:
        test = ast.unparse(node.test)
        self.generic_visit(node)
        holds, fails = (self._switch(BRANCH, f"if {test} {outcome}") for outcome in ("holds", "fails"))
        node.test = ast.IfExp(node.test, ast.UnaryOp(ast.Not(), holds), fails)
        return node

    def visit_Compare(self, node: ast.Compare) -> ast.AST:
        if not all(type(operator) in _OPPOSITES for operator in node.ops):
            return node
        flipped, switch = copy.deepcopy(node), self._switch(FLIPPED, ast.unparse(node))
        flipped.ops = [_OPPOSITES[type(operator)]() for operator in node.ops]
        return ast.IfExp(switch, flipped, self.generic_visit(node))  # type: ignore[arg-type]

    def _changed(self, node: ast.expr, value: float) -> ast.expr:
        other = value + 1 if isinstance(value, int) or value == 0 else value * 2
        return ast.IfExp(
            self._switch(CONSTANT, f"{ast.unparse(node)} to {other} in {self._line}"), ast.Constant(other), node
        )

    def visit_Constant(self, node: ast.Constant) -> ast.expr:
        return self._changed(node, node.value) if _is_number(node) else node  # type: ignore[arg-type]

    def visit_Name(self, node: ast.Name) -> ast.expr:
        return self._changed(node, self._constants[node.id]) if node.id in self._constants else node


def rewritten(source: str, file: str, sites: list[Site]) -> str:
    """Appends the module's sites; a site's number is its place in the list, from 1."""
    module, constants = ast.parse(source), dict[str, float]()
    for statement in module.body:
        if isinstance(statement, ast.Assign):
            names, values = (getattr(side, "elts", [side]) for side in (statement.targets[0], statement.value))
            constants |= {n.id: v.value for n, v in zip(names, values, strict=False) if _is_number(v)}
    module = _Rewriter(file, sites, constants).generic_visit(module)  # type: ignore[assignment]
    return f"{_IMPORT}\n{ast.unparse(ast.fix_missing_locations(module))}\n"
