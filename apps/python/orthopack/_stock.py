"""The keyword `stock`. The library takes sizes and files, so typed entries go through a temporary file."""

import os
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from itertools import groupby

from . import _json
from ._instance import Stock
from ._messages import Error
from ._settings import repeated, size
from ._values import path_bytes, refusal


def _stated(entry: object) -> bytes:
    if isinstance(entry, tuple | list):
        return size(entry, "`stock`")
    if not isinstance(entry, str | os.PathLike):
        raise refusal("`stock`", entry, "a size, a file's path, a Stock, a dict in the JSON form, or a list of those")
    return path_bytes(entry, "`stock`")


@contextmanager
def stock_sources(stock: object) -> Iterator[list[bytes]]:
    """The entries of LoadOptions::stock, in order."""
    entries = repeated(stock)
    if not entries:
        raise Error("`stock` is empty; list a sheet, or give a `container` in its place")
    sources = []
    temporary = []
    with ExitStack() as files:
        for is_typed, group in groupby(entries, lambda entry: isinstance(entry, Stock | Mapping)):
            if not is_typed:
                sources += [_stated(entry) for entry in group]
                continue
            file = files.enter_context(tempfile.NamedTemporaryFile(suffix=".json"))
            file.write(b'{"stock":%s}' % _json.dumps(list(group), "stock"))
            file.flush()
            temporary.append(file.name)
            sources.append(os.fsencode(file.name))
        try:
            yield sources
        except Error as error:
            message = str(error)
            for name in temporary:
                message = message.replace(name, "`stock`")
            raise Error(message) from None
