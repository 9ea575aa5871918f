# The libraries that the simulator links.
ifeq ($(HOST_SYSTEM),Windows)
SIMULATOR_PACKAGES := sdl2 libpng zlib
SIMULATOR_LIBS = $(WINDOWS_STACK) -lSDL2 -lpng -lz -lgif $(WINDOWS_SYSTEM_LIBS)
else
SIMULATOR_PACKAGES := sdl2 libpng zlib libmicrohttpd
ONLY_IF_USED := -Wl,$(if $(filter Darwin,$(HOST_SYSTEM)),-dead_strip_dylibs,--as-needed)
SIMULATOR_LIBS = $(ONLY_IF_USED) $(call package_libs,$(SIMULATOR_PACKAGES)) -lgif -lm -pthread
endif
