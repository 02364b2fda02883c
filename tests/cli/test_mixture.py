import csv

import numpy as np

from support.pictures import decode


def test_fit_save_export_and_record_a_stereo_tour(quaver, data, tmp_path):
    model, shares, video = (tmp_path / name for name in ("m.json", "r.csv", "tour.mp4"))
    flags = "--components", 3, "--save", model, "--export", shares, "--describe"
    told = quaver("mixture", data / "Country-data.csv", *flags).json
    assert (told["rows_used"], told["components"]) == (167, 3)
    with shares.open(encoding="utf-8-sig") as file:
        rows = {row["label"]: row["assignment"] for row in csv.DictReader(file)}
    assert rows["Qatar"] == rows["Ireland"] != rows["Burundi"]

    flags = "--tour", "--stereo", "sbs", "--size", "320x120", "--fps", 0.6, "--no-overlay"
    assert quaver("mixture", model, "--view", "dvr", "-o", video, *flags).status == 0
    frames = decode(video).astype(int)
    assert frames.shape == (9, 120, 320, 3) and np.abs(frames[0] - frames[3]).mean() > 2


def test_refusals(quaver, tmp_path):
    np.save(table := tmp_path / "t.npy", np.random.default_rng(0).normal(size=(30, 4)))
    assert "Did you mean 'hull'" in quaver("mixture", table, "--view", "hulls", "--describe").err
    assert "no component 7" in quaver("mixture", table, "--axes", 7, "--describe").err
    assert quaver("mixture", table, "--export", table, "--describe").status == 1
    assert np.load(table).shape == (30, 4)
