"""Python's numbers, text and paths as the library takes them. NumPy's are known without importing it."""

import numbers
import os
import reprlib
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

from ._messages import Error

Number: TypeAlias = int | float | Decimal | Fraction
Path: TypeAlias = str | os.PathLike[str]

# Past the library's own limits, which give the better message. This one keeps 1e999999 from being written out.
_MOST_DIGITS = 60
_PLAIN_LIMIT = 10**18


class _RoundedFloat(float):
    """One that has lost digits. It keeps them, so that a document that comes back describes the same job."""

    exact: Decimal


def float_of(text: str) -> float:
    if Decimal(repr(float(text))) == Decimal(text):
        return float(text)
    rounded = _RoundedFloat(text)
    rounded.exact = Decimal(text)
    return rounded


def refusal(what: str, value: object, wanted: str) -> Error:
    return Error(f"{what} is {reprlib.repr(value)}; give {wanted}")


def is_bool(value: object) -> bool:
    return type(value).__name__ in ("bool", "bool_")


def is_number(value: object) -> bool:
    return isinstance(value, int | float | Decimal | numbers.Real) and not isinstance(value, bool)


def is_plain_int(value: object) -> bool:
    """Most numbers are, and need no further checks."""
    return type(value) is int and -_PLAIN_LIMIT < value < _PLAIN_LIMIT


def as_decimal(value: object, what: str) -> Decimal:
    """Exactly, and a float as the shortest form for its own precision. It may be infinite, or not a number."""
    if not is_number(value):
        raise refusal(what, value, "a number")
    if isinstance(value, int | Decimal):
        return Decimal(value)
    if isinstance(value, _RoundedFloat):
        return value.exact
    if isinstance(value, float):
        return Decimal(float.__repr__(value))
    if not isinstance(value, numbers.Rational):
        return Decimal(str(value))
    # In integers, since the caller's decimal context may round.
    for places in range(_MOST_DIGITS):
        units, rest = divmod(int(value.numerator) * 10**places, int(value.denominator))
        if rest == 0:
            return Decimal(f"{units}e-{places}")
    raise Error(f"{what} is {value}, which has no exact decimal; round it")


def exact(value: object, what: str) -> Decimal:
    """A finite number."""
    number = as_decimal(value, what)
    if not number.is_finite():
        raise refusal(what, value, "a finite number")
    if number and abs(number.adjusted()) > _MOST_DIGITS:
        raise Error(f"{what} is {number:.3e}, which has too many digits; keep to 18, or change the unit")
    return number


def digits(value: object, what: str) -> str:
    """Without an exponent or trailing zeros, so that a count of 2.0 is 2."""
    if is_plain_int(value):
        return str(value)
    text = f"{exact(value, what) or 0:f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def whole(value: object, what: str) -> int:
    number = exact(value, what)
    if number != int(number) or not 0 <= number < 2**63:
        raise refusal(what, value, "a whole number from 0 up")
    return int(number)


def switch(value: object, what: str) -> bool:
    """Truth alone would take "no" for yes."""
    if not is_bool(value):
        raise refusal(what, value, "True or False")
    return bool(value)


def utf8(value: object, what: str) -> bytes:
    if not isinstance(value, str):
        raise refusal(what, value, "text")
    try:
        return value.encode()
    except UnicodeEncodeError as error:
        raise Error(f"{what} holds {value[error.start]!r}, which is not a character; remove it") from None


def path_bytes(value: object, what: str) -> bytes:
    # The system would end the name at a NUL, and so take another file.
    if not isinstance(value, str | os.PathLike) or not os.fspath(value) or "\0" in os.fsdecode(value):
        raise refusal(what, value, "a file's path")
    try:
        return os.fsencode(value)
    except UnicodeEncodeError:
        raise refusal(what, value, "a file's path") from None
