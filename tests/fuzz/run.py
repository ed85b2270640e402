"""Coverage-guided fuzzing: python tests/fuzz/run.py language|document|certificate SECONDS"""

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
seeds = {"certificate": "certificates/*.json", "document": "docs/examples/*.*", "language": "[cd]*/**/*.rec"}
for seed in root.glob(seeds[name]):
    shutil.copy(seed, corpus)
options = [f"-max_total_time={seconds}", "-timeout=20", "-max_len=6000", f"-artifact_prefix={corpus}-"]
atheris.Setup([sys.argv[0], str(corpus), *options], getattr(targets, name))
atheris.Fuzz()
