"""upanel-run's SPI, I2C and UART units on each of their pins. The script sets the registers, so the port has no say."""
import struct
import unittest
from pathlib import Path

from port import changes, reported
from support import BOARDS, I2C_PANEL, RUNNER, SPI_PANEL, Case, elf

F103, F405 = BOARDS
APB1ENR = {F103: 0x4002101c, F405: 0x40023840}
APB2ENR = {F103: 0x40021018, F405: 0x40023844}
MAPR, SWD_ONLY, ISER = 0x40010004, 1 << 25, 0xe000e100

# Address, clock register, clock bit and interrupt.
UNITS = {"SPI1": (0x40013000, APB2ENR, 12, 35), "SPI2": (0x40003800, APB1ENR, 14, 36),
         "SPI3": (0x40003c00, APB1ENR, 15, 51),
         "I2C1": (0x40005400, APB1ENR, 21, 0), "I2C2": (0x40005800, APB1ENR, 22, 0),
         "I2C3": (0x40005c00, APB1ENR, 23, 0),
         "USART3": (0x40004800, APB1ENR, 18, 39),
         "UART4": (0x40004c00, APB1ENR, 19, 52), "UART5": (0x40005000, APB1ENR, 20, 53),
         "USART6": (0x40011400, APB2ENR, 5, 71)}

# Board, unit, the bits of MAPR or the function number, and the pins.
SPI = [(F103, "SPI1", 1, "B3 B4 B5"), (F103, "SPI2", 0, "B13 B14 B15"), (F405, "SPI1", 5, "B3 A6 B5"),
       (F405, "SPI1", 5, "A5 B4 A7"), (F405, "SPI2", 5, "B10 C2 B15"), (F405, "SPI2", 5, "B13 B14 C3"),
       (F405, "SPI3", 6, "B3 C11 B5"), (F405, "SPI3", 6, "C10 B4 C12")]
I2C = [(F103, "I2C1", 2, "B8 B9"), (F103, "I2C2", 0, "B10 B11"), (F405, "I2C1", 4, "B8 B7"), (F405, "I2C1", 4, "B6 B9"),
       (F405, "I2C2", 4, "B10 B11"), (F405, "I2C3", 4, "A8 C9")]
UART = [(F103, "USART3", 0, "B10"), (F405, "USART3", 7, "B10"), (F405, "USART3", 7, "C10"), (F405, "USART3", 7, "D8"),
        (F405, "UART4", 8, "A0"), (F405, "UART4", 8, "C10"), (F405, "UART5", 8, "C12"), (F405, "USART6", 8, "C6")]
USUAL_UNITS = "A5 A6 A7 B6 B7 A9 A10"


def place(pin):
    return ord(pin[0]) - ord("A"), int(pin[1:])


def packed(pins):
    return b"".join(struct.pack("<HH", port, 1 << number) for port, number in map(place, pins.split()))


def change(address, value, field=0xffffffff):
    return "serial 57 " + struct.pack(">III", address, ~field & 0xffffffff, value).hex(" ") + "\n+2ms\n"


def tell(address):
    return "serial 52 " + struct.pack(">I", address).hex(" ") + "\n+2ms\n"


def start(board, unit, selector):
    _, clocks, bit, _ = UNITS[unit]
    steps = "100ms\n" + change(clocks[board], 1 << bit, 1 << bit)
    if board == F405:
        return steps + change(0x40023830, 0x1f, 0x1f)
    return steps + change(APB2ENR[F103], 0x7d, 0x7d) + change(MAPR, SWD_ONLY | selector)


