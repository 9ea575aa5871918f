"""Usage: transfers.py quick|all. The STM32 port's background transfers, on each unit and on pins that have none."""
import shutil
import sys
import unittest
from collections import namedtuple
from pathlib import Path

from port import changes, reported
from support import BOARDS, HERE, I2C_PANEL, ROOT, RUNNER, Case

F103, F405 = BOARDS

# The vectors are those of the SPI's two channels, then those of the I2C unit.
Wiring = namedtuple("Wiring", "board spi i2c vectors flags", defaults=("-Os",))
WIRINGS = {
    "quick": [Wiring(F103, "A5 A6 A7", "B6 B7", (12, 13, 31, 32)),
              Wiring(F405, "C10 C11 C12", "A8 C9", (13, 16, 72, 73), "-O2 -flto")],
    "all": [Wiring(F103, "B13 B14 B15", "B10 B11", (14, 15, 33, 34), "-Os -flto"),
            Wiring(F103, "B3 B4 B5", "B10 B11", (12, 13, 33, 34), "-O0"),
            Wiring(F405, "A5 A6 A7", "B6 B7", (58, 59, 31, 32)),
            Wiring(F405, "B13 B14 B15", "B10 B11", (14, 15, 33, 34)),
            Wiring(F103, "B0 B1 B8", "B12 B13", ())],
}[sys.argv[1]]


def decoded_i2c(path):
    """The bytes of each transfer, without their acknowledgements."""
    clock, transfers = 0, []
    data = 0
    edges = [(time, "SCL", level) for time, level in changes(path, "SCL")]
    for _, wire, level in sorted(edges + [(time, "SDA", level) for time, level in changes(path, "SDA")]):
        if wire == "SDA":
            data = level
            transfers += [""] if clock and not level else []
        else:
            clock = level
            if level and transfers:
                transfers[-1] += str(data)
    return [[int(bits[at:at + 8], 2) for at in range(0, len(bits) - 8, 9)] for bits in transfers]


class Transfers(Case):
    def build(self, wiring, variant=""):
        """Only the application is compiled again for a variant."""
        out = self.folder / f"{wiring.board}-{wiring.spi.split()[0]}"
        names = "SPI_PIN_SCK SPI_PIN_MISO SPI_PIN_MOSI I2C_PIN_SCL I2C_PIN_SDA".split()
        Path("app").mkdir(exist_ok=True)
        if not out.exists():
            shutil.copy(HERE / "transfers/app_config.h", "app")
            with open("app/app_config.h", "a") as config:
                for name, pin in zip(names, f"{wiring.spi} {wiring.i2c}".split()):
                    config.write(f"#define {name} HW_PIN({pin[0]}, {pin[1:]})\n")
        Path("app/main.c").write_text(f'{variant}\n#include "{HERE}/transfers/transfers.c"\n')
        built = self.call("make", "-s", "-f", ROOT / "Tools/make/image.mk", f"ROOT={ROOT}", "KIND=board", f"OUT={out}",
                          f"IMAGE_APP={self.folder}/app", f"IMAGE_PANEL={I2C_PANEL}", f"BOARD={wiring.board}",
                          f"OPTIMISE={wiring.flags}")
        self.assertEqual(built.stderr, "")
        self.image = out / "firmware.elf"

    def expect(self, steps, *options, **figures):
        done = self.script([RUNNER, "--headless", self.image], "30ms " + steps, *options)
        self.assertEqual({name: reported(done, name) for name in figures}, figures, steps)
        self.assertEqual(done.stderr, "")
        return done

    def check_spi(self, early):
        for speed in "-", "F", "S":
            self.expect(f'serial "{speed}ws"\n+400ms', wrong=[0] * 19, ends=[1] * 19, early=[early] * 19, other=[1, 1])
        self.expect('serial "c"\n+50ms', wrong=[0 if early else 1])  # the first byte has left, and the other has not
        self.expect('serial "f"\n+2s', wrong=[0], ends=[1])
        if not early:
            done = self.expect('serial "x"\n+20ms serial "w"\n+400ms', ends=[1] * 16, wrong=[0] * 15)
            self.assertLess(reported(done, "waited")[0], 5000)

    def check_i2c(self, wiring, early):
        message = [0x4e, 0xa0, *range(0x10, 0xa0, 0x10)]
        self.expect('serial "o01239n2rm"\n+100ms', "--vcd", "run.vcd", acknowledged=[1, 1, 1, 1, 1, 0, 1, 1, 1],
                    ends=[1] * 9, early=[early] * 9, read=[0x90, 0x90])
        sent = [transfer for transfer in decoded_i2c("run.vcd") if transfer]
        self.assertEqual(sent[:8], [message[:2 + n] for n in (0, 1, 2, 3, 9)] + [[0x22], message[:4], message])
        scl, sda = (f"P{pin}" for pin in wiring.i2c.split())
        for pin, fault in (sda, 'pin {} low\nserial "9"'), (scl, 'pin {} low\nserial "9"'), \
                (sda, 'serial "9"\n+500us pin {} low'):
            self.expect(f'serial "o"\n+1ms {fault.format(pin)}\n+60ms pin {pin} float\nserial "3"\n+20ms',
                        acknowledged=[0, 1], ends=[1, 1])

    def test_each_wiring(self):
        for wiring in WIRINGS:
            at_once = int(not wiring.vectors)
            with self.subTest(wiring):
                self.build(wiring)
                self.check_spi(at_once)
                self.check_i2c(wiring, at_once)
            if at_once:
                continue
            with self.subTest(wiring, variant="selects before hw_spi_configure"):
                self.build(wiring, "#define SELECTS_FIRST")
                self.check_spi(1)
            for first in (0,) if sys.argv[1] == "quick" else (0, 1):
                with self.subTest(wiring, variant=f"own handlers {first}"):
                    self.build(wiring, "#define OWN_HANDLERS(each) each({}) each({})".format(*wiring.vectors[first::2]))
                    self.check_spi(1)
                    self.check_i2c(wiring, 1)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
