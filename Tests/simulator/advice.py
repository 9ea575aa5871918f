"""A new project, with each usual mistake made in turn: its author hears what to change, on the PC and from the ELF."""
import unittest

from support import BUILD, QUICKLY, ROOT, SCRATCH, Case

PROJECT = SCRATCH / "mistaken"
PANEL = "ssd1306-128x64"
DISPLAY_ROW = '    {"LCD", fnLCD, 512, NO_DELAY_RESERVE_MONO, 0, UTASKER_STOP},\n'
FIRST_DRAWING = "show_background();\n"
GRAPH = "for (uint16_t x = 0; x < 100; x++) { fnDoLCD_line(&(GLCD_LINE){x == 99 ? REDRAW : 0, {x, 60, x, 63}}); }\n"
SAVE = "fnParametersSave();\n"
LOAD = "static char kept; fnParametersLoad(&(PARAMETER_BLOCK){.ptrData = &kept, .usSize = 1});\n"


def parameters_row(name):
    return DISPLAY_ROW, DISPLAY_ROW + f'{{"{name}", fnTaskParameters, NO_QUEUE, 0, 0, UTASKER_STOP}},\n'


def also(code):
    return FIRST_DRAWING, FIRST_DRAWING + code


class Advice(Case):
    def write(self, *changes):
        if not PROJECT.exists():
            self.call(ROOT / "Tools/install/upanel-new", PROJECT, "--panel", PANEL)
            (PROJECT / "app.txt").write_text('#include "uParameters.h"\n' + (PROJECT / "app.c").read_text())
            with open(PROJECT / "app_config.h", "a") as settings:
                settings.write("#define EN_SIX_DOT\n#define EN_SIX_DOT_FIX\n#define EN_EIGHTEEN_DOT\n")
        source = (PROJECT / "app.txt").read_text()
        for old, new in changes:
            self.assertIn(old, source)
            source = source.replace(old, new)
        (PROJECT / "app.c").write_text(source)

    def assert_advice(self, *changes, says=(), status=0):
        """One line says it all, however often the mistake is made: the board restarts half way."""
        self.write(*changes)
        simulator = self.simulator(PROJECT, PANEL)
        self.make("firmware", f"APP={PROJECT}", f"PANEL={PANEL}", "BOARD=stm32f103")
        image = simulator.parent.with_name(f"{simulator.parent.name}-stm32f103") / "firmware.elf"
        for command in [simulator], [BUILD / "tools/upanel-run", image]:
            done = self.call(*command, "--headless", "--script", "-", stdin=b"2100ms reset\n4200ms stop\n", says=says,
                             status=status)
            self.assertEqual(len(done.messages.splitlines()), 1 if says else 0, done.messages)
            self.assertEqual(done.stdout, b"")

    def test_a_sound_program_hears_nothing(self):
        self.assert_advice(also(GRAPH + "fnLCD_notify_room();\n" + LOAD + SAVE), parameters_row("Parameters"))

    def test_a_full_queue(self):
        self.assert_advice(also(GRAPH), says=['"app"', "LCD_REFUSED_FULL", "512 bytes", "fnLCD_notify_room"])

    def test_the_other_refusals(self):
        for code, says in [
            ("fnDoLCD_pic(NULL);", ["fnDoLCD_pic", "LCD_REFUSED_INVALID", "null"]),
            (f'fnDoLCD_text(&(GLCD_TEXT_POSITION){{0, 0, 0, FONT_SIX_DOT}}, "{"x" * 65}");', ["MAX_TEXT_LENGTH"]),
            ("for (uint16_t x = 0; x < 10; x++) fnDoLCD_rect(&(GLCD_RECT_BLINK){BLINKING_OBJECT, {x, 0, x, 0}, SEC});",
             ["LCD_REFUSED_TABLE_FULL", "MAX_BLINKING_OBJECTS"]),
        ]:
            with self.subTest(code):
                self.assert_advice(also(code), says=['"app"', *says])

    def test_a_font_that_is_not_there(self):
        self.assert_advice(("FONT_EIGHTEEN_DOT}", "FONT_CHAR_LCD}"), says=["FONT_CHAR_LCD ", "#define EN_CHAR_LCD_DOT"])
        self.assert_advice(("FONT_EIGHTEEN_DOT}", "16}"), says=["font 16", "fnLCD_add_font"])

    def test_the_display_task_has_no_row(self):
        self.assert_advice((DISPLAY_ROW, ""), says=["no row for fnLCD", DISPLAY_ROW.strip(" ,\n")])
        self.assert_advice(('"LCD", fnLCD', '"LED", fnApplication'), says=["no row for fnLCD", 'task "LED"'])

    def test_the_display_task_has_a_wrong_name(self):
        for name in "lcd", "Display":
            self.assert_advice(('"LCD"', f'"{name}"'), says=[f'named "{name}"', 'Name it "LCD"'])

    def test_settings_that_cannot_be_saved(self):
        self.assert_advice(also(LOAD + SAVE), says=['{"Parameters", fnTaskParameters'])
        self.assert_advice(also(LOAD + SAVE), parameters_row("settings"), says=['named "settings"', "'P'"])
        self.assert_advice(also(SAVE), parameters_row("Parameters"), says=["call fnParametersLoad"])

    def test_a_table_with_no_end(self):
        """The status depends on what lies behind the table."""
        self.assert_advice(("    {0},\n", ""), says=["ctTaskTable", "Add {0}"], status=(0, 1))

    def test_no_redraw(self):
        self.assert_advice((" | REDRAW", ""), says=["Add REDRAW"])

    def test_the_first_event_cannot_come(self):
        start = "uTaskerStateChange(TASK_LCD, UTASKER_ACTIVATE)"
        self.assert_advice((start, ""), says=[start])
        self.assert_advice(('"app"', '"clock"'), says=["LCD_PARTNER_TASK"])
        self.assert_advice(("MEDIUM_QUEUE", "NO_QUEUE"), says=["LCD_PARTNER_TASK"])

    def test_a_panel_that_is_still_starting_is_no_mistake(self):
        self.assert_advice(("uTaskerStateChange(TASK_LCD, UTASKER_ACTIVATE)", ""),
                           (DISPLAY_ROW, DISPLAY_ROW.replace("NO_DELAY_RESERVE_MONO", "UTASKER_MS(1998)")))

    def test_another_struct_does_not_compile(self):
        for call in "fnDoLCD_rect", "fnDoLCD_line":
            self.write(also(f"{call}(&(GLCD_CORNERS){{0, 0, 9, 9}});"))
            self.make("sim", f"APP={PROJECT}", f"PANEL={PANEL}", QUICKLY, status=2,
                      says=call.replace("fnDoLCD", "GLCD").upper())


unittest.main()
