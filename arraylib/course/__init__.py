"""The commands that build, run and hand out the course."""
