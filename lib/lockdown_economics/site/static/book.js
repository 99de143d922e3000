// Search fetches each page it finds, for a summary. A browser refuses that under file://.
if (location.protocol === "file:") DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = false;
