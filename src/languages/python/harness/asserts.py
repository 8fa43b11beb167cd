"""Rewrites the tests, so that a failed `assert` shows its values. No source can spell the names that begin with @."""

import ast
import builtins
import inspect

from .errors import TESTS

_OPERATORS = {
    **{ast.Eq: "==", ast.NotEq: "!=", ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="},
    **{ast.Is: "is", ast.IsNot: "is not", ast.In: "in", ast.NotIn: "not in", ast.And: "and", ast.Or: "or"},
}
_MAX_VALUE_LENGTH = 400


def compile_tests(tree, names, shadowed, text):
    """Adds to `names` what the code needs. In it, each name of `shadowed` means the built-in."""
    rewriter = _Rewriter(shadowed - _bound_names(tree))
    tree = ast.fix_missing_locations(rewriter.visit(tree))

    def failure(seen, number, *message):
        lines = _Explanation(seen, text).lines(rewriter.asserts[number])
        return AssertionError("\n".join([*map(str, message), *lines]))

    names.update({"@keep": _keep, "@failure": failure, "@builtins": builtins})
    return compile(tree, TESTS, "exec", dont_inherit=True)


def _keep(seen, number, value):
    seen[number] = value
    return value


def _bound_names(tree):
    bound = set()
    for node in ast.walk(tree):
        if isinstance(node, ast.Name) and not isinstance(node.ctx, ast.Load):
            bound.add(node.id)
        elif isinstance(node, ast.arg):
            bound.add(node.arg)
        else:
            bound.add(getattr(node, "asname", None) or getattr(node, "name", None))
    return {name for name in bound if isinstance(name, str)}


def _name(name):
    return ast.Name(name, ast.Load())


class _Part:
    """An expression within an assertion, whose value is kept under `number`."""

    def __init__(self, node, number):
        self.node = node
        self.number = number
        self.source = ast.unparse(node)
        self.parts = []


class _Rewriter(ast.NodeTransformer):
    def __init__(self, shadowed):
        self.asserts = []
        self._shadowed = shadowed
        self._count = 0

    def visit_Name(self, node):
        if node.id not in self._shadowed:
            return node
        return ast.copy_location(ast.Attribute(_name("@builtins"), node.id, ast.Load()), node)

    def visit_Assert(self, node):
        test = self._watch(node.test, self.asserts)
        arguments = [_name("@seen"), ast.Constant(len(self.asserts) - 1), *filter(None, [node.msg])]
        seen = [ast.Name("@seen", ast.Store())]
        statements = [
            ast.Assign(seen, ast.Dict([], [])),
            ast.If(test, [ast.Pass()], [ast.Raise(ast.Call(_name("@failure"), arguments, []), None)]),
            # A test may expect these values to be freed.
            ast.Assign(seen, ast.Constant(None)),
        ]
        return [self.generic_visit(ast.copy_location(statement, node)) for statement in statements]

    def _watch(self, node, siblings):
        """Passes each operand through `@keep` where it stands, so that order and short circuits are as they were."""
        if isinstance(node, ast.Starred):
            return node
        self._count += 1
        part = _Part(node, self._count)
        siblings.append(part)

        def watch(child):
            return self._watch(child, part.parts)

        if isinstance(node, ast.Compare):
            node.left, *node.comparators = map(watch, [node.left, *node.comparators])
        elif isinstance(node, ast.BoolOp):
            node.values = list(map(watch, node.values))
        elif isinstance(node, ast.UnaryOp):
            node.operand = watch(node.operand)
        elif isinstance(node, ast.BinOp):
            node.left, node.right = watch(node.left), watch(node.right)
        elif isinstance(node, ast.Call):
            if isinstance(node.func, ast.Attribute):
                node.func.value = watch(node.func.value)
            node.args = list(map(watch, node.args))
            for keyword in node.keywords:
                keyword.value = watch(keyword.value)
        return ast.copy_location(ast.Call(_name("@keep"), [_name("@seen"), ast.Constant(part.number), node], []), node)


def show(value):
    try:
        text = repr(value)
    except Exception:
        text = object.__repr__(value)
    half = _MAX_VALUE_LENGTH // 2
    return text if len(text) <= _MAX_VALUE_LENGTH else f"{text[:half]}…{text[-half:]}"


def _is_literal(source):
    try:
        ast.literal_eval(source)
    except (ValueError, TypeError, SyntaxError):
        return False
    return True


class _Explanation:
    """The assertion with values in place of its operands, then a line for where each value came from."""

    def __init__(self, seen, text):
        self._seen = seen
        self._text = text
        self._notes = []

    def lines(self, part):
        return [f"assert {self._condition(part)}", *(f"  {note}" for note in dict.fromkeys(self._notes))]

    def _reached(self, part):
        return [inner for inner in part.parts if inner.number in self._seen]

    def _condition(self, part, is_nested=False):
        node, parts = part.node, self._reached(part)
        if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Not):
            return f"not {self._condition(parts[0], True)}"
        if isinstance(node, ast.BoolOp):
            text = f" {_OPERATORS[type(node.op)]} ".join(self._condition(inner, True) for inner in parts)
        elif isinstance(node, ast.Compare):
            text = self._value(parts[0])
            for operator, inner in zip(node.ops, parts[1:]):
                text += f" {_OPERATORS[type(operator)]} {self._value(inner)}"
            if len(parts) == 2 and isinstance(node.ops[0], ast.Eq):
                self._note_difference(*(self._seen[inner.number] for inner in parts))
        else:
            return self._value(part)
        return f"({text})" if is_nested and len(parts) > 1 else text

    def _value(self, part):
        value = self._seen[part.number]
        shown = show(value)
        is_plain = inspect.isroutine(value) or inspect.isclass(value) or inspect.ismodule(value)
        if getattr(type(value), "shows_its_source", False):
            return shown
        if not is_plain and not inspect.isgenerator(value) and not _is_literal(part.source):
            self._notes.append(self._text("pythonWhere", code=part.source, value=shown))
        for inner in self._reached(part):
            self._value(inner)
        return shown

    def _note_difference(self, left, right):
        """In a long value, the eye does not find it, and it may be in the part that is cut."""
        if type(left) is not type(right) or type(left) not in (str, list, tuple) or len(show(left)) < 60:
            return
        try:
            index = next(at for at, (first, second) in enumerate(zip(left, right)) if first != second)
        except StopIteration:
            index = min(len(left), len(right))
        except Exception:
            return
        if left[index:] or right[index:]:
            near = slice(index, index + (20 if type(left) is str else 1))
            values = {"index": index, "left": show(left[near]), "right": show(right[near])}
            self._notes.append(self._text("pythonFirstDifference", **values))
