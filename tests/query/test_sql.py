"""--where, --fields, --sort by expressions, --sample, and the sql command."""
import functools
import json
import math
import random
import shutil
import signal
import sqlite3
from collections import Counter

from harness import MU2_5_ID, Case, cpu_seconds, digests, refutation_length

STORED = "id n m deficiency literals aut hitting regular irreducible hardness lower upper tree".split()
ON_REQUEST = "width min_width points min_degree saturated copies depth saving refutation clauses".split()


def least_depth(clauses):
    @functools.cache
    def depth(rest):
        if frozenset() in rest:
            return 0
        return 1 + min(max(depth(frozenset(clause - {-x} for clause in rest if x not in clause)) for x in (v, -v))
                       for v in {abs(x) for clause in rest for x in clause})
    return depth(frozenset(map(frozenset, clauses)))


class Fields(Case):
    def test_the_fields_on_request_are_what_their_definitions_say(self):
        self.hitcat("import -", stdin="p cnf 3 4\n1 0\n-1 2 0\n-2 3 0\n-3 0\n")  # not saturated
        self.hitcat("query --class smu --m 1..7")
        self.hitcat("query --class iuh --m 8..10")
        rows = self.jsonl(f"query --class mu --format jsonl --fields {','.join(STORED + ON_REQUEST)}")
        self.assertGreater(len(rows), 200)
        for row in rows:
            clauses, n = row["clauses"], row["n"]
            sizes, degrees = list(map(len, clauses)), Counter(abs(x) for clause in clauses for x in clause)
            expected = {"width": max(sizes), "min_width": min(sizes), "points": sizes.count(n),
                        "min_degree": min(degrees.values(), default=0), "depth": least_depth(clauses),
                        "copies": 2 ** n * math.factorial(n) // row["aut"],
                        "saving": row["m"] + (row["tree"] - 1) // 2 - row["hardness"],
                        "hardness": refutation_length(clauses, row["refutation"])}
            self.assertEqual({name: row[name] for name in expected}, expected, row["id"])
        self.assertEqual([(row["n"], row["m"]) for row in rows if row["saturated"] is not True], [(3, 4)])
        self.assertTrue(any(row["depth"] < row["n"] for row in rows))
        self.assertEqual([{name: row[name] for name in STORED + ["clauses"]} for row in rows],
                         self.jsonl("query --class mu --format jsonl"))

    def test_they_appear_only_when_asked_for(self):
        self.assertEqual(list(self.jsonl("sql --m 5 --format jsonl", "select * from formulas")[0]), STORED)
        self.assertEqual(self.out(f"query --m 1..7 --format csv --fields {','.join(STORED)}"),
                         self.out("query --m 1..7 --format csv"))

    def test_each_format_has_the_same_values(self):
        words = "query --m 5 --fields", "id, hardness - 2*m as excess, regular, max(n, 7) / 2.0"
        self.assertEqual(self.json(*words, "--format", "json"),
                         [{"id": MU2_5_ID, "excess": 0, "regular": True, "max(n, 7) / 2.0": 3.5}])
        self.assertEqual(self.out(*words, "--format", "csv"),
                         f'id,excess,regular,"max(n, 7) / 2.0"\n{MU2_5_ID},0,true,3.5\n')
        self.assertEqual(self.out(*words), "id         excess  regular  max(n, 7) / 2.0\n"
                                           f"{MU2_5_ID}       0     true              3.5\n")

    def test_text_stays_text(self):
        texts = ["=1+1", "+x", "-x", "@x", 'a,"b"\nc', "\x1b[2J"]
        statement = "select " + ", ".join(f"'{text}' as c{i}" for i, text in enumerate(texts)) + ", -1 as '=c'"
        (row,) = self.csv("sql --m 5 --format csv", statement)
        self.assertEqual(list(row.values()), ["'=1+1", "'+x", "'-x", "'@x", 'a,"b"\nc', "\x1b[2J", "-1"])
        self.assertIn("'=c", row)
        self.assertEqual(list(self.jsonl("sql --m 5 --format jsonl", statement)[0].values()), texts + [-1])
        self.assertNotIn("\x1b", self.out("sql --m 5", statement))
        json.loads(self.out("sql --m 5 --format jsonl", "select x'00ff', 1e999, cast(x'ff' as text)"))


