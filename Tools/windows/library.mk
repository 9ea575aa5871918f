# Runs in the unpacked source package PACKAGE, and installs a static library for Windows two folders up.
.DEFAULT_GOAL := $(PACKAGE)
.PHONY: $(PACKAGE)
COMPILER := $(WINDOWS_CROSS)gcc
OPTIMISE := -O1 -w -pipe

%.o: %.c
	$(COMPILER) $(OPTIMISE) $(FLAGS) -c $< -o $@

objects = $(patsubst %.c,%.o,$(wildcard $(1)))

# $(call install,LIBRARY,OBJECTS,HEADERS)
install = rm -f ../../lib/lib$(1).a && $(WINDOWS_CROSS)ar rcs ../../lib/lib$(1).a $(2) && cp -R $(3) ../../include

# SDL's and FreeType's own builds would take longer to configure than these take to compile.
SDL_FOLDERS := . atomic audio audio/winmm core/windows cpuinfo events file libm loadso/windows locale locale/windows \
	render stdlib thread thread/windows timer timer/windows video video/dummy video/windows video/yuv2rgb
SDL_OBJECTS := $(call objects,$(SDL_FOLDERS:%=src/%/*.c) src/thread/generic/SDL_syscond.c)
# DYNAPI_NEEDS_DLOPEN turns off the table of entry points, which would need every part of SDL.
libsdl2: FLAGS := -Iinclude -DDYNAPI_NEEDS_DLOPEN -DHAVE_LIBC -DSDL_DISABLE_IMMINTRIN_H
libsdl2: $(SDL_OBJECTS)
	$(call install,SDL2,$^,include/*.h)
$(SDL_OBJECTS): chosen
chosen:
	cat "$$RECIPES/sdl_choices.h" >>include/SDL_config_windows.h && touch $@

FREETYPE_PARTS := $(addprefix base/ft,base bbox bdf bitmap debug glyph init mm system) autofit/autofit bdf/bdf cff/cff \
	cid/type1cid gzip/ftgzip lzw/ftlzw pcf/pcf pfr/pfr psaux/psaux pshinter/pshinter psnames/psnames raster/raster \
	sdf/sdf sfnt/sfnt smooth/smooth svg/svg truetype/truetype type1/type1 type42/type42 winfonts/winfnt
freetype: FLAGS := -Iinclude -DFT2_BUILD_LIBRARY -DFT_CONFIG_OPTION_SYSTEM_ZLIB
freetype: $(call objects,$(FREETYPE_PARTS:%=src/%.c))
	$(call install,freetype,$^,include/*)

PNG_OBJECTS := $(filter-out pngtest.o,$(call objects,png*.c))
libpng1.6: $(PNG_OBJECTS)
	$(call install,png,$^,png.h pngconf.h pnglibconf.h)
$(PNG_OBJECTS): pnglibconf.h
pnglibconf.h:
	cp scripts/pnglibconf.h.prebuilt $@

giflib: $(call objects,?gif_lib.c gif_err.c gif_hash.c gifalloc.c openbsd-reallocarray.c quantize.c)
	$(call install,gif,$^,gif_lib.h)

libjpeg-turbo:
	cmake -S . -B out -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_SYSTEM_PROCESSOR=AMD64 -DCMAKE_C_COMPILER=$(COMPILER) \
		-DCMAKE_BUILD_TYPE=None -DCMAKE_C_FLAGS='$(OPTIMISE)' -DENABLE_SHARED=OFF -DWITH_SIMD=OFF -DWITH_TURBOJPEG=OFF \
		-DCMAKE_INSTALL_PREFIX=/unused -G 'Unix Makefiles'
	$(MAKE) -C out jpeg-static
	cp out/libjpeg.a ../../lib
	cp out/jconfig.h $$(find . -name jerror.h -o -name jmorecfg.h -o -name jpeglib.h) ../../include
