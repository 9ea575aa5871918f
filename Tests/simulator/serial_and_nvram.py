"""The UART's far end, and memory that outlasts a run."""
import os
import select
import signal
import struct
import time
import unittest
import zlib
from pathlib import Path

from support import PATIENCE, Case, wait_until

EVERY_BYTE = bytes(byte for byte in range(256) if byte != ord("!"))


def receive(descriptor, length):
    received = b""
    while len(received) < length:
        assert select.select([descriptor], [], [], PATIENCE)[0], received
        received += os.read(descriptor, length - len(received))
    return received


class Serial(Case):
    def test_a_file_goes_at_the_baud_rate(self):
        Path("in").write_bytes(EVERY_BYTE * 8)
        self.probe("--serial-in", "in", "--serial-out", "out", "--flow", "none", "--run-for", "1s")
        self.assert_same_files("in", "out")
        early = self.probe("--serial-in", "-", "--serial-out", "-", "--run-for", "10.05ms", stdin=b"x" * 500).stdout
        self.assertEqual(early, b"x" * 99)  # 100 us for each byte, and one more for its echo

    def test_xoff_holds_the_sender_after_16_bytes(self):
        options = "--serial-in", "-", "--serial-out", "-", "--run-for", "100ms"
        sent = b"\x13" + b"x" * 100
        self.assertIn(len(self.probe(*options, stdin=sent).stdout), (17, 18))
        self.assertEqual(self.probe(*options, "--flow", "none", stdin=sent).stdout, sent)

    def test_clients_of_the_pty_come_and_go(self):
        process = self.launch("--pty", "port", "--flow", "none", "--serial-out", "log")
        for client in range(5):
            port = os.open("port", os.O_RDWR | os.O_NOCTTY)
            os.write(port, bytes([client]) + EVERY_BYTE)
            self.assertEqual(receive(port, 256), bytes([client]) + EVERY_BYTE)
            os.close(port)
        with open("port", "wb") as port:
            port.write(b"unheard")
        wait_until(lambda: Path("log").read_bytes().endswith(b"unheard"))
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(PATIENCE), 0)
        self.assertFalse(os.path.lexists("port"))

    def test_a_pty_runs_in_real_time(self):
        started = time.monotonic()
        self.probe("--pty", "port", "--run-for", "400ms")
        self.assertGreater(time.monotonic() - started, 0.39)


class Nvram(Case):
    def marks(self, orders="", path="memory", **expected):
        return self.script(f'serial "{orders}"\n250ms', "--nvram", path, "--text", "-", **expected).stdout.split()[-1]

    def test_it_is_kept_in_the_documented_format(self):
        self.assertEqual([self.marks("!m"), self.marks(), self.marks("!m")], [b"1", b"1", b"2"])
        body = struct.pack("<8sII16sII", b"uPanelNV", 1, 1, b"flash", 16384, 4) + b"\1\2\1\2"
        self.assertEqual(Path("memory").read_bytes(), body + struct.pack("<I", zlib.crc32(body)))
        self.assertEqual(sorted(os.listdir()), ["memory", "steps.txt"])

    def test_links_empty_files_and_other_boards_are_respected(self):
        Path("empty").touch()
        self.assertEqual(self.script("", "--nvram", "empty").stderr, b"")
        other = struct.pack("<16sII", b"flash", 99, 3) + b"abc"
        body = struct.pack("<8sII", b"uPanelNV", 1, 1) + other
        Path("real").write_bytes(body + struct.pack("<I", zlib.crc32(body)))
        os.symlink("real", "memory")
        self.assertEqual(self.marks("!m", says="another size"), b"1")
        self.assertTrue(Path("memory").is_symlink() and other in Path("real").read_bytes())
        self.assertEqual(self.marks(), b"1")

    def test_damage_gives_defaults_and_is_kept(self):
        self.marks("!m")
        cut = Path("memory").read_bytes()[:-1]
        for content, copy in (cut, "memory.damaged"), (b"my thesis", "memory.damaged.2"):
            Path("memory").write_bytes(content)
            self.assertEqual(self.marks(says=["damaged", copy]), b"0")
        self.assertEqual([Path("memory.damaged").read_bytes(), Path("memory.damaged.2").read_bytes()], [cut, b"my thesis"])
        self.assertEqual(self.script("", "--nvram", "memory").stderr, b"")

    def test_what_cannot_be_used_is_refused_and_left_alone(self):
        newer = b"uPanelNV\2\0\0\0 and whatever follows"
        Path("memory").write_bytes(newer)
        self.script("", "--nvram", "memory", status=1, says="newer")
        self.assertEqual(Path("memory").read_bytes(), newer)
        self.script("", "--nvram", ".", status=1, says="ordinary file")
        self.script("", "--nvram", "no/such", status=1, says="no/such")

    def test_a_live_run_that_is_killed_has_saved(self):
        process = self.launch("--pty", "port", "--nvram", "memory")
        Path("port").write_bytes(b"!m")
        wait_until(lambda: Path("memory").exists() and Path("memory").read_bytes()[-6:-4] == b"\1\2")
        process.kill()
        process.wait()
        self.assertEqual(self.marks(), b"1")
        self.probe("--pty", "port", "--run-for", "1ms")  # over the link that was left behind


unittest.main()
