/* Lettering drawn with a round pen, as a circuit board's is, so that it is smooth at any size. */
#include <math.h>
#include <string.h>

#include "view/canvas.h"

#define STEP_ACROSS 0.9F
#define ADVANCE 5.6F
#define MISSING "0040460600"

/* Each glyph is strokes between spaces, and each stroke is points of two digits: x 0..4, and y from 0, the top of a
 * capital, through 6, the baseline, to 8. */
// clang-format off
static const char *const ascii[] = {
    [' '] = "", ['!'] = "2024 2626", ['"'] = "1012 3032", ['#'] = "1016 3036 0242 0444",
    ['$'] = "411102133344453505 2027", ['%'] = "0640 0111 3545", ['&'] = "4612112031320405162644", ['\''] = "2022",
    ['('] = "30212536", [')'] = "10212516", ['*'] = "2125 0244 0442", ['+'] = "2125 0343", [','] = "252617",
    ['-'] = "1333", ['.'] = "2626", ['/'] = "0640", ['0'] = "103041453616050110 1432", ['1'] = "112026 1636",
    ['2'] = "01103041420646", ['3'] = "01103041423323 334445361605", ['4'] = "36300444", ['5'] = "400002324345361605",
    ['6'] = "30100105163645443303", ['7'] = "004016", ['8'] = "103041423313020110 1304051636454433",
    ['9'] = "16364541301001021343", [':'] = "2222 2626", [';'] = "2222 252617", ['<'] = "410345", ['='] = "0242 0444",
    ['>'] = "014305", ['?'] = "01103041422324 2626", ['@'] = "361605011030414424 2242 2224", ['A'] = "062046 1434",
    ['B'] = "06003041423303 3344453606", ['C'] = "4130100105163645", ['D'] = "06003041453606",
    ['E'] = "40000646 0333", ['F'] = "400006 0333", ['G'] = "41301001051636454323", ['H'] = "0006 4046 0343",
    ['I'] = "1030 2026 1636", ['J'] = "3035261605", ['K'] = "0006 4004 1346", ['L'] = "000646", ['M'] = "0600234046",
    ['N'] = "06004640", ['O'] = "103041453616050110", ['P'] = "06003041423303", ['Q'] = "103041453616050110 2447",
    ['R'] = "06003041423303 2346", ['S'] = "413010010213334445361605", ['T'] = "0040 2026", ['U'] = "000516364540",
    ['V'] = "002640", ['W'] = "0016223640", ['X'] = "0046 4006", ['Y'] = "002340 2326", ['Z'] = "00400646",
    ['['] = "30101737", ['\\'] = "0046", [']'] = "10303717", ['^'] = "122032", ['_'] = "0747", ['`'] = "1021",
    ['a'] = "12324346 441405163645", ['b'] = "0006 0312324345361605", ['c'] = "42120305163646",
    ['d'] = "4046 4332120305163645", ['e'] = "04444332120305163636", ['f'] = "40302126 1242",
    ['g'] = "42473818 4332120305163645", ['h'] = "0006 0312324346", ['i'] = "122226 1636 2020",
    ['j'] = "2232372818 3030", ['k'] = "0006 3205 1446", ['l'] = "1020253646", ['m'] = "0602 03122326 23324346",
    ['n'] = "0206 0312324346", ['o'] = "123243453616050312", ['p'] = "0208 0312324345361605",
    ['q'] = "4248 4332120305163645", ['r'] = "1216 14233242", ['s'] = "4212031434453606", ['t'] = "10152646 0242",
    ['u'] = "0205163645 4246", ['v'] = "022642", ['w'] = "0216233642", ['x'] = "0246 4206", ['y'] = "0226 421808",
    ['z'] = "02420646", ['{'] = "30212213242637", ['|'] = "2027", ['}'] = "10212233242617", ['~'] = "03123443",
};
// clang-format on

static const struct {
    const char *utf8, *strokes;
} others[] = {
    {"\u00b5", "0208 05163645 4246"}, {"\u00b0", "2031221120"},  {"\u2190", "4303 210325"},
    {"\u2191", "2620 022042"},        {"\u2192", "0343 214325"}, {"\u2193", "2026 042644"},
};

static const char *next_glyph(const char **text)
{
    const char *start = (*text)++;
    if (*start >= ' ' && *start <= '~') {
        return ascii[(unsigned char)*start];
    }
    while (((unsigned char)**text & 0xc0U) == 0x80U) {
        (*text)++;
    }
    for (size_t i = 0; i < sizeof others / sizeof others[0]; i++) {
        if (strncmp(start, others[i].utf8, strlen(others[i].utf8)) == 0) {
            return others[i].strokes;
        }
    }
    return MISSING;
}

static void draw_glyph(const canvas *on, float left, float top, float size, const char *strokes, uint32_t colour)
{
    const float pen = fmaxf(0.8F * size, 0.9F);
    float from_x = 0;
    float from_y = 0;
    bool down = false;
    while (*strokes != '\0') {
        if (*strokes == ' ') {
            down = false;
            strokes++;
            continue;
        }
        const float x = left + (0.5F + (float)(strokes[0] - '0') * STEP_ACROSS) * size;
        const float y = top + (0.5F + (float)(strokes[1] - '0')) * size;
        if (down) {
            canvas_line(on, from_x, from_y, x, y, x == from_x && y == from_y ? 1.3F * pen : pen, colour);
        }
        from_x = x;
        from_y = y;
        down = true;
        strokes += 2;
    }
}

void canvas_text(const canvas *on, float x, float y, float size, const char *text, uint32_t colour)
{
    for (int i = 0; *text != '\0'; i++) {
        draw_glyph(on, x + (float)i * ADVANCE * size, y, size, next_glyph(&text), colour);
    }
}

float canvas_text_width(const char *text, float size)
{
    int count = 0;
    for (; *text != '\0'; count++) {
        next_glyph(&text);
    }
    return count == 0 ? 0 : ((float)count * ADVANCE - 1) * size;
}

void canvas_label(const canvas *on, float x, float y, float size, float room, const char *text, uint32_t colour)
{
    size = fminf(size, room / fmaxf(canvas_text_width(text, 1), 1));
    canvas_text(on, x - canvas_text_width(text, size) / 2, y - 3.5F * size, size, text, colour);
}
