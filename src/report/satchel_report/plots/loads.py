"""How near each row is to its limits."""

from matplotlib import ticker
from matplotlib.axes import Axes

from ..results import Instance
from .scene import MOST_TICKS, MUTED, PALETTE, Scene, figure_text


def has_loads(scene: Scene) -> bool:
    return scene.run.instance.m > 0 and (scene.run.x is not None or scene.run.nearest is not None)


def draw_loads(axes: Axes, scene: Scene) -> None:
    """Of the solution, or else of the point that came nearest to being one."""
    run, instance = scene.run, scene.run.instance
    if run.x is None:
        _draw_slack(axes, instance, instance.loads(run.nearest, run.helper_x))
        axes.set_title("Row slack at the nearest point")
    elif not instance.is_plain_knapsack:
        _draw_slack(axes, instance, run.load.tolist())
        axes.set_title("Row slack")
    else:
        _draw_shares(axes, instance, run.load.tolist())
    if instance.m <= MOST_TICKS:
        names = [
            figure_text(name, 24) or str(row) for row, name in enumerate(instance.row_names, 1)
        ]
        slant = {"rotation": 30, "ha": "right"} if any(instance.row_names) else {}
        axes.set_xticks(range(1, instance.m + 1), names, **slant)
    else:
        axes.xaxis.set_major_locator(ticker.MaxNLocator(integer=True))
    axes.set(xlabel="row", xlim=(0.3, instance.m + 0.7))
    axes.grid(True, axis="y")


def _draw_shares(axes: Axes, instance: Instance, loads: list[int]) -> None:
    pairs = zip(loads, instance.capacities.tolist(), strict=True)
    shares = [100 * load / capacity if capacity else 100.0 for load, capacity in pairs]
    # A good solution fills its rows nearly to the brim, so the axis starts near the emptiest.
    floor = max(0.0, 100 - 1.25 * max(100 - min(shares), 0.01))
    _draw_stems(axes, shares, 100, [PALETTE[0]])
    axes.set(title="Row loads", ylabel="load, % of capacity")
    axes.set_ylim(floor - (100 - floor) / 20, 100 + (100 - floor) / 20)


def _draw_slack(axes: Axes, instance: Instance, loads: list[int]) -> None:
    """A limit may be zero or negative, so slack is a share of the larger of it and the load."""
    shares = []
    for load, (minimum, capacity) in zip(loads, instance.limits(), strict=True):
        sides = [(load - minimum, minimum)] if minimum is not None else []
        sides += [(capacity - load, capacity)] if capacity is not None else []
        slack, limit = min(sides, default=(1, None))
        shares.append(100.0 if limit is None else 100 * slack / max(abs(limit), abs(load), 1))
    _draw_stems(axes, shares, 0, [PALETTE[1] if share < 0 else PALETTE[0] for share in shares])
    axes.set_ylabel("slack to the nearer limit, %")


def _draw_stems(axes: Axes, heights: list[float], level: float, colours: list[str]) -> None:
    rows = range(1, len(heights) + 1)
    axes.vlines(rows, heights, level, color=MUTED, linewidth=0.8)
    axes.axhline(level, color=MUTED, linewidth=0.8)
    axes.scatter(rows, heights, s=24 if len(rows) <= 50 else 8, color=colours, zorder=3)
