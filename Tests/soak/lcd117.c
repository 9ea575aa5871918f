#include <string.h>

#include "soak.h"

static void send_setting(void)
{
    switch (soak_below(5)) {
    case 0:
        soak_print("?B%02x", soak_below(256));
        break;
    case 1:
        soak_print("?G%s", soak_below(4) == 0 ? "216" : "420");
        break;
    case 2:
        soak_print("?D%u", soak_below(8));
        for (unsigned row = 0; row < 8; row++) {
            soak_print("%02x", soak_below(32));
        }
        break;
    case 3:
        soak_print("?C%u", soak_below(4));
        soak_send_text(20);
        break;
    default:
        soak_print("?%c", soak_one_of("scS"));
        soak_print("%u", soak_below(4));
        break;
    }
}

static void send_command(void)
{
    const uint32_t choice = soak_below(100);
    if (choice < 40) {
        soak_send_text(soak_below(20));
    } else if (choice < 70) {
        soak_print("?%c", soak_one_of("abfghijklmnt*R<<<07?"));
    } else if (choice < 80) {
        soak_print("?x%02u", soak_below(24));
        soak_print("?y%u", soak_below(5));
    } else if (choice < 88) {
        soak_print("?%c", soak_one_of("HL>"));
        soak_print("%u", 3 + soak_below(5));
    } else if (choice < 92) {
        soak_print("?!%02x", soak_below(256));
    } else if (choice < 94) {
        send_setting();
    } else {
        soak_send_noise(soak_below(30));
    }
}

void soak_burst(void)
{
    for (uint32_t count = 1 + soak_below(20); count != 0; count--) {
        send_command();
    }
}

bool soak_still_works(void)
{
    soak_print("%40s?<?G420?!06?c0?fcalm", "");
    soak_wait(500);
    return strcmp(upanel_test_row(0), "calm                ") == 0;
}
