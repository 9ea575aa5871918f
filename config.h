/* The user's choices. An application overrides any of them in its own app_config.h; docs/settings.md explains each. */
#ifndef UPANEL_CONFIG_H
#define UPANEL_CONFIG_H

#if defined(__has_include)
#if __has_include("app_config.h")
#include "app_config.h"
#endif
#elif defined(UPANEL_HAS_APP_CONFIG)
#include "app_config.h"
#endif

/* ---- Display. PANEL= on the make command line wins over these. docs/settings.md says which panel each gives. ---- */

// #define PANEL_CONTROLLER PANEL_<NAME> /* any that 'make help' lists, with PANEL_WIDTH and PANEL_HEIGHT */
// #define SUPPORT_LCD                   /* a character panel, sized by LCD_CHARACTERS and LCD_LINES */
// #define SUPPORT_GLCD /* the default graphic panel, sized by GLCD_X and GLCD_Y; the guide's switches choose others */

// #define PANEL_ROTATION 1 /* quarter turns clockwise of the picture, on any graphic panel */

// #define BIG_PIXEL                          /* the simulator shows the panel at double size */
// #define LCD_PIXEL_COLOUR RGB(255, 255, 255) /* the three colours default to the panel's usual look */
// #define LCD_ON_COLOUR RGB(0, 0, 255)
// #define LCD_OFF_COLOUR RGB(0, 0, 70)

#ifndef LCD_PARTNER_TASK
#define LCD_PARTNER_TASK TASK_APPLICATION /* hears E_LCD_INITIALISED and E_LCD_ERROR */
#endif
#ifndef MAX_TEXT_LENGTH
#define MAX_TEXT_LENGTH 64 /* bytes of text in one GLCD command */
#endif
#ifndef MAX_BLINKING_OBJECTS
#define MAX_BLINKING_OBJECTS 8 /* 0 removes blinking */
#endif
#ifndef LCD_REFRESH_PERIOD
#define LCD_REFRESH_PERIOD 0 /* ticks between full rewrites, for faults the wiring cannot detect; 0 is never */
#endif
// #define VIEW_LIST_BYTES 3072 /* room for the drawing calls of a view */
// #define GLCD_BACKGROUND_TRANSFERS 0 /* the processor sends every byte, and no DMA is linked */
// #define GLCD_GLASS_COPY 0 /* gives back the RAM of the second pixel buffer */

/* ---- Fonts. Naming any of them selects just those. ---- */

#if !defined(EN_FIVE_DOT) && !defined(EN_FIVE_DOT_FIX) && !defined(EN_SIX_DOT) && !defined(EN_SIX_DOT_FIX) &&          \
    !defined(EN_SEVEN_DOT) && !defined(EN_CHAR_LCD_DOT) && !defined(EN_NINE_DOT) && !defined(EN_TEN_DOT) &&            \
    !defined(EN_FIFTEEN_DOT) && !defined(EN_EIGHTEEN_DOT) && !defined(GLCD_NO_BUILT_IN_FONTS)
#define EN_FIVE_DOT
#define EN_FIVE_DOT_FIX
#define EN_SIX_DOT
#define EN_SIX_DOT_FIX
#define EN_SEVEN_DOT
#define EN_CHAR_LCD_DOT
#define EN_NINE_DOT
#define EN_TEN_DOT
#define EN_FIFTEEN_DOT
#define EN_EIGHTEEN_DOT
#endif
// #define GLCD_FONT_LATIN1   /* adds U+00A0..U+00FF to the built-in fonts */
// #define GLCD_FONT_CYRILLIC /* adds U+0400..U+045F */
#ifndef MAX_USER_FONTS
#define MAX_USER_FONTS 8
#endif

/* ---- Kernel ---- */

#ifndef _TICK_RESOLUTION
#define _TICK_RESOLUTION 1000 /* microseconds */
#endif
#ifndef OUR_HEAP_SIZE
#define OUR_HEAP_SIZE 7168 /* bytes for tasks, queues and uMalloc */
#endif
#ifndef TIMER_QUANTITY
#define TIMER_QUANTITY 16 /* global timers; they cost nothing until one is used */
#endif
#ifndef UTASKER_STATISTICS
#define UTASKER_STATISTICS 1
#endif
#ifndef PARAMETER_PAGES
#define PARAMETER_PAGES 2 /* flash pages that saved settings rotate through; more of them wear more slowly */
#endif
// #define DATA_FLASH_PAGES 2 /* gives back 14 KiB of the F103's flash; saved settings need two pages */
#ifndef WATCHDOG_TIMEOUT_MS
#define WATCHDOG_TIMEOUT_MS 2000
#endif

#endif
