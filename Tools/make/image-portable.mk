# KIND=portable: compiles the library and the application for any processor, against Hardware/generic, and links nothing.
#   CROSS       the prefix of the compiler's name
#   CPU_FLAGS   what picks the processor
IMAGE_CC := $(CROSS)gcc
IMAGE_AR := $(CROSS)ar
IMAGE_CFLAGS := -std=c11 -Os -ffreestanding $(CPU_FLAGS) -I$(ROOT)/Hardware/generic

.PHONY: image
image: $(APP_OBJECTS) $(OUT)/libupanel.a
