// A 3-D pattern that turns under the mouse: plotly draws the radii that arraylib computed.
(() => {
  const arraylib = (globalThis.arraylib ??= {});
  const AXIS_COLOUR = "#858585";
  let webgl;

  function hasWebGL() {
    if (webgl === undefined) {
      const context = document.createElement("canvas").getContext("webgl");
      context?.getExtension("WEBGL_lose_context")?.loseContext();
      webgl = Boolean(context);
    }
    return webgl;
  }

  /** Triangles over a grid of radii. A row with one radius is the same all the way round. */
  function triangles({ theta, columns, radii }) {
    const mesh = { x: [], y: [], z: [], i: [], j: [], k: [], intensity: [] };
    theta.forEach((degrees, row) => {
      const down = (degrees * Math.PI) / 180;
      for (let column = 0; column < columns; column++) {
        const round = (2 * Math.PI * column) / (columns - 1);
        const radius = (radii[row][column] ?? radii[row][0]) / 1000;
        mesh.x.push(radius * Math.sin(down) * Math.cos(round));
        mesh.y.push(radius * Math.sin(down) * Math.sin(round));
        mesh.z.push(radius * Math.cos(down));
        mesh.intensity.push(radius);
        if (row && column) {
          const here = row * columns + column;
          mesh.i.push(here, here);
          mesh.j.push(here - columns, here - columns - 1);
          mesh.k.push(here - columns - 1, here - 1);
        }
      }
    });
    return mesh;
  }

  function traces(layer) {
    const pattern = {
      type: "mesh3d",
      ...triangles(JSON.parse(layer)),
      colorscale: "Viridis",
      cmin: 0,
      cmax: 1,
      showscale: false,
      hoverinfo: "skip",
      // The mesh is one unit across, so plotly's default would take its faces for degenerate.
      lighting: { ambient: 0.7, diffuse: 0.45, specular: 0.05, facenormalsepsilon: 0, vertexnormalsepsilon: 0 },
    };
    const axes = {
      type: "scatter3d",
      mode: "lines+text",
      x: [1.25, 0, 0, 0, 0],
      y: [0, 0, 1.25, 0, 0],
      z: [0, 0, 0, 0, 1.15],
      text: ["x", "", "y", "", "z"],
      textposition: ["bottom left", ...Array(4).fill("top center")],
      textfont: { color: AXIS_COLOUR, size: 15 },
      line: { color: AXIS_COLOUR, width: 3 },
      hoverinfo: "skip",
    };
    return [pattern, axes];
  }

  function layout(camera = { eye: { x: 1.15, y: 0.42, z: 0.45 } }) {
    const axis = () => ({ visible: false, range: [-1.4, 1.4] });
    return {
      margin: { l: 0, r: 0, t: 0, b: 0 },
      paper_bgcolor: "rgba(0,0,0,0)",
      showlegend: false,
      scene: {
        xaxis: axis(),
        yaxis: axis(),
        zaxis: axis(),
        aspectmode: "cube",
        hovermode: false,
        dragmode: "turntable",
        camera,
      },
    };
  }

  arraylib.Solid = class {
    constructor(panel, view, loadPlotly) {
      Object.assign(this, { panel, view, loadPlotly });
      this.box = panel.dataset.box.split(" ").map(Number);
      this.watcher = new IntersectionObserver((entries) => {
        this.inSight = entries.at(-1).isIntersecting;
        this.draw();
      });
      this.watcher.observe(panel);
    }

    show(layer) {
      this.opening ??= layer;
      this.wanted = layer;
      setTimeout(() => this.draw()); // the flat panels and readouts go first
    }

    /** Draws the latest state, skipping any that went by while the last was being drawn. */
    async draw() {
      if (this.busy || !this.inSight || this.wanted === this.drawn) return;
      if (!hasWebGL()) return this.fallBack("This browser has no WebGL");
      this.busy = true;
      try {
        await this.loadPlotly();
        const layer = this.wanted;
        const options = { displayModeBar: false, scrollZoom: false, plotGlPixelRatio: devicePixelRatio };
        const camera = this.holdViewpoint();
        await Plotly.react(this.scene ?? this.addScene(), traces(layer), layout(camera), options);
        this.drawn = layer;
        this.panel.classList.add("al-turning");
        this.view.figure.dispatchEvent(new Event("al-drawn"));
      } catch {
        return this.fallBack("The 3-D viewer did not load");
      } finally {
        this.busy = false;
      }
      requestAnimationFrame(() => this.draw());
    }

    /**
     * Lets the reader go on turning the pattern through a redraw, and returns the viewpoint.
     * This reaches into plotly's scene, because its public layout learns the viewpoint only when a
     * mouse button is let go, and each redraw sets the drag mode anew, which locks it for 0.5 s.
     */
    holdViewpoint() {
      const scene = this.scene?._fullLayout?.scene._scene;
      if (scene) scene.updateFx = () => {};
      return scene?.getCamera();
    }

    addScene() {
      this.scene = document.createElement("div");
      this.scene.className = "al-scene";
      const [left, top, width, height] = this.box.map((part) => `${100 * part}%`);
      Object.assign(this.scene.style, { left, top, width, height });
      this.resizer = new ResizeObserver(() => {
        if (this.drawn && this.scene.offsetWidth) Plotly.Plots.resize(this.scene).catch(() => {});
      });
      this.resizer.observe(this.scene);
      return this.panel.appendChild(this.scene);
    }

    fallBack(cause) {
      this.panel.classList.toggle("al-stale", this.wanted !== this.opening);
      this.view.say(`${cause}, so the 3-D picture is a still of the opening settings.`);
    }

    /** The present view as a PNG address, or nothing if the still is what the reader sees. */
    async snapshot() {
      if (this.drawn) {
        const { offsetWidth: width, offsetHeight: height } = this.scene;
        return Plotly.toImage(this.scene, { format: "png", width, height, scale: 3 });
      }
      if (this.wanted !== this.opening) throw new Error("the 3-D picture is not at these settings.");
    }

    close() {
      this.watcher.disconnect();
      this.resizer?.disconnect();
      if (this.drawn) Plotly.purge(this.scene);
    }
  };
})();
