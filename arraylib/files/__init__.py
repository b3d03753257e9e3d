"""Arrays and measured patterns, to and from tables of text."""

from .arrays import read_array, write_array
from .patterns import Pattern, read_pattern

__all__ = ["Pattern", "read_array", "read_pattern", "write_array"]
