# The libraries that the simulator links.
SIMULATOR_PACKAGES := sdl2 libpng zlib libmicrohttpd
SIMULATOR_LIBS = -Wl,--as-needed $(call package_libs,$(SIMULATOR_PACKAGES)) -lgif -lm -pthread
