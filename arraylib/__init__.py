"""Antenna arrays."""
