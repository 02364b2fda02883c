import subprocess
import sys

import moderngl
import numpy as np
import pytest

import quaver as qv
from quaver.scene.shot import FrameSpec
from support.fields import hills
from support.pictures import centroid, decode, drawn, frame_loop

SIZE = 320, 180


def test_a_frame_depends_on_time_and_seed_alone():
    played = list(qv.frames(qv.Scene(qv.Surface(hills()), seed=2), [0, 0.5, 1.2], SIZE))
    jumped = qv.snapshot(qv.Scene(qv.Surface(hills()), seed=2), 1.2, SIZE)
    assert jumped.shape == (180, 320, 3) and jumped.dtype == np.uint8
    assert (played[-1] == jumped).all()
    assert (jumped != qv.snapshot(qv.Surface(hills()), 1.2, SIZE)).any()


def test_generators_can_be_interleaved():
    scenes = [qv.Scene(qv.Surface(hills()), theme=theme) for theme in ("dark", "light")]
    pairs = list(zip(*(qv.frames(scene, [0, 1], SIZE) for scene in scenes), strict=True))
    for scene, image in zip(scenes, pairs[1], strict=True):
        assert (image == qv.snapshot(scene, 1, SIZE)).all()


@pytest.mark.parametrize("suffix", [".mp4", ".webm"])
def test_a_recording_holds_the_frames(tmp_path, suffix):
    surface = qv.Surface(hills())
    path = qv.record(surface, tmp_path / f"a{suffix}", 1.5, 8, SIZE, "sbs", start=2, progress=False)
    wanted = np.array(list(qv.frames(surface, 2 + np.arange(12) / 8, SIZE, "sbs")))
    assert decode(path).shape == wanted.shape
    assert np.abs(decode(path).astype(int) - wanted).mean() < 2


def test_callbacks_run_once_a_tick_even_in_stereo():
    scene, seen = qv.Scene(qv.Surface(hills(8))), []
    scene.on_tick(seen.append)
    list(qv.frames(scene, [0.0, 0.25], SIZE, "anaglyph"))
    assert seen == [0.0, 0.25]


def test_ticks_make_no_gpu_objects(monkeypatch):
    made = []
    with frame_loop(qv.Scene(qv.Surface(hills()), camera=qv.Turntable())) as loop:
        loop.tick(0, FrameSpec(SIZE))
        for name in "buffer", "texture", "framebuffer", "vertex_array", "program", "renderbuffer":
            monkeypatch.setattr(
                moderngl.Context, name, lambda *a, name=name, **k: made.append(name)
            )
        images = [loop.tick(t, FrameSpec(SIZE)).read() for t in range(1, 12)]
    assert made == [] and (images[0] != images[-1]).any()


def test_an_object_made_of_parts():
    class Runner(qv.SceneObject):
        pace = qv.Number(1.0, 0.0, 2.0)

        def __init__(self):
            self.dot = qv.Points([[0, 0], [4, 2]], size=30)

        def update(self, t, seed):
            self.dot.positions = [[self.pace * t, 1]]

        def parts(self):
            return [self.dot]

    for t, image in zip([1, 3], qv.frames(Runner(), [1, 3], SIZE, overlay=False), strict=True):
        assert centroid(drawn(image)) == pytest.approx((80 * t, 90), abs=0.5)


def test_an_object_with_its_own_renderer(tmp_path):
    shader = tmp_path / "wash.glsl"
    shader.write_text(
        "#version 330 core\nuniform float red; out vec4 c;\nvoid main() { c = vec4(red, 0, 0, 1); }"
    )

    class Wash(qv.SceneObject):
        pass

    with pytest.raises(qv.QuaverError, match="Nothing draws a Wash"):
        qv.snapshot(Wash(), size=SIZE)

    @qv.renders(Wash)
    class WashRenderer(qv.Renderer):
        def draw(self, stage):
            self.gpu.fill(shader, red=stage.t)

    assert (qv.snapshot(Wash(), 0.4, SIZE, overlay=False) == (102, 0, 0)).all()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: qv.snapshot(hills(8)), r"such as Surface\(field\)"),
        (lambda: qv.snapshot(qv.Scene(), size=(99_999, 100)), "too large"),
        (lambda: qv.snapshot(qv.Scene(), size=500), "width, height"),
        (lambda: qv.frames(qv.Scene(), [0], stereo="sbss"), "Did you mean 'sbs'"),
        (lambda: qv.record(qv.Scene(), "a.mp4", 0), "duration"),
        (lambda: qv.Surface(np.eye(3)), "needs a Field"),
        (lambda: qv.Surface(hills(8), cmap="nope"), "Unknown colour map"),
        (lambda: qv.Scene().on_key("spce"), "Did you mean 'space'"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(qv.QuaverError, match=message):
        call()


def test_importing_and_asking_for_help_load_nothing_heavy():
    code = (
        "import sys, quaver; from quaver.cli.main import main; main(['surface', '--help']);"
        "print({'numpy', 'scipy', 'pandas', 'moderngl', 'pyglet', 'av'} & set(sys.modules))"
    )
    out = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout
    assert "--stereo" in out and out.endswith("set()\n")
