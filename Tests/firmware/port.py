"""The STM32 port against the Hardware contract. Where the host port promises the same, it takes the same test."""
import json
import random
import re
import unittest
from pathlib import Path

from support import BOARDS, I2C_PANEL, SPI_PANEL, Case, simulator

TARGETS = ["host", *BOARDS]
CLOCKS = [[], ["--dead-crystal"], ["--dead-pll"]]
EVERY_CLOCK = [(board, clock) for board in BOARDS for clock in CLOCKS]
READY = 200  # milliseconds, by which a dead crystal has been given up


def exerciser(target, panel=SPI_PANEL):
    return simulator("exerciser", panel, target)


def reported(done, name):
    return [int(value) for value in re.findall(rf"^{name} (-?\d+)$", done.stdout, re.MULTILINE)]


def changes(path, wire):
    """The (nanosecond, level) of each change between 0 and 1."""
    text = Path(path).read_text()
    assert re.search(r"\$timescale\s+1\s?ns", text)
    code = re.search(rf"\$var wire 1 (\S+) {wire} ", text)[1]
    found, now = [(0, 0)], 0
    for word in text.split("$enddefinitions")[1].split():
        if re.fullmatch(r"#\d+", word):
            now = int(word[1:])
        elif word[1:] == code and word[0] in "01" and int(word[0]) != found[-1][1]:
            found.append((now, int(word[0])))
    return found[1:]


