"""Vibration, measured in rendered frames."""

import moderngl
import numpy as np
import pytest
from scipy.optimize import minimize_scalar

import quaver as qv
from quaver.app.scripts import bundled_scripts, load_scene
from quaver.perception.flashes import check_flashes
from quaver.scene.pace import Pace
from quaver.scene.shot import FrameSpec
from quaver.stats.regions import default_threshold
from support.fields import hills
from support.pictures import depth_points, frame_loop

SIZE = 200, 200
BARE = FrameSpec(SIZE, overlay=False, antialias=False, detail=0)
NODES = np.arange(97.0)  # two pixels to a cell, seen from above
STRONG, WEAK, CERTAIN = (144, 56), (56, 144), (50, 50)  # pixels, as row and column


def terrain(*arguments, **options):
    error = np.zeros((97, 97))
    error[16:37, 16:37], error[65:76, 60:81] = 2.0, 1.0
    height = np.add.outer(NODES, NODES) / 50
    return qv.Terrain(height, error, *arguments, x=NODES, y=NODES, exaggeration=1, **options)


def from_above(item, **camera):
    return qv.Scene(item, camera=qv.Camera(0, 90, **{"orthographic": True} | camera))


def film(scene, times, **options):
    return np.array(list(qv.frames(scene, times, SIZE, overlay=False, antialias=False, **options)))


def light(images):
    v = images / 255
    return np.where(v <= 0.04045, v / 12.92, ((v + 0.055) / 1.055) ** 2.4)


def luminance(images):
    return light(images) @ [0.2126, 0.7152, 0.0722]


def hertz(signal, fps):
    spectrum = np.abs(np.fft.rfft((signal - signal.mean()) * np.hanning(len(signal)), 16_384))
    return spectrum.argmax() * fps / 16_384


def kellys_peak(rho):
    def insensitivity(f):
        v = f / rho
        return (
            -(6.1 + 7.3 * abs(np.log10(v / 3)) ** 3) * v * np.exp(-4 * np.pi * rho * (v + 2) / 45.9)
        )

    return minimize_scalar(insensitivity, bounds=(2, 10), method="bounded").x


@pytest.mark.parametrize("zoom", [1, 0.35])
def test_each_region_flickers_at_kellys_peak_for_its_size(zoom):
    scene = from_above(terrain("luminance", pixel_pitch=0.5), zoom=zoom, orthographic=False)
    video = luminance(film(scene, np.arange(80) / 30))
    for place, cells in (STRONG, 21), (WEAK, 11):
        row, column = np.round(100 + zoom * (np.array(place) - 100)).astype(int)
        degrees = np.degrees(cells * 2 * zoom * 0.5 / 600)
        assert hertz(video[:, row, column], 30) == pytest.approx(
            kellys_peak(0.5 / degrees), abs=0.08
        )


@pytest.mark.parametrize(
    ("waveform", "law"),
    [
        ("step", lambda s: (s >= 0.25) & (s < 0.75)),
        ("linear", lambda s: 1 - abs(1 - 2 * s)),
        ("sine", lambda s: (1 - np.cos(2 * np.pi * s)) / 2),
    ],
)
def test_luminance_follows_the_waveform_in_proportion_to_the_error(waveform, law):
    phases = np.r_[0, np.arange(0.04, 1, 0.1)]
    video = luminance(
        film(from_above(terrain("luminance", waveform, 2, swing=0.4)), 7 + phases / 2)
    )
    for (row, column), swing in (STRONG, 0.4), (WEAK, 0.2):
        signal = video[:, row, column]
        np.testing.assert_allclose(signal - signal[0], swing * law(phases), atol=0.008)


@pytest.mark.parametrize("feature", ["hue", "saturation"])
def test_colour_vibrates_at_constant_luminance(feature):
    video = film(from_above(terrain(feature, frequency=1)), np.arange(8) / 8)
    assert np.ptp(luminance(video), axis=0).max() < 0.008
    chroma = light(video)[..., 2] / luminance(video)
    strong, weak = (np.ptp(chroma[:, row, column]) for row, column in (STRONG, WEAK))
    assert strong > 0.6 and strong / weak == pytest.approx(2, rel=0.05)


