// Shows a state that arraylib computed. Shared by the book's player and the notebook widget.
(() => {
  const arraylib = (globalThis.arraylib ??= {});

  arraylib.View = class {
    /** `loadPlotly` returns a promise, and is called only when a 3-D panel needs it. */
    constructor(figure, loadPlotly) {
      this.figure = figure;
      this.panels = [...figure.querySelectorAll(".al-panel")];
      this.readouts = [...figure.querySelectorAll(".al-readouts dd")];
      this.solids = this.panels.map((panel) =>
        panel.matches(".al-surface") ? new arraylib.Solid(panel, this, loadPlotly) : null,
      );
      this.layers = [];
      this.settings = [];
      this.tools = document.createElement("div");
      this.tools.className = "al-tools";
      this.status = document.createElement("p");
      this.status.className = "al-status";
      this.status.setAttribute("role", "status");
      for (const part of [this.tools, this.status]) {
        figure.insertBefore(part, figure.querySelector("figcaption"));
      }
    }

    show({ layers, readouts, settings }) {
      this.settings = settings;
      layers.forEach((layer, i) => {
        if (layer === this.layers[i]) return;
        if (this.solids[i]) this.solids[i].show(layer);
        else this.panels[i].querySelector(".al-marks").innerHTML = layer;
      });
      this.layers = layers;
      readouts.forEach((text, i) => {
        if (this.readouts[i].textContent !== text) this.readouts[i].textContent = text;
      });
    }

    say(text) {
      this.status.textContent = text;
    }

    button(label, action, parent = this.tools) {
      const button = document.createElement("button");
      button.type = "button";
      button.textContent = label;
      button.addEventListener("click", async () => {
        try {
          await action(button);
        } catch (error) {
          this.say(`That did not work: ${error.message}`);
        }
      });
      return parent.appendChild(button);
    }

    addSaveButtons() {
      for (const format of ["svg", "png"]) {
        this.button(`Save ${format.toUpperCase()}`, () => arraylib.save(this, format));
      }
    }

    close() {
      for (const solid of this.solids) solid?.close();
    }
  };
})();
