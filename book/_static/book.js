(() => {
  "use strict";

  // From disk, a browser shows a linked file as text instead of saving it, so the page has a copy.
  addEventListener("DOMContentLoaded", () => {
    const link = document.querySelector("a[data-base64]");
    if (link && location.protocol === "file:") {
      link.href = `data:application/x-ipynb+json;base64,${link.dataset.base64}`;
    }
  });

  // Equations, tables and code that are wider than the page scroll inside themselves.
  // This lets a keyboard reach them.
  function markScrollers() {
    const article = document.querySelector(".bd-article");
    if (!article) return;
    const inline = [...article.querySelectorAll("span.math:not(table *, .exercise-display)")];
    const tooWide = inline.map((math) => {
      const room = math.closest("p, li, dd, div, figcaption")?.clientWidth;
      return math.firstElementChild?.offsetWidth > room;
    });
    inline.forEach((math, index) => math.classList.toggle("too-wide", tooWide[index]));

    const boxes = ".math, pre, .pst-scrollable-table-container";
    for (const box of article.querySelectorAll(boxes)) {
      if (box.scrollWidth > box.clientWidth) box.tabIndex = 0;
      else box.removeAttribute("tabindex");
    }
  }

  addEventListener("load", async () => {
    await window.MathJax?.startup?.promise;
    await document.fonts.ready;
    markScrollers();
    addEventListener("resize", markScrollers);
    document.addEventListener("toggle", markScrollers, true);
    document.documentElement.dataset.typeset = "";
  });
})();
