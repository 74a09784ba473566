"""Uses a catalog under seeded damage, each time in a new process, and prints how each ended.

Arguments: a sound catalog of `ruh` with m <= 9, a scratch folder, and the number of trials."""
import os
import random
import sys
import traceback
import warnings
from pathlib import Path

import hitcat

PAGE = 4096


def damaged(whole, chance):
    data, page = bytearray(whole), chance.randrange(len(whole) // PAGE) * PAGE
    kind = chance.choice(["noise", "zeros", "copy", "nodes", "header", "bytes", "cut"])
    other = chance.randrange(len(whole) // PAGE) * PAGE
    if kind == "cut":
        del data[page + chance.randrange(PAGE):]
    elif kind == "nodes":
        data[page + 16:page + PAGE] = chance.randbytes(PAGE - 16)
    elif kind in ("header", "bytes"):
        for _ in range(2 if kind == "header" else 40):
            data[page + chance.randrange(160 if page < 2 * PAGE else 24 if kind == "header" else PAGE)] = \
                chance.randrange(256)
    else:
        data[page:page + PAGE] = {"noise": chance.randbytes(PAGE), "zeros": bytes(PAGE),
                                  "copy": whole[other:other + PAGE]}[kind]
    return data


def use(folder):
    """Goes on after each error, as a user of a notebook would. Returns whether there was one."""
    try:
        catalog = hitcat.Catalog(folder, jobs=1)
    except hitcat.Error:
        return True
    raised = False
    for step in (lambda: [f.refutation() for f in catalog.query(m=8)],
                 lambda: list(catalog.sql("select count(*), sum(length(refutation)) from formulas", m="..9").rows()),
                 lambda: list(catalog.query(m=9, hardest=True)), lambda: catalog.show("3.5.6bm1c"),
                 lambda: catalog.build(cls="uh", m=6), lambda: catalog.solve(m=6)):
        try:
            step()
        except hitcat.Error:
            raised = True
    catalog.close()
    return raised


def trial(folder):
    child = os.fork()
    if not child:
        try:
            os._exit(use(folder))
        except BaseException:
            traceback.print_exc()
            os._exit(2)
    code = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    return {0: "unnoticed", 1: "raised"}.get(code, f"crashed({code})")


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    sound, scratch = (Path(sys.argv[1]) / "data.mdb").read_bytes(), Path(sys.argv[2])
    scratch.mkdir(exist_ok=True)
    for seed in range(int(sys.argv[3])):
        (scratch / "data.mdb").write_bytes(damaged(sound, random.Random(seed)))
        print(trial(scratch), flush=True)
