import numpy as np

import quaver as qv
from quaver.scene.overlay.fallback import font_for
from quaver.scene.overlay.font import rasterise
from quaver.scene.overlay.layout import text_size
from support.pictures import drawn

SIZE = 1280, 720  # at which a width of 1 is one pixel
PIXELS = np.stack(np.meshgrid(np.arange(1280), np.arange(720)), axis=-1) + 0.5


def flat(kind, pixels, **options):
    """Black marks on white, at positions given in pixels."""
    marks = kind([[0, 0], SIZE], colour="black", **options)
    marks.positions = np.array(pixels) * (1, -1) + (0, 720)
    image = qv.snapshot(qv.Scene(marks, theme="light"), size=SIZE, overlay=False)
    return 1 - image[..., 0] / 255


def distance_to(start, end):
    span = np.subtract(end, start)
    share = np.clip((PIXELS - start) @ span / (span @ span), 0, 1)
    return np.linalg.norm(PIXELS - start - share[..., None] * span, axis=-1)


def test_a_faint_line_is_even_through_its_joints_and_breaks_at_nan():
    a, b, c, d, e = (100, 100), (300.3, 180), (310, 420.7), (600, 500), (900, 520)
    ink = flat(qv.Lines, [a, b, c, (np.nan, np.nan), d, e], width=9, opacity=0.5)
    nearest = np.min([distance_to(a, b), distance_to(b, c), distance_to(d, e)], axis=0)
    assert np.mean(np.abs(ink - 0.5 * np.clip(5 - nearest, 0, 1)) > 0.03) < 1e-5


def test_dashes_cover_their_share():
    ink = flat(qv.Lines, [(100, 300.5), (500, 300.5), (1100, 300.5)], width=3, dashed=True)
    assert abs(ink[300, 100:1100].mean() - 0.6) < 0.04


def test_a_point_is_a_disc():
    ink = flat(qv.Points, [(400.2, 300.6)], size=20)
    away = np.linalg.norm(PIXELS - (400.2, 300.6), axis=-1)
    np.testing.assert_allclose(ink, np.clip(10.5 - away, 0, 1), atol=0.02)


def test_text_is_the_fonts_own_pixels():
    title = "Déjà σ² ##%s"
    image = qv.snapshot(qv.Scene(title=title, theme="light"), size=SIZE)[:42, :400]
    glyphs = rasterise(title, round(1.35 * text_size(SIZE)))

    def cropped(picture, mask):
        rows, columns = np.nonzero(mask)
        return picture[rows.min() : rows.max() + 1, columns.min() : columns.max() + 1]

    wanted = 255 - cropped(glyphs, glyphs > 4) / 255 * (255 - 0x1B)
    np.testing.assert_allclose(cropped(image[..., 0], drawn(image)), wanted, atol=2)


def test_other_scripts_come_from_a_system_font():
    """Two different Hebrew letters would both be the same empty box in the bundled font."""
    assert font_for("a") == font_for("ж") != font_for("ש")
    assert not np.array_equal(rasterise("ש", 20), rasterise("ל", 20))
