"""Mistakes with glcd.h that are named when compiling, and correct programs that must compile without a word."""
import shutil
import subprocess
import unittest

FLAGS = ["-Wall", "-Wextra", "-Wshadow", "-Werror", "-fsyntax-only", "-I.", "-IHardware", "-IHardware/generic",
         "-IuTaskerCore", "-IuGLCDLIB"]
COLOUR = "-DPANEL_CONTROLLER=PANEL_ST7735"

CORRECT = """
#include "glcd.h"
typedef union { GLCD_RECT plain; GLCD_RECT_BLINK blinking; } either;
int (*const calls[])(const void *) = {fnDoLCD_rect, &fnDoLCD_line};
int draw(void *any, const void *fixed, const GLCD_RECT *next, GLCD_LINE_BLINK *const line, either *both, int x)
{
    static const GLCD_RECT_BLINK table[2];
    static _Alignas(4) uint8_t message[16];
    register GLCD_LINE *fast = any;
    fnDoLCD_rect(any), fnDoLCD_line(fixed), fnDoLCD_rect(NULL), fnDoLCD_line(0), fnDoLCD_line(fast);
    fnDoLCD_rect(next++), fnDoLCD_line(line), fnDoLCD_rect(table), fnDoLCD_rect(&table[x++]);
    fnDoLCD_rect(both), fnDoLCD_rect(message), fnDoLCD_line(&message), fnDoLCD_rect(x ? any : next);
    fnDoLCD_pic(&(GLCD_PIC){PAINT_LIGHT, -3, x, NULL});
    return fnDoLCD_line(&(GLCD_LINE){PAINT_LIGHT, {1, 2, 3, x}}) + (fnDoLCD_rect)(line);
}
"""


def compiled(source, *flags, compiler="cc"):
    result = subprocess.run([compiler, "-std=c11", *FLAGS, *flags, "-xc", "-"], input=source, text=True,
                            capture_output=True)
    return result.returncode, result.stderr


class Checks(unittest.TestCase):
    def test_correct_arguments_pass(self):
        for compiler in filter(shutil.which, ["cc", "clang"]):
            self.assertEqual(compiled(CORRECT, "-Wpedantic", compiler=compiler), (0, ""))

    def test_another_struct_is_named(self):
        for call, wrong in [("rect", "GLCD_COLOUR_RECT"), ("line", "const GLCD_CORNERS"), ("rect", "GLCD_LINE"),
                            ("line", "struct own")]:
            source = f'#include "glcd_colour.h"\nstruct own {{int a;}};\nvoid f({wrong} *p) {{ fnDoLCD_{call}(p); }}'
            status, words = compiled(source, COLOUR)
            self.assertNotEqual(status, 0)
            self.assertIn(f"fnDoLCD_{call} takes a GLCD_{call.upper()} or", words)

    def test_a_rotation_that_cannot_be_is_named(self):
        source = '#include "mono/shadow.c"\n'
        self.assertIn("PANEL_ROTATION is 0 to 3", compiled(source, "-DPANEL_ROTATION=90")[1])
        self.assertIn("exchange GLCD_X", compiled(source, "-DPANEL_ROTATION=1", "-DGLCD_X=240", "-DGLCD_Y=64")[1])
        status, words = compiled(source, "-DPANEL_ROTATION=2", "-DSUPPORT_LCD")
        self.assertEqual(status, 0)
        self.assertIn("cannot be turned", words)

    def test_sizes_follow_the_rotation(self):
        source = ('#include "glcd.h"\n'
                  '_Static_assert(PANEL_WIDTH == 160 && PANEL_HEIGHT == 80 && GLCD_X == 80 && GLCD_Y == 160, "");')
        self.assertEqual(compiled(source, "-DPANEL_ROTATION=1"), (0, ""))
        self.assertEqual(compiled(source, "-DPANEL_ROTATION=3", "-DGLCD_X=80", "-DGLCD_Y=160"), (0, ""))

    def test_the_usual_burst_suits_a_slow_spi(self):
        for burst, *settings in [(528,), (528, "-DGLCD_SPI_HZ=40000000"), (62, "-DGLCD_SPI_HZ=1000000UL"),
                                 (32, "-DGLCD_SPI_HZ=100000"), (136, "-DLCD_PIN_SCK=HW_PIN(B, 0)")]:
            source = f'#include "app_hw_stm32.h"\n_Static_assert(MAX_GLCD_WRITE_BURST == {burst}, "");'
            self.assertEqual(compiled(source, "-DPANEL_CONTROLLER=PANEL_SSD1306", *settings), (0, ""))


if __name__ == "__main__":
    unittest.main()
