# KIND=board: cross-compiles for BOARD, and links $(OUT)/firmware.elf, .bin and .hex.
#   STACK_BYTES  the least RAM that must be left for the stack
#   OPTIMISE     the compiler's optimisation flags
CROSS ?= arm-none-eabi-
STACK_BYTES ?= 1440
OPTIMISE ?= -Os

PORT := $(ROOT)/Hardware/STM32
CHIP := $(PORT)/$(BOARD)
include $(CHIP)/chip.mk

IMAGE_CC := $(CROSS)gcc
LTO := $(findstring -flto,$(OPTIMISE) $(DEFINES))
IMAGE_AR := $(CROSS)$(if $(LTO),gcc-)ar
IMAGE_CFLAGS := -std=c11 -g $(OPTIMISE) -mcpu=$(CHIP_CPU) -mthumb -mfloat-abi=soft --specs=nano.specs \
	-ffunction-sections -fdata-sections -DHW_RAM_BYTES=$(CHIP_RAM_BYTES) -I$(PORT) -I$(CHIP)

# The drivers form an archive, so that one which is never called brings no interrupt handler with it. With LTO
# the C library asks for libc.c too late to get it from there.
ALWAYS_LINKED := $(call image_objects,$(PORT)/startup.c $(PORT)/image_description.c $(ROOT)/Hardware/board_description.c \
	$(ROOT)/Tools/firmware/size_facts.c $(if $(LTO),$(PORT)/libc.c))
WIRING_CHECK := $(call image_objects,$(PORT)/wiring_check.c)
DRIVERS := $(filter-out $(ALWAYS_LINKED) $(WIRING_CHECK),$(call image_objects,$(wildcard $(PORT)/*.c $(CHIP)/*.c)))
SCRIPTS := $(CHIP)/memory.ld $(PORT)/sections.ld

LARGE_PANELS = $(shell awk '$$2 == "PANEL_CHIP_NAME" { gsub(/"/, ""); name = $$3 } $$2 == "PANEL_USUAL_WIDTH" { width = $$3 } \
	$$2 == "PANEL_USUAL_HEIGHT" && $$3 >= 320 { print "PANEL=" name "-" width "x" $$3 }' $(ROOT)/uGLCDLIB/controllers/*.h)

# Its message comes alone, and not among the errors that follow from the same cause.
$(WIRING_CHECK): private OBJECT_FLAGS = -fno-lto -Wno-error=attribute-warning -fno-diagnostics-show-caret \
	-ftrack-macro-expansion=0 -DPANELS_INSTEAD='$(LARGE_PANELS)'
$(APP_OBJECTS) $(ALWAYS_LINKED) $(DRIVERS) $(call image_objects,$(LIBRARY_SOURCES)): | $(WIRING_CHECK)

$(OUT)/libport.a: $(DRIVERS)
	rm -f $@ && $(IMAGE_AR) rcs $@ $^

# The port comes again after the C library, so that its libc.o wins over the stubs in libnosys.
$(OUT)/linked.elf: $(ALWAYS_LINKED) $(APP_OBJECTS) $(OUT)/libupanel.a $(OUT)/libport.a $(SCRIPTS)
	rm -f $(OUT)/firmware.elf $(OUT)/firmware.bin $(OUT)/firmware.hex
	$(IMAGE_CC) $(IMAGE_CFLAGS) -nostartfiles $(addprefix -T,$(SCRIPTS)) -Wl,--gc-sections,--no-check-sections,-n \
		-Wl,-Map=$(OUT)/firmware.map $(filter %.o,$^) -Wl,--start-group $(filter %.a,$^) -lm -lc_nano \
		$(OUT)/libport.a -lnosys -Wl,--end-group -o $@

.PHONY: image
image: $(OUT)/linked.elf
	CROSS=$(CROSS) sh $(ROOT)/Tools/firmware/sizes.sh $< $(BOARD) $(STACK_BYTES) $(OUT)/firmware.map $(APP_DIR) $(OUT)/generated || \
		{ rm -f $(OUT)/firmware.[ebh]??; exit 1; }
	NM=$(CROSS)nm sh $(ROOT)/Tools/firmware/pins.sh $< $(APP_DIR) || { rm -f $(OUT)/firmware.[ebh]??; exit 1; }
	cmp -s $< $(OUT)/firmware.elf || cp $< $(OUT)/firmware.elf
	$(CROSS)objcopy -O binary --gap-fill 0xff $< $(OUT)/firmware.bin
	$(CROSS)objcopy -O ihex $< $(OUT)/firmware.hex
