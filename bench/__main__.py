"""`python -m bench [MODULE …]` runs the named benchmarks, or all."""

import importlib
import os
import pkgutil
import platform
import sys

import bench

if not hasattr(os, "wait4"):
    sys.exit("The benchmarks measure memory with wait4, which Windows lacks.")

names = sys.argv[1:] or [module.name for module in pkgutil.iter_modules(bench.__path__) if module.name[0] != "_"]
print(f"Python {platform.python_version()} on {platform.system()} {platform.machine()}, {os.cpu_count()} cores")
for name in names:
    module = importlib.import_module(f"bench.{name}")
    if hasattr(module, "main"):
        print(f"\n{name}: {module.__doc__.splitlines()[0]}", flush=True)
        module.main()
