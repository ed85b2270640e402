"""Coverage-guided fuzzing: python tests/fuzz/run.py language|certificate SECONDS"""

import shutil
import sys
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["divrec_verify"]):
    import targets

name, seconds = sys.argv[1:]
root = Path(__file__).parents[2]
corpus = root / "build" / "fuzz" / name
corpus.mkdir(parents=True, exist_ok=True)
seeds = root.glob("certificates/*.json") if name == "certificate" else root.glob("[cd]*/**/*.rec")
for seed in seeds:
    shutil.copy(seed, corpus)
options = [f"-max_total_time={seconds}", "-timeout=20", "-max_len=6000", f"-artifact_prefix={corpus}-"]
atheris.Setup([sys.argv[0], str(corpus), *options], getattr(targets, name))
atheris.Fuzz()
