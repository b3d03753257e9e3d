"""Run a notebook and store its text outputs, which are what `pytest --nbval` compares."""

import hashlib
import os
import re
import shutil
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from arraylib.course import CourseError
from arraylib.course.execute import run_notebook

__all__ = ["NOT_STORED", "refresh_notebook", "stored_form"]

# Pictures and widgets. Each comes with a text/plain form, which is stored and compared instead.
NOT_STORED = (
    "application/vnd.jupyter.widget-view+json",
    "application/vnd.plotly.v1+json",
    "image/jpeg",
    "image/png",
    "image/svg+xml",
    "text/html",
)

_COLLAPSED_TAGS = {"exercise", "hide-input"}
_METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


def refresh_notebook(path: Path) -> bool:
    """Run the notebook and store its text outputs. Return whether the file changed.

    If a cell fails, `CourseError` names it and the file stays as it was.
    """
    before = path.read_bytes()
    notebook = run_notebook(path)
    _check_outputs(path, notebook)
    after = (nbformat.writes(stored_form(notebook)) + "\n").encode("utf-8")
    if after == before:
        return False
    if path.read_bytes() != before:
        raise CourseError(f"{path.name} was edited while it ran; refresh it again")
    _replace(path.resolve(), after)
    return True


def stored_form(notebook: NotebookNode) -> NotebookNode:
    """A copy without pictures, widget state, timings or anything that names a machine."""
    cells: list[NotebookNode] = []
    count = 0
    for original in notebook.cells:
        cell = nbformat.from_dict(original)
        cell.metadata = _cell_metadata(cell)
        taken = {earlier.id for earlier in cells}
        if not cell.get("id") or cell.id in taken:
            seed = f"{len(cells)} {cell.source}".encode()
            cell.id = hashlib.sha256(seed).hexdigest()[:8]
        if cell.cell_type == "code":
            if not cell.source.strip():
                cell.update(execution_count=None, outputs=[])
            if cell.execution_count is not None:
                cell.execution_count = count = count + 1
            cell.outputs = _text_outputs(cell)
        cells.append(cell)
    return nbformat.from_dict(
        {"cells": cells, "metadata": _METADATA, "nbformat": 4, "nbformat_minor": 5}
    )


def _cell_metadata(cell: NotebookNode) -> NotebookNode:
    metadata = {key: cell.metadata[key] for key in ("tags", "slideshow") if cell.metadata.get(key)}
    if _COLLAPSED_TAGS.intersection(metadata.get("tags", ())):
        metadata["jupyter"] = {"source_hidden": True}
    return nbformat.from_dict(metadata)


def _text_outputs(cell: NotebookNode) -> list[NotebookNode]:
    outputs: list[NotebookNode] = []
    for output in cell.outputs:
        if output.output_type == "stream":
            # Where the kernel cuts a stream into messages depends on timing.
            if outputs and outputs[-1].get("name") == output.name:
                outputs[-1].text += output.text
            else:
                outputs.append(output)
        elif "text/plain" in output.get("data", {}):
            output.update(data={"text/plain": output.data["text/plain"]}, metadata={})
            if output.output_type == "execute_result":
                output.execution_count = cell.execution_count
            outputs.append(output)
    return outputs


def _check_outputs(path: Path, notebook: NotebookNode) -> None:
    """Refuse what nbval could never confirm."""
    for index, cell in enumerate(notebook.cells):
        for output in cell.get("outputs", ()):
            unknown = set(output.get("data", ())) - {"text/plain", *NOT_STORED}
            if output.output_type == "error":
                problem = f"raised {output.ename}: {output.evalue}"
            elif unknown:
                problem = f"shows {', '.join(sorted(unknown))}, which is not stored; print it"
            elif re.search(r" at 0x[0-9a-fA-F]+>", output.get("data", {}).get("text/plain", "")):
                problem = f"shows {output.data['text/plain']}, which differs at every run"
            else:
                continue
            raise CourseError(f"{path.name}, cell {index + 1} {problem}")


def _replace(path: Path, content: bytes) -> None:
    """Swap in the new content all at once, so that an interruption cannot leave half a file."""
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        draft.write_bytes(content)
        shutil.copymode(path, draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
