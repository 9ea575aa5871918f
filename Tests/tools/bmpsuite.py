"""Jason Summers' BMP Suite against its reference pictures."""

import os
import sys
import unittest
from pathlib import Path

from support import ToolTest, gbitmap, read_png

SUITE = Path(os.environ["UPANEL_DATA"], "bmpsuite")


class BmpSuite(ToolTest):
    def test_every_file_matches_its_reference(self):
        pairs = [line.split("\t") for line in (SUITE / "expected.tsv").read_text().splitlines()]
        self.assertEqual(len(pairs), 27)
        references = {name: read_png(SUITE / name) for name in {name for _, name in pairs}}
        for form in ("mono", "rgb565"):
            expected = {name: gbitmap(rows, form) for name, rows in references.items()}
            arrays = self.convert_all([f'"{SUITE / file}" -i' for file, _ in pairs], "--format", form)
            for (file, reference), array in zip(pairs, arrays, strict=True):
                with self.subTest(file=file, form=form):
                    self.assertEqual(array, expected[reference])


if not SUITE.is_dir():
    print(f"skipped: {SUITE} is absent")
    sys.exit(77)
unittest.main()
