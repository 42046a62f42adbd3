"""Runs flashbed and reads its result folders, for the notebooks beside this file."""

import json
import math
import os
import re
import subprocess
import tempfile
import textwrap
from pathlib import Path
from typing import NamedTuple

import matplotlib.pyplot as plt
import pandas as pd

LAUNCHER = Path(__file__).resolve().parent.parent / "flashbed"
MIB = 1 << 20
# Okabe and Ito's colours, then Paul Tol's, which colour-blind readers can tell apart. The three lists differ in
# length, so that no two of the first 132 designs look alike.
COLOURS = "#0072b2 #e69f00 #000000 #009e73 #d55e00 #56b4e9 #cc79a7 #666666 #882255 #999933 #332288 #44aa99".split()
MARKERS = "os^DvPX*<>p"
DASHES = ["-", "--", ":", "-.", (0, (6, 1, 1, 1, 1, 1))]
# These see the future, so they are yardsticks and never winners.
OFFLINE = ["bound", "belady"]
# A run may write this many times its budget, as in the terminal and the report.
WRITE_TOLERANCE = 1.05

plt.rc("axes.spines", top=False, right=False)
plt.rc("figure.constrained_layout", use=True)
plt.rc("legend", frameon=False)
plt.rc("text", parse_math=False)
plt.rc("pdf", fonttype=42)


class Results(NamedTuple):
    """A result folder. Both tables have three more columns than its files.

    `arena` names a run's workload and flash size; only runs of one arena can be compared.
    `design` names its other settings, without the seed. `name` is all that tells it from the other runs.
    """

    runs: pd.DataFrame
    intervals: pd.DataFrame
    axes: list


def flashbed(*arguments):
    """Runs a flashbed command, and gives what it printed."""
    done = subprocess.run([LAUNCHER, *map(str, arguments)], capture_output=True, text=True)
    if done.returncode != 0:
        raise RuntimeError(done.stderr)
    return done.stdout + done.stderr


def load(folder, replay):
    """Reads `folder`, or else $FLASHBED_RESULTS, or else what `flashbed replay` makes of the arguments `replay`."""
    folder = folder or os.environ.get("FLASHBED_RESULTS")
    if folder:
        return _read(Path(folder))
    with tempfile.TemporaryDirectory() as scratch:
        flashbed("replay", *replay, "--out", scratch)
        return _read(Path(scratch))


def _read(folder):
    manifest = json.loads((folder / "run.json").read_text(encoding="utf-8"))
    if manifest["format_version"] != 1:
        raise ValueError(f"{folder} is not of format_version 1; use the notebooks of the flashbed that wrote it")
    axes = [axis.replace("-", "_") for axis in manifest["axes"]] or ["cache"]
    # Only an empty cell means "not measured"; a label may well be "NA".
    cells = {"keep_default_na": False, "na_values": [""], "dtype": {"run": str, "trace": str, "label": str}}
    runs = pd.read_csv(folder / "results.csv", **cells).replace(r"^'(?=[=+\-@\t\r])", "", regex=True).copy()

    # The settings of the workload are the columns from the trace to the warm-up.
    workload = list(runs.loc[:, "trace":"warmup"].columns)
    arena = [axis for axis in axes if axis != "seed" and axis in [*workload, "flash"]]
    design = [axis for axis in axes if axis != "seed" and axis not in arena] or ["cache"]
    for column, settings in {"name": axes, "arena": arena, "design": design}.items():
        runs[column] = [describe(run, settings) or ("" if column == "arena" else run["cache"]) for _, run in runs.iterrows()]

    by_run = runs.set_index("run")
    noted = {}
    for run in manifest["runs"]:
        for notice in run["notices"]:
            noted.setdefault(re.sub(r"[0-9.,]+", "", notice), []).append((by_run.at[run["run"], "name"], notice))
    for (name, notice), *others in noted.values():
        print(f"note: {name}{f' and {len(others)} more' if others else ''}: {notice}")

    try:
        intervals = pd.read_csv(folder / "timeseries.csv", **cells)
    except (FileNotFoundError, pd.errors.EmptyDataError):
        intervals = pd.DataFrame(columns=["run", "time_seconds", "gets", "hits", "ops_blocks"])
    return Results(runs, intervals.join(by_run[["name", "arena", "design"]], on="run"), axes)


def describe(run, settings):
    """Such as `gc=quick flash=10%`. Settings that the run does not use are left out."""
    return " ".join(f"{name}={_shown(name, run)}" for name in settings if pd.notna(run[name]))


def _shown(setting, run):
    value = run[setting]
    if isinstance(value, str):
        return value
    if setting in ("flash", "dram", "dram_budget") and pd.notna(run.get(setting + "_share")):
        return f"{100 * run[setting + '_share']:.6g}%"
    if setting in ("flash", "dram", "dram_budget") or setting.endswith(("_size", "_memory")):
        power = min(3, int(math.log(max(value, 1), 1024) + 1e-9))
        return f"{value / 1024**power:.4g}{['B', 'KiB', 'MiB', 'GiB'][power]}"
    return f"{value:.15g}"


def looks(runs):
    """For each design, the arguments of `plot` that give it a colour, marker and dashes of its own."""
    return {
        design: {"color": COLOURS[i % len(COLOURS)], "marker": MARKERS[i % len(MARKERS)], "linestyle": DASHES[i % len(DASHES)]}
        for i, design in enumerate(runs["design"].unique())
    }


def panels(table, by, height=3.2):
    """Yields the rows of each value of the column `by` with a pair of axes, and puts one legend over them all."""
    groups = list(table.groupby(by, sort=False))
    if not groups:
        print("None of these runs measured what this figure shows.")
        return
    columns = min(len(groups), 2 if len(groups) <= 4 else 3)
    rows = math.ceil(len(groups) / columns)
    figure, grid = plt.subplots(rows, columns, squeeze=False, figsize=(8 if columns == 1 else 12, height * rows))
    keys = {}
    for (title, group), axis in zip(groups, grid.flat):
        axis.set_title(textwrap.fill(title, 120 // columns), fontsize=10)
        yield group, axis
        keys.update({label: handle for handle, label in zip(*axis.get_legend_handles_labels())})
    for axis in grid.flat[len(groups) :]:
        axis.set_visible(False)
    if keys:
        figure.legend(keys.values(), keys.keys(), loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3)
