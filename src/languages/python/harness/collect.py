"""Finds the tests, as pytest would. A test that is marked as skipped is left out."""

import inspect
import itertools
import unittest
from collections import Counter, namedtuple

from .fixtures import BUILT_IN, Fixture, arguments_of
from .pytest_stand_in import Param

# `owner` is its class, if it has one. `needs` are the fixtures to set up even if it does not name them.
Test = namedtuple("Test", "name owner attribute function fixtures needs arguments fixture_params")
# One value of a `parametrize` mark, or of a fixture's `params`.
Variant = namedtuple("Variant", "id arguments fixture_params marks")


def collect(defined):
    """`defined` holds only what the tests' own code has defined."""
    fixtures = {**_fixtures_in(BUILT_IN, False), **_fixtures_in(defined.values(), False)}
    tests = list(_tests_in(defined, None, "", fixtures, _as_marks(defined.get("pytestmark", []))))
    counts, seen = Counter(test.name for test in tests), Counter()
    for index, test in enumerate(tests):
        if counts[test.name] > 1:
            seen[test.name] += 1
            tests[index] = test._replace(name=f"{test.name} #{seen[test.name]}")
    return tests


def is_case(owner):
    return inspect.isclass(owner) and issubclass(owner, unittest.TestCase)


def _fixtures_in(values, are_methods):
    return {it.name: (it, are_methods) for it in values if isinstance(it, Fixture)}


def _as_marks(decorators):
    return [it.mark for it in (decorators if isinstance(decorators, list) else [decorators])]


def _tests_in(members, owner, prefix, fixtures, outer_marks):
    for name, value in members.items():
        is_class = is_case(value) or (inspect.isclass(value) and name.startswith("Test"))
        if not is_class and not (name.startswith("test") and callable(value) and not inspect.isclass(value)):
            continue
        if getattr(value, "__unittest_skip__", False) or not getattr(value, "__test__", True):
            continue
        marks = [*_as_marks(getattr(value, "pytestmark", [])), *outer_marks]
        if is_class:
            inner = {key: getattr(value, key, None) for base in reversed(value.__mro__) for key in vars(base)}
            inner_fixtures = {**fixtures, **_fixtures_in(inner.values(), True)}
            yield from _tests_in(inner, value, f"{prefix}{name}.", inner_fixtures, marks)
        else:
            needs = [key for key, (fixture, _) in fixtures.items() if fixture.autouse]
            needs += [key for mark in marks if mark.name == "usefixtures" for key in mark.args]
            yield from _expand(Test(prefix + name, owner, name, value, fixtures, needs, {}, {}), marks)


def _expand(test, marks):
    axes = [list(_parametrize(*mark.args, **mark.kwargs)) for mark in marks if mark.name == "parametrize"]
    given = {name for axis in axes for variant in axis for name in variant.arguments}
    axes[:0] = [list(_fixture_variants(it)) for it in _fixtures_used(test, given) if it.params is not None]
    for variants in itertools.product(*axes):
        if any(map(_skips, [*marks, *(mark for it in variants for mark in it.marks)])):
            continue
        yield test._replace(
            name=f"{test.name}[{'-'.join(it.id for it in variants)}]" if variants else test.name,
            arguments={key: value for it in variants for key, value in it.arguments.items()},
            fixture_params={key: value for it in variants for key, value in it.fixture_params.items()},
        )


def _fixtures_used(test, given):
    used, waiting = {}, [*test.needs, *arguments_of(test.function)]
    for name in waiting:
        if name in test.fixtures and name not in used and name not in given:
            used[name] = test.fixtures[name][0]
            waiting += arguments_of(used[name].function)
    return used.values()


def _skips(mark):
    conditions = [*mark.args, *filter(None, [mark.kwargs.get("condition")])]
    return mark.name == "skip" or (mark.name == "skipif" and any(conditions))


def _parametrize(argnames, argvalues, ids=None):
    is_text = isinstance(argnames, str)
    names = [name.strip() for name in argnames.split(",") if name.strip()] if is_text else list(argnames)
    for index, row in enumerate(argvalues):
        if not isinstance(row, Param):
            row = Param([row] if is_text and len(names) == 1 else row, [], None)
        if len(row.values) != len(names):
            raise ValueError(
                f"parametrize has {len(names)} names, but this has {len(row.values)} values: {row.values!r}"
            )
        arguments = dict(zip(names, row.values))
        yield Variant(row.id or _id_of(arguments, index, ids), arguments, {}, row.marks)


def _fixture_variants(fixture):
    for index, value in enumerate(fixture.params):
        yield Variant(_id_of({fixture.name: value}, index, fixture.ids), {}, {fixture.name: index}, [])


def _id_of(arguments, index, ids):
    if ids and not callable(ids) and ids[index] is not None:
        return str(ids[index])
    words = []
    for name, value in arguments.items():
        chosen = ids(value) if callable(ids) else None
        value = value if chosen is None else chosen
        word = (
            repr(value)[1:-1]
            if isinstance(value, str)
            else str(value)
            if isinstance(value, (int, float, type(None)))
            else None
        )
        words.append(word if word is not None and len(word) <= 40 else f"{name}{index}")
    return "-".join(words)
