"""Settings, wiring and drivers that are wrong on purpose, and replays of every family of panel."""
import shutil
import subprocess
import sys
import unittest

from support import BUILD, HERE, Case

REPLAY = BUILD / "tools/upanel-replay"
USUAL_WIRING = '#include_next "app_hw_stm32.h"\n'


def redefine(macro, meaning):
    return f"#undef {macro.split('(')[0]}\n#define {macro} {meaning}\n"


class Builds(Case):
    def glass(self, simulator, name, **expected):
        self.call(simulator, "--headless", "--run-for", "1s", "--pixels", name, **expected)

    def test_another_build_folder_follows_each_change(self):
        build = self.folder / "out"
        folder = self.hello("hello")
        simulator = self.simulator(folder, build=build)
        self.assertEqual(simulator, build / "hello-t6963c-160x80/sim")
        self.glass(simulator, "first.png")
        (folder / "app_config.h").write_text("#define MAX_TEXT_LENGTH 4\n")  # "Hello" is now refused
        self.glass(self.simulator(folder, build=build), "refused.png")
        self.assert_different_files("first.png", "refused.png")
        (folder / "app_config.h").write_text("#define MAX_TEXT_LENGTH 5\n")
        self.glass(self.simulator(folder, build=build), "fits.png")
        self.assert_same_files("first.png", "fits.png")

        moved = self.folder / "elsewhere/hello"
        moved.parent.mkdir()
        shutil.move(folder, moved)
        (moved / "hello.c").write_text((moved / "hello.c").read_text().replace("Hello", "Hi"))
        self.glass(self.simulator(moved, build=build), "moved.png")
        self.assert_different_files("first.png", "moved.png")

    def test_a_driver_that_is_too_fast_is_caught(self):
        folder = self.hello("too_fast", {"app_config.h": "#define LCD_BUS_DELAY(ns) _DELAY_NS((ns) / 4)\n"})
        self.glass(self.simulator(folder), "glass.png", status=3, says=["t6963c.", " ns"])

    def test_a_driver_that_skips_the_busy_check_is_caught(self):
        wiring = USUAL_WIRING + redefine("GLCD_RD_L()", "(void)0") + redefine("GLCD_DATAIN()", "0x0b")
        folder = self.hello("never_waits", {"app_hw_stm32.h": wiring})
        self.glass(self.simulator(folder), "glass.png", status=3, says="t6963c.")

    def test_a_wrong_port_macro_gives_a_wrong_picture(self):
        shifted = "_WRITE_PORT_MASK(GLCD_DATA_PORT, (uint16_t)(data) << (GLCD_DATA_SHIFT + 1), GLCD_DATA_MASK)"
        wrong = self.hello("miswired", {"app_hw_stm32.h": USUAL_WIRING + redefine("GLCD_DATAOUT(data)", shifted)})
        moved = self.hello("rewired", {"app_config.h": "#define GLCD_DATA_PORT D\n#define GLCD_DATA_MASK 0x07f8U\n"
                                                       "#define GLCD_DATA_SHIFT 3\n"})
        self.glass(self.simulator(HERE / "hello"), "right.png")
        self.glass(self.simulator(moved), "rewired.png")
        subprocess.run([self.simulator(wrong), "--headless", "--run-for", "1s", "--pixels", "wrong.png"],
                       capture_output=True, check=False)
        self.assert_same_files("right.png", "rewired.png")
        self.assert_different_files("right.png", "wrong.png")

    def test_replays_give_the_same_glass(self):
        for application, panel in [("lcd_demo", "hd44780-20x4-pcf8574")] + [
                (HERE / "hello", panel) for panel in ("ks0108-128x64", "ssd1306-128x64-i2c", "st7735-128x160",
                                                      "s1d15g10-130x130", "hx8347-320x240")]:
            with self.subTest(panel):
                simulator = self.simulator(application, panel)
                self.assert_replays(simulator, REPLAY, panel)
                self.call(simulator, "--headless", "--run-for", "1.5s", "--vcd", "again.vcd")
                self.assert_same_files("run.vcd", "again.vcd")
                self.call("sigrok-cli", "-I", "vcd:downsample=1000", "-i", "run.vcd", "--show")

    def test_memory_does_not_grow_with_the_run(self):
        simulator = self.simulator("glcd_demo")
        measure = ("import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True);"
                   "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)")
        short, long = (int(self.call(sys.executable, "-c", measure, simulator, "--headless", "--run-for", span, "--vcd",
                                     "/dev/null").stdout) for span in ("30s", "20m"))
        self.assertLess(long, short + 1024)


unittest.main()
