"""What a check says."""

from dataclasses import dataclass
from html import escape
from typing import Literal

from arraylib.teach._publish import STATIC, recordings_folder

Status = Literal["right", "wrong", "unclear", "unanswered"]


def styled(html: str) -> str:
    """Add the style sheet, which the book links for itself and JupyterLab does not."""
    if recordings_folder():
        return html
    return f"<style>{(STATIC / 'exercise.css').read_text(encoding='utf-8')}</style>{html}"


@dataclass(frozen=True, repr=False)
class Verdict:
    """The outcome of a check. It displays itself, and is true only for a right answer.

    Attributes
    ----------
    status
        ``"right"``, ``"wrong"``, ``"unclear"`` (the check asks again) or ``"unanswered"``.
    message
        What the student is told, as plain text.
    html
        A fuller form of the message, where there is one.
    """

    status: Status
    message: str
    html: str = ""

    def __bool__(self) -> bool:
        return self.status == "right"

    def __repr__(self) -> str:
        return self.message

    def _repr_html_(self) -> str:
        body = self.html or f'<span class="mathjax_ignore">{escape(self.message)}</span>'
        return styled(f'<div class="exercise-verdict" data-status="{self.status}">{body}</div>')


UNANSWERED = Verdict("unanswered", "Not answered yet.")


def is_blank(answer: object) -> bool:
    """Whether this is what an untouched answer cell holds."""
    if isinstance(answer, str):
        return answer.strip() in ("", "...", "…")
    return answer is None or answer is Ellipsis
