"""The analyses' NumPy references, for reference.py. Each starts from the T x N panel as it was read."""

import bands, breaks, dependence, forecast, groups, inference, kendall, levels, observed, regression, risk, rotation, spectral, unbalanced
import numpy as np
from components import components

K = 7


def fitted(x):
    z = spectral.standardize(x)
    return z, *components(z, K)


def rotated(x):
    z, f, loadings = fitted(x)
    r2 = rotation.marginal_r2(z, rotation.varimax(f, loadings)[0])
    return rotation.by_group(r2, [str(i % 8) for i in range(x.shape[1])])


def compared(x):
    z, f, loadings = fitted(x)
    return observed.each_series(z, f, loadings, x[:, :3]), observed.canonical(f, x[:, :3])


def regressed(x):
    y, *regressors = np.split(x, 3, axis=1)
    return regression.interactive(np.ascontiguousarray(y), np.array(regressors), 15)


def tabled(x):
    y, *regressors = np.split(x, 3, axis=1)
    y, regressors = np.ascontiguousarray(y), np.array(regressors)
    return [inference.with_errors(y, regressors, r) for r in range(K + 3)], inference.cce(y, regressors)


def gapped(x):
    """The first estimate and the table for two factors. The reference has no CD or count of the residuals."""
    y, *regressors = np.split(x, 3, axis=1)
    y, regressors = np.ascontiguousarray(y), np.array(regressors)
    first = unbalanced.interactive(y, regressors, 8, tolerance=1e-3)
    bai = [unbalanced.interactive(y, regressors, r) for r in range(1, 5)]
    rest = unbalanced.fixed_effects(y, regressors), unbalanced.cce(y, regressors, list(range(len(y))))
    return unbalanced.panel_to_count(y, regressors, first["beta"]), bai, rest


def on(x):
    z = spectral.standardize(x)
    return {
        "bands": lambda: (bands.factor_bands(z, K), bands.loading_errors(z, K)),
        "gcc": lambda: groups.split(z, [str(i % 8) for i in range(x.shape[1])]),
        "risk120": lambda: risk.compare(x, 120, 15),
        "risk188": lambda: risk.compare(x, 188, 15),
        "forecast": lambda: forecast.compare(x, x[:, 0], 0, 12, 8, 4),
        "rotation": lambda: rotated(x),
        "observed": lambda: compared(x),
        "dependence": lambda: (dependence.cd(x), dependence.after_factors(spectral.standardize(x), K)),
        "regression": lambda: regressed(x),
        "table": lambda: tabled(x),
        "gapped": lambda: gapped(x),
        "levels": lambda: levels.panic(levels.complete(x), K),
        "breaks": lambda: breaks.break_test(x, 15, np.random.default_rng(1)),
        "kendall": lambda: kendall.counts(spectral.standardize(x), 15),
    }
