import ast
from pathlib import Path
from typing import NamedTuple

import nbformat
import pytest

from arraylib.teach import Figure

NOTEBOOKS = sorted((Path(__file__).parents[2] / "notebooks").glob("*.ipynb"))


class Chapter(NamedTuple):
    path: Path
    figures: list[Figure]

    @property
    def explorers(self):
        return [figure for figure in self.figures if figure._sliders]


@pytest.fixture(scope="session", params=NOTEBOOKS, ids=lambda path: path.stem)
def chapter(request):
    """A chapter's figures, from running its cells in this process."""
    namespace, figures = {}, []
    for cell in nbformat.read(request.param, 4).cells:
        tags = set(cell.metadata.get("tags", []))
        if cell.cell_type == "code" and not tags & {"exercise", "answer"}:
            body = ast.parse(cell.source).body
            shown = body.pop().value if body and isinstance(body[-1], ast.Expr) else None
            exec(compile(ast.Module(body, []), request.param.name, "exec"), namespace)
            if shown is not None:
                figures.append(eval(compile(ast.Expression(shown), "cell", "eval"), namespace))
    return Chapter(request.param, [shown for shown in figures if isinstance(shown, Figure)])
