"""Records the NumPy oracles' values for panels of our own simulator, in test/fixtures/oracle.

    python3 test/oracle/record.py REFERENCE_FOLDER      from the repository's root, after a build

A panel is simulated only if its file is missing, and the oracles read it back from that file.
"""

import itertools
import json
import subprocess
import sys
from pathlib import Path

import numpy as np
import scipy

sys.dont_write_bytecode = True
sys.path += [f"{sys.argv[1]}/{folder}" for folder in ("", "ahn-perez", "authors", "count", "kapetanios", "levels")]
import abc_program, count, dynamic, gmm, hl_grid, lam_yao, med, onatski_test, spectral, stock_watson, useful

FOLDER = Path("test/fixtures/oracle")
KMAX = 8
# Noisy enough that the methods disagree, so that one cannot pass with another's answer.
PANELS = {
    "long": "--design otter --series 40 --periods 90 --factors 4 --theta 6 --rho 0.4 --beta 0.2 --neighbours 3 --seed 3",
    "wide": "--design kapetanios --series 64 --periods 56 --theta 3 --seed 2",
    "few": "--design ahn-perez --series 7 --periods 300 --seed 5",
}


def panel(name):
    path = FOLDER / f"{name}.csv"
    if not path.exists():
        subprocess.run(["node", "dist/cli.js", "simulate", *PANELS[name].split(), "--out", path], check=True)
    return np.loadtxt(path, delimiter=",", skiprows=1, dtype=str)[:, 1:].astype(float)


def large(x):
    t, n = x.shape
    z = spectral.standardize(x)
    mu = spectral.eigenvalues(z)
    least, greatest = spectral.bai_ng(mu, n, t, KMAX), spectral.ahn_horenstein(mu, KMAX)
    paths = {f"ABC{i}": p for i, p in spectral.abc_paths(z, KMAX, range(3 * n // 4, n + 1)).items()}
    test = med.med(x, r_max=5)
    me, bound = med.max_eigenvalue_rule(x)
    hl, hl_path, _ = dynamic.hallin_liska(x, KMAX)
    q3, q4 = dynamic.bai_ng_2007(x, 5)
    qa, qb = dynamic.amengual_watson(x, 5)
    counts = {id: np.argmin(c) for id, c in least.items()} | {id: np.argmax(c) for id, c in greatest.items()}
    counts |= {id: spectral.second_interval(path, KMAX) for id, path in paths.items()}
    counts |= {"DJS": spectral.djs(mu, KMAX), "ED": spectral.onatski_ed(mu, KMAX), "MED": test.r_hat}
    return {
        "counts": counts | {"ME": me, "HL": hl, "BN07": q3, "AW": qb},
        "eigenvalues": mu[:20],
        "curves": least | greatest,
        "intervals": {id: spectral.stability_intervals(path) for id, path in paths.items()},
        "med": {"statistic": test.statistic, "critical": test.critical, "p": test.p_value},
        "bound": bound,
        "hlPath": "".join(map(str, hl_path)),
        "q4": q4,
        "qA": qa,
        "count": counted(x, z),
        "asked": asked(x, z),
    }


def asked(x, z):
    """The methods that run on request, and Stock and Watson's rule on the cubes of the panel, which have outliers."""
    t, n = x.shape
    subsets = abc_program.random_subsets(n, np.random.default_rng(1))
    path = abc_program.paths(x, KMAX, subsets)
    rng = np.random.default_rng(2)
    runs = [abc_program.abc_program(x, KMAX, rng)["large"] for _ in range(400)]
    hl_grid.C_GRID = np.arange(1, 501) / 1000
    autocovariances, halves = lam_yao.eigenvalues(z), onatski_test.eigenvalues(z)
    replaced = stock_watson.replace_outliers(x**3)
    return {
        "ABCP": {
            "leaving": [np.setdiff1d(np.arange(n), subset) for subset in subsets],
            "widths": abc_program.widths(path, KMAX),
            "counts": abc_program.counts(path, KMAX),
            "sharesOf400": np.bincount(runs, minlength=KMAX + 1) / len(runs),
        },
        "hl1Path": "".join(map(str, hl_grid.paths(x, [n], [t], KMAX)["IC1"][0])),
        "LY": {"k": lam_yao.count(z, KMAX), "shares": autocovariances[: KMAX + 1] / autocovariances.sum()},
        "ON09": {
            "counts": [onatski_test.count(z, level=level) for level in onatski_test.CRITICAL],
            "eigenvalues": halves[:10],
            "ratios": onatski_test.gap_ratios(halves, 8),
        },
        "replaced": {"cells": (replaced != x**3).sum(), "eigenvalues": spectral.eigenvalues(spectral.standardize(replaced))[:5]},
    }


def counted(x, z):
    t, n = x.shape
    late = np.where((np.arange(n) % 3 == 0) & (np.arange(t)[:, None] < t // 3), np.nan, x)
    filled, factors = count.grown_fill(late, count.default_kmax(x))
    return {
        "probabilities": count.whitened_edge(z),
        "heldOut": useful.held_out_fit(useful.held_out_errors(z, KMAX)),
        "heldOutWithGaps": useful.held_out_fit(useful.held_out_errors(z, KMAX, ~np.isnan(late))),
        "GOS": useful.gos(z, KMAX),
        "RR": useful.rank_regularised(z, KMAX),
        "ACT": count.act(z, KMAX),
        "grown": {"factors": factors, "eigenvalues": spectral.eigenvalues(spectral.standardize(filled))[:5]},
    }


def few(x):
    g, z = x[:, :4], x[:, 4:]
    cases = []
    for lags, block in ((0, False), (3, False), (0, True)):
        J = np.array([gmm.j_two_step(g, z, L, lags, block) for L in range(3)])
        cases.append({"lags": lags, "block": block, "J": J, "chosen": gmm.choose(J, 4, 3, len(x))})
    every = ((x[:, order[:4]], x[:, order[4:]]) for order in map(list, itertools.permutations(range(7))))
    return {"firstFour": cases, "votesOfEveryPartition": {rule: v.shares for rule, v in gmm.vote(every).items()}}


values = {
    "made": f"By test/oracle/record.py, with NumPy {np.__version__} and SciPy {scipy.__version__}.",
    "long": large(panel("long")),
    "wide": large(panel("wide")),
    "few": few(panel("few")),
}
lines = (f"{json.dumps(key)}: {json.dumps(value, default=lambda a: a.tolist())}" for key, value in values.items())
(FOLDER / "values.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
