"""Runs a reader's program, or an exercise's tests, in Python 3.9 or later and in Pyodide. It starts in start.py."""
