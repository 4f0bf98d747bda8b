"""Records how scikit-learn's Ledoit-Wolf covariance does out of sample, for test/analyses/uses.test.ts.

    python3 studies/analyses/record_shrinkage.py
"""

import json
from pathlib import Path

import numpy as np
import sklearn
from scipy.stats import norm
from sklearn.covariance import LedoitWolf

OUT = Path("test/fixtures/analyses/shrinkage.json")
PRICES = "test/fixtures/crossed/prices.csv"


def replay(x, window):
    """The gain is in log-likelihood for each series and period, over uncorrelated series."""
    t, n = x.shape
    step = max(window // 12, -(-(t - window) // 60))
    returns, promised, gains = [], [], []
    for start in range(window, t, step):
        known, later = x[start - window : start], x[start : start + step]
        fit = LedoitWolf().fit(known)
        weights = fit.precision_.sum(1)
        returns += list(later @ weights / weights.sum())
        promised += [1 / weights.sum()] * len(later)
        alone = norm.logpdf(later, known.mean(0), known.std(0, ddof=1)).mean()
        gains += [fit.score(later) / n - alone] * len(later)
    volatility = np.std(returns)
    figures = {"volatility": volatility, "overPromised": volatility / np.sqrt(np.mean(promised)), "gain": np.mean(gains)}
    return {"series": n, "window": window, **figures}


prices = np.genfromtxt(PRICES, delimiter=",", skip_header=1)[:, 1:]
cases = [replay(prices[1:] / prices[:-1] - 1, window) for window in (36, 80)]
OUT.write_text(json.dumps({"scikit-learn": sklearn.__version__, "input": PRICES, "cases": cases}, indent=2) + "\n")
