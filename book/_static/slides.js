// Fits every slide into 1280 x 720 once its mathematics is typeset, then starts reveal.js.
(() => {
  "use strict";

  const TEXT_PX = [34, 32, 30, 28, 26, 24]; // tried in turn; what still does not fit goes to a new slide
  const LAST_RESORT_PX = [22, 20, 18]; // for one equation or paragraph that cannot be split
  const NARROWEST_PANEL_PX = 200;

  const fits = (body) => body.scrollHeight <= body.clientHeight && body.scrollWidth <= body.clientWidth;

  function shrink(body, sizes) {
    return sizes.some((size) => {
      body.style.fontSize = `${size}px`;
      return fits(body);
    });
  }

  // Move the last piece of `from` to the start of `to`. A box that stands alone, such as a list,
  // a callout or a table, is opened and goes on in a copy of itself. False if nothing can move.
  function moveLast(from, to) {
    const pieces = [...from.children].filter((piece) => piece.tagName !== "THEAD");
    const last = pieces.at(-1);
    if (pieces.length > 1) {
      to.insertBefore(last, to.querySelector(":scope > :not(thead)"));
      if (to.tagName === "OL") to.start = from.start + from.children.length;
      return true;
    }
    if (!last?.matches("blockquote, ul, ol, table, tbody")) return false;
    if (!last.sequel) {
      last.sequel = last.cloneNode(false);
      if (last.tHead) last.sequel.append(last.tHead.cloneNode(true));
    }
    if (!moveLast(last, last.sequel)) return false;
    to.insertBefore(last.sequel, to.querySelector(":scope > :not(thead)"));
    return true;
  }

  function fitText(slide) {
    const body = slide.querySelector(".slide-body");
    if (shrink(body, TEXT_PX)) return;
    const next = slide.cloneNode(false);
    const rest = body.cloneNode(false);
    next.append(slide.querySelector("h2").cloneNode(true), rest);
    const tooTall = () => body.scrollHeight > body.clientHeight;
    // An equation or a table stays with the words that lead into it.
    const parted = () => body.children.length > 2 && rest.firstElementChild?.matches("div.math, table, ul, ol");
    while ((tooTall() || parted()) && moveLast(body, rest));
    shrink(body, [TEXT_PX.at(-1), ...LAST_RESORT_PX]);
    if (rest.children.length) {
      slide.after(next);
      fitText(next);
    }
  }

  // Give the panels the greatest width at which the figure is no taller than the slide.
  function fitFigure(body, figure) {
    const spare = figure.matches(".explorer") ? 20 : 0; // a readout may grow by a line
    for (let width = body.clientWidth; width >= NARROWEST_PANEL_PX; width -= 16) {
      figure.style.setProperty("--panel-width", `${width}px`);
      if (figure.offsetHeight + spare <= body.clientHeight) break;
    }
  }

  function fitHeading(heading) {
    for (let size = 32; size >= 20 && heading.scrollWidth > heading.clientWidth; size -= 2) {
      heading.style.fontSize = `${size}px`;
    }
  }

  addEventListener("load", async () => {
    const deck = document.querySelector(".reveal");
    deck.classList.add("measuring");
    await MathJax.startup.promise;
    deck.getBoundingClientRect(); // laying out is what asks for the fonts
    await document.fonts.ready;
    for (const slide of deck.querySelectorAll(".slides > section:not(.title-slide)")) {
      const body = slide.querySelector(".slide-body");
      const figure = body.querySelector(":scope > .al-figure:only-child");
      fitHeading(slide.querySelector("h2"));
      if (figure) fitFigure(body, figure);
      else fitText(slide);
    }
    deck.classList.remove("measuring");
    // Dragging a slider or turning a pattern is no swipe.
    for (const explorer of deck.querySelectorAll(".explorer")) explorer.dataset.preventSwipe = "";
    // A slider keeps the arrow keys, but a presenter's clicker must still turn the slide.
    deck.addEventListener("keydown", (event) => {
      const turn = { PageDown: Reveal.next, PageUp: Reveal.prev }[event.key];
      if (turn && event.target.matches("input")) {
        event.preventDefault();
        event.stopPropagation();
        event.target.blur();
        turn();
      }
    });
    await Reveal.initialize({
      width: 1280,
      height: 720,
      margin: 0,
      maxScale: 4,
      center: false,
      hash: true,
      slideNumber: "c/t",
      transition: "none",
      scrollActivationWidth: null,
      controlsTutorial: false,
      plugins: [RevealNotes],
    });
    document.documentElement.dataset.typeset = "";
  });
})();
