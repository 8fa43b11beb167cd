"""Reads a task, compiles its code, and runs it as a program or with its tests."""

import __future__
import ast
import atexit
import builtins
import gc
import json
import os
import sys
import threading
import types

from .channel import Channel
from .errors import ANSWER, GIVEN, TESTS, describe, describe_syntax_error, remember_source
from .testing import TestRun


def main(task_file, strings):
    with open(task_file, encoding="utf-8") as file:
        task = json.load(file)
    os.remove(task_file)
    request = task["request"]
    channel = Channel(task["secret"], strings)
    channel.take_streams()
    has_tests = "tests" in request
    _enter_folder(request["code"])
    _report_hard_exit(channel, has_tests)

    try:
        given = _compile(request.get("prelude", ""), GIVEN)
        answer = _compile(request["code"], ANSWER, given.co_flags & __future__.annotations.compiler_flag)
        tests = _compile(request["tests"], TESTS, ast.PyCF_ONLY_AST) if has_tests else None
    except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
        return channel.send("end", outcome="rejected", diagnostics=describe_syntax_error(error))

    if has_tests:
        _new_module("__main__")
        outcome = TestRun(channel, request, _new_module("main")).run(given, answer, tests)
    else:
        outcome = _run_program(channel, given, answer)
        _shut_down()
    channel.send("end", outcome=outcome)


def _compile(source, filename, flags=0):
    remember_source(filename, source)
    return compile(source, filename, "exec", flags, dont_inherit=True)


def _enter_folder(code):
    """Makes things look as they do after `python main.py`."""
    with open(ANSWER, "w", encoding="utf-8", errors="replace") as file:
        file.write(code)
    sys.argv = [ANSWER]
    sys.path[0] = os.getcwd()
    # An input may have the name of a module that only the harness has imported.
    for name in os.listdir():
        if name.endswith(".py"):
            sys.modules.pop(name.removesuffix(".py"), None)


def _new_module(name):
    module = sys.modules[name] = types.ModuleType(name)
    module.__file__ = os.path.abspath(ANSWER)
    module.__builtins__ = builtins
    return vars(module)


def _report_hard_exit(channel, has_tests):
    real_exit, process = os._exit, os.getpid()

    def _exit(status):
        # A forked child ends in this way too.
        if os.getpid() == process:
            channel.send("end", outcome="failed" if status or has_tests else "ran")
        real_exit(status)

    os._exit = _exit


def _run_program(channel, given, answer):
    names = _new_module("__main__")
    try:
        with channel.muted():
            exec(given, names)
        exec(answer, names)
    except SystemExit as stop:
        if stop.code is None or stop.code == 0:
            return "ran"
        is_status = isinstance(stop.code, int)
        channel.print(f"{channel.text('runExitStatus', status=stop.code) if is_status else stop.code}\n", True)
        return "failed"
    except BaseException as error:
        channel.print(describe(error), True)
        return "panicked"
    return "ran"


def _shut_down():
    """Does now what Python does at its exit, since all of it may print."""
    threading._shutdown()
    atexit._run_exitfuncs()
    sys.modules.pop("__main__", None)
    gc.collect()
    if sys.stdout and not getattr(sys.stdout, "closed", False) and hasattr(sys.stdout, "flush"):
        sys.stdout.flush()
