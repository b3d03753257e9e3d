// The notebook's view of a figure. Python puts figure.js and its two companions in front of this.

/** Asks the kernel for its own copy of plotly, unless another figure has already brought it. */
function fetchPlotly(model) {
  if (globalThis.Plotly) return Promise.resolve();
  return new Promise((resolve, reject) => {
    model.on("msg:custom", (_message, buffers) => {
      if (globalThis.Plotly) return resolve();
      const script = document.createElement("script");
      script.src = URL.createObjectURL(new Blob(buffers, { type: "text/javascript" }));
      script.onload = resolve;
      script.onerror = reject;
      document.head.append(script);
    });
    model.send("plotly");
  });
}

export default {
  render({ model, el }) {
    el.innerHTML = model.get("html");
    let plotly;
    const view = new globalThis.arraylib.View(el.firstChild, () => (plotly ??= fetchPlotly(model)));
    view.addSaveButtons();
    const show = () => {
      const state = model.get("state");
      view.say(state.error ?? "");
      view.figure.classList.toggle("al-failed", Boolean(state.error));
      if (!state.error) view.show(state);
    };
    show();
    model.on("change:state", show);
    return () => view.close();
  },
};
