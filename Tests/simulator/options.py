"""The simulator's command line, outputs and exit statuses."""
import json
import re
import signal
import unittest
from pathlib import Path

from support import BUILD, PATIENCE, PROBE, ROOT, Case, png_size

ROWS = "probe 21→       \nmarks 0         \n"


class Options(Case):
    def test_help_and_manual_list_the_same_options(self):
        listed = set(re.findall(r"^  (--[a-z-]+)", self.probe("--help").stdout.decode(), re.M))
        table = [line.split(" | ")[0] for line in (ROOT / "docs/simulator.md").read_text().splitlines()
                 if line.startswith("| `--")]
        self.assertEqual(listed, set(re.findall(r"--[a-z-]+", " ".join(table))))
        self.assertRegex(self.probe("--version").stdout, rb"uPanel\) \d+\.\d+")

    def test_wrong_usage(self):
        for options, cause in [
            (["--runfor", "1s"], "no option --runfor"), (["--run-for"], "needs a value"),
            (["--pixels", "--stats", "x"], "--pixels needs a value"), (["--run-for", "5"], "such as 2.5s"),
            (["--run-for", "-1s"], "'-1s'"), (["--run-for=99999999999999999999h"], "up to"),
            (["--scale", "0"], "1 to 32"), (["--http", "65536"], "port"), (["--seed", "x"], "--seed"),
            (["--flow", "rts"], "xonxoff or none"), (["stray"], "'stray'"), (["--headless=1"], "no value"),
            (["--nvram", "-"], "of its own"), (["--vcd", "-", "--stats", "-"], "cannot both"),
            (["--script", "-", "--serial-in", "-"], "cannot both"), (["--panel", "hd44780-99x9"], "hd44780-99x9"),
            (["--panel", "t6963c-160x80"], "has no pin"),
        ]:
            with self.subTest(options):
                self.assertEqual(self.probe(*options, status=2, says=cause).stdout, b"")

    def test_options_may_be_pasted_with_other_dashes(self):
        self.assertEqual(self.probe("\u2013\u2013run\u2011for", "250ms", "-Text=-").stdout.decode(), ROWS)

    def test_a_mistake_overwrites_nothing(self):
        Path("kept").write_text("1s stop")
        self.probe("--script", "kept", "--text", "./kept", status=2, says="cannot both")
        self.probe("--vcd", "kept", "--pixels", "no/such.png", status=1, says="no/such.png: No such file")
        self.probe("--serial-out", "kept", "--serial-in", "absent", status=1, says="absent")
        self.probe("--vcd", "kept", "--script", "absent", status=1, says="absent")
        self.probe("--pty", "kept", status=1, says="kept")
        self.assertEqual([(path.name, path.read_text()) for path in Path().iterdir()], [("kept", "1s stop")])

    def test_every_output(self):
        done = self.probe("--run-for=0.25s", "--screenshot", "shot.png", "--record", "film.gif", "--pixels", "dots.png",
                          "--text", "text", "--codes", "codes", "--stats", "stats")
        self.assertEqual((done.stdout, done.stderr), (b"boot 70\n", b""))
        self.assertEqual(Path("text").read_text(encoding="utf-8"), ROWS)
        self.assertIn("70 72 6f 62 65 20 32 31 7e", Path("codes").read_text().lower())
        self.assertEqual(png_size("dots.png"), (80, 16))
        self.assertRegex(Path("film.gif").read_bytes(), rb"(?s)^GIF89a.*;$")
        stats = json.loads(Path("stats").read_text())
        self.assertEqual((stats["virtual_ns"], stats["violations"]), (250_000_000, 0))
        self.assertTrue(stats["bus_writes"] > 16 and stats["bus_reads"] > 0 and 0 < stats["max_writes_per_run"] <= 8)
        self.assertIn("LCD", json.dumps(stats["tasks"]))
        self.probe("--run-for", "0", "--scale", "1", "--screenshot", "small.png")
        self.assertLess(png_size("small.png")[0], png_size("shot.png")[0])

    def test_standard_output_holds_only_the_output(self):
        self.assertEqual(self.probe("--run-for", "250ms", "--text", "-", says="boot 70").stdout.decode(), ROWS)
        self.assertEqual(json.loads(self.probe("--run-for", "7us", "--stats", "-").stdout)["virtual_ns"], 7000)
        for option in "--pixels", "--screenshot", "--vcd", "--record":
            self.probe("--run-for", "100ms", option, "file")
            self.assertEqual(self.probe("--run-for", "100ms", option, "-").stdout, Path("file").read_bytes())

    def test_a_full_disk_is_an_error(self):
        for option in "--stats", "--vcd", "--serial-out":
            self.script('serial "x"\n200ms', option, "/dev/full", status=1, says="/dev/full")

    def test_another_module_can_be_fitted(self):
        rows = self.probe("--run-for", "250ms", "--panel", "hd44780-8x2", "--text", "-").stdout
        self.assertEqual(rows, b"probe 21\nmarks 0 \n")

    def test_runs_repeat_and_the_seed_matters(self):
        for name, seed in ("first", 1), ("second", 1), ("other", 2):
            self.probe("--run-for", "300ms", "--seed", seed, "--vcd", name, "--codes", name + ".codes")
        self.assert_same_files("first", "second")
        self.assert_same_files("first.codes", "second.codes")
        self.assert_different_files("first.codes", "other.codes")
        shown = self.call("sigrok-cli", "-I", "vcd:downsample=1000", "-i", "first", "--show").stdout
        for wire in b"RS", b"RW", b"E", b"D4", b"D7":
            self.assertIn(b"- " + wire + b": logic", shown)

    def test_a_replay_gives_the_same_glass(self):
        Path("steps").write_text('200ms fault power-dip\n1s serial "!m"')
        self.assert_replays(PROBE, BUILD / "tools-checked/upanel-replay", "hd44780-16x2", "--script", "steps")

    def test_a_violation_gives_3_and_the_outputs(self):
        self.script('serial "!v"\n250ms', "--text", "text", "--stats", "stats", status=3, says="port E")
        self.assertEqual(Path("text").read_text(encoding="utf-8"), ROWS)
        self.assertEqual(json.loads(Path("stats").read_text())["violations"], 1)

    def test_an_allowed_rule_is_counted_and_mentioned_once(self):
        steps = 'serial "!v"\n250ms reset\n+1ms serial "!v"\n500ms'
        done = self.script(steps, "--allow", "e-high,st7735.sck-low", "--allow=board.port-clock", "--stats", "stats")
        self.assertEqual(done.messages.count("board.port-clock"), 1)
        statistics = json.loads(Path("stats").read_text())
        self.assertEqual((statistics["violations"], statistics["allowed"]), (2, 2))
        self.script(steps, "--allow", "hd44780.busy", status=3, says="--allow RULE")
        for wrong in "hd44780.bsy", "sck-cycle", "", "busy,", "x" * 5000:
            self.probe("--allow", wrong, status=2, says=["no rule", "hd44780.busy ", "xpt2046.clock"])

    def test_every_rule_beside_the_panel_can_be_allowed(self):
        sources = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "Simulator").rglob("*.c"))
        rules = set(re.findall(r'"((?:board|stm32|w25q|xpt2046)\.[a-z0-9-]+)",', sources))
        self.assertGreater(len(rules), 20)
        self.probe("--run-for", "0", "--allow", ",".join(rules))

    def test_a_signal_ends_the_run_with_its_outputs(self):
        for number in signal.SIGINT, signal.SIGTERM:
            process = self.launch("--stats", f"stats{number}", "--pixels", f"{number}.png")
            process.send_signal(number)
            self.assertEqual(process.wait(PATIENCE), 0)
            self.assertGreater(json.loads(Path(f"stats{number}").read_text())["virtual_ns"], 0)
            self.assertEqual(png_size(f"{number}.png"), (80, 16))

    def test_without_a_display(self):
        self.call(PROBE, status=1, says="--headless")
        self.call(PROBE, "--without-display", "shot.png", says=["no display", "3 s", "shot.png"])
        self.probe("--run-for", "3s", "--screenshot", "wanted.png")
        self.assert_same_files("shot.png", "wanted.png")

    def test_firmware_that_goes_wrong(self):
        self.script('serial "!f"\n1s', "--pixels", "dots.png", status=1, says="ordered to stop: probe")
        self.assertEqual(png_size("dots.png"), (80, 16))
        self.script('serial "!s"\n1s', status=1, says='task "app" is in a loop')
        self.script('serial "!h"\n2.1s', says='task "app" has not returned')
        restarted = self.script('serial "!w!h"\n500ms expect row 1 "marks 0"', says="watchdog was not fed for 300 ms")
        self.assertEqual(restarted.stdout, b"boot 70\nboot 70\n")


unittest.main()
