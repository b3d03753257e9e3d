// What arraylib/course/pdf.py asks of the page that it prints.
"use strict";

async function typesetForPaper() {
  await MathJax.startup.promise;
  document.body.getBoundingClientRect(); // laying out is what asks for the fonts
  await document.fonts.ready;

  // Paper does not scroll, so what is too wide is scaled down.
  const boxes = document.querySelectorAll("div.math, .exercise-display, .pst-scrollable-table-container");
  const scales = [...boxes].map((box) => box.clientWidth / box.scrollWidth);
  boxes.forEach((box, i) => scales[i] < 1 && (box.style.zoom = 0.99 * scales[i]));

  // Each chapter's pages carry its title as their running head.
  const heads = document.head.appendChild(document.createElement("style")).sheet;
  document.querySelectorAll("article").forEach((article, i) => {
    const title = CSS.escape(article.querySelector("h1").textContent);
    article.style.page = `chapter${i}`;
    heads.insertRule(`@page chapter${i} { @bottom-left { content: "${title}"; } }`);
  });
}

// Writes each entry's page number, and returns [level, title, anchor] for the bookmarks.
function numberContents(numbers) {
  return [...document.querySelectorAll(".contents a")].map((entry) => {
    const anchor = entry.hash.slice(1);
    entry.dataset.page = numbers[anchor];
    return [Number(entry.dataset.level), entry.textContent, anchor];
  });
}
