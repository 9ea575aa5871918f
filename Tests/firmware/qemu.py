"""The stm32f405 image on QEMU's netduinoplus2, a model that shares nothing with ours. It has no clock controller, so
this is also the fall-back to the internal oscillator."""
import re
import subprocess
import time
import unittest
from pathlib import Path

from support import PATIENCE, SPI_PANEL, Case, elf


class Qemu(Case):
    def boot(self, app):
        Path("debug").write_text("")
        with open("serial", "wb") as serial:
            self.qemu = subprocess.Popen(["qemu-system-arm", "-M", "netduinoplus2", "-display", "none", "-monitor", "none",
                                          "-serial", "stdio", "-serial", "file:debug", "-kernel",
                                          elf(app, SPI_PANEL, "stm32f405")], stdin=subprocess.PIPE, stdout=serial)
        self.addCleanup(lambda qemu=self.qemu: (qemu.kill(), qemu.wait(), qemu.stdin.close()))
        self.wait_for("debug", "boot")

    def send(self, text):
        self.qemu.stdin.write(text.encode())
        self.qemu.stdin.flush()

    def wait_for(self, file, pattern, count=1):
        deadline = time.monotonic() + PATIENCE / 10
        while len(found := re.findall(pattern, Path(file).read_text())) < count:
            self.assertIsNone(self.qemu.poll(), "QEMU has ended")
            self.assertLess(time.monotonic(), deadline, f"no {pattern!r} in {Path(file).read_text()!r}")
            time.sleep(0.02)
        return found

    def test_the_tick_runs_and_the_usart_talks(self):
        self.boot("exerciser")
        self.send("eHeie!")
        self.wait_for("serial", "^<H><i><!>$")
        for count in range(1, 600):
            self.send("t")
            ticks = [int(text) for text in self.wait_for("debug", r"ticks (\d+)\n", count)]
            if ticks[-1] > ticks[0] + 100:
                break
            time.sleep(0.1)
        self.assertGreater(ticks[-1], ticks[0] + 100)

        self.send("r")
        self.wait_for("debug", "boot 70\n", 2)
        self.send("x")
        self.wait_for("debug", "the problem: its subject\n")

    def test_the_fault_handler_names_the_instruction(self):
        self.boot("mistakes")
        self.send("l")
        address, = self.wait_for("debug", r"fault: exception 0x00000003 pc (0x\w{8}) lr 0x\w{8} cfsr 0x00010000\n")
        named = self.call("arm-none-eabi-addr2line", "-f", "-e", elf("mistakes", SPI_PANEL, "stm32f405"), address)
        self.assertEqual(named.stdout.split()[0], "trap")

    def test_the_fault_handler_survives_a_stack_overflow(self):
        self.boot("mistakes")
        self.send("h")
        self.wait_for("debug", "stack overflow\n")


if __name__ == "__main__":
    unittest.main()
