"""Whether a LaTeX table fits a plain article: by the font's own widths, and by pdflatex."""

import re
import shutil
import subprocess
from functools import cache
from pathlib import Path

import matplotlib as mpl
import pytest

LINE, GAP = 345, 8  # points: an article's line, and twice the table's \tabcolsep
needs_pdflatex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")


@cache
def widths():
    """Computer Modern's widths in points. Its 8-point design is 0.85 as wide as its 10-point one."""
    metrics = (Path(mpl.get_data_path()) / "fonts/afm/cmr10.afm").read_text(encoding="ascii")
    found = re.findall(r"^C (\d+) ; WX ([\d.]+)", metrics, re.M)
    return {chr(int(code)): 0.0085 * float(width) for code, width in found} | {" ": 2.8}


def width(tex):
    """The least that a text can take: commands count for nothing."""
    return sum(widths().get(sign, 0) for sign in re.sub(r"\\[a-zA-Z]+|[\\${}_^]", "", tex))


def misfits(tex):
    """Each table wider than the line, and each word or number wider than its column."""
    found = []
    for spec, body in re.findall(r"\\begin{tabular}(.*?)\n(.*?)\\end{tabular}", tex, re.S):
        rows = [row.split(" & ") for row in re.findall(r"(.*) \\tabularnewline", body)]
        columns = list(zip(*rows, strict=True))
        room = [LINE * float(share) for share in re.findall(r"dimexpr([\d.]+)", spec)]
        room = room or [max(map(width, column)) + GAP for column in columns]
        if sum(room) > LINE:
            found.append(rows[0])
        for column, points in zip(columns, room, strict=True):
            cells = [re.sub(r"\\ragged\w+ ", "", cell) for cell in column]
            numbers = [cell for cell in cells[1:] if not re.search("[a-zA-Z]", cell)]
            words = " ".join(cells).split()
            found += [text for text in [*words, *numbers] if width(text) + GAP > points + 0.01]
    return found


def overflows(tex, folder):
    """What pdflatex finds too wide or too tall. It raises if the text does not compile."""
    page = (
        rf"\documentclass{{article}}\usepackage{{booktabs}}\begin{{document}}{tex}\end{{document}}"
    )
    (folder / "page.tex").write_text(page, encoding="utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "page.tex"]
    log = subprocess.check_output(command, cwd=folder, encoding="utf-8", errors="replace")
    return re.findall(r"Overfull.*\n.*", log)
