"""Help, and mistakes on the command line."""
import re

from harness import Case, needs

COMMANDS = ("build hardness query table status show solve proof check encode import plot dump load "
            "verify sql page").split()


class Usage(Case):
    def test_mistakes_are_named_and_change_nothing(self):
        for words, cause in [
                ("", "no command"), ("qeury", "'qeury'.*'query'"),
                ("query --hardets", "'--hardets'.*'--hardest'"), ("query -x 11", "'-x'"),
                ("query --class iuhh", "'iuhh'.*'iuh'"), ("query --format cvs", "'cvs'.*'csv'"),
                ("query --sort literal,-aut", "'literals'"), ("query --sort n,-n", "twice"),
                ("query --m 7-", "--m.*'7-'"), ("query --m 9..7", "backwards"),
                ("query --m", "needs a value"), ("query --m --hardest", "needs a value"),
                ("query --m 5 --m 6", "twice"), ("query --count=1", "no value"),
                ("query --limit -1", "--limit"), ("query 11", "'11'"), ("query --watch", "--watch"),
                ("build", "needs --m"), ("build --m 21", "at most 5 variables"), ("build --m 7..", "1..32"),
                ("build --m 0", "1..32"), ("build --class mu --m 5", "import"),
                ("build --class uh --m 18", "16 variables"), ("build --m 5 --jobs 0", "--jobs"),
                ("build --m 5 --shard 4/4", "--shard"), ("build --m 5 --shard 1", "--shard"),
                ("hardness --engine stat", "'sat'"), ("hardness --time-limit nan", "--time-limit"),
                ("hardness --time-limit 0", "--time-limit"), ("show", "needs FORMULA"),
                ("proof 3.5.6bm1", "bad id"), ("show 3.5.b6m1c", "canonical"),
                ("encode 0.1.0", "--length"), ("check - -", "only one"), ("dump", "needs DIR"),
                ("query --class iuh,ruh", "one class"), ("table --class iuh,rhu", "'rhu'.*'ruh'"),
                ("query --seed 1", "--sample"), ("query --fields id --format dimacs", "--fields"),
                ("sql", "needs STATEMENT"),
                ("plot --kind histogram", "one level"), ("plot -o x.png", "SVG")]:
            with self.subTest(words):
                self.refused(2, cause, words)
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_only_what_is_near_is_suggested(self):
        for words, cause in [("query --irreducible", "'--class iuh'"), ("query --class hitting", "'uh'"),
                             ("table --saturated", "'--class smu'"), ("query --class Regular", "'ruh'"),
                             ("query --colour", "'--colour'$"), ("query --format excel", r"'excel' \(valid"),
                             ("delete", r"'delete' \(see"), ("solve --hitting f", "'--hitting'$")]:
            with self.subTest(words):
                self.refused(2, cause, words)

    def test_what_is_unambiguous_is_accepted(self):
        usual = self.out("query --class iuh --m 7..9 --n 4.. --aut 3..")
        self.assertEqual(len(usual.splitlines()), 1 + int(self.out("query --class iuh --m 7..9 --aut 3.. --count")))
        for words in "--class IUH -m 7-9 -n >=4 --aut >2", "--class Iuh -m7,8,9 -n=4.. --aut >=3 --format TABLE":
            self.assertEqual(self.out(f"query {words}"), usual)

    def test_the_help_says_what_each_class_is(self):
        for words in "--help", "query --help", "build --help":
            for name in "iuh ruh uh rismu sismu rsmu ssmu smu mu".split():
                self.assertRegex(self.out(words), rf"\n  {name} +\w+ \w+")

    def test_every_command_has_help_with_an_example(self):
        overview = self.out("--help")
        for name in COMMANDS:
            text = self.out(f"{name} --help")
            self.assertRegex(overview, rf"\n  {name} ")
            self.assertRegex(text, rf"Example:\n.*hitcat {name}")
            self.assertLessEqual(max(map(len, text.splitlines())), 80, name)
            self.assertEqual(self.out(f"help {name}"), text)

    def test_the_man_page_and_the_completions_have_every_option(self):
        options = {option for name in COMMANDS
                   for option in re.findall(r"(?m)^  (?:-., )?(--[a-z-]+)", self.out(f"{name} --help"))}
        self.assertGreater(len(options), 25)
        for kind in "man", "bash", "zsh":
            text = self.out(f"help --format {kind}").replace("\\-", "-")
            self.assertEqual([option for option in options if option not in text], [], kind)

    def test_bash_completes_commands_options_and_values(self):
        self.write("completion", self.out("help --format bash"))
        for typed, offered in [("qu", "query"), ("--db x query --hardn", "--hardness"),
                               ("proof --format t", "text tracecheck"), ("build --class iu", "iuh"),
                               ("solve fi", "")]:
            script = (f". ./completion; COMP_WORDS=(hitcat {typed}); COMP_CWORD={len(typed.split())}; "
                      '_hitcat; echo "${COMPREPLY[@]}"')
            self.assertEqual(self.execute("bash", "-c", script).stdout.strip(), offered)

    @needs("zsh", "man")
    def test_zsh_and_man_accept_their_files(self):
        self.execute("zsh", "-n", self.write("_hitcat", self.out("help --format zsh")))
        page = self.execute("man", "--warnings", "-l", self.write("hitcat.1", self.out("help --format man")))
        self.assertIn("hitcat query", page.stdout)
        self.assertNotIn("warning", page.stderr)

    def test_the_version_names_formats_and_libraries(self):
        self.assertRegex(self.out("--version"),
                         r"(?s)^hitcat \d.*catalog format \d.*dump format \d.*LMDB.*zstd.*nauty.*CaDiCaL")
