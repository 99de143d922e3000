// Ties each explorer's sliders to its precomputed views. explorer/static.py writes the data.
"use strict";

const pause = () => new Promise((done) => setTimeout(done, 20));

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

async function copy(code, button) {
  getSelection().selectAllChildren(code); // to be copied by hand, where the clipboard is refused
  await navigator.clipboard?.writeText(code.textContent).then(() => {
    button.textContent = "Copied";
  }, () => {});
}

// The step for a value from an address, and whether it is that very value. -1 if it is no value.
function stepFor(text, values) {
  if (values.includes(text)) return [values.indexOf(text), true];
  const [asked, numbers] = [text.trim() ? Number(text) : NaN, values.map(Number)];
  if (![asked, ...numbers].every(Number.isFinite)) return [-1, false];
  const within = Math.min(Math.max(asked, Math.min(...numbers)), Math.max(...numbers));
  const gaps = numbers.map((number) => Math.abs(number - within));
  const step = gaps.indexOf(Math.min(...gaps));
  return [step, Math.abs(numbers[step] - asked) <= 1e-5 * Math.abs(asked)]; // values have six digits
}

// Makes the plots, which costs far more than all else, and gives the numbers of their curves.
async function embed(element, data) {
  while (!window.Bokeh && document.readyState !== "complete") await pause();
  Bokeh.set_log_level("warn");
  const holders = [...element.querySelectorAll(".plot")];
  const made = await Promise.all(holders.map((at, n) => Bokeh.embed.embed_item(data.plots[n], at)));
  element.plots = made.map((views) => views.roots[0].model);
  const theme = new MutationObserver(() => paint(element.plots, element));
  theme.observe(document.documentElement, { attributeFilter: ["data-theme"] });
  paint(element.plots, element);
  const text = atob(data.pool), bytes = new Uint8Array(text.length);
  for (let n = 0; n < text.length; n++) bytes[n] = text.charCodeAt(n);
  return new Float32Array(bytes.buffer);
}

function start(element) {
  const data = JSON.parse(element.querySelector("script").textContent);
  const [form, menu, notice] = ["form", "select", ".notice"].map((it) => element.querySelector(it));
  const [code, copier] = element.querySelector(".python").children;
  const key = element.id.replace("explore-", "");
  const sliders = () => [...form.querySelectorAll("input")];
  const about = (slider, part) => data[part][data.names.indexOf(slider.name)];
  const ours = (query) => [...query].filter(([name]) => name.split(".")[0] === key);
  let pool, drawing, lastRead;

  // Puts the chosen parameter's slider in place, at its default.
  function choose() {
    const reserve = form.querySelector("template");
    const chosen = reserve.content.children[data.names.indexOf(menu.value)];
    reserve.previousElementSibling.replaceWith(chosen.cloneNode(true));
  }

  function labelSweep() {
    const [axis] = element.plots.at(-1).below;
    const texts = about(sliders()[0], "texts");
    axis.ticker.ticks = [...texts.keys()];
    axis.major_label_overrides = new Map(
      texts.map((text, step) => [step, text.replace(/(?<=\d)%? .*/, "")]), // without the unit
    );
    axis.axis_label = `${sliders()[0].getAttribute("aria-label")}, at each step of the slider`;
  }

  function update() {
    let place = 0;
    for (const slider of sliders()) {
      const texts = about(slider, "texts");
      slider.setAttribute("aria-valuetext", texts[slider.valueAsNumber]);
      slider.parentElement.querySelector("output").textContent = texts[slider.valueAsNumber];
      place = place * texts.length + slider.valueAsNumber;
    }
    if (menu) place += data.texts.slice(0, data.names.indexOf(menu.value)).flat().length;
    const view = data.views[place];
    element.querySelector(".headline").replaceChildren(...headlineOf(view));
    code.textContent = view.code ?? "";
    copier.textContent = "Copy Python";
    if (!pool) return;
    if (data.swept) labelSweep();
    element.plots.forEach((plot, n) => {
      for (const line of plot.renderers) {
        const [x0, x1, y0, y1] = view.panels?.[n][line.name] ?? [0, 0, 0, 0];
        line.data_source.data = { x: pool.slice(x0, x1), y: pool.slice(y0, y1) };
      }
    });
  }

  // Applies one setting from the address, and says if it could not be taken as it stood.
  function apply(name, text) {
    if (menu && name === key && text === menu.value) return "";
    const asked = `The address asks for “${`${name}=${text}`.slice(0, 60)}”`;
    const slider = sliders().find((slider) => name === `${key}.${slider.name}`);
    if (!slider) return `${asked}, which cannot be shown here, and is ignored.`;
    const [step, exact] = stepFor(text, about(slider, "values"));
    slider.value = step < 0 ? slider.defaultValue : step;
    const used = step < 0 ? "the default" : "the nearest value";
    const shown = about(slider, "texts")[slider.valueAsNumber];
    return exact ? "" : `${asked}, which is not on the slider. Showing ${used}: ${shown}.`;
  }

  // Text from the address is looked up, read as a number or shown as text, and nothing else.
  function readAddress() {
    const query = new URLSearchParams(location.search), settings = new Map(ours(query));
    if (lastRead === JSON.stringify(ours(query))) return; // a link within the page was followed
    lastRead = JSON.stringify(ours(query));
    if (menu) {
      const named = [settings.get(key), ...data.names.filter((n) => settings.has(`${key}.${n}`))];
      menu.value = named.find((name) => data.names.includes(name)) ?? data.names[0];
      choose();
    }
    for (const slider of sliders()) slider.value = slider.defaultValue;
    notice.textContent = [...settings].map((setting) => apply(...setting)).filter(Boolean).join(" ");
    update();
  }

  function writeAddress() {
    const address = new URL(location);
    const query = address.searchParams;
    for (const [name] of ours(query)) query.delete(name);
    if (menu?.selectedIndex) query.set(key, menu.value);
    for (const slider of sliders().filter((slider) => slider.value !== slider.defaultValue)) {
      query.set(`${key}.${slider.name}`, about(slider, "values")[slider.valueAsNumber]);
    }
    address.hash = element.id;
    lastRead = JSON.stringify(ours(query));
    notice.textContent = "";
    history.replaceState(history.state, "", address);
  }

  function changed({ target }) {
    if (target === menu) choose();
    update();
    writeAddress();
  }

  form.addEventListener("input", changed);
  form.addEventListener("change", changed);
  element.querySelector(".footer button").addEventListener("click", (click) => {
    for (const slider of sliders()) slider.value = slider.defaultValue;
    changed(click);
  });
  copier.addEventListener("click", () => copy(code, copier));
  addEventListener("popstate", readAddress);
  readAddress();

  // The controls and numbers work from here. The plots wait until they near the screen.
  element.plots = [];
  element.draw = () => (drawing ??= embed(element, data).then((numbers) => {
    pool = numbers;
    update();
  }));
  const onNearing = (entries) => entries.some((entry) => entry.isIntersecting) && element.draw();
  new IntersectionObserver(onNearing, { rootMargin: "600px" }).observe(element);
}

// Starts each explorer as soon as it has arrived, while the rest of the page still loads.
async function startAll() {
  for (let started = 0; ; await pause()) {
    const arrived = [...document.querySelectorAll(".explorer .python button")];
    for (const button of arrived.slice(started)) queueMicrotask(() => start(button.closest(".explorer")));
    started = arrived.length;
    if (document.readyState !== "loading") return;
  }
}

startAll();
