"""`python -m arraylib` is the `arraylib` command."""

from arraylib.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
