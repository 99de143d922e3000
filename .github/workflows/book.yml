# Runs the README's commands, and publishes the site and its PDF from main.
# Once a month it runs them against the newest dependencies instead, and publishes nothing.
# In the repository's settings, set the source of Pages to "GitHub Actions".
name: book

on:
  push:
    branches: [main]
  pull_request:
  schedule:
    - cron: "17 5 3 * *"

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest # has Chrome, for the browser tests and the PDF
    strategy:
      fail-fast: false
      matrix:
        python: ["3.11", "3.12", "3.13"]
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: ${{ matrix.python }}
      - name: Replace the lock by the newest versions
        if: github.event_name == 'schedule'
        run: |
          python -m pip install uv
          sh .ci/lock --upgrade
      - run: python reproduce.py data
        continue-on-error: true # without the data, the stored drawings stand in
      - run: python reproduce.py
      - run: python reproduce.py test
      - name: Check style and types
        if: github.event_name != 'schedule' && matrix.python == '3.11'
        run: |
          .venv/bin/ruff check
          .venv/bin/ruff format --check
          .venv/bin/mypy
      - run: python reproduce.py pdf
        if: matrix.python == '3.11'
      - if: github.event_name == 'push' && matrix.python == '3.11'
        uses: actions/upload-pages-artifact@v5
        with:
          path: _build/html

  publish:
    if: github.event_name == 'push'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.pages.outputs.page_url }}
    concurrency: pages
    steps:
      - id: pages
        uses: actions/deploy-pages@v5
