"""Helper of `npm run bench`. It prints JSON.

    reference.py process COMMAND...      the CPU time, wall time and peak memory of a command
    reference.py FOLDER JOB FILE         the CPU seconds of one of the NumPy references in FOLDER
"""

import json
import os
import subprocess
import sys
import time

sys.dont_write_bytecode = True


def process(command):
    start = time.perf_counter()
    child = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    output = child.stdout.read().decode()
    _, status, usage = os.wait4(child.pid, 0)
    return {
        "cpu": usage.ru_utime + usage.ru_stime,
        "wall": time.perf_counter() - start,
        "megabytes": usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6,
        "status": os.waitstatus_to_exitcode(status),
        "output": output,
    }


def job_seconds(folder, job, file):
    """The least CPU time of several runs, on a T x N array of float64 in a file."""
    sys.path += [folder, f"{folder}/ahn-perez", f"{folder}/authors", f"{folder}/kapetanios", f"{folder}/meaning", f"{folder}/levels", f"{folder}/count", f"{folder}/purpose"]
    import abc_program, analysis_jobs, dynamic, gmm, med, numpy, prepare, spectral, useful

    raw = numpy.fromfile(file)
    x = raw[1:].reshape(-1, int(raw[0]))
    run = {
        "gram": lambda: x.T @ x if x.shape[0] >= x.shape[1] else x @ x.T,
        "em": lambda: prepare.fill_by_em(x, 15),
        "recommend": lambda: useful.recommend(spectral.standardize(x)),
        "gmm": lambda: gmm.automatic(x, numpy.random.default_rng(1)),
        "med": lambda: med.med(x),
        "abcp": lambda: abc_program.abc_program(x, 15, numpy.random.default_rng(1), runs=15),
        "hl": lambda: dynamic.hallin_liska(x),
        **analysis_jobs.on(x),
    }[job]
    times = []
    while len(times) < 2 or (sum(times) < 1.5 and len(times) < 30):
        start = time.process_time()
        run()
        times.append(time.process_time() - start)
    return min(times)


print(json.dumps(process(sys.argv[2:]) if sys.argv[1] == "process" else job_seconds(*sys.argv[1:])))
