"""upanel-replay from the command line, on one short exchange written in the dialects of several tools."""
import gzip
import json
import os
import struct
import subprocess
import unittest
from pathlib import Path

REPLAY = Path(os.environ["BUILD"]) / "tools-checked/upanel-replay"
SCRATCH = Path(os.environ["SCRATCH"])
PANEL = ("--panel", "hd44780-8x1")
WIRES = ("RS", "RW", "E", "D4", "D5", "D6", "D7")
SHOWN = b"Hi!     \n"


def exchange(pause=60):
    """(microseconds, RS, E, nibble) for a 4-bit initialisation and three letters."""
    nibbles = [(0, 3, 5000), (0, 3, 200), (0, 3, 60), (0, 2, 60)]
    for rs, byte in [(0, 0x20), (0, 0x01), (0, 0x0C)] + [(1, letter) for letter in b"Hi!"]:
        nibbles += [(rs, byte >> 4, 2), (rs, byte & 15, 2200 if byte == 1 else pause)]
    steps, now = [(0, 0, 0, 0)], 50000
    for rs, nibble, wait in nibbles:
        steps += [(now + 2 * n, rs, n % 2, nibble) for n in range(3)]
        now += 4 + wait
    return steps + [(now, 0, 0, 0)]


def scalar_vcd(names=WIRES, timescale="1 us", ticks=1, join="\n", head="", pause=60):
    codes = '!"#$%&0'
    lines = [f"{head}$timescale {timescale} $end", "$scope module top $end"]
    lines += [f"$var wire 1 {code} {name} $end" for code, name in zip(codes, names) if name]
    lines += ["$upscope $end", "$enddefinitions $end"]
    for time, rs, enable, nibble in exchange(pause):
        levels = [rs, 0, enable] + [nibble >> bit & 1 for bit in range(4)]
        lines.append(join.join([f"#{time * ticks}"] + [f"{v}{code}" for v, code, name in zip(levels, codes, names) if name]))
    return "\n".join(lines) + "\n"


def vector_vcd(declaration, bits):
    """As an HDL simulator writes it: nested scopes, aliases, long identifiers, x at the start, and a real."""
    lines = ["$date today $end $version an HDL simulator $end $timescale\n\t1ps\n$end $scope module bench $end",
             f"$var reg 1 rs! lcd_rs $end $var wire 1 e! lcd_e $end $var wire {declaration} $end",
             "$var real 64 v volts $end $scope module inner $end $var wire 1 e! lcd_e $end $var wire 1 q en $end",
             "$upscope $end $upscope $end $enddefinitions $end $dumpvars xrs! xe! bz d! r0 v 0q $end"]
    for time, rs, enable, nibble in exchange():
        lines.append(f"#{time + 1}000000\n{rs}rs!\n{enable}e!\nb{bits(nibble)} d!\nr4.9 v")
    return "\n".join(lines)


