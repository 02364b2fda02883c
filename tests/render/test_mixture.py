"""The ray-cast views, against float64 references that march along each pixel's ray."""

import colorsys

import cmap
import numpy as np
import pytest
from scipy import integrate, ndimage, optimize, stats

import quaver as qv
from quaver.scene.shot import FrameSpec
from support.pictures import centroid, drawn, frame_loop

SIZE = 96, 72
SPEC = FrameSpec(SIZE, overlay=False, antialias=False)
CAMERAS = {
    "outside": qv.Camera(-28, 24, zoom=1.3),
    "orthographic": qv.Camera(50, -20, orthographic=True),
    "inside": qv.Camera(10, 10, zoom=12, field_of_view=70),
}


def mixture_of(count, dimensions, spread=1.2, size=0.5):
    rng = np.random.default_rng(count)
    roots = rng.normal(size=(count, dimensions, 2 * dimensions)) * size / np.sqrt(dimensions)
    means = rng.normal(size=(count, dimensions)) * spread
    return qv.Mixture(rng.uniform(1, 3, count), means, roots @ roots.transpose(0, 2, 1))


class Cast:
    """A rendered volume, with its pixels' rays in the view box's coordinates."""

    def __init__(self, mixture, camera, spec=SPEC, **settings):
        settings = {"shadows": False} | settings
        self.volume = volume = qv.MixtureVolume(mixture, **settings)
        with frame_loop(qv.Scene(volume, camera=camera)) as loop:
            self.image, self.lens = loop.tick(0, spec).read(), loop.shot.central[0]
            layer = next(iter(loop.painter._renderers.values())).layers[0]
            width, height = spec.size
            self.layer = (
                np.frombuffer(layer.colour.read(), "u1").reshape(height, width, 4)[::-1] / 255
            )
            sums = layer.integrals.read(components=1, dtype="f4")
            self.integrals = np.frombuffer(sums, "f4").reshape(height, width)[::-1]
        self.palette = np.array(
            [loop.shot.layout.canvas.theme.colour(i)[:3] for i in range(len(mixture))]
        )
        self.laws = self._restricted(mixture, volume.view_box, volume.restriction)
        self.top = max(peak for _, peak in self.laws)

    @staticmethod
    def _restricted(mixture, box, how):
        """Each component as a 3D normal and the log of its weighted peak."""
        laws, basis = [], box.basis
        for weight, mean, covariance in zip(
            mixture.weights, mixture.means, mixture.covariances, strict=True
        ):
            full, centre = (
                stats.multivariate_normal(mean, covariance),
                basis.T @ (mean - box.centre),
            )
            if how == "marginal":
                law = stats.multivariate_normal(centre, basis.T @ covariance @ basis)
                peak = law.logpdf(centre)
            else:
                law = stats.multivariate_normal(
                    centre, np.linalg.inv(basis.T @ np.linalg.solve(covariance, basis))
                )
                peak = full.logpdf(mean)
            laws.append((law, np.log(weight) + peak))
        return laws

    def ray(self, row, column):
        start, direction = self.lens.ray((column + 0.5, row + 0.5))
        start = start - 20 * direction if self.lens.orthographic else self.lens.position
        station = self.volume.station
        return start / station.scale + (station.low + station.high) / 2, direction

    def log_density(self, component, places):
        """Relative to the highest peak."""
        law, peak = self.laws[component]
        return law.logpdf(places) - law.logpdf(law.mean) + peak - self.top

    @property
    def far(self):
        return 30 / self.volume.station.scale

    def pixels(self, count):
        rng = np.random.default_rng(0)
        return zip(
            rng.integers(SIZE[1], size=count), rng.integers(SIZE[0], size=count), strict=True
        )


def likeliest(cast, rows, columns):
    """By brute force: the component with the highest density on each ray, or −1 under the floor."""
    rays = np.array([cast.ray(row, column) for row, column in zip(rows, columns, strict=True)])
    best = []
    for component, (law, _) in enumerate(cast.laws):
        reach = 2 * np.linalg.norm(cast.volume.station.high - cast.volume.station.low)
        middle = np.einsum("ij,ij->i", law.mean - rays[:, 0], rays[:, 1])
        steps = np.maximum(middle[:, None] + np.linspace(-reach, reach, 500) / 3, 0)
        best.append(
            cast.log_density(component, rays[:, :1] + steps[..., None] * rays[:, 1:]).max(axis=1)
        )
    seen = cast.volume.partition | (np.max(best, axis=0) > cast.volume.log_floor)
    return np.where(seen, np.argmax(best, axis=0), -1)


