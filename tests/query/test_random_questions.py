"""Random questions, put to the summary and to catalogs in every state, against a plain table of SQLite."""
import json
import os
import random
import re
import shutil
import sqlite3
from collections import Counter

from harness import Case

RANGE = "--m 7..9"
GROUP_FIELDS = "n m deficiency literals irreducible hardness hardness hardness".split()
OTHER_FIELDS = "aut tree saving lower upper width points".split()
STATES = {"empty": [],
          "unsolved": ["build --m 7..9"],
          "half-solved": ["build --m 7..9", "hardness --m 7", "hardness --hardest", "hardness --m 9 --literals ..31"],
          "half-built": ["build --m 7..8", "build --m 9 --n 4", "build --m 9 --shard 0/2", "hardness --n 4"],
          "solved": ["build --m 7..9", "hardness"]}


class Asker:
    """Makes up a question twice: as hitcat's words, and as a statement over a table `formulas` of all its matches."""

    def __init__(self, chance, rows):
        self.chance, self.rows = chance, rows

    def field(self):
        return self.chance.choice(GROUP_FIELDS if self.chance.random() < 0.7 else OTHER_FIELDS)

    def value(self, name):
        return int(self.chance.choice(self.rows)[name])

    def subquery(self):
        name, other, usual = self.field(), self.field(), self.chance.choice(GROUP_FIELDS)
        return self.chance.choice([
            "(select count(*) from formulas)", f"(select sum({name}) from formulas)",
            f"(select min({name}) from formulas where {other} >= {self.value(other)})",
            f"(select count(*) from (select {name} from formulas where m = 7) join formulas using ({name}))",
            f"(select count(*) from formulas natural join (select {self.value(usual)} as {usual}))"])

    def comparison(self):
        name, pick = self.field(), self.chance.choice
        value = self.value(name)
        if self.chance.random() < 0.12:
            return pick([f"{name} = (select max({name}) from formulas where m < 9)", f"{self.subquery()} % 3 = n % 3",
                         f"n in (select n from formulas where {name} = {value})"])
        return pick([f"{name} {pick(['=', '<', '<=', '>', '>=', '!='])} {value}", f"{name} >= {value}",
                     f"m = {pick('789')}", f"{name} in ({value}, {value + 2})", f"hardness > 2 * m + {pick('012')}",
                     f"not {name} between {value} and {value + 1}", f"coalesce({name}, 0) < {value}",
                     f"({name} > {value}) is true"])

    def condition(self):
        if self.chance.random() < 0.6:
            return self.comparison()
        return f"({self.comparison()}) {self.chance.choice(['and', 'or'])} {self.comparison()}"

    def filters(self):
        chosen = [("--class iuh", "irreducible", 0.15), ("--n 4", "n = 4", 0.15), ("--aut 2..", "aut >= 2", 0.1),
                  *[(f"--{name} {value}..", f"{name} >= {value}", share)
                    for name, share in (("hardness", 0.25), ("literals", 0.1)) for value in [self.value(name)]]]
        chosen = [row for row in chosen if self.chance.random() < row[2]]
        return " ".join(row[0] for row in chosen).split(), " and ".join(["1"] + [row[1] for row in chosen])

    def statement(self):
        name, other, usual = self.field(), self.field(), self.chance.choice(GROUP_FIELDS)
        text = self.chance.choice([
            f"select {name}, count(*) from formulas where {self.condition()} group by 1 order by 1",
            f"select count(*) from formulas a join formulas b using ({name}) where a.m = 7",
            f"select count(*) from formulas a join formulas b on a.{name} < b.{other} and a.m = 7",
            f"select count(*) from formulas natural join (select distinct {usual} from formulas where m = 8)",
            f"select count(*) from (select {self.value(name)} as {name}) left join formulas using ({name})"])
        return ["sql", text, "--format", "jsonl"], text

    def table(self):
        where = self.condition()
        return (["table", "--where", where, "--format", "csv"],
                f"select n, m, count(*), top, sum(hardness = top) from (select n, m, hardness, max(hardness) over "
                f"(partition by n, m) as top from formulas where {where}) group by m, n order by m, n")

    def query(self):
        chance, words, matches = self.chance, ["query", "--format", "jsonl"], "select * from formulas"
        if chance.random() < 0.6:
            words += ["--where", self.condition()]
            matches += f" where {words[-1]}"
        if chance.random() < 0.35:
            words.append("--hardest")
            matches = f"select * from ({matches}) where hardness = (select max(hardness) from ({matches}))"
        if chance.random() < 0.25:
            return words + ["--count"], f"select count(*) from ({matches})"
        keys = chance.choice([[], [], ["-" + self.field()], [self.field() + " desc"],
                              [f"{self.subquery()} % (aut + 1)"]])
        limit = chance.choice([3, 9999, 9999])
        fields = chance.choice(["id", "id", "id, hardness", f"id, {self.field()} + 0", f"id, {self.subquery()}",
                                f"count(*), max({self.field()})"])
        words += ["--fields", fields, "--limit", limit] + (["--sort", *keys] if keys else [])
        return words, f"select {fields} from ({matches} order by {', '.join(keys + ['place'])} limit {limit})"


