"""Reports a run as the events of script/shared/events.ts. Each is a line: the run's secret, then JSON."""

import builtins
import codecs
import contextlib
import io
import os
import sys
import threading
from json import JSONEncoder
from os import write

# The reader's code may replace what is in the real module.
__builtins__ = dict(vars(builtins))

MAX_HELD_CHARACTERS = 1024


class Channel:
    def __init__(self, secret, strings):
        self._secret = secret
        self._strings = strings
        self._descriptor = os.dup(1)
        self._encode = JSONEncoder().encode
        self._lock = threading.RLock()
        self._held = ""
        self._held_is_stderr = False
        self._is_muted = False
        self._streams = []

    def text(self, key, **values):
        """One of the book's strings."""
        text = self._strings[key]
        for name, value in values.items():
            text = text.replace("{" + name + "}", str(value))
        return text

    def send(self, kind, **fields):
        with self._lock:
            self.flush()
            data = (self._secret + self._encode({"type": kind, **fields}) + "\n").encode()
            while data:
                data = data[write(self._descriptor, data) :]

    def print(self, text, is_stderr):
        """Holds back an unfinished line, since `print` writes in many small pieces."""
        if self._is_muted:
            return
        with self._lock:
            if is_stderr != self._held_is_stderr:
                self.flush()
            self._held += text
            self._held_is_stderr = is_stderr
            if "\n" in text or len(self._held) > MAX_HELD_CHARACTERS:
                self.flush()

    def flush(self):
        with self._lock:
            text, self._held = self._held, ""
            if text:
                self.send("output", text=text, isStderr=self._held_is_stderr)

    def take_streams(self):
        for name, number, errors in ("stdout", 1, "surrogateescape"), ("stderr", 2, "backslashreplace"):
            stream = io.TextIOWrapper(_Output(self, name, number), "utf-8", errors, "\n", write_through=True)
            # Collecting a stream would close its buffer, which the reader's own wrapper may still use.
            self._streams.append(stream)
            setattr(sys, name, stream)
            setattr(sys, f"__{name}__", stream)

    @contextlib.contextmanager
    def muted(self):
        """Also hides what goes straight to the descriptors, as a child process's output does."""
        saved = {number: os.dup(number) for number in (1, 2)}
        with open(os.devnull, "wb") as nowhere:
            for number in saved:
                os.dup2(nowhere.fileno(), number)
        self._is_muted = True
        try:
            yield
        finally:
            self._is_muted = False
            for number, copy in saved.items():
                os.dup2(copy, number)
                os.close(copy)


class _Output(io.RawIOBase):
    def __init__(self, channel, name, number):
        self.name = f"<{name}>"
        self._channel = channel
        self._number = number
        self._decoder = codecs.getincrementaldecoder("utf-8")("replace")

    def writable(self):
        return True

    def fileno(self):
        return self._number

    def write(self, data):
        self._channel.print(self._decoder.decode(bytes(data)), self._number == 2)
        return len(data)

    def flush(self):
        self._channel.flush()
