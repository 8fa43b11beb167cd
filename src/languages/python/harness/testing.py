"""Runs an answer, then the tests in the same namespace, and reports each test."""

import ast
import builtins
import inspect
import itertools
import sys
import unittest

from . import pytest_stand_in
from .asserts import compile_tests
from .collect import collect, is_case
from .errors import TESTS, describe, is_hidden
from .fixtures import Scope, arguments_of, value_of
from .guard import Guard, restore_names

# The reader's code may replace what is in the real module.
__builtins__ = dict(vars(builtins))

_BUILT_IN_NAMES = {name for name in vars(builtins) if not name.startswith("_")}
# Tests often replace these and do not put them back.
_TESTS_MAY_REPLACE = {"builtins.input", "builtins.print", "builtins.open", "builtins._"}


class TestRun:
    def __init__(self, channel, request, names):
        self._channel = channel
        self._text = channel.text
        self._names = names
        self._starter_names = request.get("starterNames", [])
        self._scopes = {"module": Scope(), "class": Scope()}
        self._defined = {}
        self._has_passed_one = False
        # What has happened in the current test.
        self._failures = []
        self._skip_reason = None
        self._may_skip = False

    def run(self, given, answer, tree):
        """Returns the outcome."""
        sys.modules["pytest"] = pytest_stand_in
        self._watch_skips()
        guard = Guard()
        restore = guard.restore
        try:
            try:
                with self._channel.muted():
                    exec(given, self._names)
                meant = {*self._names, *self._starter_names}
                exec(answer, self._names)
            finally:
                restore()
                sys.settrace(None)
                self._channel.take_streams()
            tests = self._load(tree, (_BUILT_IN_NAMES & self._names.keys()) - meant)
        except BaseException as error:
            self._channel.print(describe(error) + self._advice(error), True)
            return "failed" if isinstance(error, SystemExit) else "panicked"
        if not tests:
            self._channel.print(self._text("pythonNoTestRan") + "\n", True)
            return "failed"

        self._channel.send("plan", names=[test.name for test in tests])
        for _, group in itertools.groupby(tests, lambda test: test.owner):
            group = list(group)
            for test in group:
                self._report(test, ["class"] * (test is group[-1]) + ["module"] * (test is tests[-1]))
        return "ran"

    def _advice(self, error):
        key = {SystemExit: "pythonExitBeforeTests", EOFError: "pythonInputBeforeTests"}.get(type(error))
        return f"\n{self._text(key)}\n" if key else ""

    def _load(self, tree, shadowed):
        lines = {node.name: node.lineno for node in tree.body if isinstance(node, (ast.FunctionDef, ast.ClassDef))}
        before = dict(self._names)
        code = compile_tests(tree, self._names, shadowed, self._text)
        exec(code, self._names)
        # The answer may have used a name first, which would put that test first.
        in_order = sorted(self._names, key=lambda name: lines.get(name, sys.maxsize))
        self._defined = {
            it: self._names[it] for it in in_order if it not in before or before[it] is not self._names[it]
        }
        return collect(self._defined)

    def _watch_skips(self):
        """unittest swallows these two exceptions, and does not say who raised them."""

        def create(kind, *args, **_):
            frame = sys._getframe(1)
            while frame and is_hidden(frame.f_code.co_filename):
                frame = frame.f_back
            if not frame or frame.f_code.co_filename == TESTS:
                self._may_skip = True
            else:
                self._failures.append(self._text("pythonAnswerSkipped"))
            return Exception.__new__(kind, *args)

        unittest.SkipTest.__new__ = unittest.case._ShouldStop.__new__ = staticmethod(create)

    def _report(self, test, ending_scopes):
        """A scope is torn down as part of its last test, so that an error there fails something."""
        self._channel.send("begin", name=test.name)
        self._failures, self._skip_reason, self._may_skip = [], None, False
        self._scopes["function"] = Scope()
        if self._attempt(self._set_up_shared, test):
            restore, names = Guard().restore, dict(self._names)
            self._attempt(self._call, test)
            self._attempt(self._scopes["function"].close)
            changed = restore(_TESTS_MAY_REPLACE) + restore_names(
                self._names, names, {*self._defined, *_BUILT_IN_NAMES}
            )
            self._failures += [self._text("pythonTestsChanged", name=name) for name in changed[:1]]
        for name in ending_scopes:
            self._attempt(self._scopes[name].close)
            self._scopes[name] = Scope()

        is_skipped = self._skip_reason is not None
        if is_skipped and not self._failures:
            if not self._may_skip:
                self._failures.append(self._text("pythonAnswerSkipped"))
            elif "module" in ending_scopes and not self._has_passed_one:
                self._failures.append(self._text("pythonNoTestRan"))
        self._has_passed_one |= not is_skipped and not self._failures
        note = self._text("pythonSkipped", reason=self._skip_reason) if is_skipped else ""
        message, passed = "\n".join(self._failures[:5]) or note, not self._failures
        self._channel.send("result", passed=passed, message=message, wasSkipped=is_skipped and passed)

    def _attempt(self, step, *args):
        try:
            step(*args)
            return True
        except unittest.SkipTest as skip:
            self._skip_reason = str(skip)
        except BaseException as error:
            self._failures.append(describe(error))
        return False

    def _set_up_shared(self, test):
        """Whatever fails here is tried again for the next test, which then fails too."""
        module, owner = self._scopes["module"], self._scopes["class"]
        if "is set up" not in module.values:
            module.callback(unittest.case.doModuleCleanups)
            for hooks in ("setUpModule", "tearDownModule"), ("setup_module", "teardown_module"):
                _use_hooks(*map(self._defined.get, hooks), sys.modules.get("main"), module)
            module.values["is set up"] = True
        if test.owner and "is set up" not in owner.values:
            owner.callback(getattr(test.owner, "doClassCleanups", tuple))
            for hooks in ("setUpClass", "tearDownClass"), ("setup_class", "teardown_class"):
                _use_hooks(*(getattr(test.owner, it, None) for it in hooks), test.owner, owner)
            owner.values["is set up"] = True

    def _call(self, test):
        instance = test.owner and (test.owner(test.attribute) if is_case(test.owner) else test.owner())
        function = getattr(instance, test.attribute) if test.owner else test.function
        if _never_runs(function, instance):
            return self._failures.append(self._text("pythonTestNotPlain"))
        for name in test.needs:
            value_of(name, test, instance, self._scopes)
        if test.owner:
            hooks = (getattr(instance, it, None) for it in ("setup_method", "teardown_method"))
        else:
            hooks = map(self._defined.get, ("setup_function", "teardown_function"))
        _use_hooks(*hooks, function, self._scopes["function"])
        if is_case(test.owner):
            return self._run_case(instance)
        returned = function(**{name: value_of(name, test, instance, self._scopes) for name in arguments_of(function)})
        if returned is not None:
            self._failures.append(self._text("pythonTestNotPlain"))

    def _run_case(self, case):
        result = _CaseResult(self._failures)
        case.run(result)
        if result.skipped:
            self._skip_reason = result.skipped[0][1]
        elif not result.has_succeeded and not self._failures:
            self._failures.append(
                self._text("pythonUnexpectedSuccess" if result.unexpectedSuccesses else "runTestCutShort")
            )


