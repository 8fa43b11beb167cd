"""Undoes changes to what tests rely on. It stops shortcuts, not someone who sets out to break the harness."""

import builtins
import sys
from types import ModuleType

# The reader's code may replace what is in the real module.
__builtins__ = dict(vars(builtins))

_MODULES = ("builtins", "math", "pytest", "unittest", "unittest.case", "unittest.result", "unittest.util")
_MISSING = object()


class Guard:
    """Remembers the modules that judge an answer, and their classes, as they are when it is made."""

    def __init__(self):
        own = [name for name in sys.modules if name.startswith(__package__)]
        self._modules = {name: sys.modules[name] for name in [*_MODULES, *own] if name in sys.modules}
        owners = dict(self._modules)
        for name, module in self._modules.items():
            for value in vars(module).values():
                if name != "builtins" and isinstance(value, type) and value.__module__ == module.__name__:
                    owners[value.__name__] = value
        self._saved = [(label, owner, dict(vars(owner))) for label, owner in owners.items()]

    def restore(self, keep=()):
        """Returns the names of the functions, classes and modules that had been changed."""
        changed = [name for name, module in self._modules.items() if sys.modules.get(name) is not module]
        sys.modules.update(self._modules)
        for label, owner, saved in self._saved:
            now = dict(vars(owner))
            for name in {**saved, **now}:
                old, new = saved.get(name, _MISSING), now.get(name, _MISSING)
                if old is new or f"{label}.{name}" in keep or _is_late_import(old, new):
                    continue
                if old is _MISSING:
                    delattr(owner, name)
                else:
                    setattr(owner, name, old)
                if callable(old) or callable(new):
                    changed.append(f"{label}.{name}")
        return changed


def _is_late_import(old, new):
    """Such as `unittest.mock` and `unittest.IsolatedAsyncioTestCase`."""
    is_async_case = isinstance(new, type) and new.__module__ == "unittest.async_case"
    return old is _MISSING and (isinstance(new, ModuleType) or is_async_case)


def restore_names(names, saved, watched):
    """Does the same for the `watched` keys of a namespace. A variable may change."""
    changed = []
    for name in watched:
        old, new = saved.get(name, _MISSING), names.get(name, _MISSING)
        if old is not new and (callable(old) or isinstance(old, ModuleType) or (old is _MISSING and callable(new))):
            changed.append(name)
            if old is _MISSING:
                del names[name]
            else:
                names[name] = old
    return changed
