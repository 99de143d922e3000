// Ties each explorer's sliders to its precomputed views. explorer/static.py writes the data.
"use strict";

function paint(plots, element) {
  const ink = getComputedStyle(element).color;
  for (const plot of plots) {
    for (const axis of [...plot.below, ...plot.left]) {
      axis.setv({
        axis_label_text_color: ink,
        major_label_text_color: ink,
        axis_line_color: "#7d858d",
        major_tick_line_color: "#7d858d",
      });
    }
    for (const grid of plot.center) grid.setv({ grid_line_color: ink, grid_line_alpha: 0.1 });
  }
}

function withText(tag, text) {
  const element = document.createElement(tag);
  element.textContent = text;
  return element;
}

function headlineOf(view) {
  if (view.message) return [withText("p", view.message)];
  return view.numbers.map(([name, text]) => {
    const item = document.createElement("div");
    item.append(withText("small", name), withText("strong", text));
    return item;
  });
}

async function start(element) {
  const data = JSON.parse(element.querySelector("script").textContent);
  const bytes = Uint8Array.from(atob(data.pool), (character) => character.charCodeAt(0));
  const pool = new Float32Array(bytes.buffer);
  const sliders = [...element.querySelectorAll("input")];
  const plots = [];
  for (const [n, holder] of element.querySelectorAll(".plot").entries()) {
    const views = await Bokeh.embed.embed_item(data.plots[n], holder);
    plots.push(views.roots[0].model);
  }

  function update() {
    let place = 0;
    sliders.forEach((slider, n) => {
      const text = data.texts[n][slider.valueAsNumber];
      slider.setAttribute("aria-valuetext", text);
      slider.parentElement.querySelector("output").textContent = text;
      place = place * data.texts[n].length + slider.valueAsNumber;
    });
    const view = data.views[place];
    element.querySelector(".headline").replaceChildren(...headlineOf(view));
    plots.forEach((plot, n) => {
      for (const line of plot.renderers) {
        const [x0, x1, y0, y1] = view.panels?.[n][line.name] ?? [0, 0, 0, 0];
        line.data_source.data = { x: pool.slice(x0, x1), y: pool.slice(y0, y1) };
      }
    });
  }

  const form = element.querySelector("form");
  form.addEventListener("input", update);
  element.querySelector(".footer button").addEventListener("click", () => {
    form.reset();
    update();
  });
  const theme = new MutationObserver(() => paint(plots, element));
  theme.observe(document.documentElement, { attributeFilter: ["data-theme"] });
  paint(plots, element);
  update();
  element.plots = plots;
}

Bokeh.set_log_level("warn");
document.querySelectorAll(".explorer").forEach(start);