def _never_runs(function, instance):
    """Calling it would only make a coroutine or a generator."""
    awaits = hasattr(instance, "asyncSetUp") and is_case(type(instance))
    return any(
        inspect.isgeneratorfunction(it)
        or inspect.isasyncgenfunction(it)
        or (inspect.iscoroutinefunction(it) and not awaits)
        for it in (function, inspect.unwrap(function))
        if it is function or is_case(type(instance))
    )


def _use_hooks(set_up, tear_down, subject, scope):
    """A hook may take what it is about as its argument."""

    def call(hook):
        hook(*[subject][: len(inspect.signature(hook).parameters)])

    if set_up:
        call(set_up)
    if tear_down:
        scope.callback(call, tear_down)


class _CaseResult(unittest.TestResult):
    def __init__(self, messages):
        super().__init__()
        self.has_succeeded = False
        self._messages = messages

    def addSuccess(self, test):
        self.has_succeeded = True

    def addExpectedFailure(self, test, error):
        self.has_succeeded = True

    def addError(self, test, error):
        self._messages.append(describe(error[1].with_traceback(error[2])))

    addFailure = addError

    def addSubTest(self, test, subtest, error):
        if error:
            self._messages.append(
                f"{subtest.id().removeprefix(test.id()).strip()}\n{describe(error[1].with_traceback(error[2]))}"
            )
