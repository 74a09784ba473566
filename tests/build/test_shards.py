"""Shards, by GNU parallel and by Slurm."""
import os
import socket
import subprocess
import unittest

from harness import ROOT, SANITIZED, Case, digests, needs

SCRIPT = ROOT / "docs" / "examples" / "shard.sbatch"

SLURM_CONF = """\
ClusterName=hitcat
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=localhost Default=YES State=UP
"""


def free_ports():
    with socket.socket() as first, socket.socket() as second:
        first.bind(("127.0.0.1", 0))
        second.bind(("127.0.0.1", 0))
        return first.getsockname()[1], second.getsockname()[1]


class Shards(Case):
    def one_run(self, m):
        self.hitcat(f"--db whole build --class iuh --m {m}")
        self.hitcat("--db whole hardness")
        return self.content("whole")

    @needs("parallel")
    def test_sixteen_shards_merge_to_the_dump_of_one_run(self):
        m = 12 if SANITIZED else 14
        self.execute("parallel", "-q", "bash", SCRIPT, "iuh", m, 16, "my shards", ":::", *range(16))
        dumps = [self.folder / "my shards" / f"iuh-{m}-shard-{i}-of-16" for i in range(16)]
        self.hitcat("load", *dumps[:3], *dumps[4:13])
        self.assertEqual(self.state()["shards"][0]["missing"], [3, 13, 14, 15])
        self.assertIn("missing: 3,13..15", self.out("status"))
        self.hitcat(f"query --class iuh --m {m} --no-compute --count --require-complete", status=3)
        self.hitcat("load", *dumps)
        self.assertEqual(self.state()["shards"], [])
        self.assertEqual(self.content(), self.one_run(m))

    def test_shards_of_different_splits_do_not_add_up(self):
        for shard in "0/2", "1/3", "2/3":
            self.hitcat(f"build --m 9 --shard {shard}")
        self.hitcat("query --m 9 --no-compute --count --require-complete", status=3)
        self.assertEqual([(split["of"], split["missing"]) for split in self.state()["shards"]], [(2, [1]), (3, [0])])
        self.hitcat("build --m 9 --shard 0/3")
        self.assertEqual(self.count("--m 9 --require-complete"), 290)

    def test_a_shard_may_be_empty(self):
        for i in range(4):
            self.execute("bash", SCRIPT, "iuh", 5, 4, "shards", i)
        self.hitcat("load", *self.folder.glob("shards/*"))
        self.assertEqual(self.content(), self.one_run(5))

    @unittest.skipUnless(os.environ.get("HITCAT_TEST_SLURM"), "opt in with tests/run --slurm, as root")
    def test_a_job_array_on_a_real_slurm(self):
        for name in "state", "spool":
            (self.folder / name).mkdir()
        configuration = self.write("slurm.conf", SLURM_CONF.format(folder=self.folder, ports=free_ports()))
        self.environment["SLURM_CONF"] = str(configuration)
        for command in ["slurmctld", "-D"], ["slurmd", "-D", "-N", "localhost"]:
            server = subprocess.Popen(command, env=self.environment, cwd=self.folder,
                                      stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
            self.addCleanup(server.wait)
            self.addCleanup(server.terminate)
        self.wait_until(lambda: "idle" in self.execute("sinfo", "-h", status=None).stdout)
        self.execute("sbatch", "--wait", "--array=0-3", SCRIPT, "iuh", 13, 4, "shards")
        self.hitcat("load", *self.folder.glob("shards/*"))
        self.assertEqual(self.content(), self.one_run(13))
        flags = "--class", "iuh", "--m", 13
        self.execute("sbatch", "--wait", "--array=0-3", SCRIPT.with_name("summary.sbatch"), 4, "summary", *flags)
        self.assertNotIn("missing", self.hitcat("generate --summary summary", *flags).stderr)
        self.hitcat("dump dumped --summary")
        self.assertEqual(digests(self.folder / "summary", "m*"), digests(self.folder / "dumped", "m*"))
