"""Write the course into a folder of the user's own."""

from pathlib import Path
from typing import NamedTuple

from arraylib.course import CourseError
from arraylib.course._folder import course_files, packaged_course
from arraylib.course._write import write_new

__all__ = ["Copied", "copy_course"]


class Copied(NamedTuple):
    """What became of each of the course's files. Paths are relative to the destination."""

    written: list[Path]
    same: list[Path]
    kept: list[Path]


def copy_course(destination: Path, *, source: Path | None = None) -> Copied:
    """Write those of the course's files that `destination` lacks, and touch nothing else.

    `source` is the course to copy; by default, the one that came with the package.
    """
    source = source or packaged_course()
    if destination.exists() and not destination.is_dir():
        raise CourseError(f"the destination must be a folder, but {destination} is a file")
    if any(destination.resolve().is_relative_to(source / part) for part in ("book", "notebooks")):
        raise CourseError(f"the destination must be outside the course itself, got {destination}")

    result = Copied([], [], [])
    for name in course_files(source):
        content, target = (source / name).read_bytes(), destination / name
        if not (target.exists() or target.is_symlink()):
            write_new({target: content})
            result.written.append(name)
        elif target.is_file() and target.read_bytes() == content:
            result.same.append(name)
        else:
            result.kept.append(name)
    return result
