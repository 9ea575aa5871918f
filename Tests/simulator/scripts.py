"""Each step of the script language, played by the simulator itself."""
import json
import unittest
from pathlib import Path

from support import Case, png_size


class Scripts(Case):
    def test_keys_pins_and_leds(self):
        self.script("""
            version 1
            20ms  expect led green off
                  expect led red off
                  expect pin PC2 high
                  expect pin PD0 float
                  key start            # for 100 ms
            +90ms expect led green on
                  expect pin PC0 high
            +20ms expect led green off
                  press "#"
            +1s   expect led red on
                  expect part "#" on
                  release "#"
            +10ms expect led red off
                  pin PC2 low
            +10ms expect led green on
                  pin PC2 float
                  press start for 30ms
            +20ms expect led green on
            +20ms expect led green off""")

    def test_a_key_can_be_held_at_power_up(self):
        self.script('press start\n1ms expect debug "held boot 70\\n"')

    def test_serial_and_spi(self):
        self.script(r"""
                  serial "a\tb\"" 00 0xFF "\x80\e"
            10ms  expect serial 61 09 62 22 00 ff 80 1b
                  expect serial ""
                  serial "one two three"
            +10ms expect serial contains "two"
                  expect serial " three"
                  spi 01 02 03
                  spi 10 00
            +1ms  expect spi a5 02 03 a5 11""")

    def test_the_glass(self):
        self.script("""
            250ms expect row 0 "probe 21→"
                  expect text "rks 0"
                  expect pixel 0 2 lit
                  expect pixel 0 2 0xffffff
                  expect pixel 79 15 unlit
                  expect backlight on
                  screenshot shot.png
                  pixels "the dots.png"
                  text text
                  codes codes
            +1s   expect pixels "the dots.png" """, "--screenshot", "end.png", "--text", "end", "--codes", "end.codes")
        self.assertEqual(png_size("the dots.png"), (80, 16))
        for during, after in ("shot.png", "end.png"), ("text", "end"), ("codes", "end.codes"):
            self.assert_same_files(during, after)

    def test_each_expectation_can_fail(self):
        for step, cause in [
            ('expect row 1 "marks"', 'and it is "marks 0"'), ('expect text "absent"', '"marks 0 '),
            ("expect pixel 0 2 unlit", "dot 0 2"), ("expect pixel 0 2 0x123456", "it is 0xffffff"),
            ("expect pixels early.png", "dots differ"), ("expect pixels shot.png", "the glass is 80x16"),
            ("expect pixels steps.txt", "cannot read steps.txt"), ('expect serial "h"', 'it is "hi"'),
            ('expect serial contains "ho"', "to contain"), ("expect spi 00", 'it is ""'),
            ('expect debug "boot"', r'"boot 70\n"'), ("expect led green on", "green to be on"),
            ("expect pin PC2 low", "PC2 to be low, and it is high"), ("expect backlight off", "it is 255"),
            ("pixels no/such.png", "no/such.png"),
        ]:
            with self.subTest(step):
                self.script(f'pixels early.png\nscreenshot shot.png\nserial "hi"\n250ms {step}', "--scale", "1", status=1,
                            says=["at 250 ms: steps.txt:4: ", cause])

    def test_steps_that_the_board_cannot_do_are_refused_before_the_run(self):
        for step, cause in [
            ("key stop", 'no "stop"; it lists "green"'), ("press green", "no button"), ("touch 1 1", "no touch screen"),
            ("expect pixel 80 0 lit", "off the glass"), ('expect row 2 ""', "0 to 1"), ("jump", "found 'jump'"),
        ]:
            with self.subTest(step):
                self.assertEqual(self.script(f"\n1h {step}", status=1, says=["steps.txt:2: ", cause]).stdout, b"")

    def test_an_expectation_that_is_not_reached_fails(self):
        self.script("1s expect led green off", "--run-for", "1s")
        self.script("1s expect led green off", "--run-for", "999ms", status=1, says="steps.txt:1: the run ended before")

    def test_standard_input_and_stop(self):
        done = self.probe("--script", "-", "--stats", "-", stdin=b"1.5ms\n+1us stop\n")
        self.assertEqual(json.loads(done.stdout)["virtual_ns"], 1_501_000)

    def test_a_script_of_any_size_is_answered(self):
        self.probe("--script", "/dev/zero", status=1, says="at most 4 MiB")

    def test_reset_and_power_cut(self):
        self.script("""
            250ms serial "!m"
            +50ms reset
                  expect row 1 "marks 1"
            +1ms  expect debug "boot 70\\nboot 70\\n"
            +1s   power-cut 2s
            +1s   expect row 1 ""
                  expect debug ""
            +1.3s expect debug "boot 70\\n"
                  expect row 1 "marks 1" """)

    def test_faults(self):
        self.script("""
            250ms fault unplug
            +1s   expect row 0 ""
                  fault replug
            +2s   expect row 0 "probe 21→"
                  fault power-dip
            +2ms  expect row 0 ""
            +2s   expect row 0 "probe 21→"
                  fault stuck-busy for 1s
                  serial "!m"
            +0.9s expect row 1 "marks 0"
            +2.1s expect row 1 "marks 1"
                  fault stray-pulse
            +2s   expect row 1 "marks 1" """)

    def test_a_slow_oscillator_keeps_the_driver_waiting(self):
        reads = [json.loads(self.script(f"fault oscillator {percent}\n300ms", "--stats", "-").stdout)["bus_reads"]
                 for percent in (130, 70)]
        self.assertLess(*reads)

    def test_a_stray_pulse_reaches_the_panel(self):
        self.script("200ms fault stray-pulse", "--vcd", "run.vcd")
        self.assertIn("stray-pulse", Path("run.vcd").read_text())


unittest.main()
