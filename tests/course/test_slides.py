from nbformat.v4 import new_code_cell, new_notebook, new_output
from nbformat.v4 import new_markdown_cell as text

from arraylib.course.slides import slides_of


def showing(markup, **metadata):
    output = new_output("display_data", {"text/html": markup, "text/plain": "plain"})
    return new_code_cell("secret()", outputs=[output], metadata=metadata)


def printing(**metadata):
    output = new_output("stream", text="<b>20.5")
    return new_code_cell("print(a < b)", outputs=[output], metadata=metadata)


def deck(*cells):
    return slides_of(new_notebook(cells=[text("# 3. Title\n\nWelcome."), *cells]))


def test_the_rule_needs_no_metadata():
    slides = deck(
        text("## Sum\n\nFirst words, with $x$."),
        text("So\n$$a < b$$\nholds."),
        printing(),
        showing("<figure>F</figure>"),
        text("Afterthought.\n\n> A plain **Notice** in a quotation."),
        text("> **Predict.** What?\n\n### Detail\n\n| a |\n|---|\n| 1 |"),
        text("## Summary\n\nAll told."),
        text("## Exercises\n\n$$c$$"),
        showing("<div>Q</div>", tags=["exercise"]),
    )
    assert [s.heading for s in slides] == ["3. Title", "Sum", "Sum", "Sum", "Detail", "Summary"]
    for slide, part in zip(
        slides[1:],
        [r"\[a &lt; b\]", "<figure>F</figure>", "callout-predict", "<table>", "All told."],
        strict=True,
    ):
        assert part in slide.body
    assert slides[0].body == "" and "Welcome." in slides[0].notes
    assert "First words" in slides[1].notes
    assert "Afterthought." in slides[2].notes
    assert not any(word in repr(slides) for word in ("secret", "print", "20.5", "Q"))


def test_slide_type_overrides_the_rule():
    def typed(kind):
        return {"slideshow": {"slide_type": kind}}

    _, words, code, unset = deck(
        text("Only words.", metadata=typed("slide")),
        text("Later.", metadata=typed("fragment")),
        text("$$aside$$", metadata=typed("notes")),
        showing("<figure>gone</figure>", **typed("skip")),
        printing(**typed("subslide")),
        text("$$x$$", metadata=typed("-")),
    )
    assert "Only words." in words.body and '<div class="fragment"><p>Later.' in words.body
    assert "aside" in words.notes
    assert code.body == "<pre>print(a &lt; b)</pre><pre>&lt;b&gt;20.5</pre>"
    assert r"\[x\]" in unset.body


def test_links_lead_into_the_book():
    links = "[a](05_scanning.ipynb#limit) [b](../book/formulas.md) [c](https://example.org/a.md)"
    body = deck(text(f"## Summary\n\n{links}"))[1].body
    assert 'href="../notebooks/05_scanning.html#limit"' in body
    assert 'href="../notebooks/../book/formulas.html"' in body
    assert 'href="https://example.org/a.md"' in body


def test_punctuation_stays_on_the_line_of_its_formula():
    body = deck(text("> **Notice.** So $x$, and $y$ too."))[1].body
    assert r'nowrap"><span class="math">\(x\)</span>,</span> and <span class="math">' in body
    assert body.count("nowrap") == 1
