"""Runs flashbed and reads its result folders, for the notebooks beside this file."""

import json
import os
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

import matplotlib.pyplot as plt
import pandas as pd
from cycler import cycler

LAUNCHER = Path(__file__).resolve().parent.parent / "flashbed"
MIB = 1 << 20
# Okabe and Ito's colours, which colour-blind readers can tell apart.
COLOURS = ["#0072b2", "#e69f00", "#000000", "#009e73", "#d55e00", "#56b4e9", "#cc79a7", "#666666"]
MARKERS = "os^DvPX*"

plt.rc("axes", prop_cycle=cycler(color=COLOURS, linestyle=["-", "--", ":", "-."] * 2))
plt.rc("axes.spines", top=False, right=False)
plt.rc("figure.constrained_layout", use=True)
plt.rc("legend", frameon=False)
plt.rc("text", parse_math=False)


class Results(NamedTuple):
    """A result folder. Both tables have a column `name`, which tells the runs apart."""

    runs: pd.DataFrame
    intervals: pd.DataFrame
    axes: list


def load(folder, replay):
    """Reads `folder`, or else $FLASHBED_RESULTS, or else what `flashbed replay` makes of the arguments `replay`."""
    folder = folder or os.environ.get("FLASHBED_RESULTS")
    if folder:
        return _read(Path(folder))
    with tempfile.TemporaryDirectory() as scratch:
        done = subprocess.run([LAUNCHER, "replay", *replay, "--out", scratch], capture_output=True, text=True)
        if done.returncode != 0:
            raise RuntimeError(done.stderr)
        return _read(Path(scratch))


def _read(folder):
    manifest = json.loads((folder / "run.json").read_text(encoding="utf-8"))
    if manifest["format_version"] != 1:
        raise ValueError(f"{folder} is not of format_version 1; use the notebooks of the flashbed that wrote it")
    axes = [axis.replace("-", "_") for axis in manifest["axes"]] or ["cache"]
    # Only an empty cell means "not measured"; a label may well be "NA".
    cells = {"keep_default_na": False, "na_values": [""], "dtype": {"run": str, "trace": str, "label": str}}
    runs = pd.read_csv(folder / "results.csv", **cells).replace(r"^'(?=[=+\-@\t\r])", "", regex=True).copy()
    runs["name"] = [describe(run, axes) for _, run in runs.iterrows()]
    names = runs.set_index("run")["name"]
    for run in manifest["runs"]:
        for notice in run["notices"]:
            print(f"note: {names[run['run']]}: {notice}")
    intervals = pd.read_csv(folder / "timeseries.csv", **cells)
    intervals["name"] = intervals["run"].map(names)
    return Results(runs, intervals, axes)


def describe(run, settings):
    """Such as `gc=quick flash=256MiB`. Settings that the run does not use are left out."""
    return " ".join(f"{name}={_shown(name, run[name])}" for name in settings if pd.notna(run[name]))


def _shown(setting, value):
    if isinstance(value, str):
        return value
    if setting in ("flash", "dram") or setting.endswith(("_size", "_memory")):
        return f"{value / MIB:.10g}MiB" if value >= MIB else f"{value / 1024:.10g}KiB"
    return f"{value:.15g}"
