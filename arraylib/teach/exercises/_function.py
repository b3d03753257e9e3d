"""Exercises that ask for a few lines of NumPy."""

import copy
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from arraylib.teach.exercises._exercise import NEEDS_NOTEBOOK, Exercise, source_html
from arraylib.teach.exercises._verdict import UNANSWERED, Verdict, is_blank


@dataclass(repr=False, eq=False, kw_only=True)
class Function(Exercise):
    """Write a function, which is tried on several inputs.

    Parameters
    ----------
    inputs
        The arguments of each trial, by name, in the order in which they are passed. If one is
        named ``psi`` or ``psi_deg``, some trial must make it zero.
    answer
        Gives the right result for those arguments, usually through arraylib.
    worked
        The worked solution. Its source is shown beneath `solution`.
    tolerance
        The error allowed, as a fraction of the right result, or absolute where that is below 1.
    """

    inputs: Sequence[Mapping[str, Any]]
    answer: Callable[..., Any]
    worked: Callable[..., Any]
    tolerance: float = 1e-6

    _KIND = "Write code"

    def __post_init__(self) -> None:
        super().__post_init__()
        if len(self.inputs) < 3 or len({tuple(trial) for trial in self.inputs}) != 1:
            raise self._fault(
                f"inputs must be three or more dicts with the same names, got {self.inputs!r}"
            )
        for name in {"psi", "psi_deg", "psi_rad"} & set(self.inputs[0]):
            if not any(np.any(np.asarray(trial[name]) == 0) for trial in self.inputs):
                raise self._fault(f"inputs must include {name} = 0")
        if self.answer is self.worked:
            raise self._fault("answer must reach the result by another route than worked")
        self._right = [np.asarray(self.answer(*copy.deepcopy(t).values())) for t in self.inputs]
        self._source = source_html(self.worked)

    def check(self, answer: Any = None, /) -> Verdict:
        """Try a function on each input, and report the first on which it fails."""
        if is_blank(answer):
            return UNANSWERED
        if not callable(answer):
            return Verdict("unclear", "Pass the function itself: its name, with no brackets.")
        results = [outcome(answer, *trial.values()) for trial in self.inputs]
        if all(is_blank(result) for result in results):
            return UNANSWERED
        for trial, result, right in zip(self.inputs, results, self._right, strict=True):
            if fault := self._fault_in(result, right):
                arguments = ", ".join(f"{name} = {_brief(value)}" for name, value in trial.items())
                return Verdict("wrong", f"Not yet. With {arguments}, your function {fault}")
        return Verdict("right", f"Right, on all {len(self.inputs)} inputs.")

    def check_solution(self) -> Verdict:
        """Put the worked solution through the exercise's own check."""
        return self.check(self.worked)

    def _fault_in(self, result: Any, right: np.ndarray) -> str:
        if isinstance(result, BaseException):
            return stopped(result)
        if is_blank(result):
            return "returned nothing. Does every path end in a return?"
        got = outcome(np.asarray, result)
        if not isinstance(got, np.ndarray) or got.dtype.kind not in "biufc":
            return f"returned a {type(result).__name__} where numbers are needed."
        if got.shape != right.shape and not got.size == right.size == 1:
            return f"returned shape {got.shape} where shape {right.shape} is needed."
        got, right = got.ravel() * 1.0, right.ravel() * 1.0
        with np.errstate(all="ignore"):
            allowed = self.tolerance * np.maximum(1, abs(right))
            close = (got == right) | (np.isfinite(right) & (abs(got - right) <= allowed))
        if close.all():
            return ""
        first = int(np.argmin(close))
        where = f" at index {first}" if got.size > 1 else ""
        if np.isnan(got[first]):
            return (
                f"returned NaN{where}. That usually comes from 0/0, where the limit is needed, "
                "or from an inverse cosine or a root outside its range."
            )
        theirs, ours = (_brief(_without_noise(values[first])) for values in (got, right))
        return f"returned {theirs}{where}, where {ours} is right."

    def _question_end(self, published: bool) -> str:
        return NEEDS_NOTEBOOK if published else ""

    def _solution_end(self) -> str:
        return self._source


def outcome(function: Callable[..., Any], *arguments: Any) -> Any:
    """What a student's function returns or raises, given its own copy of the arguments."""
    try:
        with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
            return function(*copy.deepcopy(arguments))
    except NotImplementedError:
        return None
    except (Exception, SystemExit) as error:
        return error


def stopped(error: BaseException) -> str:
    """The end of a sentence that reports a student's exception."""
    return f"stopped with {type(error).__name__}: {str(error)[:300]}"


def _without_noise(value: complex) -> complex:
    real, imaginary = (0.0 if abs(part) < 1e-12 else part for part in (value.real, value.imag))
    return complex(real, imaginary) if imaginary else real


def _brief(value: Any) -> str:
    if not isinstance(value, int | float | complex | list | tuple | np.ndarray | np.number):
        return repr(value)
    text = np.array2string(
        np.asarray(value),
        max_line_width=1000,
        threshold=8,
        separator=", ",
        formatter={"float_kind": "{:.8g}".format, "complex_kind": "{:.8g}".format},
    )
    return " ".join(text.split())
