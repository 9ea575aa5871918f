"""make and an application's user_pics.txt, and a camera's picture within a memory limit."""

import os
import random
import resource
import shutil
import subprocess
import unittest

from support import BUILD, ROOT, ToolTest, arrays_in, bmp, bmp_file, gbitmap, noise

APPLICATION = """#include "uTasker.h"
#include "widgets.h"
static void run(TTASKTABLE *task)
{
    (void)task;
    fnDebugMsg(logo[2] == 3 ? "three wide\\n" : "another width\\n");
}
const UTASKTABLEINIT ctTaskTable[] = {{"app", run, NO_QUEUE, 0, 0, UTASKER_ACTIVATE}, {0}};
"""


class Widgets(ToolTest):
    def test_the_header_and_the_program_follow_the_pictures(self):
        generator = random.Random(9)
        first, second = noise(generator, 3, 2), noise(generator, 4, 2)
        self.put("widget test/main.c", APPLICATION)
        self.put("widget test/user_pics.txt", '"Images\\My Logo.BMP" -i logo\r\n')
        picture = self.put("widget test/images/my logo.bmp", bmp(first))
        header, program = self.folder / "widget test/widgets.h", BUILD / "widget_test-t6963c-128x64/sim"
        self.addCleanup(shutil.rmtree, program.parent, ignore_errors=True)

        def make():
            settings = [f"APP={header.parent}", "PANEL=t6963c-128x64", f"BUILD={os.path.relpath(BUILD, ROOT)}"]
            return subprocess.run(["make", "sim", *settings], cwd=ROOT, capture_output=True, text=True, check=False)

        def expect(rows, says):
            result = make()
            self.assertEqual(result.returncode, 0, result.stderr)
            self.assertEqual(arrays_in(header.read_text()), {"logo": gbitmap(rows)})
            self.assertIn(says, subprocess.check_output([program, "--headless", "--run-for", "10ms"], text=True))
            return header.stat().st_mtime_ns, program.stat().st_mtime_ns

        self.assertEqual(expect(first, "three wide"), expect(first, "three wide"), "nothing changed")
        picture.write_bytes(bmp(second))
        os.utime(picture, (1000, 1000))
        expect(second, "another width")

        picture.unlink()
        result = make()
        self.assertNotEqual(result.returncode, 0)
        self.assertRegex(result.stderr, r"user_pics.txt:1: .*My Logo.BMP: cannot open")
        self.assertEqual(arrays_in(header.read_text()), {"logo": gbitmap(second)})

    def test_twelve_megapixels_fit_in_300_megabytes(self):
        halves = (bytes(6000) + b"\xff" * 6000) * 3000
        photo = self.put("photo.bmp", bmp_file(4000, 3000, 24, halves))
        self.addCleanup(photo.unlink)
        source = subprocess.check_output(
            [BUILD / "tools/uTaskerFileCreate", "-bmi", "--resize", "16x", photo, "-"],
            text=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (300_000_000, 300_000_000)),
        )
        self.assertEqual(arrays_in(source)["array"], bytes([0, 0, 16, 0, 12] + [0, 255] * 12))


unittest.main()
