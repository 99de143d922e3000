format: jb-book
root: book/intro
parts:
  - caption: The papers
    chapters:
      - file: book/rowthorn
        title: "Rowthorn and Maciejowski: the value of a life"
      - file: book/rachel
        title: "Rachel: when to start"
      - file: book/flaschel
        title: "Flaschel and co-authors: the recession"
      - file: book/camera
        title: "Camera and Gioffré: how long to close"
      - file: book/lu
        title: "Lu: the recovery"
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
