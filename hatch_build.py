"""Build hook: put the course inside the wheel, as arraylib/_course, for `arraylib copy`.

An editable install gets none of it, and reads the checkout instead.
"""

from pathlib import Path

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# The same choice as arraylib.course._folder, which cannot be imported before it is installed.
PARTS = ("_config.yml", "_toc.yml", "book", "notebooks")
LEFT_OUT = (".", "__pycache__", "_build")


class CourseHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict) -> None:
        if version == "editable":
            return
        root = Path(self.root)
        for part in PARTS:
            for path in (root / part, *(root / part).rglob("*")):
                name = path.relative_to(root)
                if path.is_file() and not any(word.startswith(LEFT_OUT) for word in name.parts):
                    build_data["force_include"][str(path)] = f"arraylib/_course/{name.as_posix()}"