def drawn_component(cast):
    """Shading mixes a hue with black and white, so find the hue that explains each pixel."""
    errors = []
    for colour in cast.palette:
        mixes = np.c_[colour, np.ones(3)]
        errors.append(
            np.linalg.norm(
                cast.layer[..., :3] @ (np.eye(3) - mixes @ np.linalg.pinv(mixes)), axis=-1
            )
        )
        errors[-1] += cast.layer[..., :3] @ (colour - colour.mean()) < 0
    return np.where(cast.layer[..., 3] > 0.5, np.argmin(errors, axis=0), -1)


@pytest.mark.parametrize(
    ("count", "dimensions", "camera", "settings"),
    [
        (5, 4, "outside", {}),
        (5, 4, "orthographic", {"partition": True}),
        (5, 4, "inside", {}),
        (5, 4, "outside", {"restriction": "centred"}),
        (14, 246, "outside", {}),
    ],
)
def test_mip_shows_the_likeliest_component(count, dimensions, camera, settings, monkeypatch):
    hues = [(*colorsys.hsv_to_rgb(i / count, 1, 1), 1) for i in range(count)]  # easy to tell apart
    monkeypatch.setattr("quaver.scene.theme.Theme.colour", lambda theme, index: hues[index])
    mixture = mixture_of(count, dimensions, spread=1.2 if dimensions < 10 else 0.25)
    cast = Cast(mixture, CAMERAS[camera], **settings)
    rows, columns = np.indices(SIZE[::-1])[:, ::2, ::2]
    wanted = likeliest(cast, rows.ravel(), columns.ravel()).reshape(rows.shape)
    interior = ndimage.minimum_filter(wanted, 2) == ndimage.maximum_filter(wanted, 2)
    assert len(np.unique(wanted[interior])) >= 2
    assert (drawn_component(cast)[::2, ::2] == wanted)[interior].mean() >= 0.995


def test_the_number_of_stairs_is_the_one_asked_for():
    mixture, spec = (
        qv.Mixture([1], [[0, 0, 0]], [np.eye(3)]),
        FrameSpec((400, 400), None, False, False),
    )
    for stairs in 3, 7:
        outward = (
            Cast(mixture, qv.Camera(0, 0), spec, stairs=stairs).layer[200, 200:, :3].sum(axis=1)
        )
        assert (np.diff(outward) < -0.05).sum() == stairs


@pytest.mark.parametrize(
    ("count", "dimensions", "camera"),
    [
        (5, 4, "outside"),
        (5, 4, "orthographic"),
        (5, 4, "inside"),
        (14, 246, "outside"),
        (1000, 3, "outside"),
    ],
)
def test_dvr_is_the_line_integral(count, dimensions, camera):
    cast = Cast(
        mixture_of(count, dimensions, 1.2 if dimensions < 10 else 0.25), CAMERAS[camera], view="dvr"
    )
    pixels = [p for p in cast.pixels(200) if cast.integrals[p] > 0.05][: 4 if count > 100 else 15]
    steps, wanted = np.linspace(0, cast.far, 3001), []
    for start, direction in (cast.ray(*pixel) for pixel in pixels):
        places = start + steps[:, None] * direction
        wanted.append(
            integrate.simpson(
                sum(np.exp(cast.log_density(i, places)) for i in range(count)), x=steps
            )
        )
    ratios = np.array([cast.integrals[p] for p in pixels]) / wanted
    assert len(ratios) >= 4 and np.ptp(ratios) < 1e-3 * ratios.mean()
    if camera == "orthographic":
        assert cast.integrals.max() == pytest.approx(1, abs=0.02)


def test_dvr_goes_through_the_transfer_function_and_viridis():
    knots = [(0, 0), (0.3, 0.8), (1, 1)]
    cast = Cast(mixture_of(5, 4), CAMERAS["outside"], view="dvr", transfer=knots, isolines=0)
    solid = cast.integrals > 0.04
    wanted = cmap.Colormap("viridis")(np.interp(cast.integrals[solid], *np.transpose(knots)))
    np.testing.assert_allclose(cast.layer[solid], wanted, atol=0.015)


