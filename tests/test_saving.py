import errno
import json
import os

import pytest

from quaver.errors import QuaverError
from quaver.saving import atomic, check_writable, load_document, save_document


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "old.json"
    path.write_text("old")
    return path


def test_atomic_replaces_the_target_at_the_end_and_keeps_its_permissions(old):
    old.chmod(0o640)
    with atomic(old) as temporary:
        assert (temporary.parent, temporary.suffix) == (old.parent, ".json")
        temporary.write_text("new")
        assert old.read_text() == "old"
    assert old.read_text() == "new"
    assert old.stat().st_mode & 0o777 == 0o640
    assert list(old.parent.iterdir()) == [old]


@pytest.mark.parametrize(
    ("error", "raised", "message"),
    [
        (OSError(errno.ENOSPC, "No space left"), QuaverError, "old.json: No space left"),
        (KeyboardInterrupt(), KeyboardInterrupt, None),
    ],
)
def test_atomic_leaves_no_trace_of_a_failure(old, error, raised, message):
    with pytest.raises(raised, match=message), atomic(old) as temporary:
        temporary.write_text("half")
        raise error
    assert old.read_text() == "old"
    assert list(old.parent.iterdir()) == [old]


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("missing/a.json", "no folder"),
        ("old.json/a.json", "no folder"),
        (".", "is a folder"),
        ("a" * 300, "Cannot write"),
    ],
)
def test_impossible_targets_are_refused(old, name, message):
    with pytest.raises(QuaverError, match=message):
        check_writable(old.parent / name)


@pytest.mark.skipif(os.geteuid() == 0, reason="root may write anywhere")
def test_a_read_only_folder_is_refused(tmp_path):
    tmp_path.chmod(0o500)
    with pytest.raises(QuaverError, match="Permission denied"):
        check_writable(tmp_path / "a.json")


@pytest.mark.parametrize("link", [os.symlink, os.link])
def test_an_input_is_recognised_through_a_link(old, link):
    alias = old.with_name("alias.json")
    link(old, alias)
    for target, source in [(alias, old), (old, alias)]:
        with pytest.raises(QuaverError, match="is an input"):
            check_writable(target, [source])
    assert check_writable(str(old), [old.with_name("other.json")]) == old


def test_documents_are_plain_utf8_json(tmp_path):
    path, content = tmp_path / "a.json", {"name": "Zürich σ 東京", "times": [0, 0.1]}
    save_document(path, "quaver-camera-path", 1, content)
    text = path.read_text(encoding="utf-8")
    assert "Zürich σ 東京" in text
    assert json.loads(text) == {"format": "quaver-camera-path", "version": 1, **content}
    assert load_document(path, "quaver-camera-path", 1) == content
    path.write_text(text, encoding="utf-8-sig")
    assert load_document(path, "quaver-camera-path", 2) == content


def test_content_that_json_cannot_hold_spares_the_old_file(old):
    with pytest.raises(QuaverError, match="finite numbers"):
        save_document(old, "quaver-camera-path", 1, {"time": float("nan")})
    assert old.read_text() == "old"


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b'{"format": "quaver-camera-path", "version": 2}', "quaver-camera-path version 2"),
        (b'{"format": "quaver-camera-path", "version": "1"}', "which version"),
        (b'{"format": "quaver-mixture", "version": 1}', "is a quaver-mixture file"),
        (b'{"format": "quaver-camera-path", "vers', "cut off"),
        (b"\x89PNG\r\n", "not JSON"),
        (b"", "not JSON"),
        (b"[1]", "not one of Quaver's"),
        (None, "Cannot read"),
    ],
)
def test_wrong_documents_are_refused_by_name(tmp_path, data, message):
    path = tmp_path / "flight.json"
    if data is not None:
        path.write_bytes(data)
    with pytest.raises(QuaverError, match=message) as refusal:
        load_document(path, "quaver-camera-path", 1)
    assert "flight.json" in str(refusal.value)
