"""tests/mutate_search.py takes minutes, so this only keeps it in step with the code and the build."""
import os
import runpy
import tempfile
import unittest
from pathlib import Path

from harness import ROOT

SCRIPT = runpy.run_path(str(ROOT / "tests/mutate_search.py"))


class Mutants(unittest.TestCase):
    def test_each_fault_still_has_its_place(self):
        for target in SCRIPT["TARGETS"]:
            for fault in target.faults:
                with self.subTest(fault.what):
                    self.assertNotEqual(SCRIPT["broken_text"](target, fault),
                                        (ROOT / target.folder / fault.file).read_text())

    @unittest.skipUnless(os.environ.get("HITCAT_VARIANT") == "check", "the script uses the check build")
    def test_a_broken_engine_links_and_is_noticed(self):
        target = SCRIPT["TARGETS"][1]
        (fault,) = [fault for fault in target.faults if fault.rule == "packing bound"]
        with tempfile.TemporaryDirectory() as scratch:
            self.assertEqual(SCRIPT["first_failure"](target, fault, Path(scratch)),
                             "each_unsatisfiable_subset_is_listed_once")