class Replay(unittest.TestCase):
    def setUp(self):
        os.chdir(SCRATCH)

    def replay(self, trace, *options, status=0, says=()):
        if trace is not None:
            Path("t.vcd").write_bytes(trace.encode() if isinstance(trace, str) else trace)
        done = subprocess.run([REPLAY, *options], stdin=subprocess.DEVNULL,
                              capture_output=True, timeout=300)
        messages = done.stderr.decode()
        self.assertEqual(done.returncode, status, messages)
        for text in [says] if isinstance(says, str) else says:
            self.assertIn(text, messages)
        return done.stdout

    def assert_shows(self, trace, *options, **expected):
        self.assertEqual(self.replay(trace, *PANEL, "t.vcd", "--text", "-", *options, **expected), SHOWN)

    def test_dialects(self):
        plain = scalar_vcd()
        self.assert_shows(plain, says="writes 10, reads 0, violations 0, warnings 0")
        self.assert_shows(scalar_vcd(timescale="10ns", ticks=100, join=" ", head="META samplerate: 1000000\n"))
        self.assert_shows(plain.replace("\n", "\r\n").encode("utf-8-sig"))
        self.assert_shows(plain.replace("\n", "\r\n").encode("utf-16"))
        self.assert_shows(gzip.compress(plain[:500].encode()) + gzip.compress(plain[500:].encode()))
        self.assert_shows(scalar_vcd(ticks=1000).replace("$timescale 1 us $end", ""), says="taken as 1 ns")
        self.assert_shows(scalar_vcd(("rs", "R/W", "EN", "DB4", "db5", "D [6]", "Data7")))
        self.assert_shows(scalar_vcd(("RS", "") + WIRES[2:]), says="no RW; taken as low")
        self.assert_shows(vector_vcd("4 d! D [7:4]", lambda nibble: f"{nibble:b}"), says="does not use: volts en")
        self.assert_shows(vector_vcd("8 d! data", lambda nibble: f"{nibble:b}xxxx"))
        self.assert_shows(vector_vcd("4 d! DB[4:7]", lambda nibble: f"{nibble:04b}"[::-1]))

    def test_standard_input(self):
        done = subprocess.run([REPLAY, *PANEL, "-", "--text=-"], input=gzip.compress(scalar_vcd().encode()),
                              capture_output=True, check=True)
        self.assertEqual(done.stdout, SHOWN)

    def test_what_sigrok_makes_of_a_trace(self):
        Path("in.vcd").write_text(scalar_vcd(names=[f"D{n}" for n in range(7)]))
        converted = subprocess.run(["sigrok-cli", "-i", "in.vcd", "-I", "vcd", "-O", "vcd"], capture_output=True, check=True)
        self.assert_shows(converted.stdout, "--map", "D0=RS,D1=RW,D2=E,D3=D4,D4=D5,D5=D6,D6=D7")

    def test_sigrok_reads_our_traces_to_the_end(self):
        Path("t.vcd").write_bytes(subprocess.check_output([Path(os.environ["BUILD"]) / "tests/write-trace"]))
        converted = subprocess.check_output(["sigrok-cli", "-i", "t.vcd", "-I", "vcd", "-O", "vcd"], text=True)
        times = [line.split()[0] for line in converted.splitlines() if line.startswith("#")]
        self.assertEqual(times, [f"#{time}" for time in [*range(0, 101, 10), 200]])
        self.assertIn(b"row 0: 20", self.replay(None, "t.vcd", "--codes", "-", says="replayed 200 ns"))

    def test_renaming(self):
        numbered = scalar_vcd([f"Channel {n}" for n in range(7)])
        self.assert_shows(numbered, "--map", ",".join(f"Channel {n}={wire}" for n, wire in enumerate(WIRES)))
        self.assert_shows(numbered, *[f"--map={wire}=top.channel {n}" for n, wire in enumerate(WIRES)])
        self.assert_shows(scalar_vcd(("RS", "RW", "E", "D5", "D4", "D6", "D7")), "--map", "D5=D4, D4=D5")
        port = vector_vcd("4 d! port [3:0]", lambda nibble: f"{nibble:b}")
        self.assert_shows(port, "--map", "port=D4")
        self.assert_shows(port, "--map", ",".join(f"port[{n}]=D{n + 4}" for n in range(4)))
        self.replay(port, *PANEL, "t.vcd", "--map", "port=D", status=1, says="missing wires D4 D5 D6 D7")
        self.replay(numbered, *PANEL, "t.vcd", "--map", "Channel 9=RS", status=1,
                    says="the channel 'Channel 9', but the trace has 'Channel 0'")
        self.replay(None, *PANEL, "t.vcd", "--map", "Channel 0=X", status=1, says="the wire 'X', but hd44780-8x1 has RS RW")
        self.replay(scalar_vcd(), *PANEL, "t.vcd", "--map", "D4=RS", status=1, says="missing wire D4, ")
        self.replay(None, *PANEL, "t.vcd", "--tie", "E=0", says="nothing was written")

    def test_violations_still_give_outputs(self):
        self.assert_shows(scalar_vcd(pause=10), "--stats", "s.json", status=3,
                          says=["s: violation hd44780.busy: accessed while busy, 14 us after an instruction, which "
                                "takes 37 us", "hd44780.busy: 4 violations, 1 not shown"])
        statistics = json.loads(Path("s.json").read_text())
        self.assertEqual([statistics[key] for key in ("virtual_ns", "bus_writes", "bus_reads", "violations")],
                         [exchange(10)[-1][0] * 1000, 10, 0, 4])
        self.assert_shows(None, "--all-violations", status=3, says="hd44780.busy: 4 violations\n")
        self.assert_shows(None, "--allow", "hd44780.busy", says=["s: allowed hd44780.busy: ", "allowed in all: 4\n"])
        self.assert_shows(None, "--allow", "e-high", status=3)
        self.replay(None, *PANEL, "t.vcd", "--allow", "bsy", status=2, says=["no rule 'bsy'", "hd44780.busy "])
        self.assert_shows(None, "--sample-rate", "40kHz")
        self.assert_shows(scalar_vcd(pause=10, head="$comment Acquisition with 7/8 channels at 40 kHz $end\n"))

    def test_outputs(self):
        decoded = self.replay(scalar_vcd(), *PANEL, "t.vcd", "--decode", "-", "--pixels", "p.png", "--screenshot",
                              "s.png", "--scale", "3").decode().splitlines()
        self.assertEqual(decoded[0], "0.050004000 s: command 3F: function set, 8-bit, two lines, 5x8")
        self.assertTrue(decoded[-1].endswith(" s: data 21 '!' to DDRAM 02"))
        self.assertEqual(struct.unpack(">II", Path("p.png").read_bytes()[16:24]), (40, 8))
        self.assertGreater(struct.unpack(">I", Path("s.png").read_bytes()[16:20])[0], 120)
        before_last = decoded[-2].split(" ")[0] + "s"
        self.assertEqual(self.replay(None, *PANEL, "t.vcd", "--run-for", before_last, "--text", "-"), b"Hi      \n")

    def test_errors_leave_outputs_alone(self):
        Path("kept.txt").write_text("kept")
        plain = scalar_vcd()
        last = plain.count("\n") + 1
        for trace, says in [(plain + "junk\n", f"t.vcd: line {last}: expected a time or a value but found 'junk'"),
                            (gzip.compress(plain.encode())[:-20], "the gzip data is cut short"),
                            (scalar_vcd(("RS", "RW", "X") + WIRES[3:]),
                             "missing wire E, which hd44780-8x1 needs; the trace has RS RW X D4 D5 D6 D7")]:
            self.replay(trace, *PANEL, "t.vcd", "--text", "kept.txt", status=1, says=says)
        self.assertEqual(Path("kept.txt").read_text(), "kept")
        self.replay(None, *PANEL, "absent.vcd", status=1, says="cannot read absent.vcd")
        self.replay(plain, *PANEL, "t.vcd", "--text", "no/folder", status=1, says="cannot write no/folder")

    def test_usage(self):
        self.assertIn(b"--map", self.replay(scalar_vcd(), "--help"))
        for options, says in [(PANEL, "name a trace"), (("t.vcd",), "say which panel"),
                              (("t.vcd", "--panel", "hd44780-99x1"), "the largest"),
                              (("t.vcd", "--panel", "ks0108-64x64", "--text", "-"), "need a character panel"),
                              ((*PANEL, "t.vcd", "--frob"), "no option --frob"),
                              ((*PANEL, "t.vcd", "--pixels"), "needs a value"),
                              ((*PANEL, "t.vcd", "--map", "RS"), "CHANNEL=WIRE"),
                              ((*PANEL, "t.vcd", "--tie", "RW=2"), "0 or 1"),
                              ((*PANEL, "t.vcd", "--text", "./t.vcd"), "would overwrite the trace"),
                              ((*PANEL, "t.vcd", "--text", "-", "--pixels", "-"), "cannot both use")]:
            self.replay(None, *options, status=2, says=says)

    def test_memory_does_not_grow(self):
        def peak(steps):
            process = subprocess.Popen([REPLAY, *PANEL, "-"], stdin=subprocess.PIPE, stderr=subprocess.DEVNULL)
            process.stdin.write(scalar_vcd().encode())
            for first in range(100000, 100000 + steps, 10000):
                process.stdin.write(b"".join(b"#%d 1! 0! 1$ 0$\n" % time for time in range(first, first + 10000)))
            process.stdin.flush()
            status = Path(f"/proc/{process.pid}/status").read_text()
            process.stdin.close()
            self.assertEqual(process.wait(), 0)
            return int(status.split("VmHWM:")[1].split()[0])

        self.assertLess(peak(400000) - peak(20000), 2000)


unittest.main()