def test_vertices_swing_between_the_bounds_times_the_gain():
    with frame_loop(from_above(terrain("vertex", frequency=1, gain=1.5))) as loop:
        for t, side in (0, -1), (0.5, 1):
            loop.tick(t, BARE)
            x, y, z = depth_points(loop, BARE).T
            for (a, b), error in ((26, 26), 2), ((70, 70), 1), ((20, 70), 0):
                near = np.hypot(x - a, y - b) < 3
                np.testing.assert_allclose((z - (x + y) / 50)[near], side * 1.5 * error, atol=0.01)


@pytest.mark.parametrize("feature", ["hue", "luminance", "vertex", "saturation", "glyph"])
def test_below_the_threshold_nothing_changes(feature):
    video = film(from_above(terrain(feature, threshold=1.5)), [0, 0.13, 0.31])
    moved = (video != video[0]).any(axis=(0, 3))
    assert moved[120:170, 30:80].mean() > 0.1
    moved[115:175, 25:85] = False
    assert not moved.any()


def test_with_no_separation_the_eyes_differ_only_where_it_is_uncertain():
    def differences(item):
        options = {"size": (400, 200), "stereo": "sbs", "overlay": False}
        left, right = np.hsplit(qv.snapshot(from_above(item, separation=0), **options), 2)
        return (left != right).any(axis=-1)

    assert not differences(terrain("hue")).any()
    differ = differences(terrain("hue", rivalry=True))
    assert differ[STRONG] and differ[WEAK] and not differ[:100, :100].any()

    ground = terrain().ground
    field = qv.Field.from_error_map(ground.height, ground.error, 5)
    differ = differences(qv.Surface(field, rivalry=True))
    assert differ[130:160, 40:70].mean() > 0.9 and not differ[:100, :100].any()


def test_phase_does_not_jump_when_the_camera_retunes_it():
    above = qv.Camera(0, 90, orthographic=True, target=(-0.46, -0.46, 0))
    path = qv.CameraPath({100: above.changed(zoom=0.3), 101: above.changed(zoom=3)})
    scene = qv.Scene(terrain("luminance"), camera=path)
    signal = luminance(film(scene, 100 + np.arange(120) / 120))[:, 100, 100]
    assert np.ptp(signal) > 0.07
    assert np.abs(np.diff(signal)).max() < 0.04 * 2 * np.pi * 6.4 / 120 + 0.006


def test_a_tick_uploads_no_grid(monkeypatch):
    written, write = [], moderngl.Texture.write
    with frame_loop(qv.Scene(terrain("hue+vertex+glyph"), camera=qv.Turntable())) as loop:
        loop.tick(0, BARE)
        monkeypatch.setattr(
            moderngl.Texture, "write", lambda t, d: written.append(t.size) or write(t, d)
        )
        loop.tick(1, BARE)
    assert written == [(3, 1)]


@pytest.mark.parametrize(
    ("options", "pace", "wanted"),
    [
        ({}, Pace(), [9, 2.5, 9]),
        ({"swing": 0.2}, Pace(), [2.5, 2.5, 9]),
        ({"swing": 0.2}, Pace(30, np.inf), [0, 0, 0]),
        ({"swing": 0.2}, Pace(speed=2), [1.25, 1.25, 9]),
        ({"swing": 0.2, "allow_flashing": True}, Pace(), [9, 9, 9]),
        ({"allow_flashing": True}, Pace(fps=12), [4, 4, 4]),
    ],
)
def test_limits_on_frequency(options, pace, wanted):
    assert (
        terrain("luminance", frequency=9, **options).frequencies(None, pace)[0].tolist() == wanted
    )


def test_only_lifting_the_limits_lets_it_flash(caplog):
    def report(**options):
        item = qv.Terrain(hills().mean, 0.1, "luminance", "step", 8, swing=0.5, **options)
        times = np.arange(45) / 30
        return check_flashes(zip(times, film(from_above(item), times), strict=True))

    assert not report().exceeded and "seizures" not in caplog.text
    assert report(allow_flashing=True).exceeded and "seizures" in caplog.text


@pytest.mark.parametrize("name", ["vibrations", "waveforms", "fly-in", "stereo-pair", "shoreline"])
def test_bundled_scenes_keep_the_flash_limits(name):
    scene, times = load_scene(bundled_scripts()[name]), 5.5 + np.arange(45) / 30
    video = qv.frames(scene, times, (320, 180), scene.stereo, overlay=False, antialias=False)
    assert not check_flashes(zip(times, video, strict=True)).exceeded