class Conditions(Case):
    def test_random_questions_agree_with_sqlite_on_a_plain_table(self):
        names = STORED + ["width", "points", "saving"]
        rows = self.jsonl(f"query --m 1..10 --format jsonl --fields {','.join(names)}")
        plain = sqlite3.connect(":memory:")
        self.addCleanup(plain.close)
        plain.execute(f"create table formulas({','.join(names)})")
        plain.executemany(f"insert into formulas values ({','.join('?' * len(names))})",
                          [list(row.values()) for row in rows])
        chance = random.Random(2)

        def comparison():
            name = chance.choice(names[1:])
            value, other = int(chance.choice(rows)[name]), int(chance.choice(rows)[name])
            return chance.choice([f"{name} {chance.choice(['=', '<', '<=', '>', '>=', '!='])} {value}",
                                  f"{value}.5 > {name}", f"{name} in ({value}, {other}, {value - 1})",
                                  f"{name} between {value} and {other}", f"{name} % 2", "not irreducible",
                                  f"{name} = (select max({name}) from formulas where m < 10)"])

        for _ in range(80):
            condition = comparison()
            for _ in range(chance.randrange(3)):
                condition = f"({condition}) {chance.choice(['and', 'or'])} {comparison()}"
            keys = chance.choice([[], ["-aut"], ["literals - 3*m", "-tree"], ["points desc", "aut % 3"]])
            limit = chance.choice([5, 10000])
            flags = ["--where", condition, "--limit", limit] + (["--sort", ",".join(keys)] if keys else [])
            if chance.random() < 0.3:
                flags.append("--hardest")
                condition = f"({condition}) and hardness = (select max(hardness) from formulas where {condition})"
            expected = [row[0] for row in plain.execute(
                f"select id from formulas where {condition} order by {','.join(keys + ['rowid'])} limit {limit}")]
            shape = chance.choice(["--format ids", "--format csv --fields id"])
            self.assertEqual([line for line in self.out(f"query --m 1..10 --require-complete {shape}", *flags).split()
                              if line != "id"], expected, flags)
            self.assertEqual(int(self.out("query --m 1..10 --count", *flags)), len(expected), flags)

    def test_more_matches_than_are_remembered_come_in_the_catalogs_order(self):
        self.assertEqual(self.out("query --m 1..11 --format ids --where", "aut > 0 and n in (7, 6, 5, 4, 3, 2, 0)"),
                         self.out("query --m 1..11 --format ids"))

    def test_a_condition_narrows_tables_and_plots(self):
        for command in "table", "plot":
            for condition, flags in ("hardness >= 18", "--hardness 18.."), ("aut > 3", "--aut 4.."):
                self.assertEqual(self.out(f"{command} --m 7..9 --format csv --where", condition),
                                 self.out(f"{command} --m 7..9 --format csv {flags}"))

    def test_an_unknown_hardness_never_drops_a_formula_silently(self):
        self.hitcat("build --m 7")
        self.hitcat("hardness --n 3")
        question = "query --m 7 --no-compute --count --require-complete --where"
        for condition in ["hardness > 13", "not hardness <= 13", "saving = 1", "tree > 13 and aut > 0",
                          "coalesce(hardness, 0) > 13", "(hardness > 13) is true", "lower > 13", "upper > 13",
                          "case when hardness > 13 then 1 else 0 end", "iif(hardness > 13, 1, 0)",
                          "hardness > (select min(hardness) from formulas)", "refutation is not null and n = 4"]:
            result = self.hitcat(question, condition, status=3)
            self.assertEqual(result.stdout, "0\n", condition)
            self.assertRegex(result.stderr, "incomplete.* 10 formulas.*may belong", condition)
        for condition, count in ("n = 3 and hardness > 5", 1), ("n = 4 or hardness > 20", 10), ("1 / 0", 0), \
                ("aut > 0 and n = 3 and hardness > 5", 1):
            self.assertEqual(self.out(question, condition), f"{count}\n")
        self.hitcat("sql --m 7 --no-compute --require-complete", "select max(hardness) from formulas", status=3)
        self.hitcat("sql --m 7 --no-compute --require-complete", "select max(aut) from formulas")
        self.assertEqual(self.out("query --m 7 --count --require-complete --where", "hardness > 13"), "6\n")

    def test_mistakes_are_named_before_anything_is_computed(self):
        for words, text, cause in [
                ("query --where", "hardnes > 3", "--where: no such column: hardnes.*'hardness'"),
                ("query --where", '"dept" > 3', "'depth'"), ("query --where", "n >", "syntax error"),
                ("query --where", "1) union select (1", "closes nothing"), ("query --where", "1; select 2", "';'"),
                ("query --where", "n = 4, m = 7", "comma"), ("query --where", "id = 'x", "never closed"),
                ("query --where", "n = ?", "parameter"), ("table --where", "count(*) > 1", "aggregate"),
                ("query --fields", "id,,n", "--fields.*empty"), ("query --fields", "id,widht", "--fields.*'width'"),
                ("query --fields id --sort", "savings", "--sort.*'saving'"),
                ("sql", "select * from formula", "no such table.*'formulas'"), ("sql", " ", "one SELECT")]:
            with self.subTest(text):
                self.refused(2, cause, words, text)
        self.assertEqual(list(self.folder.iterdir()), [])


