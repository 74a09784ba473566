"""`join`, against the summary of one catalog that has all the levels."""
import hashlib

from harness import Case, digests


class Join(Case):
    def data(self, name):
        return digests(self.folder / name, "[mR]*")

    def test_it_gives_the_summary_of_all_in_any_order(self):
        levels = ["--class iuh --m 1..11", "--class ruh --m 8..9", "--class smu --m 7..8",
                  "--class uh --n ..3 --m 1..8"]
        for k, flags in enumerate(levels):
            self.hitcat(f"build {flags}")
            self.hitcat(f"generate --summary s{k} {flags}")
        self.hitcat("hardness")
        self.hitcat("dump whole --summary")
        self.hitcat("generate --summary hardest --class ruh --m 9 --hardest")
        self.hitcat("join forth s0 s1 s2 s3 hardest")
        self.hitcat("join back hardest s3 s2 s1 s0 s1")
        self.assertEqual([self.data("forth"), self.data("back")], 2 * [self.data("whole")])

    def test_summaries_that_differ_are_refused(self):
        self.hitcat("generate --summary true --m 9")
        self.hitcat("generate --summary false --class iuh --m 9")
        counts, sums = self.folder / "false/m09-counts.csv", self.folder / "false/SHA256SUMS"
        good, good_sums = counts.read_text(), sums.read_text()
        row = next(line for line in good.splitlines(keepends=True) if ",15,18,0," in line)
        n, literals, traits, hardness, upper, count, rest = row.split(",", 6)
        for wrong in ("", ",".join([n, literals, traits, hardness, upper, count + "0", rest]),
                      ",".join([n, literals, traits, hardness, upper, count, "1" + rest])):
            counts.write_text(good.replace(row, wrong))
            sums.write_text(good_sums.replace(*(hashlib.sha256(text.encode()).hexdigest()
                                                for text in (good, counts.read_text()))))
            for order in "true false", "false true":
                self.refused(1, "contradicts an earlier summary: they differ on iuh with n = 5", f"join all {order}")
        self.refused(1, "absent", "join all true absent")
        self.refused(2, "needs", "join all")
        self.assertFalse((self.folder / "all").exists())