@pytest.mark.parametrize("camera", CAMERAS)
def test_hulls_lie_at_their_densities_and_composite_in_depth_order(camera):
    cast = Cast(mixture_of(5, 4), CAMERAS[camera], view="hull", hulls=3)
    right = cast.lens.view[0, :3]
    sun = -0.62 * right + 0.2 * np.array([-right[1], right[0], 0]) + (0, 0, 0.76)
    errors, deepest = [], 0
    for pixel in cast.pixels(90):
        (start, direction), hits, dashed = cast.ray(*pixel), [], False
        light = sun / np.linalg.norm(sun) - direction
        for component, (law, peak) in enumerate(cast.laws):

            def density(tau, component=component, start=start, direction=direction):
                return cast.log_density(component, start + np.multiply.outer(tau, direction))

            summit = optimize.minimize_scalar(lambda t: -density(t)).x
            steps = np.sort(np.append(np.linspace(0, cast.far, 300), max(summit, 0)))
            along, highest = density(steps), density(summit)
            for hull, level in enumerate(cast.volume.log_levels):
                for step in np.flatnonzero(np.diff(along > level))[:1]:
                    tau = optimize.brentq(
                        lambda t, h=level: density(t) - h, *steps[step : step + 2]
                    )
                    facing = np.sqrt((highest - level) / (peak - cast.top - level))
                    opacity = np.interp(
                        (1 - facing) ** 4, [0, 1], [0.62 if hull == 2 else 0.11, 0.85]
                    )
                    normal = np.linalg.solve(law.cov, start + tau * direction - law.mean)
                    lit = abs(normal @ light) / np.linalg.norm(normal) / np.linalg.norm(light)
                    colour = (
                        cast.palette[component] * (0.6 + 0.4 * (hull + 1) / 3) * (0.62 + 0.5 * lit)
                    )
                    if hull == 2:  # a dash may be drawn within 0.1 σ of another innermost hull
                        drops = [
                            p - cast.top - density(tau, i) for i, (_, p) in enumerate(cast.laws)
                        ]
                        radii = [np.sqrt(2 * max(0, p - cast.top - level)) for _, p in cast.laws]
                        dashed |= np.sum(np.abs(np.sqrt(2 * np.array(drops)) - radii) < 0.1) > 1
                    hits.append((tau, opacity, np.append(colour, 1)))
        wanted = np.zeros(4)
        for _, opacity, colour in sorted(hits, key=lambda hit: -hit[0]):
            wanted += opacity * (colour - wanted)
        errors += [] if dashed else [np.abs(cast.layer[pixel] - wanted).max()]
        deepest = max(deepest, len(hits))
    assert deepest >= 6 and len(errors) > 50 and max(errors) < 0.012


def test_dashes_mark_where_the_innermost_hulls_meet():
    def bright(gap):
        mixture = qv.Mixture([1, 1], [[-gap, 0, 0], [gap, 0, 0]], [np.eye(3)] * 2)
        spec = FrameSpec((400, 300), None, False, False)
        return (
            Cast(mixture, qv.Camera(0, 0), spec, view="hull", hulls=2, view_box=np.eye(3))
            .layer[..., :3]
            .min(-1)
            > 0.55
        )

    __, columns = np.nonzero(bright(0.8))
    assert np.abs(columns - 199.5).max() < 5 and ndimage.label(bright(0.8))[1] >= 4
    assert not bright(2.0).any()


def test_a_point_is_projected_and_sliced_by_its_responsibilities():
    base = mixture_of(2, 7)
    mixture = qv.Mixture([1, 1], base.means, [9 * np.eye(7)] * 2)
    point = base.means.mean(axis=0) + 0.2 * np.diff(base.means, axis=0)[0] + np.linspace(-1, 1, 7)
    spec = FrameSpec((400, 300), None, False, False)
    cast = Cast(
        mixture,
        qv.Camera(),
        spec,
        points=[point],
        point_size=60,
        view="dvr",
        transfer=[(0, 0), (1, 0)],
        cmap="gray",
    )
    ball = ndimage.binary_fill_holes(cast.layer[..., :3].sum(-1) > 0)
    world = cast.volume.station.to_world(
        cast.volume.view_box.basis.T @ (point - cast.volume.view_box.centre)
    )
    assert centroid(ball) == pytest.approx(cast.lens.project(world), abs=0.2)
    second = (cast.layer[..., 0] > cast.layer[..., 2])[ball].mean()  # orange against blue
    assert 0.1 < second < 0.9 and second == pytest.approx(
        mixture.responsibilities([point])[0, 1], abs=0.02
    )
    assert cast.volume.point_at(cast.lens, centroid(ball)) == 0