def rows_of(words, output):
    if words[0] == "table":
        return [tuple(map(int, line.split(",")[1:6])) for line in output.splitlines()[1:]]
    if "--count" in words:
        return [(int(output),)]
    return [tuple(json.loads(line).values()) for line in output.splitlines()]


class RandomQuestions(Case):
    def prepare_catalogs(self):
        for state, commands in STATES.items():
            (self.folder / state).mkdir()
            for words in commands:
                self.hitcat(f"--db {state} {words} --jobs 1")
        names = ["id", *dict.fromkeys(GROUP_FIELDS + OTHER_FIELDS)]
        rows = self.jsonl(f"--db solved query {RANGE} --no-compute --require-complete --format jsonl --fields",
                          ",".join(names))
        self.plain = sqlite3.connect(":memory:")
        self.addCleanup(self.plain.close)
        self.plain.execute(f"create table everything(place, {','.join(names)})")
        self.plain.executemany(f"insert into everything values (?{', ?' * len(names)})",
                               [[place, *row.values()] for place, row in enumerate(rows)])
        # Nothing is computed for a catalog that may not be written, so the summary serves small levels too.
        for state in STATES:
            shutil.copytree(self.folder / state, self.folder / f"{state}-locked")
            for path in [*(self.folder / f"{state}-locked").iterdir(), self.folder / f"{state}-locked"]:
                path.chmod(0o555)
            self.addCleanup((self.folder / f"{state}-locked").chmod, 0o755)
        return rows

    def ask(self, words, state, mode):
        if mode == "lazily":
            shutil.rmtree(self.db, ignore_errors=True)
            shutil.copytree(self.folder / state, self.db)
            return self.hitcat(f"{words[0]} {RANGE} --jobs 1", *words[1:])
        if mode == "as it is":
            return self.hitcat(f"--db {state} {words[0]} {RANGE} --no-compute", *words[1:])
        return self.hitcat(f"--db {state}-locked {words[0]} {RANGE}", *words[1:], **self.as_ordinary_user())

    def check(self, words, expected, state, mode):
        result = self.ask(words, state, mode)
        complete = result.stderr.count("complete: ") > result.stderr.count("incomplete: ")
        self.assertNotIn("warning", result.stderr)
        self.assertTrue(complete or not (state == "solved" or mode == "lazily"), result.stderr)
        if complete:
            self.assertEqual(rows_of(words, result.stdout), expected)
        elif 9999 in words and words[words.index("--fields") + 1] == "id" and "--hardest" not in words:
            total = re.search(r"(\d+) formulas? match(es)? in all", result.stderr)
            self.assertEqual(int(total[1]) if total else len(expected), len(expected))
            if not re.search("select|coalesce| is |lower|upper", " ".join(map(str, words))):
                self.assertLessEqual(Counter(rows_of(words, result.stdout)), Counter(expected))
        return complete, "published: " in result.stderr

    def test_every_complete_answer_is_that_of_a_plain_table(self):
        chance, seen = random.Random(17), Counter()
        asker = Asker(chance, self.prepare_catalogs())
        for _ in range(max(100, int(100 * float(os.environ.get("HITCAT_TEST_SCALE", 1))))):
            flags, condition = asker.filters()
            words, statement = chance.choices([asker.query, asker.table, asker.statement], [6, 1, 2])[0]()
            self.plain.executescript("drop table if exists formulas;"
                                     f"create table formulas as select * from everything where {condition}")
            expected = self.plain.execute(statement).fetchall()
            ways = [("empty", "with the summary"), ("solved", "as it is"), ("half-solved", "as it is"),
                    (chance.choice(["unsolved", "half-built"]), "as it is"),
                    (chance.choice(["unsolved", "half-solved", "half-built"]), "with the summary")]
            if chance.random() < 0.2:
                ways.append((chance.choice(list(STATES)), "lazily"))
            for state, mode in ways:
                with self.subTest(words=words + flags, state=state, mode=mode):
                    seen[(state, *self.check(words + flags, expected, state, mode))] += 1
        for complete in False, True:
            self.assertGreater(seen["empty", complete, True], 5, seen)
            self.assertGreater(sum(seen[state, complete, True] for state in STATES if state != "empty"), 5, seen)
        self.assertGreater(min(seen["unsolved", True, False], seen["half-solved", True, False]), 5, seen)
