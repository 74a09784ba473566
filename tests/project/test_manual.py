"""The commands in the README and the manual run, and print what is shown."""
import os
import re

from harness import HITCAT, ROOT, Case, needs, unsanitized

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def sessions(page):
    """Each command of the page's console blocks, with the lines shown after it."""
    for block in re.findall(r"(?ms)^```console\n(.*?)^```", page.read_text()):
        for command, shown in re.findall(r"(?m)^\$ ((?:.*[\\|]\n)*.*)\n((?:(?!\$ ).*\n)*)", block):
            yield command, shown.splitlines()


@unsanitized
class Manual(Case):
    @needs("jq")
    def test_the_commands_print_what_is_shown(self):
        (self.folder / "hitcat").symlink_to(HITCAT)
        (self.folder / "dumps").symlink_to(ROOT / "dumps")
        self.environment["PATH"] = f"{self.folder}:{os.environ['PATH']}"
        ran = 0
        for page in PAGES:
            self.environment["HITCAT_DB"] = str(self.folder / f"db-{page.stem}")
            for command, shown in sessions(page):
                printed = self.execute("bash", "-o", "pipefail", "-c", f"exec 2>&1; {command}").stdout
                # "..." stands for any lines, or for the rest of one, and times differ from run to run.
                pattern = "".join(r"(?:.*\n)*" if line == "..." else
                                  re.sub(r"in\\ [\d\\.]+\\ s\b", r"in \\S+ \\w+", re.escape(line))
                                  .replace(r"\ \.\.\.", " .*") + "\n"
                                  for line in shown)
                with self.subTest(f"{page.name}: {command}"):
                    self.assertRegex(printed, rf"\A{pattern}\Z")
                ran += 1
        self.assertGreater(ran, 10)

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")
