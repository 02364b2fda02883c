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
