"""Settings, wiring and drivers that are wrong on purpose, and replays of every family of panel."""
import re
import shutil
import unittest

from support import BUILD, HERE, QUICKLY, ROOT, Case

REPLAY = BUILD / "tools/upanel-replay"
USUAL_WIRING = '#include_next "app_hw_stm32.h"\n'
STARTS_A_TRANSFER = """#include "uTasker.h"
static char ended[] = "0";
static void done(void) { ended[0] = '1'; }
static void start(TTASKTABLE *task) { TAKE_BUS(1000000, 0); hw_spi_start_fill(0, 9, done); fnDebugMsg(ended); }
const UTASKTABLEINIT ctTaskTable[] = {{"app", start, NO_QUEUE, 1, 0, UTASKER_STOP}, {0}};
"""


def redefine(macro, meaning):
    return f"#undef {macro.split('(')[0]}\n#define {macro} {meaning}\n"


class Builds(Case):
    def glass(self, simulator, name, **expected):
        self.call(simulator, "--headless", "--run-for", "1s", "--pixels", name, **expected)

    def test_another_build_folder_follows_each_change_down_to_a_wrong_port_macro(self):
        build = self.folder / "out"
        shutil.copytree(BUILD / "obj/fast", build / "obj/fast")  # to save compiling the simulator again
        folder = self.hello("hello")
        simulator = self.simulator(folder, build=build)
        self.assertEqual(simulator, build / "hello-t6963c-160x80/sim")
        self.glass(simulator, "first.png")

        other_pins = "#define GLCD_DATA_PORT D\n#define GLCD_DATA_MASK 0x07f8U\n#define GLCD_DATA_SHIFT 3\n"
        (folder / "app_config.h").write_text(other_pins + "#define MAX_TEXT_LENGTH 4\n")  # "Hello" is now refused
        self.glass(self.simulator(folder, build=build), "refused.png")
        self.assert_different_files("first.png", "refused.png")
        (folder / "app_config.h").write_text(other_pins)
        self.glass(self.simulator(folder, build=build), "rewired.png")
        self.assert_same_files("first.png", "rewired.png")

        moved = self.folder / "elsewhere/hello"
        moved.parent.mkdir()
        shutil.move(folder, moved)
        shifted = "_WRITE_PORT_MASK(GLCD_DATA_PORT, (uint16_t)(data) << (GLCD_DATA_SHIFT + 1), GLCD_DATA_MASK)"
        (moved / "app_hw_stm32.h").write_text(USUAL_WIRING + redefine("GLCD_DATAOUT(data)", shifted))
        self.glass(self.simulator(moved, build=build), "wrong_macro.png", status=(0, 3))
        self.assert_different_files("first.png", "wrong_macro.png")

    def test_a_driver_that_is_too_fast_is_caught(self):
        folder = self.hello("too_fast", {"app_config.h": "#define LCD_BUS_DELAY(ns) _DELAY_NS((ns) / 4)\n"})
        self.glass(self.simulator(folder), "glass.png", status=3, says=["t6963c.strobe-low", "minimum is 80 ns"])

    def test_a_driver_that_skips_the_busy_check_is_caught(self):
        wiring = USUAL_WIRING + redefine("GLCD_RD_L()", "(void)0") + redefine("GLCD_DATAIN()", "0x0b")
        folder = self.hello("never_waits", {"app_hw_stm32.h": wiring})
        self.glass(self.simulator(folder), "glass.png", status=3, says=["t6963c.status-check", "t6963c.busy"])

    def test_an_over_clock_can_be_allowed(self):
        folder = self.hello("fast", {"app_config.h": "#define GLCD_SPI_HZ 42000000\n"})
        simulator = self.simulator(folder, "st7565-128x64")
        self.glass(simulator, "refused.png", status=3, says=["st7565.sck-cycle", "--allow spi-clock"])
        run = [simulator, "--headless", "--run-for", "1s", "--allow", "spi-clock"]
        by_bytes = self.call(*run, "--pixels", "bytes.png", "--stats", "bytes.json")
        by_edges = self.call(*run, "--pixels", "edges.png", "--stats", "edges.json", "--vcd", "run.vcd")
        self.assertEqual(by_bytes.messages, by_edges.messages)
        self.assert_same_files("bytes.json", "edges.json")
        self.assert_same_files("bytes.png", "edges.png")
        self.call(REPLAY, "run.vcd", "--allow", "spi-clock", "--pixels", "replayed.png")
        self.assert_same_files("bytes.png", "replayed.png")

    def test_only_a_program_with_hw_spi_configure_waits_for_each_transfer(self):
        folder = self.folder / "spi"
        folder.mkdir()
        for call, ended in ("hw_spi_acquire", b"0"), ("hw_spi_configure", b"1"):
            (folder / "main.c").write_text(STARTS_A_TRANSFER.replace("TAKE_BUS", call))
            self.assertEqual(self.call(self.simulator(folder), "--headless", "--run-for", "50ms").stdout, ended)

    def test_replays_give_the_same_glass(self):
        for application, panel in [("lcd_demo", "hd44780-20x4-pcf8574")] + [
                (HERE / "hello", panel) for panel in ("ks0108-128x64", "st7735-128x160", "s1d15g10-130x130", "hx8347-320x240")]:
            with self.subTest(panel):
                simulator = self.simulator(application, panel)
                self.assert_replays(simulator, REPLAY, panel)
                self.call(simulator, "--headless", "--run-for", "1.5s", "--vcd", "again.vcd")
                self.assert_same_files("run.vcd", "again.vcd")
                self.call("sigrok-cli", "-I", "vcd:downsample=1000", "-i", "run.vcd", "--show")

    def test_memory_does_not_grow_with_the_run(self):
        self.make("sim")
        simulator = BUILD / "glcd_demo-t6963c-160x80/sim"
        short, long = (int(self.call("time", "-f", "%M", simulator, "--headless", "--run-for", span, "--vcd",
                                     "/dev/null").messages) for span in ("30s", "5m"))
        self.assertLess(long, short + 1024)  # KiB

    def test_the_documented_test_passes_and_can_fail(self):
        folder = self.folder / "counter"
        folder.mkdir()
        for text, name in re.findall(r"```c\n(/\* (\S+) \*/\n.*?)```", (ROOT / "docs/testing.md").read_text(), re.S):
            (folder / name).write_text(text)
        (folder / "names.c").write_text("int clock_set, board_open;\n")  # the simulator has these too
        self.make("test-app", f"APP={folder}", "PANEL=hd44780-16x2", QUICKLY, says="[  PASSED  ] 2 test(s)")
        source = folder / "counter.c"
        source.write_text(source.read_text().replace("Count", "Total"))
        self.make("test-app", f"APP={folder}", "PANEL=hd44780-16x2", QUICKLY, status=2, says="FAILED")


unittest.main()
