"""The files that figures offer."""

import json
from xml.etree import ElementTree

from lockdown_economics.camera.schematics import timeline
from lockdown_economics.data import fallback
from lockdown_economics.site import FILES, offers
from lockdown_economics.style import chart


def files_of(figure):
    return json.loads(offers.figure_bundle(figure)[0]["text/plain"].removeprefix(FILES))


def test_a_schematic_has_no_csv():
    assert list(files_of(timeline())) == ["svg"]


def test_a_drawing_of_the_data_gives_only_its_picture():
    @fallback.or_stored("rachel-figure-1")
    def fresh():
        figure, axes = chart(height=1)
        axes.plot([1, 2])
        return figure

    assert list(files_of(fresh.__wrapped__())) == ["svg", "csv"]
    for figure in (fresh(), fallback.StoredDrawing("rachel-figure-1")):
        ((ending, text),) = files_of(figure).items()
        assert ending == "svg"
        assert [part.tag.rpartition("}")[2] for part in ElementTree.fromstring(text)] == ["image"]
