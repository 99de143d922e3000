# For conda users: conda env create -f environment.yml, from this folder.
name: lockdown-economics
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - -r requirements.lock
      - --editable .
