"""A damaged catalog raises an exception, and Python lives on."""
import collections
import os
import signal
import sys
from pathlib import Path

from harness import DATA, Case, unsanitized, unzstd
from package import hitcat

TRIALS = int(60 * float(os.environ.get("HITCAT_TEST_SCALE", 1)))


@unsanitized
class Damage(Case):
    def python(self, *arguments, **options):
        return self.execute(sys.executable, *arguments, **options)

    def test_seeded_damage_raises_and_never_crashes(self):
        self.hitcat("query --m 1..9")
        endings = self.python(Path(__file__).with_name("damage.py"), self.db, "damaged", TRIALS)
        counts = collections.Counter(endings.stdout.split())
        self.assertEqual((set(counts), endings.stderr), ({"raised", "unnoticed"}, ""))
        self.assertGreater(counts["raised"], TRIALS / 3)

    def test_nothing_is_written_to_a_catalog_with_a_malformed_page(self):
        """Reading never looks at the end of a page's gap, and LMDB would copy the page by it."""
        self.hitcat("build --m 1..9")
        data = bytearray((self.db / "data.mdb").read_bytes())
        for page in range(2 * 4096, len(data), 4096):
            data[page + 14:page + 16] = b"\xf0\xf0"
        self.write("db/data.mdb", bytes(data))
        with hitcat.Catalog(self.db) as catalog:
            self.assertEqual(len(list(catalog.query(m=9, fields="id"))), 290)
            self.assertRaisesRegex(hitcat.Error, "damaged: a page", catalog.solve, m=9)
        self.assertEqual((self.db / "data.mdb").read_bytes(), data)

    def test_sound_catalogs_pass_the_check_of_pages(self):
        self.hitcat("query --class uh --m 1..10")  # with branch pages, and long lists of free ones
        for packed in DATA.glob("*.mdb.zst"):
            self.write(f"{packed.stem}/data.mdb", unzstd(packed))
        files = list(self.folder.glob("*/data.mdb"))
        self.assertGreater(len(files), 3)
        for file in files:
            with hitcat.Catalog(file.parent) as catalog:
                self.assertTrue(catalog.build(cls="smu", m=7).formulas)

    def test_a_file_that_is_emptied_while_it_is_open_raises(self):
        with hitcat.Catalog(self.db) as catalog:
            catalog.build(m=7)
            os.truncate(self.db / "data.mdb", 0)
            self.assertRaisesRegex(hitcat.Error, "damaged", catalog.query, m=7)

    def test_other_faults_still_reach_the_hosts_handler(self):
        program = "import ctypes, hitcat; hitcat.Catalog(); ctypes.string_at(1)"
        self.assertEqual(self.python("-c", program, status=-signal.SIGSEGV).stderr, "")
        self.assertIn("in string_at", self.python("-X", "faulthandler", "-c", program, status=-signal.SIGSEGV).stderr)
