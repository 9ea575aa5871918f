"""--tcp, with the simulator's probe, which echoes. under_wine.py runs the same tests on the build for Windows."""
import random
import socket
import unittest
from pathlib import Path

from support import BUILD, PATIENCE, Case, wait_for


def connect(number):
    return socket.create_connection(("127.0.0.1", number), PATIENCE)


def noise(seed, count):
    """Every byte but the probe's sign of an order."""
    return bytes(random.Random(seed).choices([byte for byte in range(256) if byte != ord("!")], k=count))


class TcpPort(Case):
    probe = [BUILD / "tests/sims/probe/sim"]

    def echoing(self, *words):
        return self.serving(self.probe, "--flow", "none", *words)

    def test_clients_come_and_go(self):
        with self.echoing() as number:
            for seed in range(8):
                with connect(number) as client, client.makefile("rb") as answers:
                    client.sendall(noise(seed, 600))
                    if seed % 2:
                        client.shutdown(socket.SHUT_WR)
                    self.assertEqual(answers.read(600), noise(seed, 600))

    def test_clients_that_leave_at_once_lose_nothing_and_keep_their_order(self):
        with self.echoing("--serial-out", "echo") as number:
            for seed in range(4):
                with connect(number) as client:
                    client.sendall(noise(seed, 2000))
            wait_for(lambda: Path("echo").stat().st_size >= 8000, "the echo")
        self.assertEqual(Path("echo").read_bytes(), b"".join(noise(seed, 2000) for seed in range(4)))

    def test_only_loopback_is_bound_and_a_taken_port_is_refused(self):
        with self.echoing() as number:
            rows = [row.split() for row in Path("/proc/net/tcp").read_text().splitlines()]
            listeners = [row[1] for row in rows if row[1].endswith(f":{number:04X}") and row[3] == "0A"]
            self.assertEqual(listeners, [f"0100007F:{number:04X}"])
            self.call(self.probe, "--headless", "--tcp", number, status=1, says=f"cannot listen on 127.0.0.1:{number}")

    def test_wrong_usage(self):
        self.call(self.probe, "--tcp", 65536, status=2, says="a port from 0 to 65535")
        self.call(self.probe, "--tcp", 0, "--pty", "link", status=2, says="only one of")


if __name__ == "__main__":
    unittest.main()
