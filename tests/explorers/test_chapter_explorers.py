"""Every chapter's explorers, driven through their widgets."""

import itertools
import re


def test_every_corner_of_the_sliders_draws(chapter):
    assert len(chapter.explorers) >= 2
    for explorer in chapter.explorers:
        *sliders, view = explorer._widget.children
        for corner in itertools.product(*((0, len(s.options) - 1) for s in sliders)):
            for slider, index in zip(sliders, corner, strict=True):
                slider.index = index
            assert "error" not in view.state, view.state["error"]
            assert any(view.state["layers"])


def test_every_slider_changes_the_picture_from_the_opening_state(chapter):
    for explorer in chapter.explorers:
        assert len(explorer._sliders) <= 3, explorer._name
        for name, slider in explorer._sliders.items():
            at = slider.values.index(slider.value)
            for value in set(slider.values[max(at - 1, 0) : at + 2]) - {slider.value}:
                moved = explorer._state({**explorer._opening, name: value})
                assert moved.layers != explorer._first.layers, f"{explorer._name}: {name}={value}"


def test_figures_are_numbered_in_order_and_described(chapter):
    number = int(chapter.path.name[:2])
    for place, figure in enumerate(chapter.figures, 1):
        assert figure._caption.startswith(f"Figure {number}.{place}. ")
        assert len(figure._alt.split()) >= 6, figure._caption
        assert not re.search(r"[$\\]", figure._caption + figure._alt), "captions are plain text"
    names = [explorer._name for explorer in chapter.explorers]
    assert len(names) == len(set(names)), "links tell explorers apart by name"