class Subqueries(Case):
    def test_the_summary_never_stands_in_for_the_table(self):
        for option, text in [("--fields", "(select count(*) from formulas)"), ("--sort", "(select 1 from formulas)"),
                             ("--where", "(select count(*) from formulas) < 99")]:
            result = self.hitcat("query --class smu --m 11 --hardest --format csv --require-complete", option, text,
                                 status=3)
            self.assertEqual(len(result.stdout.splitlines()), 1)
        self.hitcat("query --class smu --m 11 --hardest --require-complete --fields", "(select 1), id")

    def test_a_subquery_needs_the_hardness_that_the_matches_do_not(self):
        mean = "(select avg(hardness) from formulas)"
        expected = self.out("query --db solved --m 8..9 --format csv --fields", "avg(hardness) as x")
        for question in (["--hardest"], ["--where", "m = 8"]):
            self.hitcat("build --m 8..9")
            self.hitcat("hardness --m 8")
            self.hitcat("hardness --hardest")
            for more in ["--fields", mean], ["--sort", f"abs(hardness - {mean})"]:
                self.hitcat("query --m 8..9 --no-compute --require-complete", *question, *more, status=3)
            self.hitcat("query --m 8..9 --no-compute --require-complete", *question, "--fields",
                        "(select max(aut) from formulas)")
            self.assertEqual(self.out("query --m 8..9 --limit 1 --format csv --require-complete", *question,
                                      "--fields", f"{mean} as x"), expected)
            shutil.rmtree(self.db)

    def test_no_cell_is_final_while_a_subquery_lacks_data(self):
        self.hitcat("query --m 8")
        words = "--m 8..9 --no-compute --where", "m = (select max(m) from formulas)"
        for command in "table", "plot":
            self.assertEqual({row["complete"] for row in self.csv(f"{command} --format csv {words[0]}", words[1])},
                             {"false"})
        self.assertNotIn(">=", self.out(f"table {words[0]}", words[1]))

    def test_using_and_natural_joins_read_their_columns(self):
        for join, explicit in [("join formulas b using (hardness)", "join formulas b on a.hardness = b.hardness"),
                               ("natural join (select 16 as hardness)", "where hardness = 16")]:
            statement = f"select count(*) from formulas a {join}"
            self.hitcat("build --m 8")
            self.hitcat("sql --m 8 --no-compute --require-complete", statement, status=3)
            counts = [self.out("sql --m 8", text) for text in (statement, statement.replace(join, explicit))]
            self.assertEqual(*counts)
            self.assertGreater(int(counts[0].split()[1]), 0)
            shutil.rmtree(self.db)

    def test_a_natural_join_that_would_ignore_a_field_is_refused(self):
        for statement in ["select count(*) from formulas natural join (select distinct width from formulas)",
                          "select count(*) from (select 3 as width, 1) natural left join formulas f",
                          "with t(n, width) as (values (4, 3)) select count(*) from formulas as f natural join t"]:
            self.refused(2, r"using \(width\)", "sql --m 7", statement)
        for statement in ["select max(width) from formulas natural join (select n from formulas where 2 < width)",
                          "select 1 from (select width from formulas) natural join (select 3 as width)",
                          "select n, a.width from formulas a natural join formulas b"]:
            self.hitcat("sql --m 7", statement)


