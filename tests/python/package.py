"""The Python package, on the library of the build under test. A sanitized library cannot be loaded."""
import importlib
import os
import sys
from pathlib import Path

from harness import HITCAT, ROOT, SANITIZED

LIBRARY = Path(HITCAT).with_name("libhitcat.so.1")
os.environ.update(HITCAT_LIBRARY=str(LIBRARY), PYTHONPATH=str(ROOT / "api/python"), PYTHONDONTWRITEBYTECODE="1")
sys.path.insert(0, os.environ["PYTHONPATH"])
hitcat = None if SANITIZED else importlib.import_module("hitcat")
