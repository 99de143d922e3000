// Search fetches each page it finds, for a summary. A browser refuses that under file://.
if (location.protocol === "file:") DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = false;

// A centred equation keeps room for its number on both sides, which a phone cannot spare.
// This event comes after MathJax's settings are declared, and before it reads them.
document.addEventListener("readystatechange", () => {
  if (innerWidth <= 540 && window.MathJax) MathJax.chtml = { displayAlign: "left" };
}, { once: true });