class Habits(Case):
    def warnings(self, words, text):
        errors = self.hitcat(f"{words} --m 7 --no-compute", *text, status=0).stderr
        return [line for line in errors.splitlines() if line.startswith("warning: ")]

    def test_each_gets_one_warning_whose_spelling_gets_none(self):
        for condition, spelling in [
                ("3*m < hardness < 4*m", "3*m < hardness and hardness < 4*m"),
                ("aut > 1 and not (3 <= formulas.n <= 4)", "3 <= formulas.n and formulas.n <= 4"),
                ("n == m - 3 == 4", "n == m - 3 and m - 3 == 4"), ("3 < n == 4", "3 < n and n == 4"),
                ("n > 3 & m < 9", "n > 3 and m < 9"), ("n = 3 || m = 9", "n = 3 or m = 9"),
                ("hardness/m > 2.5", "hardness * 1.0 / m"), ("hardness / m > 2", "hardness * 1.0 / m"),
                ("2.5 < (hardness + 1) / (m - 1)", "(hardness + 1) * 1.0 / (m - 1)"),
                ("(hardness / 2) > 6.5", "hardness * 1.0 / 2"), ("hardness > 5/2 * m", "5 * 1.0 / 2"),
                ("cast(tree / hardness as real) >= 1", "tree * 1.0 / hardness"),
                ("hitting = 'true'", "true"), ("'False' != irreducible", "false"), ("regular is not 'yes'", "true"),
                ("irreducible not in (0, 'true')", "true"), ("hardness = 'None'", "hardness is null"),
                ("hardness = null", "hardness is null"), ("tree != NULL", "tree is not null"),
                ("n = 3 or 4", "n in (3, 4)"), ("class = 'iuh' or 'ruh'", "class in ('iuh', 'ruh')"),
                ("~irreducible", "not irreducible"), ("~(n > 3)", "not (n > 3)"),
                ("length(clauses) = m", "json_array_length(clauses)")]:
            with self.subTest(condition):
                (warning,) = self.warnings("query --count", ["--where", condition])
                self.assertIn(f"; write {spelling}", warning.replace("`", ""))
                self.assertEqual(self.warnings("query --count", ["--where", spelling]), [])
        self.assertIn("'iuh'", self.warnings("table", ["--where", "class = 'IUH'"])[0])

    def test_every_place_for_sql_is_looked_at_once(self):
        for words, text, place in [("query", ["--fields", "id, hardness / m"], "--fields"),
                                   ("query", ["--sort", "hardness / m desc"], "--sort"),
                                   ("table --class iuh,ruh", ["--where", "1 < n < 4"], "--where"),
                                   ("sql", ["select sum(irreducible) / count(*) -- 1 < n < 4\nfrom formulas"],
                                    "the statement")]:
            (warning,) = self.warnings(words, text)
            self.assertIn(f"warning: {place}: ", warning)

    def test_correct_expressions_get_none(self):
        self.assertEqual(self.warnings("sql", ["select " + ", ".join([
            "3*m < hardness and hardness < 4*m", "hardness between 3*m and 4*m", "(n < 4) = (m < 8)", "n < 4 = m < 8",
            "hardness > 13 = irreducible", "regular != n > 3", "(n > 3) + (m > 3) > 1", "(n > 3) & (m < 9)",
            "case when n < 4 then m > 5 else m < 9 end = 1", "1 << n > m", "clauses ->> 0 = '[1]'",
            "iif(n < 4, m > 5, 0)", "hardness * 1.0 / m > 2.5", "hardness / (1.0 * m)", "1e0 * n / m", "n / 2.0 > 1.5",
            "cast(hardness as real) / m", "avg(hardness) / m", "total(aut) / count(*)", "m + (tree - 1) / 2",
            "m / 2 = 3 and hardness * 1.0 > 2.5", "hardness / m >= 2", "3 > hardness / m", "floor(hardness / m) = 2",
            "cast(hardness / m as integer)", "4 / 2", "n / 0", "hitting = true", "hitting = '1'", "n = '4'",
            "class = 'iuh'", "class in ('iuh', 'mu')", "class like 'i%'", "id = 'true'", "id != '1 < n < 3'",
            "hardness is null", "tree is not null", "n = 3 or 4 = n", "n = 3 or 4 in (n, m)", "n = 3 or regular",
            "~n & 1", "length(id) > 9", "n in (select m from formulas where class = 'iuh')"]) + " from formulas"]), [])


