/* Usage: freetype_glyphs FONT SIZE mono|full|light|none. Prints FreeType's own rendering of ASCII, a line each: the
 * code, advance, left, top and width, and then the pixels from 0 to 255. */
#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_DRIVER_H
#include FT_MODULE_H

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv)
{
    const FT_UInt interpreter = TT_INTERPRETER_VERSION_35;
    FT_Library library;
    FT_Face face;
    if (argc != 4 || FT_Init_FreeType(&library) != 0 ||
        FT_Property_Set(library, "truetype", "interpreter-version", &interpreter) != 0 ||
        FT_New_Face(library, argv[1], 0, &face) != 0 ||
        FT_Set_Pixel_Sizes(face, 0, (FT_UInt)strtol(argv[2], NULL, 10)) != 0) {
        return EXIT_FAILURE;
    }
    const bool is_mono = strcmp(argv[3], "mono") == 0;
    const long hinting = is_mono                         ? FT_LOAD_TARGET_MONO
                         : strcmp(argv[3], "light") == 0 ? FT_LOAD_TARGET_LIGHT
                         : strcmp(argv[3], "none") == 0  ? FT_LOAD_NO_HINTING
                                                         : FT_LOAD_DEFAULT;
    for (unsigned code = ' '; code <= '~' && FT_Load_Char(face, code, (FT_Int32)(hinting | FT_LOAD_RENDER)) == 0;
         code++) {
        const FT_Bitmap *bitmap = &face->glyph->bitmap;
        printf("%u %ld %d %d %u", code, (face->glyph->advance.x + 32) / 64, face->glyph->bitmap_left,
               face->glyph->bitmap_top, bitmap->width);
        for (unsigned dot = 0; dot < bitmap->rows * bitmap->width; dot++) {
            const unsigned char *row = bitmap->buffer + (size_t)(dot / bitmap->width) * (size_t)bitmap->pitch;
            const unsigned x = dot % bitmap->width;
            printf(" %d", is_mono ? (row[x / 8] >> (7 - x % 8) & 1) * 255 : row[x]);
        }
        putchar('\n');
    }
    return FT_Done_FreeType(library);
}
