#include "glass.h"

#include "models/panel_name.h"

#define MOST_DOTS (320 * 240)

panel *glass_take_panel(fuzz_input *input)
{
    char name[80];
    char error[512] = "";
    fuzz_line(input, name, sizeof(name));
    panel_info info = {0};
    if (panel_name_parse(name, &info, error, sizeof(error)) != NULL && info.width * info.height > MOST_DOTS) {
        return NULL;
    }
    panel *module = panel_create(name, 1, error, sizeof(error));
    REQUIRE(module != NULL || error[0] != '\0');
    return module;
}

uint64_t glass_hash(panel *module, sim_time now)
{
    const panel_info *info = panel_describe(module);
    const panel_glass glass = panel_look(module, now);
    const panel_counters counters = panel_count(module);
    uint64_t hash = fuzz_hash_words(glass.contrast, glass.pixels, (size_t)info->width * info->height);
    panel_characters characters;
    if (panel_read_characters(module, now, &characters)) {
        REQUIRE(characters.cursor_row < info->rows && characters.cursor_column < info->columns);
        hash = fuzz_hash(hash, characters.codes, sizeof(characters.codes));
    }
    return fuzz_hash(hash, &counters, sizeof(counters));
}
