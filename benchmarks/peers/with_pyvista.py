"""Surfaces, volumes and hulls by PyVista."""

import itertools
import os
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pyvista as pv

from benchmarks.peers.arrays import flat_grid, heights
from benchmarks.stage import MixtureStage, SurfaceStage, Viewpoint
from benchmarks.work import FPS, Array, Work

os.environ.setdefault("VTK_DEFAULT_OPENGL_WINDOW", "vtkEGLRenderWindow")
_VOXELS = 128


def surface(work: Work, stage: SurfaceStage) -> Iterator[Array]:
    plotter = _plotter(work, stage.viewpoint)
    for _ in _flow(plotter, work, stage):
        plotter.render()
        yield plotter.image


def video(work: Work, stage: SurfaceStage, path: Path) -> None:
    """With Quaver's x264 preset, which is faster than the default."""
    plotter = _plotter(work, stage.viewpoint)
    plotter.open_movie(path, FPS, quality=None, output_params=["-preset", "veryfast", "-crf", "15"])
    for _ in itertools.islice(_flow(plotter, work, stage), round(work.seconds * FPS)):
        plotter.write_frame()
    plotter.close()


def volume(work: Work, stage: MixtureStage) -> Iterator[Array]:
    """The density is sampled once, on the smallest grid that holds all that is drawn."""
    spreads = np.linalg.norm(np.linalg.inv(stage.whiteners), axis=2)
    reach = spreads * np.sqrt(2 * (stage.log_peaks - stage.log_floor))[:, None]
    low, high = (stage.means - reach).min(axis=0), (stage.means + reach).max(axis=0)
    grid = pv.ImageData(dimensions=[_VOXELS] * 3, spacing=(high - low) / (_VOXELS - 1), origin=low)
    points, density = grid.points, np.zeros(grid.n_points, "f4")
    for mean, whitener, peak in zip(stage.means, stage.whiteners, stage.log_peaks, strict=True):
        density += np.exp(peak - (((points - mean) @ whitener.T) ** 2).sum(axis=1) / 2)
    grid["log density"] = np.log(np.maximum(density, np.exp(stage.log_floor))).astype("f4")
    plotter = _plotter(work, stage.viewpoint)
    actor = plotter.add_volume(
        grid,
        mapper="gpu",
        blending="maximum" if work.view == "mip" else "composite",
        opacity="linear",
        opacity_unit_distance=0.3,
        show_scalar_bar=False,
    )
    # One sample a voxel. Left alone, the steps are so long here that they miss whole components.
    actor.mapper.SetAutoAdjustSampleDistances(False)
    actor.mapper.SetSampleDistance(max(grid.spacing))
    return _turn(plotter, stage.viewpoint)


def hulls(work: Work, stage: MixtureStage) -> Iterator[Array]:
    """All the ellipsoids are one mesh, and so one draw call for each peel."""
    shells = []
    for index, peak in enumerate(stage.log_peaks):
        for level in stage.log_levels[stage.log_levels < peak]:
            shell = pv.Sphere(radius=np.sqrt(2 * (peak - level)))
            unwhiten = np.linalg.inv(stage.whiteners[index])
            shell.points = shell.points @ unwhiten.T + stage.means[index]
            shell["colour"] = np.tile(255 * stage.colours[index], (shell.n_points, 1)).astype("u1")
            shells.append(shell.compute_normals(cell_normals=False))
    plotter = _plotter(work, stage.viewpoint)
    mesh = pv.merge(shells, merge_points=False)
    plotter.add_mesh(mesh, scalars="colour", rgb=True, opacity=0.25, smooth_shading=True)
    plotter.enable_depth_peeling()
    return _turn(plotter, stage.viewpoint)


def _plotter(work: Work, viewpoint: Viewpoint) -> pv.Plotter:
    plotter = pv.Plotter(off_screen=True, window_size=list(work.size))
    plotter.disable_anti_aliasing()
    plotter.render_window.SetMultiSamples(0)
    plotter.background_color = viewpoint.background
    plotter.camera_position = [tuple(viewpoint.position), (0, 0, 0), (0, 0, 1)]
    half = np.array(work.size) / 2
    plotter.camera.view_angle = 2 * np.degrees(np.arctan(half[1] / viewpoint.focal))
    plotter.camera.SetWindowCenter(*(viewpoint.centre / half - 1) * (-1, 1))
    return plotter


def _flow(plotter: pv.Plotter, work: Work, stage: SurfaceStage) -> Iterator[None]:
    """Update points and scalars in place. Flat shading spares VTK from computing normals."""
    mesh = pv.PolyData.from_regular_faces(*flat_grid(work.cells))
    mesh["height"] = np.zeros(mesh.n_points, "f4")
    plotter.add_mesh(mesh, scalars="height", clim=stage.colour_limits, show_scalar_bar=False)
    plotter.show(auto_close=False)
    distance = np.linalg.norm(stage.viewpoint.position)
    plotter.camera.clipping_range = distance - 2, distance + 2
    for height in heights(work, stage):
        mesh.points[:, 2] = mesh["height"][:] = height
        yield


def _turn(plotter: pv.Plotter, viewpoint: Viewpoint) -> Iterator[Array]:
    plotter.show(auto_close=False)
    for frame in itertools.count():
        plotter.camera.SetPosition(*viewpoint.turned(frame))
        plotter.renderer.ResetCameraClippingRange()
        plotter.render()
        yield plotter.image
