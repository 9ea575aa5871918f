"""From the tarball and from a git URL to a project that runs, passes its test and builds firmware.

Both trees are given this build's objects for the simulator and the tools, but for one that they must compile. They
are first shown to hold the same sources as this tree, so compiling the rest again would prove nothing more.
"""

import os
import re
import shlex
import shutil
import unittest

from user import BUILD, ROOT, SCRATCH, contents, dates, files, run

FROM_TARBALL = SCRATCH / "opt"
FROM_GIT = SCRATCH / "Jo's #1 prefix"
STAGE = SCRATCH / "stage"


def lend_objects(project, flavours=("fast", "checked"), *settings):
    """Make takes them as up to date."""
    for flavour in flavours:
        unfinished = ["Tests", *(["Tools", "elf"] if flavour == "checked" else [])]  # other tests may be building these
        shutil.copytree(BUILD / "obj" / flavour, project / "build/obj" / flavour, copy_function=shutil.copy,
                        dirs_exist_ok=True, ignore=shutil.ignore_patterns(*unfinished, "*.a", "*.d"))
        run("make", f"build/obj/{flavour}/flags", *settings, cwd=project)
        for path in (project / "build/obj" / flavour).rglob("*.o"):
            os.utime(path)
        (project / "build/obj" / flavour / "Simulator/host/markers/last.o").unlink()


def clone(unpacked):
    """Of this repository if that is what is being tested; otherwise of a new one with the same files."""
    origin = ROOT
    if not (ROOT / ".git").exists() or run("git", "status", "--porcelain", "--untracked-files=no", cwd=ROOT):
        origin = shutil.copytree(unpacked, SCRATCH / "origin", ignore=shutil.ignore_patterns(".dist-files"))
        run("git", "init", "-q", cwd=origin)
        run("git", "add", "-A", cwd=origin)
        run("git", "-c", "user.name=test", "-c", "user.email=", "commit", "-q", "-m", "Test", cwd=origin)
    run("git", "clone", "-q", "--depth=1", origin.as_uri(), "clone")
    return SCRATCH / "clone"


def follow_the_tutorial(project):
    """Saves each of its files, and makes each of its edits."""
    page = (ROOT / "docs/tutorial.md").read_text(encoding="utf-8")
    for text, name in re.findall(r"^```c\n(/\* (\S+) \*/\n.*?)^```", page, re.M | re.S):
        (project / name).write_text(text)
    for name, lines in re.findall(r"^```diff\n--- (\S+)\n(.*?)^```", page, re.M | re.S):
        old, new = ("".join(line[1:] + "\n" for line in lines.splitlines() if line[:1] != other) for other in "+-")
        text = (project / name).read_text()
        assert old in text, f"the tutorial edits lines that {name} lacks:\n{old}"
        (project / name).write_text(text.replace(old, new))


def make(project, *arguments, status=0):
    return run("make", *arguments, cwd=project, status=status)


