"""The mutate_*.py scripts take minutes, so this only keeps them in step with the code and the build."""
import importlib
import os
import sys
import tempfile
import unittest
from pathlib import Path

from harness import ROOT

sys.path.append(str(ROOT / "tests"))
mutation, search, generators = map(importlib.import_module, ["mutation", "mutate_search", "mutate_generators"])


class Mutants(unittest.TestCase):
    def test_each_fault_still_has_its_place(self):
        for target in search.TARGETS + generators.TARGETS:
            for fault in target.faults:
                with self.subTest(fault.what):
                    self.assertNotEqual(mutation.broken_text(target, fault),
                                        (ROOT / target.folder / fault.file).read_text())

    @unittest.skipUnless(os.environ.get("HITCAT_VARIANT") == "check", "the script uses the check build")
    def test_a_broken_engine_links_and_is_noticed(self):
        target = search.TARGETS[1]
        (fault,) = [fault for fault in target.faults if fault.rule == "packing bound"]
        with tempfile.TemporaryDirectory() as scratch:
            self.assertEqual(mutation.first_failure(target, fault, Path(scratch)),
                             "each_unsatisfiable_subset_is_listed_once")
