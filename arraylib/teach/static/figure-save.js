// Saves a figure as it stands, black on white, with its settings and readouts written beneath.
(() => {
  const arraylib = (globalThis.arraylib ??= {});
  const LINE_HEIGHT = 13;
  const LETTER_WIDTH = 5.2;
  const PIXELS_PER_POINT = 4;

  function add(parent, name, attributes) {
    const child = document.createElementNS("http://www.w3.org/2000/svg", name);
    for (const [key, value] of Object.entries(attributes)) child.setAttribute(key, value);
    return parent.appendChild(child);
  }

  function wrap(phrases, width) {
    const lines = [""];
    for (const word of phrases.join("; ").split(" ")) {
      if ((lines.at(-1) + word).length * LETTER_WIDTH > width - 12) lines.push("");
      lines[lines.length - 1] += `${word} `;
    }
    return lines.filter((line) => line.trim());
  }

  async function compose(view) {
    const sheet = add(document.createDocumentFragment(), "svg", { "stroke-linejoin": "round" });
    const paper = add(sheet, "rect", { fill: "#fff" });
    let width = 0;
    let height = 0;
    for (const [i, panel] of view.panels.entries()) {
      const source = panel.querySelector("svg");
      const size = source.viewBox.baseVal;
      const copy = add(sheet, "g", { transform: `translate(${width})` });
      copy.append(...source.cloneNode(true).childNodes);
      const href = await view.solids[i]?.snapshot();
      if (href) {
        const [x, y, w, h] = view.solids[i].box.map((v, k) => v * (k % 2 ? size.height : size.width));
        copy.querySelector(".al-still").remove();
        add(copy, "image", { href, x, y, width: w, height: h });
      }
      width += size.width;
      height = Math.max(height, size.height);
    }
    const results = view.readouts.map((dd) => `${dd.previousSibling.textContent}: ${dd.textContent}`);
    for (const line of [...wrap(view.settings, width), ...wrap(results, width)]) {
      height += LINE_HEIGHT;
      add(sheet, "text", { x: 6, y: height, "font-size": 9, "font-family": "sans-serif" }).append(line);
    }
    height += 6;
    for (const part of [sheet, paper]) {
      part.setAttribute("width", width);
      part.setAttribute("height", height);
    }
    sheet.setAttribute("viewBox", `0 0 ${width} ${height}`);
    // Office programs know neither currentColor nor an href without its namespace.
    for (const part of sheet.querySelectorAll("[href]")) {
      const href = part.getAttribute("href");
      part.removeAttribute("href");
      part.setAttributeNS("http://www.w3.org/1999/xlink", "xlink:href", href);
    }
    const text = new XMLSerializer().serializeToString(sheet).replaceAll("currentColor", "#000");
    return { text, width, height };
  }

  async function rasterise({ text, width, height }) {
    const image = new Image();
    image.src = `data:image/svg+xml,${encodeURIComponent(text)}`;
    await image.decode();
    const canvas = document.createElement("canvas");
    canvas.width = width * PIXELS_PER_POINT;
    canvas.height = height * PIXELS_PER_POINT;
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    return new Promise((resolve) => canvas.toBlob(resolve));
  }

  arraylib.save = async (view, format) => {
    const sheet = await compose(view);
    const file =
      format === "png" ? await rasterise(sheet) : new Blob([sheet.text], { type: "image/svg+xml" });
    const link = document.createElement("a");
    link.href = URL.createObjectURL(file);
    link.download = `${view.figure.dataset.name}.${format}`;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  };
})();