class Sorting(Case):
    def column(self, *words):
        return [list(row.values())[0] for row in self.jsonl("query --m 9 --format jsonl", *words)]

    def test_the_limit_comes_before_the_fields_under_any_sort(self):
        for fields in ["count(*)", "max(aut), min(hardness)", "group_concat(id)", "id, sum(aut) over ()",
                       "id, rank() over (order by aut)", "id, (select count(*) from formulas)"]:
            plain, by_sql = (self.out("query --m 9 --limit 5 --format csv --fields", fields, "--sort", keys)
                             for keys in ("-hardness", "hardness + 0 desc"))
            self.assertEqual(by_sql, plain, fields)
        first = self.column("--limit", 5, "--sort", "-hardness")
        self.assertEqual(self.column("--limit", 5, "--sort", "hardness desc", "--fields", "count(*)"), [5])
        self.assertEqual(self.column("--limit", 5, "--sort", "c", "--fields", "count(*) as c"), [5])
        self.assertEqual(self.column("--limit", 5, "--sort", "-h", "--fields",
                                     "id, hardness as h, rank() over (order by aut)"), first)

    def test_a_minus_descends_for_texts_and_for_names_of_ones_own(self):
        classes = sorted(self.column("--fields", "class"), reverse=True)
        self.assertEqual(set(classes), {"iuh", "ruh"})
        for keys in "-c", '-"c"', "c desc", "-class", "-upper(class)", "-(class || 'x')", "-formulas.class", "-1":
            self.assertEqual(self.column("--fields", "class as c", "--sort", keys), classes, keys)
        excess = self.column("--fields", "hardness - aut", "--sort", "-aut + hardness")
        self.assertEqual(excess, sorted(excess))
        for keys in "m", "m asc":
            self.assertEqual(self.column("--fields", "aut as m", "--sort", keys),
                             sorted(self.column("--fields", "aut")))
        self.assertEqual(*(self.out("query --m 9..10 --format ids --sort", keys) for keys in ("id desc", "-id")))

    def test_a_number_from_another_branch_of_a_union_stays_a_number(self):
        def values(statement):
            return self.out("sql --m 5 --format csv", statement).split()[1:]
        for statement in ["select regular from formulas union all select 1",
                          "select * from (select 1 union all select regular from formulas)",
                          "select * from (select regular from formulas union all select 1)",
                          "with t(x) as (select 1 union all select regular from formulas) select x from t order by x"]:
            self.assertIn(sorted(values(statement)), (["1", "1"], ["1", "true"]), statement)
        self.assertEqual(values("select regular from formulas union all select hitting from formulas"), ["true"] * 2)


