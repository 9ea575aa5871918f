"""uTaskerFileCreate's pictures for views: alpha, masks and run-length compression."""

import random
import struct
import unittest

from support import BLACK, WHITE, ToolTest, gbitmap, noise, png, read_png

RGBA = 6
UNIT_BYTES = {"mono": 1, "grey4": 1, "rgb565": 2, "alpha4": 1, "rgb565-alpha": 3}


def header(kind, rows):
    return struct.pack(">BHH", kind, len(rows[0]), len(rows))


def with_alpha(rows):
    pixels = [bytes(gbitmap([[pixel[:3]]], "rgb565")[5:]) + bytes([pixel[3]]) if pixel[3] else bytes(3)
              for row in rows for pixel in row]
    return header(5, rows) + b"".join(pixels)


def mask(levels):
    return b"\4" + bytes(gbitmap([[(level,) * 3 for level in row] for row in levels], "grey4")[1:])


def expanded(array, row_bytes, unit):
    """Reads a compressed array as docs/formats.md describes it."""
    height = struct.unpack(">H", array[3:5])[0]
    result = bytes([array[0] - 128]) + array[1:5]
    for index in range(height):
        at = 5 + 3 * height + int.from_bytes(array[5 + 3 * index:8 + 3 * index], "big")
        row = b""
        while len(row) < row_bytes:
            control = array[at]
            taken = unit if control >= 128 else (control + 1) * unit
            row += array[at + 1:at + 1 + taken] * (control - 127 if control >= 128 else 1)
            at += 1 + taken
        result += row
    return result


class ViewPictures(ToolTest):
    def convert(self, *lines):
        return [bytes(array) for array in self.convert_all([f"{line} -i" for line in lines])]

    def test_alpha_is_kept(self):
        rows = noise(random.Random(1), 7, 5, 4)
        rows[0][0] = (9, 200, 9, 0)
        self.put("in.png", png(rows, RGBA))
        self.assertEqual(self.convert("in.png --format rgb565-alpha", "in.png --format alpha4"),
                         [with_alpha(rows), mask([[pixel[3] for pixel in row] for row in rows])])

    def test_an_opaque_picture_is_a_mask_by_its_luma_and_padding_is_clear(self):
        self.put("in.png", png([[BLACK, WHITE]]))
        padded = "in.png --resize 4x1 --fit contain --format"
        self.assertEqual(self.convert(f"{padded} alpha4", f"{padded} alpha4 -n", f"{padded} rgb565-alpha"),
                         [mask([[0, 0, 255, 0]]), mask([[0, 255, 0, 0]]),
                          with_alpha([[(0, 0, 0, 0), (*BLACK, 255), (*WHITE, 255), (0, 0, 0, 0)]])])

    def test_a_clear_pixel_gives_no_colour_to_its_neighbour(self):
        self.put("in.png", png([[(255, 0, 0, 255), (0, 255, 0, 0)]], RGBA))
        line = "in.png --resize 1x1 --format rgb565-alpha --background blue --preview seen.png"
        self.assertEqual(self.convert(line), [with_alpha([[(255, 0, 0, 128)]])])
        self.assertEqual(read_png(self.folder / "seen.png"), [[(128, 0, 127)]])

    def test_compressed_pictures_expand_to_the_plain_ones(self):
        generator = random.Random(2)
        for width in (260, 1100):
            rows = []
            while len(rows) < 12:
                row = []
                while len(row) < width:
                    colours = noise(generator, generator.choice((1, 1, 2, 140)), 1, 4)[0]
                    row += colours * (generator.choice((1, 2, 3, 128, 129, 300)) if len(colours) == 1 else 1)
                rows += [row[:width]] * generator.choice((1, 3))
            self.put("in.png", png(rows, RGBA))
            arrays = self.convert(*(f"in.png --format {form} {rle}" for form in UNIT_BYTES for rle in ("", "--rle")))
            for unit, plain, small in zip(UNIT_BYTES.values(), arrays[::2], arrays[1::2]):
                self.assertLess(len(small), len(plain))
                self.assertEqual(expanded(small, (len(plain) - 5) // len(rows), unit), plain)

    def test_noise_is_left_plain(self):
        rows = noise(random.Random(3), 20, 4)
        self.put("in.png", png(rows))
        self.assertEqual(self.convert("in.png --format rgb565 --rle"), [bytes(gbitmap(rows, "rgb565"))])


if __name__ == "__main__":
    unittest.main()
