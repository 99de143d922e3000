// Typesets formulas as they near the screen, and shows the target of a link beside the link.
"use strict";
{
  const isTypeset = (formula) => formula.querySelector("mjx-container");
  const formulasIn = (element) =>
    [element, ...element.querySelectorAll(".math")].filter((e) => e.matches(".math") && !isTypeset(e));
  const topOf = (element) => element.getBoundingClientRect().top;
  const targetOf = (link) => document.getElementById(decodeURIComponent(link.hash.slice(1)));
  let queue = Promise.resolve();

  // Formulas above the screen change their height, so we hold what is being read in its place.
  function typeset(formulas) {
    queue = queue.then(async () => {
      if (!(formulas = formulas.filter((formula) => !isTypeset(formula))).length) return;
      await MathJax.startup.promise;
      const blocks = [...document.querySelectorAll("article section > :not(section)")];
      const held = blocks.find((block) => topOf(block) > 0) ?? document.body;
      const place = topOf(held);
      await MathJax.typesetPromise(formulas);
      if (scrollY) scrollBy(0, topOf(held) - place);
    }).catch(reportError);
    return queue;
  }

  // This event comes after MathJax's settings are declared, and before it reads them.
  document.addEventListener("readystatechange", () => {
    if (!window.MathJax) return;
    MathJax.startup = { typeset: false };
    // A centred equation keeps room for its number on both sides, which a phone cannot spare.
    if (innerWidth <= 540) MathJax.chtml = { displayAlign: "left" };
  }, { once: true });

  addEventListener("DOMContentLoaded", async () => {
    if (!window.MathJax) return;
    await MathJax.startup.promise;
    const watcher = new IntersectionObserver((entries) => {
      const near = entries.filter((entry) => entry.isIntersecting).map((entry) => entry.target);
      for (const formula of near) watcher.unobserve(formula);
      typeset(near);
    }, { rootMargin: "100% 0px" });
    for (const formula of formulasIn(document.body)) watcher.observe(formula);
    addEventListener("beforeprint", () => MathJax.typeset(formulasIn(document.body)));
  });

  // Back returns to the link itself, since the page above it may have changed its height.
  addEventListener("click", ({ target }) => {
    const link = target.closest?.("article a[href^='#']");
    if (!link) return;
    hidePreview();
    const left = { link: [...document.links].indexOf(link), top: topOf(link) };
    history.replaceState({ ...history.state, left }, "");
  });
  addEventListener("popstate", ({ state }) => {
    if (!state?.left) return;
    history.replaceState({ ...state, left: null }, "");
    setTimeout(() => scrollBy(0, topOf(document.links[state.left.link]) - state.left.top));
  });

  const preview = Object.assign(document.createElement("div"), { id: "preview", role: "tooltip" });
  let previewed = null, leaving = 0;

  function hidePreview() {
    previewed?.removeAttribute("aria-describedby");
    previewed = null;
    preview.remove();
  }

  // Below the link or above it, wherever there is more room.
  function placePreview() {
    if (!previewed) return;
    const link = previewed.getBoundingClientRect();
    const column = previewed.closest("section").getBoundingClientRect();
    const [above, below] = [link.top, innerHeight - link.bottom];
    Object.assign(preview.style, {
      left: `${column.left}px`,
      width: `${column.width}px`,
      top: below > above ? `${link.bottom + 6}px` : "",
      bottom: below > above ? "" : `${innerHeight - link.top + 6}px`,
    });
    preview.style.setProperty("--room", `${Math.max(above, below) - 16}px`);
  }

  async function showPreview(link) {
    hidePreview();
    previewed = link;
    await typeset(formulasIn(targetOf(link)));
    if (previewed !== link) return;
    const copy = targetOf(link).cloneNode(true);
    for (const part of copy.querySelectorAll(".cell_input, details, .downloads")) part.remove();
    for (const part of [copy, ...copy.querySelectorAll("[id]")]) part.removeAttribute("id");
    for (const part of copy.querySelectorAll("a")) part.replaceWith(...part.childNodes);
    preview.replaceChildren(copy);
    link.closest("article").append(preview);
    link.setAttribute("aria-describedby", preview.id);
    placePreview();
  }

  addEventListener("pointerover", ({ target, pointerType }) => {
    if (pointerType === "touch") return;
    const link = target.closest?.("a.mention");
    clearTimeout(leaving);
    if (link && link !== previewed) showPreview(link);
    if (!link && !preview.contains(target)) leaving = setTimeout(hidePreview, 200);
  });
  addEventListener("focusin", ({ target }) => {
    clearTimeout(leaving);
    if (target.matches?.("a.mention:focus-visible")) showPreview(target);
  });
  addEventListener("focusout", ({ target }) => target === previewed && hidePreview());
  addEventListener("keydown", ({ key }) => key === "Escape" && hidePreview());
  addEventListener("scroll", placePreview, { passive: true });
}
