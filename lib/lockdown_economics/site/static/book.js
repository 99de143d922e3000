// Search fetches each page it finds, for a summary. A browser refuses that under file://.
if (location.protocol === "file:") DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = false;

// The theme leaves one control with no name for screen readers, and gives others a name that is
// not what they show. This event comes before its icons are drawn.
document.addEventListener("readystatechange", () => {
  const all = (selector) => document.querySelectorAll(selector);
  for (const summary of all(".bd-sidenav summary")) {
    const chapter = summary.closest("li").querySelector("a").textContent;
    summary.setAttribute("aria-label", `Pages in ${chapter}`);
  }
  for (const control of all("details.hide > summary, .search-button-field")) {
    control.removeAttribute("aria-label");
  }
  for (const icon of all(".theme-switch")) icon.removeAttribute("title");
}, { once: true });

// Paper is white, whatever the screen's colours.
addEventListener("beforeprint", () => {
  const page = document.documentElement.dataset, theme = page.theme;
  page.theme = "light";
  addEventListener("afterprint", () => { page.theme = theme; }, { once: true });
});
