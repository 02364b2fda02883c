import cmap
import numpy as np
import pytest
from scipy.interpolate import RegularGridInterpolator

import quaver as qv
from quaver.scene.shot import FrameSpec
from support.fields import Exact, hills
from support.pictures import depth_points, drawn, frame_loop

BARE = FrameSpec((320, 240), overlay=False, antialias=False, detail=0)
TOP = qv.Camera(0, 90, orthographic=True)


@pytest.mark.parametrize("origin", [0, 5e6])
def test_heights_on_the_gpu_are_the_values(origin):
    field = hills(48, origin=origin)
    surface = qv.Surface(field)
    with frame_loop(qv.Scene(surface, seed=7)) as loop:
        for t in 0.4, 3.1:
            loop.tick(t, BARE)
            (renderer,), box = loop.painter._renderers.values(), surface.box()
            texels = np.frombuffer(renderer.skins[0].heights.read(), "f4").reshape(48, 48)
            wanted = qv.Surface(field).values(t, seed=7)
            np.testing.assert_allclose(box.axes[2].value(texels / box.half[2]), wanted, atol=1e-6)

            x, y, z = depth_points(loop, BARE).T
            exact = RegularGridInterpolator((field.y, field.x), wanted, bounds_error=False)
            assert len(z) > 10_000
            assert np.nanmax(np.abs(exact((y, x)) - z)) < 0.004


def test_pixels_are_the_colour_map_under_the_light():
    x = np.linspace(0, 1, 40)
    field = Exact(np.add.outer(0.3 * x, x**2), x=x, y=x)
    surface = qv.Surface(field)
    with frame_loop(qv.Scene(surface, camera=TOP)) as loop:
        image, lens = loop.tick(0, BARE).read(), loop.shot.central[0]
    box, scale = surface.box(), surface.colour_bar().axis
    sun = np.array([-0.62, 0.2, 0.76]) / np.linalg.norm([-0.62, 0.2, 0.76])
    halfway = (sun + np.array([0, 0, 1])) / np.linalg.norm(sun + np.array([0, 0, 1]))
    for column, row in (80, 60), (160, 120), (240, 200):
        u, v, _ = box.to_data(lens.unproject((column + 0.5, row + 0.5)))
        slope = np.array([2 * u, 0.3]) * box.half[2] / box.axes[2].span
        normal = np.append(-slope, 1) / np.hypot(1, np.linalg.norm(slope))
        facing = normal @ sun - sun[2]
        colour = cmap.Colormap("viridis")((u**2 + 0.3 * v - scale.low) / scale.span).rgba[:3]
        lit = np.array(colour) * (1 + facing * (0.42 if facing < 0 else 0.5))
        lit += 0.08 * (normal @ halfway) ** 24
        np.testing.assert_allclose(image[row, column], 255 * np.minimum(lit, 1), atol=4)


@pytest.mark.parametrize("colour_by", ["draw", "mean", "std", "anomaly"])
def test_colour_follows_the_chosen_quantity(colour_by):
    field = hills()
    surface = qv.Surface(field, colour_by=colour_by, cmap="gray", box_height=1e-4)
    with frame_loop(qv.Scene(surface, camera=TOP)) as loop:
        image, lens = loop.tick(1.0, BARE).read(), loop.shot.central[0]
    draw = surface.values(1.0)
    values = {"draw": draw, "mean": field.mean, "std": field.std, "anomaly": draw - field.mean}
    nodes = field.domain.nodes().reshape(48, 48, 2)[2:-2, 2:-2]
    columns, rows = np.moveaxis(lens.project(lens.box.to_world(nodes)).astype(int), -1, 0)
    scale = surface.colour_bar().axis
    wanted = np.clip((values[colour_by][2:-2, 2:-2] - scale.low) / scale.span, 0, 1)
    np.testing.assert_allclose(image[rows, columns, 0], 255 * wanted, atol=7)


def test_masked_nodes_are_holes():
    mean = hills(40).mean.copy()
    mean[:20, 20:] = np.nan  # the south-east quarter
    image = qv.snapshot(
        qv.Scene(qv.Surface(Exact(mean)), camera=TOP), size=(200, 200), overlay=False
    )
    covered = drawn(image)
    assert not covered[104:, 104:].any()
    assert covered[8:96, 8:192].all() and covered[104:192, 8:96].all()


def test_a_coarse_mesh_has_no_cracks_and_never_pops():
    rough = np.random.default_rng(0).normal(size=(700, 900))
    camera = qv.Camera(20, 35, 2.5, field_of_view=60)
    scene = qv.Scene(qv.Surface(Exact(rough), box_height=0.02), camera=camera)
    spec, previous, steps = FrameSpec((320, 240), overlay=False, antialias=False), None, []
    with frame_loop(scene) as loop:
        for detail in 3.0 * 1.01 ** np.arange(0, 30):
            loop.tick(0, FrameSpec(spec.size, None, False, False, detail))
            target = loop.painter._eyes[0].scene
            depth = np.frombuffer(target.read(components=1, attachment=-1, dtype="f4"), "f4")
            depth = depth.reshape(240, 320)[40:140, 80:240]
            assert (depth < 1).all()
            if previous is not None:
                steps.append(np.abs(depth - previous).mean())
            previous = depth
    assert 0 < max(steps) < 2 * np.median(steps)


def test_only_the_surface_moves():
    surface = qv.Surface(hills())
    first, second = qv.frames(surface, [0, 1], size=(640, 360))
    moved = np.argwhere((first != second).any(axis=-1))
    assert len(moved) > 5000
    assert moved[:, 1].max() < 540 and moved[:, 0].max() < 320  # not the colour bar or caption


def test_picking_finds_the_node_under_the_pointer():
    field = hills()
    surface = qv.Surface(field)
    with frame_loop(qv.Scene(surface, camera=qv.Camera(-30, 60))) as loop:
        loop.tick(0.7, BARE)
        lens = loop.shot.central[0]
    point = lens.box.to_world([field.x[30], field.y[10], surface.values(0.7)[10, 30]])
    pick = surface.pick(lens, tuple(lens.project(point)))
    np.testing.assert_allclose(pick.position, point, atol=1e-4)
    assert pick.lines == (
        f"x {field.x[30]:.3f},  y {field.y[10]:.3f}",
        f"mean {field.mean[10, 30]:.3f} ± {field.std[10, 30]:.3f}".replace("-", "−"),
        f"now {surface.values(0.7)[10, 30]:.3f}".replace("-", "−"),
    )
    assert surface.pick(lens, (1, 1)) is None


def test_a_large_grid_is_lit_like_a_small_one():
    options = {"size": (320, 240), "overlay": False, "antialias": False}
    small, large = (qv.snapshot(qv.Surface(hills(nodes)), **options) for nodes in (257, 641))
    assert np.mean(np.abs(small.astype(int) - large) > 3) < 0.01


def test_a_coarse_mesh_keeps_the_variance_of_rough_draws():
    field = qv.Field.from_error_map(np.zeros((1025, 1025)), 1, 0)
    surface, spec = qv.Surface(field), FrameSpec((200, 200), None, False, False, detail=3.1)
    with frame_loop(qv.Scene(surface, camera=TOP)) as loop:
        loop.tick(0, spec)
        z = depth_points(loop, spec)[:, 2]
    # Every 16th node is a vertex; pixels sample the triangles between them, which halves variance.
    assert z.var() == pytest.approx(0.5, rel=0.1)
