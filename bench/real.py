"""From a real file to a count, as a Python user would get it. It prints JSON.

    real.py FOLDER useful FILE         pandas, and the recommendation's NumPy reference in FOLDER
    real.py FOLDER statsmodels FILE    pandas, and statsmodels' PCA with its Bai-Ng criteria
"""

import json
import sys

sys.dont_write_bytecode = True
folder, peer, file = sys.argv[1:]
sys.path += [folder, f"{folder}/count"]

import numpy as np
import pandas as pd
import prepare

frame = pd.read_csv(file, index_col=0)
has_codes = frame.index[0] == "Transform:"
if has_codes:
    codes, levels = frame.iloc[0].astype(int), frame.iloc[1:].dropna(how="all")
    x = np.column_stack([prepare.transform(levels[name].to_numpy(), codes[name]) for name in frame])
    x = prepare.without_outliers(x[2:])
else:
    x = np.log(frame).diff().iloc[1:].to_numpy()
seen = ~np.isnan(x)

if peer == "useful":
    import count, spectral, useful

    filled = prepare.fill_by_em(x, 15) if has_codes else count.grown_fill(x, 15)[0]
    k = useful.recommend(spectral.standardize(filled), seen)["k"]
else:
    from statsmodels.multivariate.pca import PCA

    k = PCA(x, ncomp=15, method="eig", missing="fill-em").ic[:, 1].argmin()
print(json.dumps({"k": int(k)}))
