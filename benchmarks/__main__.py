"""python -m benchmarks [MODULE]...  prints a table of every target, or of those in the modules named."""

import importlib
import pkgutil
import sys

import benchmarks

if __name__ == "__main__":
    every = sorted(module.name for module in pkgutil.iter_modules(benchmarks.__path__) if module.name[0] != "_")
    print("| Work | Target | Measured | Met |\n|---|---|---|---|")
    for name in sys.argv[1:] or every:
        for row in importlib.import_module(f"benchmarks.{name}").measure():
            print(f"| {row.work} | {row.target} | {row.measured} | {'yes' if row.met else '**no**'} |", flush=True)
