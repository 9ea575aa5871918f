#include "lcd_bench.h"
#include "models/model.h"
#include "models/rules.h"
#include "view/report.h"
#include "view/violation_log.h"

#include <stdlib.h>
#include <string.h>

static char path[1024];
static char error[256];

static int choose_path(void **unused)
{
    (void)unused;
    const char *folder = getenv("SCRATCH");
    snprintf(path, sizeof path, "%s/report", folder != NULL ? folder : ".");
    return 0;
}

static const char *content(void)
{
    static char text[2048];
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    memset(text, 0, sizeof text);
    assert_in_range(fread(text, 1, sizeof text - 1, file), 1, sizeof text - 2);
    fclose(file);
    return text;
}

static void text_and_codes(void **unused)
{
    (void)unused;
    lcd_open("hd44780-4x2");
    lcd_command(0x78);
    lcd_print("\x01\x02\x03\x04\x05\x06\x07\x1f");
    lcd_command(0x80);
    lcd_print("5\xdf\x08");
    lcd_command(0x0e);
    panel_set_backlight(bench.module, 0);
    assert_true(report_text(path, bench.module, bench.now, error, sizeof error));
    assert_memory_equal(content(), "5°\0 \n    \n", sizeof "5°\0 \n    \n");
    assert_true(report_codes(path, bench.module, bench.now, error, sizeof error));
    assert_contains(content(), "row 0: 35 DF 08 20\nrow 1: 20 20 20 20\ncgram 0: ");
    assert_contains(content(), "\ncgram 7: 01 02 03 04 05 06 07 1F\ndisplay: on\ncursor: row 0 col 3\nblink: off\n"
                               "backlight: off\n");
}

static void failures_name_their_cause(void **unused)
{
    (void)unused;
    bench_open("ks0108-128x64");
    assert_false(report_text(path, bench.module, 0, error, sizeof error));
    assert_contains(error, "not a character panel");
    assert_false(report_pixels("no/such/folder.png", bench.module, 0, error, sizeof error));
    assert_contains(error, "cannot write no/such/folder.png: ");
}

static void any_name_makes_valid_json(void **unused)
{
    (void)unused;
    const report_task tasks[] = {{"a\"\\\n", 1, 2, 3, 4}, {"é\xe9\xed\xa0\x80", 0, 0, 0, 0}};
    const report_statistics statistics = {9, {8, 7, 6, 5}, 4, tasks, COUNT_OF(tasks), 0, NULL, 0};
    assert_true(report_stats(path, &statistics, error, sizeof error));
    assert_contains(content(),
                    "\"virtual_ns\": 9, \"bus_writes\": 8, \"bus_reads\": 7, \"violations\": 6, "
                    "\"warnings\": 5, \"max_writes_per_run\": 4, \"tasks\": [{\"name\": \"a\\u0022\\u005c\\u000a\", "
                    "\"runs\": 1, \"longest_run_ns\": 2, \"queue_peak\": 3, \"refused\": 4}, "
                    "{\"name\": \"é\\u00e9\\u00ed\\u00a0\\u0080\", ");
}

static void each_rule_is_shown_a_few_times(void **unused)
{
    (void)unused;
    violation_log log;
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    static breach_book book;
    char rules[RULES_ERROR_SIZE];
    bench_open("hd44780-16x2");
    violation_log_start(&log, file, &book);
    panel_observe(bench.module, &(panel_observer){&log, violation_log_add, NULL, &book});
    book.mentions = 1;
    assert_true(rules_allow(&book, bench.module, "ili9341.sck-low, e-high", rules));
    for (unsigned n = 0; n < 8; n++) {
        bench.module->now = SIM_S + n;
        (n < 3 ? model_warning : model_violation)(bench.module, n > 4 ? "e-high" : n == 4 ? "b.b" : "a", "text");
    }
    violation_log_finish(&log);
    fclose(file);
    assert_string_equal(content(), "1.000000000 s: warning hd44780.a: text\n1.000000003 s: violation hd44780.a: text\n"
                                   "1.000000004 s: violation b.b: text\n1.000000005 s: allowed hd44780.e-high: text\n"
                                   "hd44780.a: 3 warnings, 2 not shown\nhd44780.a: 1 violation\nb.b: 1 violation\n"
                                   "allowed in all: 3\nnote: --allow RULE accepts a rule that is broken on purpose\n");
}

int run_report_tests(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_and_codes),
        cmocka_unit_test(failures_name_their_cause),
        cmocka_unit_test(any_name_makes_valid_json),
        cmocka_unit_test(each_rule_is_shown_a_few_times),
    };
    return cmocka_run_group_tests_name("report", tests, choose_path, bench_close);
}
