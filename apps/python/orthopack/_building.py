"""Makes frozen records from documents that the library wrote, without the checks that users' values need."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, Generic, TypeVar

_Record = TypeVar("_Record")


class Builder(Generic[_Record]):
    """`types` converts the fields that JSON does not tell apart, such as 2 from 2.0, unless they are None."""

    def __init__(
        self, kind: type[_Record], defaults: Mapping[str, object], types: Mapping[str, Callable[[Any], object]]
    ) -> None:
        self._kind = kind
        # A record's fields are in the order of its class, whatever the document's.
        self._blank = {name: defaults.get(name) for name in kind.__annotations__}
        self._types = [(name, convert) for name, convert in types.items() if name in self._blank]

    def one(self, entry: Mapping[str, object]) -> _Record:
        return self.all((entry,))[0]

    def all(self, entries: Iterable[Mapping[str, object]]) -> tuple[_Record, ...]:
        records = []
        for entry in entries:
            fields = {**self._blank, **entry}
            for name, convert in self._types:
                if (value := fields[name]) is not None:
                    fields[name] = convert(value)
            record = object.__new__(self._kind)
            object.__setattr__(record, "__dict__", fields)
            records.append(record)
        return tuple(records)
