"""Simulates the panels in test/fixtures/analyses, and records what the NumPy references make of them.

    python3 studies/analyses/record.py FOLDER       where FOLDER holds the references

The two JSON files have the form of the references' own fixtures, so one test reads both.
"""

import json
import sys
from pathlib import Path

sys.dont_write_bytecode = True
sys.path += [sys.argv[1], f"{sys.argv[1]}/meaning", f"{sys.argv[1]}/levels"]

import breaks, dependence, kendall, levels, observed, regression, rotation, spectral, targets
import numpy as np
from components import components

OUT = Path("test/fixtures/analyses")
rng = np.random.default_rng(2026)


def names(n):
    return [f"s{i + 1}" for i in range(n)]


def write(name, header, rows):
    text = "\n".join(",".join(map(str, row)) for row in [header, *rows])
    (OUT / f"{name}.csv").write_text(text.replace("nan", "") + "\n")


def wide(name, x):
    x = x.round(3)
    write(name, ["period", *names(x.shape[1])], [[t + 1, *row] for t, row in enumerate(x)])
    return x


def plain(value):
    if isinstance(value, dict):
        return {key: plain(one) for key, one in value.items()}
    if isinstance(value, (list, tuple, np.ndarray)):
        return [plain(one) for one in value]
    value = value.item() if isinstance(value, np.generic) else value
    return float(f"{value:.12g}") if isinstance(value, float) else value


