"""Read the numbers that a student types. Nothing is evaluated: the text is matched to patterns.

static/exercise.js does the same in the published page, function for function.
"""

import math
import re
from typing import NamedTuple

_LONGEST = 1000
_SPELLINGS = [
    (r"[\t-\r \u00a0\u2000-\u200a\u202f\u3000]+", " "),
    (r"^ | $", ""),
    (r"[−–—‐‑]", "-"),
    (r"[º˚]", "°"),
    (r"\*?(?:lambda|λ)", "λ"),
    (r"(?:np\.|math\.)?pi", "π"),
    (r"(?:np\.|math\.)?(?:sqrt|√) ?\(([0-9.]+)\)", r"√\1"),
    (r"\+/?-", "±"),
    (r" ?[*×·] ?", "*"),
    (r" ?/ ?", "/"),
    (r"(^|[,;] ?| )[a-zα-ω][a-zα-ω0-9_]{0,12} ?[=≈] ?", r"\1"),
    (r"^[=≈~] ?|\.$", ""),
    (r"^[\[({] ?(.*?) ?[\])}]$", r"\1"),
    (r",? (?:and|or|&) ", ", "),
    (r"(^|[,;] ?)([-+±]) ", r"\1\2"),
    (r" (?=[a-z°%ω])", ""),
]
_NUMBER = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)"
_TERM = re.compile(
    rf"([-+±]?)(?:({_NUMBER})(?:e([-+]?[0-9]{{1,2}}))?)?\*?(π|λ|√{_NUMBER})?"
    rf"(?:/({_NUMBER}|π|√{_NUMBER}))?([a-z°%ωλ]*)"
)
_THOUSANDS = re.compile(r"(?<![0-9])[1-9][0-9]{0,2},[0-9]{3}(?![0-9])")


class Typed(NamedTuple):
    """A number, half a unit in its last typed digit (0 if it is exact), and its unit."""

    value: float
    slack: float
    suffix: str
    has_pi: bool


class Unclear(Exception):
    """The text cannot be read in just one way. The argument names what to tell the student."""


def read(text: str, many: bool) -> list[Typed]:
    """The numbers in the text; an empty list for "none"."""
    if len(text) > _LONGEST:
        raise Unclear("unreadable")
    text = text.lower()
    for pattern, spelling in _SPELLINGS:
        text = re.sub(pattern, spelling, text)
    if text in ("none", "nonulls", "∅", ""):
        return []
    if many and re.search(r"[0-9] [πλ]", text) and not re.search(r"[,;]", text):
        raise Unclear("separate")
    text = re.sub(r"([0-9]) ([πλ])", r"\1\2", text)
    words = re.split(r"[; ]|(?<![0-9]),|,(?![0-9])", text)
    words = _settle_commas([word for word in words if word], text, many)
    if not words:
        raise Unclear("unreadable")
    return [number for word in words for number in _term(word)]


def _settle_commas(words: list[str], text: str, many: bool) -> list[str]:
    """Decide whether each comma between digits is a decimal mark or separates two values."""
    commas = [word.count(",") for word in words]
    if not any(commas):
        return words
    if not many:
        if "." in text or max(commas) > 1 or _THOUSANDS.search(text):
            raise Unclear("comma")
    elif max(commas) > 1 or "." in text or "/" in text:
        if ";" in text:
            raise Unclear("separate")
        return [part for word in words for part in word.split(",")]
    elif ";" not in text and (len(words) == 1 or min(commas) == 0):
        raise Unclear("separate")
    return [word.replace(",", ".") for word in words]


def _term(word: str) -> list[Typed]:
    found = _TERM.fullmatch(word)
    if not found or not (found[2] or found[4]):
        raise Unclear("unreadable")
    sign, digits, exponent, symbol, divisor, suffix = found.groups("")
    power = int(exponent or 0)
    below = _factor(divisor)
    value = _factor(digits) * 10.0**power * _factor(symbol) / below if below else math.inf
    if not math.isfinite(value):
        raise Unclear("unreadable")
    exact = divisor or symbol not in ("", "λ") or not digits
    slack = 0 if exact else 0.5 * 10.0 ** (power - len(digits.partition(".")[2]))
    suffix = suffix or ("λ" if symbol == "λ" else "")
    signs = {"-": [-1], "±": [-1, 1]}.get(sign, [1])
    return [Typed(each * value, slack, suffix, symbol == "π") for each in signs]


def _factor(text: str) -> float:
    if text.startswith("√"):
        return math.sqrt(float(text[1:]))
    return {"": 1.0, "λ": 1.0, "π": math.pi}.get(text) or float(text)
