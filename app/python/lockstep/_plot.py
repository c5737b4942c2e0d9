from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from ._arrays import Floats

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MOST_TICKS = 25
LONGEST_NAME = 20
MOST_CELLS = 250  # along a side. With more, a figure of the usual size has too few pixels, and drops some.
DECADES = 6
FEW_PAIRS = 4


def draw_heatmap(
    law: Floats, x_names: Sequence[str], y_names: Sequence[str], title: str, meaning: str, axes: Axes | None
) -> Axes:
    try:
        from matplotlib import colormaps, colors, pyplot
    except ImportError as error:
        raise ImportError("plot() needs Matplotlib: pip install matplotlib") from error
    if axes is None:
        _, axes = pyplot.subplots(layout="constrained")
    pooled, (height, width) = _pooled(law)
    if pooled.shape != law.shape:
        meaning += f", in blocks of {height}×{width} pairs"
    largest = float(pooled.max())
    scale: colors.Normalize = colors.Normalize(0, largest)
    if _is_lopsided(pooled):
        scale = colors.LogNorm(max(float(pooled[pooled > 0].min()), largest / 10**DECADES), largest)
    # Pairs that are never visited are white, and the palest colour is not, so that a rare pair can be told from them.
    shades = colors.ListedColormap(colormaps["Blues"](np.linspace(0.15, 1, 256))).with_extremes(bad="white")
    image = axes.imshow(
        np.where(pooled > 0, pooled, np.nan),
        cmap=shades,
        norm=scale,
        aspect="auto",
        interpolation="nearest",
        extent=(-0.5, pooled.shape[1] * width - 0.5, pooled.shape[0] * height - 0.5, -0.5),
    )
    axes.figure.colorbar(image, ax=axes, label=meaning)
    places, labels = _ticks(y_names)
    # A name is text, even if it has dollar signs.
    axes.set_xticks(places, labels, parse_math=False, rotation=90 if len(labels) * max(map(len, labels)) > 30 else 0)
    axes.set_yticks(*_ticks(x_names), parse_math=False)
    axes.set(title=title, xlabel="State of Q", ylabel="State of P")
    if np.count_nonzero(law) <= FEW_PAIRS and max(law.shape) > MOST_TICKS:
        _point_out(law, x_names, y_names, axes)
    return axes


def _point_out(law: Floats, x_names: Sequence[str], y_names: Sequence[str], axes: Axes) -> None:
    """Where absorbing chains end is a speck in a large map, which would look blank."""
    for x, y in np.argwhere(law).tolist():
        axes.plot(y, x, "o", markersize=12, color="tab:blue", clip_on=False)
        is_left, is_high = 2 * y < law.shape[1], 2 * x < law.shape[0]
        axes.annotate(
            f"({_short(x_names[x])}, {_short(y_names[y])}): {law[x, y]:.3g}",
            (y, x),
            (10 if is_left else -10, -16 if is_high else 10),
            textcoords="offset points",
            horizontalalignment="left" if is_left else "right",
            parse_math=False,
        )


def _pooled(law: Floats) -> tuple[Floats, tuple[int, int]]:
    """The sums over blocks, and the shape of a block."""
    height, width = (-(-size // MOST_CELLS) for size in law.shape)
    by_rows = np.add.reduceat(law, np.arange(0, law.shape[0], height), axis=0)
    return np.add.reduceat(by_rows, np.arange(0, law.shape[1], width), axis=1), (height, width)


def _is_lopsided(law: Floats) -> bool:
    """Whether a linear scale would leave most of the visited pairs in its palest shade."""
    return bool(np.median(law[law > 0]) < law.max() / 50)


def _ticks(names: Sequence[str]) -> tuple[list[int], list[str]]:
    places = list(range(0, len(names), -(-len(names) // MOST_TICKS)))
    return places, [_short(names[place]) for place in places]


def _short(name: str) -> str:
    return name if len(name) <= LONGEST_NAME else name[: LONGEST_NAME - 1] + "…"