def save(name, cases):
    lines = (f'"{kind}": [\n' + ",\n".join(json.dumps(plain(c)) for c in some) + "\n]" for kind, some in cases.items())
    (OUT / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")


def long_panel(n=18, t=24):
    f, loadings = rng.standard_normal((t, 2)), rng.standard_normal((2, n))
    x = 1 + f @ loadings + rng.standard_normal((2, t, n))
    treated = np.outer(np.arange(t) >= t // 2, np.arange(n) < n // 2)
    y = x[0] - 0.5 * x[1] + treated + f @ loadings + rng.standard_normal(n) + 0.5 * rng.standard_normal((t, n))
    columns = dict(zip(["y", "price", "income", "treated"], np.round([y, *x, treated], 3)))
    rows = [[f"s{i + 1}", 2000 + s, *(a[s, i] for a in columns.values())] for i in range(n) for s in range(t)]
    write("firms", ["id", "year", *columns], rows)
    return columns


def meaning():
    local = wide("local", targets.local_panel(rng, "apart", 0.3, t=90)[0][:, ::5])
    broad = wide("broad", targets.dependence_panel(rng, 340, 24, "volatility"))
    gappy = np.where(rng.random(broad.shape) < 0.15, np.nan, broad)
    gappy[:21, 5] = gappy[10:, 330] = gappy[:12, 7] = np.nan
    panels = {"local": local, "broad": broad, "gappy": wide("gappy", gappy)}
    labels = list(np.repeat(["North", "East", "South", "West"], [16, 12, 8, 4]))
    write("regions", ["series", "group"], zip(names(40), labels))
    z = spectral.standardize(local)
    f, loadings = components(z, 4)
    turned = rotation.varimax(f, loadings)
    known = wide("known", f[:, :3] @ rng.standard_normal((3, 3)) + rng.standard_normal((90, 3)) * [0.3, 1, 4])
    firms = long_panel()

    def after(name, k, scale):
        x = {"standardize": spectral.standardize, "double-demean": spectral.double_demean}.get(scale, lambda a: a - a.mean(0))
        found = dependence.after_factors(x(panels[name]), k, period_means=scale == "double-demean")
        return {"input": f"{name}.csv", "k": k, "scale": scale, "tolerance": 1e-7, "expected": found}

    def compared(k):
        f, loadings = components(z, k)
        expected = {"each_series": observed.each_series(z, f, loadings, known), "canonical": observed.canonical(f, known)}
        return {"input": "local.csv", "k": k, "observed": {"file": "known.csv", "series": names(3)}, "tolerance": 1e-7, "expected": expected}

    def regressed(x, effects, r):
        fit = regression.interactive(firms["y"], np.array([firms[name] for name in x]), r, effects)
        expected = {key: fit[key] for key in ("beta", "loss", "low_rank")}
        return {"input": "firms.csv", "id": "id", "time": "year", "y": "y", "x": x, "effects": effects, "R": r, "tolerance": 1e-6, "expected": expected}

    def marginal(how, factors):
        r2 = rotation.marginal_r2(z, factors)
        expected = {"first_five_series": r2[:5], "by_group": rotation.by_group(r2, labels)}
        return {"input": "local.csv", "groups": "regions.csv", "k": 4, "rotation": how, "tolerance": 1e-6, "expected": expected}

    r2 = rotation.marginal_r2(z, turned[0])
    varimax = {"share": r2.mean(0), "top_series": np.array(names(40))[r2.argmax(0)], "loadings": turned[1][:5], "first_period": turned[0][0]}
    save("meaning", {
        "cd": [{"input": f"{name}.csv", "min_overlap": 4, "tolerance": 1e-8, "expected": dependence.cd(x)} for name, x in panels.items()],
        "after_factors": [after("local", 0, "standardize"), after("local", 4, "none"), after("local", 3, "double-demean"), after("broad", 2, "standardize")],
        "varimax": [{"input": "local.csv", "k": 4, "tolerance": 1e-6, "expected": varimax}],
        "marginal_r2": [marginal("none", f), marginal("varimax", turned[0])],
        "observed": [compared(2), compared(4)],
        "regression": [regressed(["price", "income"], effects, r) for effects, r in [("series", 2), ("period", 3), ("both", 6), ("none", 3), ("series", 0)]]
        + [regressed(["price", "income", "treated"], "series", 2)],
    })


def in_levels():
    panels = {
        "trends": wide("trends", levels.design(rng, 30, 140)),
        "wandering": wide("wandering", levels.design(rng, 70, 60, wandering=1)),
        "shifted": wide("shifted", breaks.design(rng, 30, 140, (3, 3), rho=0.3, new_loadings=1)),
        "calm": wide("calm", breaks.design(rng, 24, 100, (3, 3), rho=0.3)),
        "tails": wide("tails", kendall.design(rng, 24, 150, df=2)[[*range(150), 3, 3]]),
        "wide-tails": wide("wide-tails", kendall.design(rng, 60, 40, df=3)[[*range(40), 7]]),
    }

    def panic(name, r, trend):
        x = panels[name]
        found, z = levels.panic(x, r, trend), levels.detrend(x, trend) / np.diff(x, axis=0).std(0, ddof=1)
        found["first_adf"] = found.pop("adf")[:4]
        return {"input": name, "r": r, "trend": trend, **found, **levels.ipc_counts(x, 8, trend), "ipc_curves": levels.ipc(z, 8)}

    def broken(name):
        found = breaks.break_test(panels[name], 8, rng, draws=20_000)
        found["first_weights"] = found.pop("weights")[:3]
        spread = 3.5 * np.sqrt(found["p"] * (1 - found["p"]) / 999) + 0.002
        return {"input": name, "kmax": 8, **found, "p_tolerance": spread, "first_period_after": str(found["periods_before"] + 1)}

    def robust(name):
        z = spectral.standardize(panels[name])
        values = kendall.eigenvalues(z)
        return {"input": name, "kmax": 8, "first_eigenvalues": values[:6], "first_criteria": kendall.criteria(values, 8), **kendall.counts(z, 8)}

    save("levels", {
        "levels": [panic("trends", 3, True), panic("trends", 3, False), panic("trends", 0, True), panic("wandering", 3, True)],
        "breaks": [broken("shifted"), broken("calm")],
        "kendall": [robust("tails"), robust("wide-tails")],
        "adf_p": [{"t": t, "trend": trend, "p": levels.adf_p(t, trend)} for t in (-4, -2.2, -0.6, 3) for trend in (False, True)],
    })


meaning()
in_levels()