class Samples(Case):
    def test_a_sample_is_repeatable_and_uniform_over_the_matches(self):
        matches = self.out("query --m 7 --where n=4 --format ids").split()
        drawn = Counter()
        for seed in range(100):
            sample = self.out(f"query --m 7 --where n=4 --format ids --sample 3 --seed {seed}").split()
            self.assertEqual([id for id in matches if id in sample], sample)
            self.assertEqual(len(sample), 3)
            drawn.update(sample)
        self.assertEqual(set(drawn), set(matches))
        self.assertLess(sum((count - 30) ** 2 / 30 for count in drawn.values()), 28)  # chi-squared, p = 0.001
        first = self.hitcat("query --m 9 --sample 5 --format ids")
        seed = first.stderr.split("--seed ")[1].split()[0]
        self.assertEqual(self.out(f"query --m 9 --sample 5 --format ids --seed {seed}"), first.stdout)
        self.assertEqual(self.out("query --m 7 --sample 99 --format ids"), self.out("query --m 7 --format ids"))
        self.assertEqual(self.out("query --m 9 --sample 5 --count"), "5\n")


class Statements(Case):
    def test_grouping_joining_and_json(self):
        self.assertEqual(self.out("sql --m 7 --format csv", "select n, count(*) as k, max(hardness) h "
                                  "from formulas group by n;"), "n,k,h\n3,1,13\n4,10,14\n")
        self.assertEqual(self.out("sql --m 7..8 --format csv", "select count(*) k from formulas a join formulas b "
                                  "on a.m + 1 = b.m and a.n = b.n"), f"k\n{1 * 1 + 10 * 49}\n")
        self.assertEqual(self.out("sql --m 5 --format csv", "select count(*) k from formulas, json_each(clauses)"),
                         "k\n5\n")

    def test_statements_only_read(self):
        self.hitcat("query --m 5")
        before = digests(self.db, "data.mdb")
        for statement in ["attach 'x.db' as x", "pragma user_version = 3", "pragma temp_store_directory = '.'",
                          "vacuum into 'x.db'", "delete from formulas", "update formulas set n = 1",
                          "insert into formulas (n) values (1)", "create table t(x)", "drop table formulas",
                          "select 1; select 2", "select 1; attach 'x.db' as x", "begin", "select load_extension('x')"]:
            with self.subTest(statement):
                self.refused(2, "one SELECT|not authorized", "sql --m 5", statement)
        self.assertEqual(digests(self.db, "data.mdb"), before)
        self.assertEqual([path.name for path in self.folder.iterdir()], ["db"])
        self.refused(1, "overflow", "sql --m 5", "select abs(-9223372036854775807 - (n > 0)) from formulas")

    def test_the_size_of_a_value_is_limited(self):
        for value in ["zeroblob(100000000)", "randomblob(100000000)", "hex(zeroblob(30000000))",
                      "replace(hex(zeroblob(5000)), '0', hex(zeroblob(5000)))"]:
            self.refused(1, "larger than 50 MB", "sql --m 5 --no-compute", f"select {value}")
        self.assertEqual(self.out("sql --m 5 --format csv", "select zeroblob(500000) || '' = '' as a, x'00ff' as b"),
                         "a,b\n0,00ff\n")

    def test_ctrl_c_stops_a_statement_that_never_ends(self):
        endless = "(with recursive c(x) as (select 1 union all select x + 1 from c) select count(*) from c)"
        self.hitcat("query --m 5")
        for words, text in ("sql --m 5", f"select {endless}"), ("query --m 5 --where", f"n < {endless}"):
            child = self.start(words, text)
            self.wait_until(lambda: cpu_seconds(child) > 0.2)
            child.send_signal(signal.SIGINT)
            self.assertIn("interrupted", self.finish(child, 3))
