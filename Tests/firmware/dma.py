"""upanel-run's DMA controllers, under the sanitizers. The script sets the registers, so the port has no say."""
import unittest

from port import changes, reported
from support import BOARDS, BUILD, I2C_PANEL, SPI_PANEL, Case, elf
from units import APB1ENR, F103, F405, address_by_i2c, change, send_by_spi, tell

SPI1, FLASH, SCRATCH = 0x40013000, 0x08000000, 0x20000400  # the far end of the stack


class Chip:
    """The channels of SPI1."""

    def __init__(self, board):
        self.board, f4 = board, board == F405
        self.flags = 0x40026400 if f4 else 0x40020000
        self.rx, self.tx = (self.flags + (0x10 + 0x18 * n if f4 else 8 + 20 * (n - 1)) for n in (2, 3))
        self.receives = 3 << 25 | 1 if f4 else 1
        self.sends = self.receives | (0x40 if f4 else 0x10)
        self.steps, self.half_words = (0x400, 0x2800) if f4 else (0x80, 0x500)
        self.finished = 0x30 << 22 if f4 else 7 << 8
        self.ready = (send_by_spi(board, "SPI1", 5 if f4 else 0, "A5 A6 A7")
                      + (change(0x40023830, 1 << 22, 1 << 22) if f4 else change(0x40021014, 1, 1)))

    def start(self, channel, control, memory=FLASH, count=4, register=SPI1 + 0x0c):
        return (change(channel + 4, count) + change(channel + 8, register) + change(channel + 12, memory)
                + change(channel, control))


def sent(count):
    data = changes("run.vcd", "MOSI")
    samples = [time for time, level in changes("run.vcd", "SCK") if level][8:]
    bits = "".join(str([level for at, level in [(0, 0)] + data if at < time][-1]) for time in samples)
    return int(bits, 2).to_bytes(count, "big") if len(bits) == 8 * count else bits


class Dma(Case):
    def run_on(self, board, steps, panel=SPI_PANEL, **expected):
        command = [BUILD / "tools-checked/upanel-run", "--headless", elf("exerciser", panel, board)]
        return self.script(command, steps, "--vcd", "run.vcd", **expected)

    def test_sizes_steps_and_flags(self):
        for chip in map(Chip, BOARDS):
            wide = change(SPI1, 0x31c) + change(SPI1, 0xb1c) + change(SPI1, 0xb5c)
            for frames, control, expected in [("", chip.steps, "11 22 33 44"), ("", 0, "11 11 11 11"),
                                              (wide, chip.steps | chip.half_words, "22 11 44 33 66 55 88 77")]:
                with self.subTest(board=chip.board, expected=expected):
                    steps = (chip.ready + frames + change(SCRATCH, 0x44332211) + change(SCRATCH + 4, 0x88776655)
                             + chip.start(chip.tx, chip.sends | control, SCRATCH) + change(SPI1 + 4, 2)
                             + tell(chip.flags) + tell(chip.tx + 4) + tell(chip.tx))
                    _, flags, left, control = reported(self.run_on(chip.board, steps), "register")
                    self.assertEqual((flags, left, control & 1), (chip.finished, 0, chip.board == F103))
                    self.assertEqual(sent(len(expected.split())).hex(" "), expected)

    def test_receiving(self):
        for chip in map(Chip, BOARDS):
            steps = (chip.ready + change(SCRATCH, 0) + chip.start(chip.rx, chip.receives | chip.steps, SCRATCH, 3)
                     + chip.start(chip.tx, chip.sends, count=3) + change(SPI1 + 4, 3) + tell(SCRATCH))
            self.assertEqual(reported(self.run_on(chip.board, steps), "register")[1:], [0xffffff])

    def test_misuse_is_reported(self):
        for chip in map(Chip, BOARDS):
            going, ask = chip.start(chip.tx, chip.sends), change(SPI1 + 4, 3)
            cases = {"count changed while": going + change(chip.tx + 4, 9),
                     "settings changed while": going + change(chip.tx, chip.sends | chip.steps),
                     "with a count of 0": chip.start(chip.tx, chip.sends, count=0),
                     "wrong direction": chip.start(chip.rx, chip.sends),
                     "not aligned": chip.start(chip.tx, chip.sends | chip.half_words, FLASH + 1),
                     "not an SPI unit's": chip.start(chip.flags + (0x28 if chip.board == F405 else 8), chip.sends),
                     "cannot read 0x10000000": chip.start(chip.tx, chip.sends, 0x10000000) + ask,
                     "cannot write 0x08000000": chip.start(chip.rx, chip.receives) + going + ask,
                     "does not answer": change(SCRATCH, 2) + chip.start(chip.tx, chip.sends | chip.half_words, SCRATCH,
                                                                        99, SPI1 + 4) + ask,
                     "size of frame changes": change(SPI1, 0xb5c)}
            if chip.board == F405:
                cases["before its flags were cleared"] = going + ask + going
                cases["another serves"] = going + chip.start(chip.tx + 0x30, chip.sends)
            for says, steps in cases.items():
                with self.subTest(board=chip.board, says=says):
                    self.run_on(chip.board, chip.ready + steps, status=3, says=["violation stm32.", says])

    def test_a_reset_in_an_i2c_transfer_frees_the_bus_for_another_unit(self):
        for board, resets, selector in (F103, 0x40021010, 0), (F405, 0x40023820, 4):
            steps = (address_by_i2c(board, "I2C1", selector, "B6 B7") + change(resets, 1 << 21) + change(resets, 0)
                     + change(APB1ENR[board], 0, 1 << 21) + "pin PB10 high\npin PB11 high\n"
                     + address_by_i2c(board, "I2C2", selector, "B10 B11").removeprefix("100ms\n"))
            self.assertEqual(reported(self.run_on(board, steps, I2C_PANEL), "register"), [0x01, 0x82, 0x01, 0x400])


if __name__ == "__main__":
    unittest.main()