def connect(board, pin, function, open_drain=False):
    port, number = place(pin)
    shift = number % 8 * 4
    if board == F103:
        return change(0x40010800 + 0x400 * port + number // 8 * 4, (0xe if open_drain else 0xa) << shift, 0xf << shift)
    base = 0x40020000 + 0x400 * port
    return (change(base + 0x20 + number // 8 * 4, function << shift, 0xf << shift)
            + change(base + 4, open_drain << number, 1 << number) + change(base, 2 << 2 * number, 3 << 2 * number))


def send_by_spi(board, unit, selector, pins):
    sck, miso, mosi = pins.split()
    address = UNITS[unit][0]
    return (start(board, unit, selector) + connect(board, sck, selector) + connect(board, mosi, selector)
            + (connect(board, miso, selector) if board == F405 else "") + f"pin P{miso} high\n"
            + change(address, 0x35c) + change(address + 0x0c, 0xa6) + tell(address + 0x0c))


def address_by_i2c(board, unit, selector, pins):
    address, mhz = UNITS[unit][0], 36 if board == F103 else 42
    return (start(board, unit, selector) + "".join(connect(board, pin, selector, True) for pin in pins.split())
            + change(address + 4, mhz) + change(address + 0x1c, 5 * mhz) + change(address, 0x101) + tell(address + 0x14)
            + change(address + 0x10, 0x27 << 1) + tell(address + 0x14))


def send_by_uart(board, unit, selector, pin, control):
    address = UNITS[unit][0]
    return (start(board, unit, selector) + connect(board, pin, selector) + change(address + 8, 400)
            + change(address + 0x0c, control) + change(address + 4, ord("#")))


class Units(Case):
    def wired(self, board, panel, units=USUAL_UNITS, **wires):
        """The command for the exerciser on a board with these wires moved."""
        image = elf("exerciser", panel, board).read_bytes()
        moves = [(packed(USUAL_UNITS), packed(units))]
        for name, (usual, pin) in wires.items():
            moves.append([name.encode().ljust(8, b"\0") + packed(each) for each in (usual, pin)])
        for old, new in moves:
            self.assertEqual(image.count(old), 1)
            image = image.replace(old, new)
        Path("moved.elf").write_bytes(image)
        return [RUNNER, "--headless", "moved.elf"]

    def test_spi_masters(self):
        for board, unit, selector, pins in SPI:
            with self.subTest(board=board, unit=unit, pins=pins):
                sck, _, mosi = pins.split()
                command = self.wired(board, SPI_PANEL, pins + " B6 B7 A9 A10", SCK=("A5", sck), MOSI=("A7", mosi))
                done = self.script(command, send_by_spi(board, unit, selector, pins), "--vcd", "run.vcd")
                self.assertEqual((reported(done, "register"), done.stderr), ([0xff], ""))
                data = changes("run.vcd", "MOSI")
                samples = [time for time, level in changes("run.vcd", "SCK") if level][-8:]
                bits = [([0] + [level for at, level in data if at < time])[-1] for time in samples]
                self.assertEqual(bits, [1, 0, 1, 0, 0, 1, 1, 0])
                bus_mhz = 72 if unit == "SPI1" else 36  # for this panel's sake the F405 runs at 144 MHz
                self.assertAlmostEqual(samples[1] - samples[0], 16_000 / bus_mhz, delta=2)

    def test_i2c_masters(self):
        for board, unit, selector, pins in I2C:
            with self.subTest(board=board, unit=unit, pins=pins):
                scl, sda = pins.split()
                command = self.wired(board, I2C_PANEL, f"A5 A6 A7 {pins} A9 A10", SCL=("B6", scl), SDA=("B7", sda))
                done = self.script(command, address_by_i2c(board, unit, selector, pins))
                self.assertEqual((reported(done, "register"), done.stderr), ([0x01, 0x82], ""))

    def test_uarts_send_and_interrupt(self):
        for board, unit, selector, pin in UART:
            with self.subTest(board=board, unit=unit, pin=pin):
                interrupt = UNITS[unit][3]
                steps = send_by_uart(board, unit, selector, pin, 0x2048)
                steps += change(ISER + interrupt // 32 * 4, 1 << interrupt % 32)
                done = self.script(self.wired(board, SPI_PANEL), steps + "+20ms", status=1, says="endless loop")
                self.assertRegex(done.stdout, rf"#\s*fault: exception 0x0*{16 + interrupt:x} ")

    def test_a_unit_off_the_boards_wires_reaches_nothing(self):
        for board in BOARDS:
            spi, i2c, uart = (0, 0, 0) if board == F103 else (5, 4, 7)
            self.script(self.wired(board, SPI_PANEL), send_by_spi(board, "SPI2", spi, "B13 B14 B15"), "--vcd",
                        "run.vcd",
                        says=["warning stm32.unwired", "SPI2's SCK is on PB13"])
            self.assertEqual(changes("run.vcd", "SCK"), [])
            done = self.script(self.wired(board, I2C_PANEL),
                               "pin PB10 high\npin PB11 high\n" + address_by_i2c(board, "I2C2", i2c, "B10 B11"),
                               says="I2C2's SCL is on PB10")
            self.assertEqual(reported(done, "register"), [0x01, 0x400])
            done = self.script(self.wired(board, SPI_PANEL), send_by_uart(board, "USART3", uart, "B10", 0x200c),
                               "--serial-out", "sent", says="USART3's TX is on PB10")
            self.assertNotIn("#", done.stdout + Path("sent").read_text())

    def test_pins_follow_the_registers(self):
        for board, steps, says in [
                (F103, send_by_spi(F103, "SPI1", 0, "B3 B4 B5"), "PA5 is in the wrong mode for SPI1's SCK"),
                (F103, send_by_spi(F103, "SPI1", 1, "B3 B4 B5") + change(MAPR, 1, 1) + change(0x4001300c, 0),
                 "PB3 is held by the debug"),
                (F103, send_by_uart(F103, "USART3", 0x10, "C10", 0x2008), "PC10 is not on this package"),
                (F103, send_by_uart(F103, "USART3", 0x20, "B10", 0x2008), "gives USART3's TX no pin"),
                (F405, send_by_spi(F405, "SPI3", 5, "B3 B4 B5"), "wrong mode for SPI3's SCK"),
                (F405, send_by_uart(F405, "UART4", 7, "C10", 0x2008), "wrong mode for UART4's TX")]:
            with self.subTest(says):
                self.script(self.wired(board, SPI_PANEL), steps, status=3, says=["violation stm32.pin-mode", says])

    def test_i2c1_disturbs_the_f103s_remapped_spi1(self):
        steps = send_by_spi(F103, "SPI1", 1, "B3 B4 B5") + change(APB1ENR[F103], 1 << 21, 1 << 21)
        steps += change(0x4001300c, 0)
        self.script(self.wired(F103, SPI_PANEL), steps, status=3, says=["violation stm32.spi", "while I2C1 is clocked"])


if __name__ == "__main__":
    unittest.main()
