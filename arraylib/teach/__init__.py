"""Figures, explorers and exercises that work in a notebook, in the published book and in print."""

from arraylib.teach._controls import Readout, Slider
from arraylib.teach._explorer import Figure, explorer, figure

__all__ = ["Figure", "Readout", "Slider", "explorer", "figure"]
