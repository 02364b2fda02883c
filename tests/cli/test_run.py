import importlib.metadata
import subprocess
import sys

import pytest


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("x = 1", "defines no scene"),
        ("x = 1\n1 / 0", "line 2: ZeroDivisionError"),
        ("def (", "line 1: SyntaxError"),
        ("import quaver as qv\nscene = qv.Scene()\nscene.on_tick(lambda t: t.no)", "line 3: Attr"),
    ],
)
def test_a_scripts_error_names_its_line(quaver, tmp_path, code, message):
    (tmp_path / "s.py").write_text(code)
    outcome = quaver("run", tmp_path / "s.py", "-o", tmp_path / "a.png")
    assert outcome.status == 1 and message in outcome.err and len(outcome.err.splitlines()) == 1


def test_a_misspelt_scene_gets_a_suggestion(quaver):
    assert "Did you mean 'spot-heights'" in quaver("run", "spot-hieghts").err


def test_doctor_reports_what_it_found(quaver):
    outcome = quaver("doctor")
    assert outcome.status == 0 and "libx264" in outcome.out and "pixels a side" in outcome.out


def test_new_writes_a_script_that_runs_and_never_overwrites(quaver, tmp_path):
    assert quaver("new", tmp_path / "mine").status == 0
    assert quaver("run", tmp_path / "mine.py", "--describe").json["objects"][0]["kind"] == "Surface"
    (tmp_path / "mine.py").write_text("# my work")
    assert "exists already" in quaver("new", tmp_path / "mine.py").err
    assert (tmp_path / "mine.py").read_text() == "# my work"


def test_with_no_display_the_gallery_is_a_list(quaver):
    assert "spot-heights        Every landscape" in quaver().out


def test_version_and_shell_completion(quaver, monkeypatch):
    assert quaver("--version").out == f"quaver {importlib.metadata.version('quaver')}\n"
    for name, value in {
        "_QUAVER_COMPLETE": "complete_bash",
        "COMP_WORDS": "quaver ter",
        "COMP_CWORD": "1",
    }.items():
        monkeypatch.setenv(name, value)
    assert subprocess.check_output([sys.executable, "-m", "quaver"], text=True) == "terrain\n"
