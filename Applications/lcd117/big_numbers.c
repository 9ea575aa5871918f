#include "big_numbers.h"

static const char tile_names[8] = {'#', '^', '_', 'F', '7', 'L', 'J', 'o'};

static const uint8_t tiles[8][8] = {
    {0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f}, /* solid */
    {0x1f, 0x1f, 0x1f, 0x1f, 0x00, 0x00, 0x00, 0x00}, /* upper half */
    {0x00, 0x00, 0x00, 0x00, 0x1f, 0x1f, 0x1f, 0x1f}, /* lower half */
    {0x03, 0x0f, 0x0f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f}, /* rounded: top left, top right, bottom left, bottom right */
    {0x18, 0x1e, 0x1e, 0x1f, 0x1f, 0x1f, 0x1f, 0x1f}, {0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x0f, 0x0f, 0x03},
    {0x1f, 0x1f, 0x1f, 0x1f, 0x1f, 0x1e, 0x1e, 0x18}, {0x00, 0x00, 0x00, 0x00, 0x0e, 0x1f, 0x1f, 0x0e}, /* dot */
};

/* Each with its blank column: the ten digits, then minus, colon and point. */
// clang-format off
static const char *const shapes[2][4] = {
    {"F^7 F#  F^7 F^7 # # #^^ F^7 ^^# F^7 F^7       ",
     "# #  #   _J  _J L_# #__ #__   J L_J L_# _ o   ",
     "# #  #  F     7   #   7 # 7  F  F 7   #   o   ",
     "L_J _#_ #__ L_J   # L_J L_J  #  L_J L_J     o "},
    {"F^^7  F#  F^^7 F^^7 #  # #^^^ F^^7 ^^^# F^^7 F^^7       ",
     "#  #   #   __J  __J L__# #___ #___   _J L__J L__# _ o   ",
     "#  #   #  F       7    #    7 #  7  F^  F  7    #   o   ",
     "L__J  _#_ #___ L__J    # L__J L__J  #   L__J L__J     o "},
};
// clang-format on

void big_numbers_load_tiles(page *target)
{
    for (uint8_t tile = 0; tile < 8; tile++) {
        page_set_glyph(target, tile, tiles[tile]);
    }
}

static uint8_t code_of(char name)
{
    for (uint8_t tile = 0; tile < 8; tile++) {
        if (tile_names[tile] == name) {
            return tile;
        }
    }
    return ' ';
}

uint8_t big_numbers_draw(page *target, uint8_t character, uint8_t width, uint8_t column, uint8_t columns)
{
    const bool is_digit = character >= '0' && character <= '9';
    if (!is_digit && character != '-' && character != ':' && character != '.') {
        return 0;
    }
    const uint8_t taken = is_digit ? (uint8_t)(width + 1) : 2;
    const unsigned sign = character == '-' ? 0 : character == ':' ? 1 : 2;
    const unsigned start = is_digit ? (character - (unsigned)'0') * taken : 10 * (width + 1U) + sign * taken;
    for (uint8_t row = 0; row < 4; row++) {
        for (unsigned part = 0; part < taken; part++) {
            target->cells[page_cell_at(row, (uint8_t)((column + part) % columns), columns)] =
                code_of(shapes[width == 4 ? 1 : 0][row][start + part]);
        }
    }
    return taken;
}