def test_an_image_is_draped_the_way_the_heights_lie():
    image = np.zeros((2, 2, 3), np.uint8)
    image[0, 0], image[1, 1] = (255, 0, 0), (0, 0, 255)
    item = qv.Terrain(np.zeros((4, 4)), 0, x=range(4), y=range(4, 0, -1), image=image)
    (picture,) = film(from_above(item), [0])
    assert picture[10, 10].tolist() == [255, 0, 0] and picture[190, 190].tolist() == [0, 0, 255]


def test_water_covers_just_the_ground_below_it():
    surface = qv.Surface(qv.Field.from_error_map(np.tile(NODES, (97, 1)), 0, 1), cmap="gray")
    scene = qv.Scene(surface, qv.Water(surface, (24, 72), 4), camera=from_above(surface).camera)
    for picture, level in zip(film(scene, [0, 1, 2]), (24, 48, 72), strict=True):
        wet = picture[100, :, 2].astype(int) - picture[100, :, 0] > 50
        assert wet.sum() == pytest.approx(2 * level, abs=1)


def test_the_default_threshold_is_sparing_however_little_the_error_varies():
    error = np.random.default_rng(0).normal(0.3, 0.001, 10_000).round(4)
    assert 0.1 < np.mean(error > default_threshold(error)) <= 0.15
    assert default_threshold(np.full(9, 2.0)) == 0
    assert default_threshold(np.array([1.0, 1, 3, 3])) == 1


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((np.eye(3),), "will not invent"),
        ((np.eye(3), -1), "negative"),
        ((np.eye(3), np.eye(2)), "match the height"),
        ((np.eye(3), 1, "hue+vertx"), "Did you mean 'vertex'"),
        ((np.eye(3), 1, "hue", "sine", "fast"), "hertz"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(qv.QuaverError, match=message):
        qv.Terrain(*arguments)


def test_a_glyphs_radius_swings_with_the_error():
    error = np.zeros((9, 9))
    error[2, 2], error[6, 6] = 2, 1
    scene = from_above(qv.Terrain(np.zeros((9, 9)), error, "glyph", frequency=1, cmap="gray"))
    pictures = qv.frames(scene, [0, 0.5], (1280, 720), overlay=False)
    for picture, side in zip(pictures, (-1, 1), strict=True):
        amber = picture[..., 0].astype(int) - picture[..., 2] > 50
        for half, share in (amber[360:], 1), (amber[:360], 0.5):
            assert np.sqrt(half.sum() / np.pi) == pytest.approx(
                7 * (0.6 + 0.4 * side * share), abs=0.4
            )


def test_features_together_keep_the_limits_in_an_anaglyph():
    item = qv.Terrain(hills().mean, 0.1, "hue,luminance", frequency=6)
    times = np.arange(45) / 30
    video = film(from_above(item), times, stereo="anaglyph")
    assert not qv.check_flashes(zip(times, video, strict=True)).exceeded


def test_a_surface_at_its_top_speed_keeps_the_limits_and_beyond_it_warns(caplog):
    def exceeded(surface, speed):
        times = np.arange(120) / 30
        video = qv.frames(from_above(surface), speed * times, (64, 64), overlay=False)
        return qv.check_flashes(zip(times, video, strict=True)).exceeded

    field = qv.Field.from_error_map(np.zeros((32, 32)), 1, 10)
    surface = qv.Surface(field)
    assert not exceeded(surface, surface.top_speed) and not caplog.text
    assert exceeded(qv.Surface(field, seconds_per_draw=0.15), 1) and "seizures" in caplog.text


def test_a_loop_closes_under_a_turntable_and_is_never_short_enough_to_flash():
    scene = qv.Scene(terrain("luminance"), camera=qv.Turntable(3))
    scene.loop(3)
    video = film(scene, np.linspace(0, 3, 13)).astype(int)
    assert np.abs(video[0] - video[-1]).max() <= 1
    with pytest.raises(qv.QuaverError, match="would flash"):
        scene.loop(0.2)


def test_no_water_shows_under_dry_ground_and_the_exaggeration_is_stated():
    surface = qv.Surface(qv.Field.from_error_map(np.tile(NODES, (97, 1)), 0, 1), cmap="gray")
    surface.exaggerate(0.5)
    scene = qv.Scene(surface, qv.Water(surface, 20), camera=qv.Camera(0, 20))
    (picture,) = film(scene, [0]).astype(int)
    wet = picture[..., 2] - picture[..., 0] > 50
    assert wet[:, :60].any() and not wet[:, 100:].any()
    assert "exaggeration 0.5×" in scene.outline().caption
