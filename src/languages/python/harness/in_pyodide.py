"""Makes Pyodide behave as plain Python does. Only Pyodide imports this."""

import asyncio
import atexit
import contextlib
import functools
import gc
import importlib.util
import json
import random
import re
import sys
import time
import types

from . import start

# Importing these does something.
_NOT_AHEAD = {"this", "antigravity", "idlelib", "turtledemo"}


class _Loop(asyncio.BaseEventLoop):
    """Pyodide's own loop needs the browser's, and Python's needs sockets. With no I/O, waiting is sleeping."""

    def __init__(self):
        super().__init__()
        self._selector = types.SimpleNamespace(select=lambda seconds: time.sleep(1 if seconds is None else seconds))

    def _process_events(self, events):
        """There are none."""

    def _write_to_self(self):
        """No other thread can need to wake it."""


def _cache_in_python():
    """A recursion through the C version of `functools.cache` soon fills a browser's stack. This version uses none."""
    spec = importlib.util.find_spec("functools")
    copy = importlib.util.module_from_spec(spec)
    in_c, sys.modules["_functools"] = sys.modules["_functools"], None
    spec.loader.exec_module(copy)
    sys.modules["_functools"] = in_c
    return copy._lru_cache_wrapper


def prepare():
    asyncio._set_running_loop(None)
    asyncio.run = asyncio.runners.run
    asyncio.events._set_event_loop_policy(None)
    asyncio.events._get_event_loop_policy()._loop_factory = _Loop
    time.sleep = time.sleep.__wrapped__
    functools._lru_cache_wrapper = _cache_in_python()
    # JavaScript's objects are outside the memory that is put back after each run.
    sys.meta_path[:] = [it for it in sys.meta_path if type(it).__name__ != "JsFinder"]
    for name in [it for it in sys.modules if it.partition(".")[0] in ("js", "pyodide_js")]:
        del sys.modules[name]
    sys.dont_write_bytecode = True
    atexit._clear()
    gc.freeze()


def import_ahead(task_file):
    """Imports the standard modules that the task names. Compiling one can take longer than all the rest of a check."""
    with open(task_file, encoding="utf-8") as file:
        request = json.load(file)["request"]
    source = "\n".join(request.get(part, "") for part in ("prelude", "code", "tests"))
    words = set(re.findall(r"\w+", " ".join(re.findall(r"(?m)^[ \t]*(?:import|from) .*", source))))
    names = [it for it in words & sys.stdlib_module_names if it not in _NOT_AHEAD and not it.startswith("_")]
    for name in names + ["unittest.mock"] * ("mock" in words):
        with contextlib.suppress(Exception):
            importlib.import_module(name)
    gc.freeze()


def run(task_file, strings):
    # Every run starts from the same memory.
    random.seed()
    # With no memory left to report in, the run has no end, and the page says so.
    with contextlib.suppress(MemoryError):
        start.main(task_file, strings)
