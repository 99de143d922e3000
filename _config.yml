title: "The Economics of Lockdowns"
author: "the book's contributors"
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [_build, .venv, .*, lib, tests, README.md, "**.ipynb_checkpoints"]
# For a plain `jupyter-book build`. Our own build runs the notebooks before Sphinx reads them.
execute:
  execute_notebooks: force
  timeout: 600
  stderr_output: error
bibtex_bibfiles: [book/references.bib]
parse:
  myst_enable_extensions: [colon_fence, dollarmath]
sphinx:
  extra_extensions:
    - lockdown_economics.site.extension
    - sphinx-mathjax-offline
    - sphinx.ext.autodoc
    - sphinx.ext.viewcode
  recursive_update: true
  config:
    add_module_names: false
    autodoc_member_order: bysource
    autodoc_typehints: none
    default_role: literal
    html_context: {default_mode: auto}
    myst_heading_anchors: 6
    nb_render_markdown_format: myst
    nb_merge_streams: true
    # The default would load the widgets' scripts from the network.
    nb_ipywidgets_js: {}
    html_theme_options:
      # The default adds a second search box, which breaks the phone menu.
      navbar_persistent: []
      use_fullscreen_button: false
