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
  - caption: Reference
    chapters:
      - file: book/reference/api
      - file: book/reference/data
      - file: book/reference/performance
      - file: book/reference/bibliography
