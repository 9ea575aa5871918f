/* Internal: a glyph of a smooth font, as docs/formats.md lays it out. upanel-font writes it. */
#ifndef UPANEL_TEXT_GLYPH_RECORD_H
#define UPANEL_TEXT_GLYPH_RECORD_H

enum {
    RECORD_ADVANCE,
    RECORD_LEFT, /* signed */
    RECORD_TOP,  /* plus RECORD_TOP_BIAS */
    RECORD_WIDTH,
    RECORD_HEIGHT,
    RECORD_CLASS,      /* by which the glyph before it looks up their kerning; 0 for none */
    RECORD_PAIR_COUNT, /* each is a class, in rising order, and a signed change to the advance */
    RECORD_PAIRS,      /* and after those, the pixels */
};

#define RECORD_TOP_BIAS 32

#endif
