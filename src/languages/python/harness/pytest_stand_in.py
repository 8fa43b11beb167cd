"""What `import pytest` gives the tests. check-tests.ts lists the same names, to warn the author of others."""

import math
import numbers
import re
import unittest
import warnings
from collections import namedtuple
from collections.abc import Mapping

from .errors import Failed
from .fixtures import CaptureFixture, Fixture, MonkeyPatch

__all__ = ["CaptureFixture", "MonkeyPatch", "approx", "fail", "fixture", "mark", "param", "raises", "skip", "warns"]

Mark = namedtuple("Mark", "name args kwargs")
Param = namedtuple("Param", "values marks id")


def __getattr__(name):
    raise AttributeError(f"Proofbook's pytest has no `{name}`. It has: {', '.join(__all__)}.")


def fail(reason="", pytrace=True):
    raise Failed(reason)


def skip(reason=""):
    raise unittest.SkipTest(reason)


fail.Exception, skip.Exception = Failed, unittest.SkipTest


def param(*values, marks=(), id=None):
    marks = marks if isinstance(marks, (list, tuple)) else [marks]
    return Param(values, [it.mark for it in marks], id)


def fixture(function=None, *, scope="function", autouse=False, name=None, params=None, ids=None):
    def decorate(function):
        return Fixture(function, name or function.__name__, scope, autouse, params, ids)

    return decorate(function) if function else decorate


class _MarkDecorator:
    def __init__(self, mark):
        self.mark = mark

    def __call__(self, *args, **kwargs):
        if len(args) == 1 and callable(args[0]) and not kwargs:
            args[0].pytestmark = [*getattr(args[0], "pytestmark", []), self]
            return args[0]
        return _MarkDecorator(Mark(self.mark.name, args, kwargs))


class _Marks:
    def __getattr__(self, name):
        if name not in ("parametrize", "skip", "skipif", "usefixtures"):
            raise AttributeError(f"Proofbook's pytest has no `mark.{name}`.")
        return _MarkDecorator(Mark(name, (), {}))


mark = _Marks()


def _names_of(types):
    return " or ".join(it.__name__ for it in (types if isinstance(types, tuple) else [types]))


class _Raises:
    """It is also the `ExceptionInfo` that the `with` statement gives."""

    def __init__(self, expected, pattern):
        self._expected = expected
        self._pattern = pattern

    def __enter__(self):
        return self

    def __exit__(self, kind, error, traceback):
        if kind is None:
            fail(f"DID NOT RAISE {_names_of(self._expected)}")
        if not issubclass(kind, self._expected):
            return False
        self.type, self.value, self.tb, self.typename = kind, error, traceback, kind.__name__
        return self._pattern is None or self.match(self._pattern)

    def match(self, pattern):
        message = "\n".join([str(self.value), *getattr(self.value, "__notes__", [])])
        if not re.search(pattern, message):
            raise AssertionError(f"{message!r} does not match {getattr(pattern, 'pattern', pattern)!r}") from None
        return True

    def errisinstance(self, kind):
        return isinstance(self.value, kind)


def raises(expected_exception, *call, **kwargs):
    if not call:
        pattern = kwargs.pop("match", None)
        if kwargs:
            raise TypeError(f"Proofbook's pytest.raises has no `{next(iter(kwargs))}`.")
        return _Raises(expected_exception, pattern)
    with _Raises(expected_exception, None) as caught:
        call[0](*call[1:], **kwargs)
    return caught


class _Warns:
    def __init__(self, expected, pattern):
        self._catcher = warnings.catch_warnings(record=True)
        self._expected = expected
        self._pattern = pattern

    def __enter__(self):
        self._caught = self._catcher.__enter__()
        warnings.simplefilter("always")
        return self._caught

    def __exit__(self, kind, *rest):
        self._catcher.__exit__(kind, *rest)
        messages = [str(it.message) for it in self._caught if issubclass(it.category, self._expected)]
        if kind is None and not any(re.search(self._pattern, message) for message in messages):
            fail(f"DID NOT WARN {_names_of(self._expected)}")


def warns(expected_warning=Warning, *, match=None):
    return _Warns(expected_warning, match or "")


def _plain(value):
    """A NumPy array as a list."""
    return value.tolist() if hasattr(value, "tolist") else value


class approx:
    shows_its_source = True
    # Makes NumPy leave the comparison to us.
    __array_ufunc__ = None

    def __init__(self, expected, rel=None, abs=None, nan_ok=False):
        self._expected, self._rel, self._abs, self._nan_ok = _plain(expected), rel, abs, nan_ok

    def __eq__(self, actual):
        if hasattr(actual, "flat") and isinstance(self._expected, numbers.Number):
            return all(self._is_close(_plain(it), self._expected) for it in actual.flat)
        return self._is_close(_plain(actual), self._expected)

    def __bool__(self):
        raise AssertionError("approx() must be compared with something: `assert a == approx(b)`.")

    def __repr__(self):
        if isinstance(self._expected, numbers.Real) and math.isfinite(self._expected):
            return f"{self._expected} ± {self._tolerance(self._expected):.1e}"
        return f"approx({self._expected!r})"

    def _tolerance(self, expected):
        if self._abs is not None and self._rel is None:
            return self._abs
        relative = float(1e-6 if self._rel is None else self._rel) * float(abs(expected))
        return max(relative, 1e-12 if self._abs is None else self._abs)

    def _is_close(self, actual, expected):
        if isinstance(expected, Mapping):
            has_keys = isinstance(actual, Mapping) and actual.keys() == expected.keys()
            return has_keys and all(self._is_close(actual[key], expected[key]) for key in expected)
        if isinstance(expected, (list, tuple, range)):
            has_length = hasattr(actual, "__len__") and len(actual) == len(expected)
            return has_length and all(map(self._is_close, actual, expected))
        if isinstance(expected, bool):
            return actual is expected
        if actual == expected:
            return True
        if not isinstance(expected, numbers.Number) or not isinstance(actual, numbers.Number):
            return False
        if expected != expected:
            return self._nan_ok and actual != actual
        return abs(expected) != math.inf and abs(actual - expected) <= self._tolerance(expected)