def test_among_hulls_a_point_is_at_its_true_depth():
    mixture = qv.Mixture([1, 1], [[0, 0, 0], [0, 0, 30]], [np.eye(3)] * 2)

    def colour(y, view, points=True):
        options = {"view_box": np.eye(3), "point_size": 14, "show_points": points}
        cast = Cast(
            mixture, qv.Camera(0, 0, orthographic=True), points=[[0, y, 0]], view=view, **options
        )
        column, row = cast.lens.project(cast.volume.station.to_world(np.zeros(3))).astype(int)
        return cast.layer[row, column]

    assert (colour(-3.5, "hull") == colour(-3.5, "mip")).all()
    assert (colour(3.5, "mip") == colour(-3.5, "mip")).all()
    clear = 0.89**4 * 0.38
    behind = colour(3.5, "hull", points=False) + clear * colour(3.5, "mip")
    np.testing.assert_allclose(colour(3.5, "hull"), behind, atol=0.02)


def test_shadows_are_the_marginals_on_the_walls():
    mixture = qv.Mixture([1], [[0, 0, 0]], [np.diag([4, 1, 0.25])])
    volume = qv.MixtureVolume(mixture, view="dvr", view_box=np.eye(3), transfer=[(0, 0), (1, 0)])
    with frame_loop(qv.Scene(volume, camera=qv.Camera(0, 90, orthographic=True))) as loop:
        loop.tick(0, FrameSpec((400, 200), None, False, False))
        renderer = next(iter(loop.painter._renderers.values()))
        renderer.layers[0].picture.clear()
        shadow = drawn(loop.tick(0, FrameSpec((400, 200), None, False, False)).read())
    sigma = loop.shot.central[0].pixels_per_unit * volume.station.scale
    assert shadow.sum() == pytest.approx(np.pi * 4 * sigma * 2 * sigma, rel=0.08)


def test_a_tour_is_continuous_and_visits_every_component():
    mixture = mixture_of(3, 6)
    volume = qv.MixtureVolume(mixture, tour=True, seconds_per_leg=2)
    video = np.array(list(qv.frames(volume, np.arange(121) / 20, SIZE, overlay=False))).astype(int)
    steps = np.abs(np.diff(video, axis=0)).mean(axis=(1, 2, 3))
    assert volume.duration == 6 and (video[0] == video[-1]).all()
    assert (steps[1:-1] < 2 * np.maximum(steps[:-2], steps[2:]) + 0.05).all()
    visited = [volume.update(t, 0) or volume.view_box.centre for t in (0, 2, 4)]
    np.testing.assert_allclose(np.sort(visited, axis=0), np.sort(mixture.means, axis=0))


@pytest.mark.parametrize("dimensions", [1, 2])
@pytest.mark.parametrize("view", ["mip", "hull", "dvr"])
def test_few_dimensions(dimensions, view):
    mixture = mixture_of(3, dimensions)
    assert (
        drawn(
            qv.snapshot(
                qv.MixtureVolume(mixture, mixture.sample(30), view), size=(320, 180), overlay=False
            )
        ).mean()
        > 0.03
    )


def test_a_picture_that_has_not_changed_is_not_cast_again(monkeypatch):
    volume, casts = qv.MixtureVolume(mixture_of(3, 4)), []
    monkeypatch.setattr("quaver.render.mixture.rays.RayCaster.maxima", lambda *a: casts.append(1))
    with frame_loop(volume) as loop:
        for t, stairs in enumerate([6, 6, 6, 3, 3]):
            volume.stairs = stairs
            loop.tick(t, SPEC)
    assert len(casts) == 2


def test_switched_off_and_highlighted_components():
    mixture = mixture_of(3, 4)
    assert set(np.unique(drawn_component(Cast(mixture, CAMERAS["outside"], hidden=[1])))) == {
        -1,
        0,
        2,
    }
    volume = qv.MixtureVolume(mixture, mixture.means)
    for volume.selected, reddened in (None, False), (2, True):
        red, green, _ = np.moveaxis(
            qv.snapshot(volume, size=SIZE, overlay=False).astype(int), -1, 0
        )
        assert ((red > 100) & (red > 3 * green)).any() == reddened
