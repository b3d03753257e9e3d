"""Pictures of what the physics computed.

Every function draws on the matplotlib `ax` that it is given, and returns a `Panel`. Without an
`ax`, hand the panel to `arraylib.teach.figure`, return it from an explorer, or call its `draw`.
"""

from arraylib.plot._cuts import PatternPanel, azimuth, cartesian, polar
from arraylib.plot._layout import geometry
from arraylib.plot._panel import Panel, chart, heatmap, sketch
from arraylib.plot._psi import phasors, unit_circle, visible_region
from arraylib.plot._sphere import surface, uv

__all__ = [
    "Panel",
    "PatternPanel",
    "azimuth",
    "cartesian",
    "chart",
    "geometry",
    "heatmap",
    "phasors",
    "polar",
    "sketch",
    "surface",
    "unit_circle",
    "uv",
    "visible_region",
]
