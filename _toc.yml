format: jb-book
root: book/intro
parts:
  - caption: The papers
    chapters:
      - file: book/rowthorn
        title: "Rowthorn and Maciejowski: optimal control"
      - file: book/rachel
        title: "Rachel: the phase plane"
      - file: book/flaschel
        title: "Flaschel and co-authors: aggregate demand"
      - file: book/camera
        title: "Camera and Gioffré: random matching"
      - file: book/lu
        title: "Lu: growth and recovery"
  - caption: All five together
    chapters:
      - file: book/comparison
      - file: book/scorecard
  - caption: Reference
    chapters:
      - file: book/reference/api
        sections:
          - file: book/reference/rowthorn
          - file: book/reference/rachel
          - file: book/reference/flaschel
          - file: book/reference/camera
          - file: book/reference/lu
          - file: book/reference/comparison
      - file: book/reference/limits
      - file: book/reference/data
      - file: book/reference/performance
      - file: book/reference/contributing
      - file: book/reference/bibliography
