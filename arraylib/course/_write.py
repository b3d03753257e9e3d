"""Write files that must not exist yet."""

from pathlib import Path


def write_new(files: dict[Path, bytes]) -> None:
    """Write every file or, if one cannot be written, none.

    Half a file left behind would be taken for the user's own, and never replaced.
    """
    written = []
    try:
        for path, content in files.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("xb") as file:
                written.append(path)
                file.write(content)
    except BaseException:
        for path in written:
            path.unlink()
        raise
