"""Every Python block in the manual runs, and every link leads somewhere."""

import re
from pathlib import Path

import pytest

import quaver as qv
from support.pictures import drawn

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCKS = {
    f"{page.stem}-{number}": code
    for page in PAGES
    for number, code in enumerate(re.findall(r"```python\n(.*?)```", page.read_text("utf-8"), re.S))
}


@pytest.mark.parametrize("name", BLOCKS)
def test_block_runs(name, tmp_path, monkeypatch):
    shown, names = [], {}
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("quaver.api.show", lambda scene, **options: shown.append(scene))
    exec(BLOCKS[name], names)
    for scene in [*shown, *filter(None, [names.get("scene")])]:
        assert drawn(qv.snapshot(scene, 0.5, (320, 180), overlay=False)).any()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    links = re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_readme_lists_every_page():
    assert [p.name for p in PAGES[1:] if f"docs/{p.name}" not in PAGES[0].read_text("utf-8")] == []
