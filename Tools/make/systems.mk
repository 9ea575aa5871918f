# What differs between the systems that host code is built for. The flavour "windows" is that of 'make windows'.

# The small code model needs no .refptr stubs, which the linker would merge by name between firmware and simulator.
WINDOWS_CFLAGS := -mcmodel=small -D__USE_MINGW_ANSI_STDIO=1 -DWIN32_LEAN_AND_MEAN -DUPANEL_NO_HTTP
# MinGW would check formats against Microsoft's printf, although it is given its own.
WINDOWS_FORMATS := '-Dformat(kind,text,first)=format(gnu_printf,text,first)'
FLAGS_windows := -O2 -g0 $(WINDOWS_CFLAGS) $(WINDOWS_FORMATS)

WINDOWS_SYSTEM_LIBS := $(addprefix -l,ws2_32 gdi32 winmm imm32 ole32 oleaut32 version uuid setupapi)
WINDOWS_STACK := -Wl,--stack,8388608
WINDOWS_CROSS ?= x86_64-w64-mingw32-

HOST_SYSTEM := $(if $(filter Windows_NT,$(OS)),Windows,$(shell uname -s))
ifeq ($(HOST_SYSTEM),Windows)
FLAGS_fast += $(WINDOWS_CFLAGS) $(WINDOWS_FORMATS)
FLAGS_checked := -Og $(WINDOWS_CFLAGS) $(WINDOWS_FORMATS)
WINDOWS_CROSS :=
else ifeq ($(HOST_SYSTEM),Darwin)
# Mach-O keeps zeroed globals and zeroed statics in two sections, and the markers of a restart enclose only one.
HOST_CFLAGS += -D_DARWIN_C_SOURCE -fno-zero-initialized-in-bss
endif
