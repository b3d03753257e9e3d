"""The commands that build, run and hand out the course."""


class CourseError(Exception):
    """A command cannot go on. The message says why, in words meant for whoever ran it."""
