"""A port that has none of the optional groups, as one written for the first release, still links and draws."""
import unittest

from support import HERE, ROOT, SPI_PANEL, Case


class FirstContract(Case):
    def test_it_links_and_draws(self):
        self.call("make", "-s", "-f", ROOT / "Tools/make/image.mk", f"ROOT={ROOT}", "KIND=portable", "OUT=out",
                  f"IMAGE_APP={HERE}/first_contract", f"IMAGE_PANEL={SPI_PANEL}", "CROSS=",
                  "CPU_FLAGS=-ffunction-sections -fdata-sections")
        self.call("gcc", "-Wl,--gc-sections", "out/app/port.o", "out/libupanel.a", "-o", "program")
        cleared, drawn, size = (line.split() for line in self.call("./program").stdout.splitlines())
        self.assertEqual((set(cleared), len(cleared)), ({"00"}, 1024))
        self.assertEqual([byte for byte in drawn if byte != "00"], ["0e"] * 100)
        self.assertEqual(size, [str(4 << 20)])


if __name__ == "__main__":
    unittest.main()
