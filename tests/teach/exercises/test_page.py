"""Exercises as a reader meets them in the published page."""

import pytest
from axe_playwright_python.sync_playwright import Axe


def test_answering_by_keyboard(publish, examples):
    exercise = publish(examples["3.1"]).locator(".exercise")
    box, verdict = exercise.get_by_label("Answer in degrees"), exercise.get_by_role("status")
    box.fill("120")
    box.press("Enter")
    assert "sign of β" in verdict.inner_text()
    box.fill("60°")
    assert verdict.inner_text() == ""  # the old verdict is not left beside a new answer
    box.press("Enter")
    assert verdict.inner_text() == "Right."


def test_a_choice_says_what_the_notebook_says(publish, examples):
    page = publish(examples["3.4"])
    verdict = page.get_by_role("status")
    for letter in ["", *"abc"]:
        if letter:
            page.get_by_label(f"({letter})").check()
        page.get_by_role("button", name="Check").click()
        expected = examples["3.4"].check(letter)
        assert verdict.get_attribute("data-status") == expected.status
        assert verdict.inner_html() == (expected.html or expected.message)


def test_solutions_are_folded_on_screen_and_open_on_paper(publish, examples):
    page = publish(examples["3.1"])
    answer = page.get_by_text("Answer:")
    assert not answer.is_visible()
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    page.emulate_media(media="print")
    assert answer.is_visible() and not page.locator("input").is_visible()
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    assert not answer.is_visible()


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_readable_on_a_phone(publish, examples, theme):
    page = publish(*examples.values())
    page.set_viewport_size({"width": 390, "height": 800})
    page.evaluate("theme => document.documentElement.dataset.theme = theme", theme)
    page.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
    page.evaluate("document.querySelectorAll('form').forEach(f => f.requestSubmit())")
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    violations = Axe().run(page, options={"preload": False}).response["violations"]
    assert not [v["id"] for v in violations if v["impact"] in ("serious", "critical")]