class Installation(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        make(ROOT, "dist", f"BUILD={SCRATCH}/dist")
        [cls.tarball] = (SCRATCH / "dist").iterdir()
        run("tar", "xzf", cls.tarball)
        unpacked = SCRATCH / cls.tarball.name[: -len(".tar.gz")]
        cloned = clone(unpacked)
        cls.packed = {name: data for name, data in contents(unpacked).items() if name != ".dist-files"}
        cls.cloned = {name: data for name, data in contents(cloned).items() if not name.startswith(".git/")}
        os.utime(unpacked / "Makefile", (0, 0))
        make(unpacked, "dist")
        cls.repacked = (unpacked / "build" / cls.tarball.name).read_bytes()

        for source, prefix in ((unpacked, FROM_TARBALL), (cloned, FROM_GIT)):
            lend_objects(source)
            make(source, "install", f"PREFIX={prefix}")
        make(unpacked, "install", f"DESTDIR={STAGE}", "PREFIX=/usr")
        cls.staged = contents(STAGE / "usr")
        cls.check_upgrade_and_uninstall(unpacked)
        cls.sources = [unpacked, cloned]
        for source in cls.sources:
            shutil.rmtree(source)
        cls.installed = {prefix: dates(prefix) for prefix in (FROM_TARBALL, FROM_GIT)}

    @staticmethod
    def check_upgrade_and_uninstall(source):
        (STAGE / "usr/bin/another").write_text("not ours")
        before = dates(STAGE / "usr")
        (source / "docs/tutorial.md").unlink()
        make(source, "install", f"DESTDIR={STAGE}", "PREFIX=/usr")
        changed = {name for name, _ in before.items() ^ dates(STAGE / "usr").items()}
        assert changed == {"share/upanel/docs/tutorial.md", "share/upanel/installed-files"}, changed
        make(source, "uninstall", f"DESTDIR={STAGE}", "PREFIX=/usr")
        assert list(files(STAGE)) == ["usr/bin/another"] and not (STAGE / "usr/share/upanel").exists()
        assert "not installed" in make(source, "uninstall", f"DESTDIR={STAGE}", "PREFIX=/usr", status=2)

    def tearDown(self):
        for prefix, before in self.installed.items():
            self.assertEqual(dates(prefix), before, "something wrote in the installation")

    def test_the_tarball_has_the_sources_and_packs_itself(self):
        self.assertEqual(self.packed.keys(), self.cloned.keys())
        self.assertTrue(self.packed == self.cloned)
        self.assertEqual([name for name, data in self.packed.items() if data != (ROOT / name).read_bytes()], [])
        self.assertTrue(self.repacked == self.tarball.read_bytes())

    def test_installations_are_alike_and_do_not_name_their_source(self):
        first, second = contents(FROM_TARBALL), contents(FROM_GIT)
        self.assertEqual(first.keys(), second.keys())
        self.assertEqual(first.keys(), self.staged.keys())
        self.assertEqual([name for name in first if name.startswith("share/") and first[name] != second[name]], [])
        for source in [*self.sources, ROOT / "Simulator", STAGE]:
            self.assertEqual([name for name, data in [*first.items(), *second.items(), *self.staged.items()]
                              if bytes(source) in data], [])
        for tool in ("uTaskerFileCreate", "upanel-font", "upanel-new", "upanel-replay", "upanel-run", "upanel-term"):
            self.assertIn(tool, run(FROM_GIT / "bin" / tool, "--help"))

    def test_pkg_config_finds_the_headers(self):
        self.assertIn(b"prefix=/usr\n", self.staged["lib/pkgconfig/upanel.pc"])
        flags = shlex.split(run("pkg-config", "--cflags", "upanel", PKG_CONFIG_PATH=str(FROM_TARBALL / "lib/pkgconfig")))
        run("gcc", "-fsyntax-only", *flags, ROOT / "Tests/install/consumer/app.c")

    def test_the_tutorial_from_the_tarball(self):
        project = SCRATCH / "clock"
        panel = re.search(r"^upanel-new clock --panel (\S+)", (ROOT / "docs/tutorial.md").read_text(), re.M)[1]
        run(FROM_TARBALL / "bin/upanel-new", project, "--panel", panel)
        follow_the_tutorial(project)
        self.assertIn("screenshot.png", make(project, "run"))
        self.assertEqual(make(project, "test").count("[  PASSED  ]"), 2)
        make(project, "firmware")
        simulated, emulated = SCRATCH / "simulated.png", SCRATCH / "emulated.png"
        make(project, "run", f"ARGS=--headless --run-for 1.5s --pixels {shlex.quote(str(simulated))}")
        run(FROM_TARBALL / "bin/upanel-run", project / f"build/clock-{panel}-stm32f103/firmware.elf", "--headless",
            "--run-for", "1.5s", "--pixels", emulated)
        self.assertEqual(simulated.read_bytes(), emulated.read_bytes())
        self.assertLess(len(dates(project / "build/obj", ".o")), 5, "the simulator was compiled again")

        project = project.rename(SCRATCH / "dist/clock")
        before = dates(project, ".o")
        source = (project / "app.c").read_text()
        (project / "app.c").write_text(source.replace(" | REDRAW", ""))
        (project / "more.c").write_text("int more;")
        self.assertIn("[  FAILED  ] the_icon_matches_its_picture", make(project, "test", status=2))
        self.assertEqual([name for name, _ in dates(project, ".o").items() - before.items() if "/obj/" in name], [])

        run("git", "init", "-q", cwd=project)
        self.assertNotRegex(run("git", "status", "--porcelain", cwd=project), "build|widgets")
        make(project, "clean")
        self.assertFalse((project / "build").exists() or (project / "widgets.h").exists())

    def test_a_character_project_from_git(self):
        project = SCRATCH / "my projects/it's 20x4"
        run(FROM_GIT / "bin/upanel-new", project, "--panel", "hd44780-20x4")
        show = "ARGS=--headless --run-for 61.5s --text -"
        self.assertRegex(make(project, "run", show), r"Hello, uPanel +\n.* 01:01 ")
        self.assertIn("[  PASSED  ] 2", make(project, "test"))
        make(project, "firmware", "BOARD=stm32f405")
        self.assertEqual(len(list(project.glob("build/*-hd44780-20x4-stm32f405/firmware.[ebh]??"))), 3)

        other = shutil.copytree(FROM_TARBALL, SCRATCH / "other")  # its files are older than the project's objects
        (other / "lib/upanel/compiler").write_text("another compiler")
        (other / "lib/upanel/fast/libsim.a").write_text("of no use to this one")
        shutil.rmtree(project / "build/obj")
        lend_objects(project, ["fast"], f"UPANEL={other}")
        before = dates(project, "scheduler.o")
        self.assertRegex(make(project, "run", show, f"UPANEL={other}"), r" 01:01 ")
        self.assertEqual(len(dates(project, "scheduler.o").items() - before.items()), 1)

    def test_a_project_from_a_tree_that_is_not_installed(self):
        project = SCRATCH / "direct"
        run(BUILD / "tools/upanel-new", project, "--panel", "hd44780-8x1-pcf8574")
        lend_objects(project, ["fast"])
        self.assertIn(" 00:02", make(project, "run", "ARGS=--headless --run-for 2.5s --text -"))


unittest.main()