class Port(Case):
    def on_each(self, steps, panel=SPI_PANEL, **expected):
        for target in TARGETS:
            with self.subTest(target):
                self.script(exerciser(target, panel), steps, **expected)

    def test_time_is_right_on_every_clock(self):
        for board, clock in EVERY_CLOCK:
            with self.subTest(board=board, clock=clock):
                done = self.script(exerciser(board), f'{READY}ms serial "t"\n+10s serial "tu"\n+100ms', *clock)
                ticks, microseconds = reported(done, "ticks"), reported(done, "microseconds")
                self.assertAlmostEqual(ticks[1] - ticks[0], 10_000, delta=1)
                self.assertAlmostEqual(microseconds[1] - microseconds[0], 10_000_000, delta=50)
                self.assertAlmostEqual(microseconds[0] / 1000, ticks[0], delta=1.5)
                self.assertEqual(ticks[0] < READY - 90, clock == ["--dead-crystal"])
                self.assertIn(reported(done, "step")[0], range(1, 100))

    def test_delays_are_never_short(self):
        lengths = [5, 15, 30, 45, 70, 100, 160, 460, 2000, 1, 77, 2001, 50000, 10_000_000]
        for board, clock in EVERY_CLOCK:
            with self.subTest(board=board, clock=clock):
                self.script(exerciser(board), f'{READY}ms serial "d"\n+50ms', "--vcd", "run.vcd", *clock)
                edges = [time for time, _ in changes("run.vcd", "DC") if time > READY * 1e6][-2 * len(lengths):]
                widths = [end - start for start, end in zip(edges[::2], edges[1::2])]
                self.assertEqual(len(widths), len(lengths))
                for wanted, width in zip(lengths, widths):
                    self.assertGreaterEqual(width, wanted * 1.04)
                    if not clock:
                        self.assertLessEqual(width, wanted * 1.08 + 500)

    def test_baud_rates_are_right_on_every_clock(self):
        for board, clock in EVERY_CLOCK:
            for index, baud in enumerate([300, 1200, 9600, 115200, 460800]):
                with self.subTest(board=board, clock=clock, baud=baud):
                    parity = index % 3
                    span_us = 150 * (11 if parity else 10) * 1_000_000 // baud
                    self.script(exerciser(board), f"{READY}ms serial 62 0{index} 0{parity}\n+{span_us + 750}us",
                                "--serial-out", "sent", *clock)
                    sent = Path("sent").read_bytes()
                    self.assertEqual(sent, b"old" + bytes(range(len(sent) - 3)))
                    if baud <= 115200 or clock != ["--dead-pll"]:  # the bare oscillator cannot fill the buffer so fast
                        self.assertAlmostEqual(len(sent) - 3, 150, delta=3)

    def test_pins(self):
        self.on_each("""10ms serial "p"
            +10ms expect debug contains "pins 0\\n"
            press low
            serial "p"
            +10ms expect debug "pins 100\\n"
            release low
            press high
            press key
            serial "pl"
            +10ms expect debug "pins 11\\n"
            expect led green on
            expect led red off
            serial "l"
            +10ms expect led green off
            expect led red on""")

    def test_backlight(self):
        self.on_each("\n".join(f"+5ms serial 6b {level:02x}\n+5ms expect backlight {level}"
                               for level in (128, 0, 1, 254, 255)))

    def test_spi_master_sends_back_to_back_in_every_mode(self):
        rates = {"stm32f103": {100: 18e6, 20: 9e6, 2: 562500}, "stm32f405": {100: 36e6, 20: 9e6, 2: 562500}}
        for board in BOARDS:
            for mode, asked in enumerate([100, 20, 2, 100]):
                with self.subTest(board=board, mode=mode):
                    done = self.script(exerciser(board), f"10ms pin PA6 {mode % 2}\nserial 6d {asked:02x} 0{mode}\n+10ms",
                                       "--vcd", "run.vcd")
                    self.assertEqual(reported(done, "spi"), [510 * (mode % 2)])
                    clock, data = changes("run.vcd", "SCK"), changes("run.vcd", "MOSI")
                    self.assertEqual(clock[-1][1], mode // 2)
                    samples = [time for time, level in clock if level == (mode in (0, 3))][-88:]
                    bits = [([0] + [level for at, level in data if at < time])[-1] for time in samples]
                    self.assertEqual(int("".join(map(str, bits)), 2), 0x0180a53c00fe557eff0180)
                    for first, second in zip(samples[:63], samples[1:]):
                        self.assertAlmostEqual(second - first, 1e9 / rates[board][asked], delta=2)

    def test_spi_slave(self):
        self.on_each("""10ms serial "s"
            +5ms spi 10 20 30
            +1ms expect spi 5a 11 21
            spi 40
            spi 50 60
            +1ms expect spi a5 a5 51""")

    def test_i2c_reads_of_each_length(self):
        self.on_each('50ms expect debug "boot 70\\n"\n' + "\n".join(
            f'serial 69 27 {length:02x}\n+10ms expect debug "i2c {1100 + length}\\n"' for length in (1, 2, 3, 4, 9, 2, 1, 0)),
                     I2C_PANEL)

    def test_i2c_survives_a_refusal_and_a_stuck_bus(self):
        good = 'serial 69 27 03\n+50ms expect debug contains "i2c 1103\\n"\n'
        for board, clock in EVERY_CLOCK:
            with self.subTest(board=board, clock=clock):
                self.script(exerciser(board, I2C_PANEL), f'{READY}ms {good}serial 69 11 02\n+10ms expect debug "i2c 0\\n"\n{good}'
                            f'pin PB7 low\n+1ms serial 69 27 02\n+30ms expect debug "i2c 0\\n"\npin PB7 float\n{good}', *clock)

    def test_flash_keeps_its_rules_and_its_contents(self):
        for target in TARGETS:
            with self.subTest(target):
                for found in 255, ord("c"):
                    done = self.script(exerciser(target), '10ms serial "f"\n+1s', "--nvram", f"{target}.nvram")
                    self.assertEqual((reported(done, "found"), reported(done, "rules")), ([found], [1]))

    def test_a_minute_of_traffic_loses_no_byte_and_no_tick_while_saving(self):
        stream = bytes(random.Random(6).choices(range(1, 256), k=60 * 11520))
        total = 0
        for byte in stream:
            total = (total * 31 + byte) & 0x7fffffff
        Path("stream").write_bytes(b"S" + stream + b"\0")
        for board in BOARDS:
            with self.subTest(board):
                done = self.script(exerciser(board), '62s serial "t"\n+20ms', "--serial-in", "stream")
                self.assertEqual([reported(done, name) for name in ("count", "sum", "failures")],
                                 [[len(stream)], [total], [0]])
                self.assertAlmostEqual(reported(done, "ticks")[0], 62_000, delta=2)

    def test_power_cut_in_an_erase(self):
        self.on_each('10ms serial "f"\n+10ms power-cut for 10ms\n+30ms serial "f"\n+1s expect debug contains "rules 1"')

    def test_watchdog_and_restart(self):
        self.on_each("""10ms serial 77 05
            +490ms serial "n"
            +495ms expect debug "boot 70\\n"
            +20ms expect debug "boot 70\\n"
            +2s serial "r"
            +10ms expect debug "boot 70\\n"
            reset
            +10ms expect debug "boot 70\\n" """, says="watchdog")

    def test_fatal_error(self):
        self.on_each('10ms serial "x"\n+1s', status=1, says="the problem: its subject")

    def test_interrupts_are_masked_for_under_10_us(self):
        steps = ('50ms serial "tuplds" 6b 80 69 27 01 69 27 02 69 27 09 "' + "t" * 30 + '"\n+200ms spi 01 02\n'
                 'pin PB7 low\n+1ms serial 69 27 02\n+30ms pin PB7 float\nserial "f"\n+1s serial "r"\n'
                 '+100ms serial 62 00 01\n+100ms reset\n+100ms serial "x"\n+100ms')
        for board in BOARDS:
            with self.subTest(board):
                self.script(exerciser(board, I2C_PANEL), steps, "--stats", "stats.json", status=1, says="its subject")
                stats = json.loads(Path("stats.json").read_text())
                self.assertIn(stats["longest_mask_ns"], range(100, 10_000), stats["longest_mask_in"])

    def test_statistics_match_the_host(self):
        found = {}
        for target in TARGETS:
            self.script(exerciser(target), "5.5s reset\n+3.5s", "--stats", "stats.json")
            tasks = {task.pop("name"): task for task in json.loads(Path("stats.json").read_text())["tasks"]}
            self.assertAlmostEqual(tasks["busy"]["longest_run_ns"], 210_000, delta=11_000)
            found[target] = {name: {**task, "longest_run_ns": 0} for name, task in tasks.items()}
            self.assertEqual(found[target], found["host"])
        self.assertEqual(found["host"]["full"], {"runs": 4, "longest_run_ns": 0, "queue_peak": 12, "refused": 4})


if __name__ == "__main__":
    unittest.main()
