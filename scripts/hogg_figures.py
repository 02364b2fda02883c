"""Redraw the five figures of Hogg (2015) from synthetic draws, as PNG files in a folder."""

import argparse
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from scipy.stats import norm

from quaver import metrics, oscillator

COLOURS = {
    "linear": "#0072b2",
    "spline": "#cc79a7",
    "independent": "#009e73",
    "trigonometric": "#d55e00",
    "delocalized": "#6a51a3",
}
PAIR = "trigonometric", "delocalized"
TIMES = np.linspace(0, 4, 201)


def interpolation(samples: int) -> Figure:
    figure = Figure((10, 3.8), layout="constrained")
    one, many = figure.subplots(1, 2, sharey=True)
    for kind in "linear", "spline", "trigonometric":
        colour = COLOURS[kind]
        one.plot(TIMES, metrics.paths(oscillator(kind, 1), TIMES), color=colour, label=kind)
        many.plot(TIMES, metrics.quantiles(oscillator(kind, samples), TIMES), color=colour)
    one.plot(range(5), metrics.paths(oscillator("independent", 1), range(5)), "ko")
    many.hlines(norm.ppf([0.1, 0.5, 0.9]), 0, 4, "black", "dotted", label="standard normal")
    one.set(title="(a) One set of draws, interpolated", xlabel="time", ylabel="value")
    many.set(title="(b) Pointwise quantiles 0.1, 0.5 and 0.9", xlabel="time")
    figure.legend(loc="outside lower center", ncols=4, frameon=False)
    return figure


def basis_functions() -> Figure:
    figure = Figure((10, 3.4), layout="constrained")
    for axes, letter, kind in zip(figure.subplots(1, 2, sharey=True), "ab", PAIR, strict=True):
        axes.plot(TIMES, metrics.basis_functions(oscillator(kind, 1, draws=4), TIMES))
        axes.set(title=f"({letter}) {kind.capitalize()}, 4 draws", xlabel="time")
    figure.axes[0].set(ylabel="weight")
    return figure


def ks_distributions(samples: int) -> Figure:
    figure = Figure((10, 6.5), layout="constrained")
    benchmark, *panels = figure.subplots(2, 2).flat
    for axes, letter, draws in zip(panels, "bcd", (2, 10, 50), strict=True):
        for kind in "independent", *PAIR:
            distances = metrics.ks_distribution(oscillator(kind, samples, draws=draws))
            density, edges = np.histogram(distances, 60, density=True)
            axes.stairs(density, edges, color=COLOURS[kind], label=kind, linewidth=1.5)
            if kind == "independent":
                benchmark.stairs(density, edges, label=f"{draws} draws", linewidth=1.5)
        axes.set(title=f"({letter}) {draws} draws")
    benchmark.set(title="(a) Independent draws")
    for axes in figure.axes:
        axes.set(xlabel="Kolmogorov–Smirnov statistic", ylabel="density", xlim=(0, None))
        axes.legend(frameon=False)
    return figure


def kinematics() -> Figure:
    figure = Figure((10, 7), layout="constrained")
    grid = figure.subplots(3, 2, sharex=True, sharey="row")
    for column, kind in zip(grid.T, PAIR, strict=True):
        population = oscillator(kind, 20, draws=10)
        rows = {
            "position": metrics.paths(population, TIMES),
            "velocity": metrics.velocity(population, TIMES),
            "acceleration": metrics.acceleration(population, TIMES),
        }
        for axes, (name, values) in zip(column, rows.items(), strict=True):
            axes.plot(TIMES, values, color="0.8", linewidth=0.7)
            axes.plot(TIMES, values[:, 0], color=COLOURS[kind], linewidth=2)
            axes.set(ylabel=name)
        column[0].set(title=kind.capitalize())
        column[-1].set(xlabel="time", ylim=(-16, 16))  # the impulses are unbounded
    return figure


def covariances() -> Figure:
    figure = Figure((12, 4), layout="constrained")
    times = np.linspace(0, 8, 321)
    panels = {
        "(a) Trigonometric": oscillator("trigonometric", 1),
        "(b) Delocalized, 4 draws": oscillator("delocalized", 1, draws=4),
        "(c) Delocalized, 2,000 draws": oscillator("delocalized", 1, draws=2000),
    }
    for axes, (title, source) in zip(figure.subplots(1, 3), panels.items(), strict=True):
        covariance = metrics.time_covariance(source, times)
        mesh = axes.pcolormesh(times, times, covariance, cmap="RdBu_r", vmin=-1, vmax=1)
        axes.plot([0, 7], [1, 8], "k", [1, 8], [0, 7], "k")
        axes.set(title=title, xlabel="$t_1$", ylabel="$t_2$", aspect="equal")
    figure.colorbar(mesh, ax=figure.axes, label="$k(t_1, t_2)$", shrink=0.85)
    return figure


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--samples", type=int, default=10_000, help="animations in a population")
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    figures = {
        "1-interpolation": interpolation(arguments.samples),
        "2-basis-functions": basis_functions(),
        "3-ks-distributions": ks_distributions(arguments.samples),
        "4-kinematics": kinematics(),
        "5-covariances": covariances(),
    }
    for name, figure in figures.items():
        figure.savefig(arguments.folder / f"{name}.png", dpi=120)


if __name__ == "__main__":
    main()
