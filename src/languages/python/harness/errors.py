"""Describes an exception as Python does, without the frames of the harness and of unittest."""

import linecache
import os
import re
import sys
import traceback
import unittest

ANSWER = "main.py"
GIVEN = "given.py"
TESTS = "tests.py"

_HIDDEN = tuple(os.path.dirname(path) + os.sep for path in (__file__, unittest.__file__))
_LIBRARY = os.path.dirname(traceback.__file__) + os.sep
# On a narrow screen, these lines wrap and point at the wrong code.
_CARETS = re.compile(r"^ {4,}~*\^[~^]*\n", re.MULTILINE)
_MAX_FRAMES = 1100
_MAX_LINES = 60
_MAX_LINE_LENGTH = 2000


class Failed(BaseException):
    """What `pytest.fail` raises. As in pytest, `except Exception` does not catch it."""

    __module__ = "builtins"


def is_hidden(filename):
    return filename.startswith(_HIDDEN) or filename == "<frozen runpy>"


def remember_source(filename, source):
    """Lets tracebacks quote it, whatever is on the disk."""
    lines = [line + "\n" for line in source.split("\n")]
    linecache.cache[filename] = (len(source), None, lines, filename)


def describe(error):
    # The reader may have left too little room for this.
    sys.setrecursionlimit(max(sys.getrecursionlimit(), 1000))
    report = traceback.TracebackException(type(error), error, error.__traceback__, limit=-_MAX_FRAMES)
    _hide_frames(report)
    if isinstance(error, (AssertionError, Failed)) and all(frame.filename == TESTS for frame in report.stack):
        # The place and the values are all that matter.
        places = [f"{TESTS}:{frame.lineno}: {frame.line}\n" for frame in report.stack]
        text = "".join([*places, *report.format_exception_only()])
    else:
        text = _CARETS.sub("", "".join(report.format()))
    lines = [line if len(line) <= _MAX_LINE_LENGTH else line[:_MAX_LINE_LENGTH] + "…" for line in text.split("\n")]
    if len(lines) > _MAX_LINES:
        lines[_MAX_LINES // 2 : -_MAX_LINES // 2] = ["  …"]
    return "\n".join(lines)


def _hide_frames(report):
    waiting = [report]
    while waiting:
        report = waiting.pop()
        report.stack[:] = [frame for frame in report.stack if not is_hidden(frame.filename)]
        for frame in report.stack:
            frame.filename = frame.filename.removeprefix(_LIBRARY)
        waiting += filter(None, [report.__cause__, report.__context__, *(getattr(report, "exceptions", None) or [])])


def describe_syntax_error(error):
    """Keeps the line's indentation, which Python drops, so that the editor can tell the column from the carets."""
    if not isinstance(error, SyntaxError) or not error.lineno:
        return f"{type(error).__name__}: {error}"
    line = linecache.getline(error.filename, error.lineno).rstrip("\n")
    start = min(max((error.offset or 1) - 1, 0), len(line))
    end = len(line)
    if getattr(error, "end_lineno", None) in (None, error.lineno):
        end = min((getattr(error, "end_offset", None) or 0) - 1, end)
    margin = "".join(letter if letter == "\t" else " " for letter in line[:start])
    return "\n".join(
        [
            f'  File "{error.filename}", line {error.lineno}',
            f"    {line}",
            f"    {margin}{'^' * max(end - start, 1)}",
            f"{type(error).__name__}: {error.msg}",
        ]
    )
