"""Gives each exercise's tests its own main.py, files and input. You do not need to change this."""

import io
import os
import sys
from pathlib import Path

import pytest

EXERCISES = Path(__file__).resolve().parent / "exercises"
inputs = {}


def enter(module):
    folder = Path(module.__file__).resolve().parent
    os.chdir(folder)
    sys.path.insert(0, str(folder))
    # Two exercises may each have a module of the same name.
    for name, other in list(sys.modules.items()):
        path = Path(getattr(other, "__file__", None) or "/")
        if EXERCISES in path.parents and folder not in path.parents and name not in inputs:
            del sys.modules[name]
    sys.modules["main"] = module
    sys.stdin = inputs[module.__name__]
    return folder


def load_answer(name, stdin=""):
    """Runs main.py inside the test module `name`, so that the tests see all that it defines."""
    module = sys.modules[name]
    inputs[name] = io.TextIOWrapper(io.BytesIO(stdin.encode()), "utf-8")
    answer = enter(module) / "main.py"
    try:
        exec(compile(answer.read_bytes(), str(answer), "exec"), vars(module))
    except SystemExit as stop:
        raise RuntimeError("main.py exited before the tests could run.") from stop
    # A function of the answer is no test, whatever its name.
    for key, value in vars(module).items():
        if key.lower().startswith("test") and getattr(value, "__module__", None) == name and callable(value):
            value.__test__ = False


@pytest.hookimpl(hookwrapper=True)
def pytest_make_collect_report():
    """Leaves an exercise's folder once its test file has been read."""
    start = os.getcwd()
    yield
    os.chdir(start)


@pytest.fixture(autouse=True, scope="module")
def exercise_folder(request):
    start = os.getcwd()
    if request.module.__name__ in inputs:
        enter(request.module)
    yield
    os.chdir(start)
