"""Catalogs that are foreign, newer, damaged or tampered with."""
import random
import shutil

import lmdb_file
from harness import Case, digests, unsanitized

COMMANDS = ["query --m 5", "build --m 5", "hardness", "status", "verify", "show 0.1.0", "dump d"]


def patched(data, at, byte):
    return data[:at] + bytes([byte]) + data[at + 1:]


class Refusing(Case):
    def assert_refused_and_unchanged(self, cause):
        def listing():
            return {**digests(self.db), "lock.mdb": (self.db / "lock.mdb").exists()}
        before = listing()
        for words in COMMANDS:
            with self.subTest(words):
                self.refused(1, cause, words)
        self.assertEqual(listing(), before)

    def test_a_folder_of_other_files(self):
        self.write("db/thesis.tex", "mine")
        self.assert_refused_and_unchanged("not a catalog")
        self.refused(1, "not a catalog", "--db db/thesis.tex status")

    def test_a_foreign_data_file(self):
        self.write("db/data.mdb", random.Random(4).randbytes(50000))
        self.assert_refused_and_unchanged("not a catalog")

    def test_another_programs_database(self):
        self.db.mkdir()
        with lmdb_file.table(self.db, "theirs") as rows:
            rows[b"key"] = b"value"
        (self.db / "lock.mdb").unlink()
        self.assert_refused_and_unchanged("another program")

    def test_an_empty_data_file(self):
        self.write("db/data.mdb", "")
        self.assert_refused_and_unchanged("data.mdb is empty")

    def test_a_truncated_data_file(self):
        self.hitcat("query --m 10")
        whole = (self.db / "data.mdb").read_bytes()
        for size in 100, 8192, len(whole) // 2, len(whole) - 4096, len(whole) - 1:
            self.write("db/data.mdb", whole[:size])
            self.assert_refused_and_unchanged("damaged")

    def test_a_data_file_of_another_lmdb_or_processor_is_not_called_damaged(self):
        self.hitcat("build --m 4")
        whole = (self.db / "data.mdb").read_bytes()
        # LMDB 1.0 has one more word in a page's header, and a later version after the magic number.
        for data, cause in [(whole[:8] + bytes(8) + whole[8:20] + bytes([3]) + whole[21:-8], "with LMDB 1.0"),
                            (patched(whole, 20, 9), "another version of LMDB"),
                            (whole[:16] + whole[16:20][::-1] + whole[20:], "another kind of processor")]:
            self.write("db/data.mdb", data)
            self.assert_refused_and_unchanged(f"^(?!.*damaged).*{cause}.*hitcat dump.*hitcat load")

    @unsanitized
    def test_lmdb_1_names_a_data_file_of_lmdb_0_9(self):
        self.hitcat("build --m 4")
        source = self.write("lmdb1.c", """
            #include <lmdb.h>
            char *mdb_version(int *major, int *minor, int *patch) {
                if (major) *major = 1;
                if (minor) *minor = 0;
                return "LMDB 1.0.0";
            }
            int mdb_env_open(MDB_env *e, const char *p, unsigned f, mdb_mode_t m) { return MDB_INVALID; }""")
        lmdb_1 = self.preloading(source)
        self.refused(1, "^(?!.*damaged).*written with LMDB 0.9.*has LMDB 1.0.*hitcat dump", "status",
                     environment=lmdb_1)

    def test_a_newer_format(self):
        self.hitcat("build --m 4")
        with lmdb_file.table(self.db, "meta") as meta:
            meta[b"format"] = b"999"
        self.assert_refused_and_unchanged("newer format 999")

    def test_an_upgrade_by_a_newer_program_stops_one_that_is_running(self):
        self.hitcat("build --m 4")
        daemon = self.start("hardness --watch")
        self.wait_until(lambda: self.state()["solved"])
        with lmdb_file.table(self.db, "meta") as meta:
            meta[b"format"] = b"999"
        self.assertIn("upgraded to a newer format", self.finish(daemon, 1))

    @unsanitized
    def test_overwritten_pages_get_a_message_and_never_a_crash(self):
        self.hitcat("query --m 10")
        whole, chance, found = (self.db / "data.mdb").read_bytes(), random.Random(5), 0
        for page in range(2, len(whole) // 4096, 2):
            self.write("db/data.mdb", whole[:page * 4096] + chance.randbytes(4096) + whole[(page + 1) * 4096:])
            result = self.hitcat("verify", status=None)
            self.assertEqual(result.returncode, "hitcat: " in result.stderr, result.stderr)
            found += result.returncode
        self.assertGreater(found, 10)


class Asking(Case):
    # By the index, by segments, by counts alone, and through SQL with the refutations.
    QUESTIONS = [["query", "--m", "1..9", "--format", "ids"], ["query", "--m", "10", "--format", "csv", "--n", "6"],
                 ["table", "--m", "1..10", "--format", "csv"],
                 ["sql", "--m", "1..9", "select count(*), sum(aut), sum(length(refutation)) from formulas"]]

    def answers(self):
        return [self.hitcat("", *words, "--no-compute", status=None) for words in self.QUESTIONS]

    @unsanitized
    def test_with_any_page_overwritten_an_answer_is_right_or_fails(self):
        self.hitcat("query --m 1..9")
        self.hitcat("build --m 10 --n 6")
        sound, whole = self.answers(), (self.db / "data.mdb").read_bytes()
        self.assertEqual([len(sound[0].stdout.split()), *(answer.returncode for answer in sound)], [366, 0, 0, 0, 0])
        pages = [whole[at:at + 4096] for at in range(0, len(whole), 4096)]
        chance, failures = random.Random(6), 0
        for number in range(2, len(pages)):
            for kind, page in ("zeros", bytes(4096)), ("noise", chance.randbytes(4096)), ("copy", pages[number - 1]):
                self.write("db/data.mdb", b"".join(pages[:number] + [page] + pages[number + 1:]))
                for right, answer in zip(sound, self.answers()):
                    with self.subTest(page=number, kind=kind, question=answer.args[1:]):
                        if answer.returncode:
                            self.assertEqual(answer.returncode, 1)
                            self.assertNotIn("complete: ", answer.stderr)
                        elif answer.stdout != right.stdout:  # without its marks, a catalog claims less
                            self.assertIn("not fully generated", answer.stderr)
                            self.assertEqual(answer.stdout.replace("false", "true"),
                                             right.stdout.replace("false", "true"))
                    failures += answer.returncode
        self.assertGreater(failures, 40)

    def test_a_lost_entry_of_any_table_fails_the_list(self):
        self.hitcat("--db sound query --m 9")
        for name in "formulas", "index", "counts":
            shutil.copytree(self.folder / "sound", self.db, dirs_exist_ok=True)
            with lmdb_file.table(self.db, name) as rows:
                rows.pop(min(rows))
            self.refused(1, "damaged.*counts", "query --m 9 --no-published")


class Verifying(Case):
    def test_each_kind_of_tampering_is_found(self):
        self.hitcat("--db sound query --m 9")
        self.assertIn("290 formulas, 290 refutations", self.out("--db sound verify --recompute"))

        def alter(at, change):
            return lambda rows, key: rows.update({key: patched(rows[key], at, change(rows[key][at]))})

        def rename(rows, key):
            rows[patched(key, len(key) - 2, key[-2] ^ 8)] = rows.pop(key)

        for name, edit, cause in [
                ("formulas", alter(0, lambda traits: traits ^ 4), "properties"),
                ("formulas", alter(15, lambda aut: aut + 1), "properties"),
                ("formulas", alter(4, lambda upper: upper + 1), "length"),
                ("formulas", alter(6, lambda tree: tree + 2), "tree size"),
                ("formulas", alter(14, lambda slot: slot ^ 1), "refutation"),
                ("formulas", rename, "damaged"), ("formulas", dict.pop, "count"),
                ("payloads", alter(40, lambda byte: byte ^ 1), "refutation is damaged"),
                ("payloads", dict.pop, "refutation is damaged"),
                ("counts", alter(7, lambda count: count + 1), "count"), ("counts", dict.pop, "count"),
                ("index", dict.pop, "index"), ("index", rename, "index"),
                ("index", lambda rows, key: rows.update({patched(key, 6, 99): b""}), "index"),
                ("meta", lambda rows, key: rows.update({min(rows): b"x"}), "damaged")]:
            with self.subTest(name, cause=cause):
                shutil.copytree(self.folder / "sound", self.db, dirs_exist_ok=True)
                with lmdb_file.table(self.db, name) as rows:
                    edit(rows, sorted(rows)[len(rows) // 2])
                self.refused(1, cause, "verify")

    def test_a_missing_catalog_is_not_called_sound(self):
        self.refused(1, "no catalog", "verify")
