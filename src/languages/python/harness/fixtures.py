"""pytest's fixtures: how a test gets its arguments, and the ones that are built in."""

import contextlib
import inspect
import io
import os
import pathlib
import pkgutil
import shutil
import sys
import tempfile
import types
from collections import namedtuple

Fixture = namedtuple("Fixture", "function name scope autouse params ids")
CaptureResult = namedtuple("CaptureResult", "out err")

_MISSING = object()


def arguments_of(function, is_method=False):
    """The names that pytest would fill. `mock.patch` fills the first ones itself."""
    parameters = inspect.signature(function).parameters.values()
    names = [
        it.name
        for it in parameters
        if it.default is it.empty and it.kind in (it.POSITIONAL_OR_KEYWORD, it.KEYWORD_ONLY)
    ]
    default = getattr(sys.modules.get("unittest.mock"), "DEFAULT", None)
    mocks = [it for it in getattr(function, "patchings", []) if not it.attribute_name and it.new is default]
    return names[is_method + len(mocks) :]


class Scope(contextlib.ExitStack):
    """The fixtures that a test, a class or the whole run has set up. Closing it tears them down."""

    def __init__(self):
        super().__init__()
        self.values = {}


def value_of(name, test, instance, scopes):
    """`scopes` has a `Scope` for "function", "class" and "module"."""
    if name in test.arguments:
        return test.arguments[name]
    if name not in test.fixtures:
        known = ", ".join(sorted([*test.fixtures, "request"]))
        raise LookupError(f"There is no fixture `{name}`. There are: {known}.")
    fixture, is_method = test.fixtures[name]
    scope = scopes.get(fixture.scope, scopes["module"])
    index = test.fixture_params.get(name)
    key = (fixture.function, index)
    if key not in scope.values:
        request = types.SimpleNamespace(addfinalizer=scope.callback, cls=test.owner, instance=instance)
        if index is not None:
            request.param = fixture.params[index]
        function = types.MethodType(fixture.function, instance) if is_method else fixture.function
        arguments = {
            it: request if it == "request" else value_of(it, test, instance, scopes) for it in arguments_of(function)
        }
        value = function(**arguments)
        if inspect.isgeneratorfunction(function):
            scope.callback(next, value, None)
            value = next(value)
        scope.values[key] = value
    return scope.values[key]


class CaptureFixture:
    __class_getitem__ = classmethod(types.GenericAlias)

    def __init__(self):
        self._streams = [io.TextIOWrapper(io.BytesIO(), "utf-8", newline="", write_through=True) for _ in "12"]

    def readouterr(self):
        result = CaptureResult(*(stream.buffer.getvalue().decode(errors="replace") for stream in self._streams))
        for stream in self._streams:
            stream.seek(0)
            stream.truncate()
        return result


def capsys():
    capture = CaptureFixture()
    with contextlib.redirect_stdout(capture._streams[0]), contextlib.redirect_stderr(capture._streams[1]):
        yield capture
    unread = capture.readouterr()
    sys.stdout.write(unread.out)
    sys.stderr.write(unread.err)


class MonkeyPatch:
    def __init__(self):
        self._undo = contextlib.ExitStack()

    @classmethod
    @contextlib.contextmanager
    def context(cls):
        patch = cls()
        try:
            yield patch
        finally:
            patch.undo()

    def undo(self):
        self._undo.close()

    def setattr(self, target, name, value=_MISSING, raising=True):
        if value is _MISSING:
            (target, name), value = _resolve(target), name
        self._save_attribute(target, name, raising)
        setattr(target, name, value)

    def delattr(self, target, name=_MISSING, raising=True):
        if name is _MISSING:
            target, name = _resolve(target)
        if raising or hasattr(target, name):
            self._save_attribute(target, name, raising)
            delattr(target, name)

    def _save_attribute(self, target, name, raising):
        old = getattr(target, name) if raising else getattr(target, name, _MISSING)
        if inspect.isclass(target):
            old = vars(target).get(name, _MISSING)
        self._undo.callback(*((delattr, target, name) if old is _MISSING else (setattr, target, name, old)))

    def setitem(self, dic, name, value):
        self._undo.callback(*((dic.__setitem__, name, dic[name]) if name in dic else (dic.pop, name, None)))
        dic[name] = value

    def delitem(self, dic, name, raising=True):
        if raising or name in dic:
            self._undo.callback(dic.__setitem__, name, dic.pop(name))

    def setenv(self, name, value):
        self.setitem(os.environ, name, str(value))

    def delenv(self, name, raising=True):
        self.delitem(os.environ, name, raising)

    def syspath_prepend(self, path):
        self.setattr(sys, "path", [str(path), *sys.path])

    def chdir(self, path):
        self._undo.callback(os.chdir, os.getcwd())
        os.chdir(path)


def _resolve(dotted):
    owner, _, name = dotted.rpartition(".")
    return pkgutil.resolve_name(owner), name


def monkeypatch():
    with MonkeyPatch.context() as patch:
        yield patch


def tmp_path():
    folder = tempfile.mkdtemp()
    yield pathlib.Path(folder).resolve()
    shutil.rmtree(folder, ignore_errors=True)


BUILT_IN = [Fixture(it, it.__name__, "function", False, None, None) for it in (capsys, monkeypatch, tmp_path)]
