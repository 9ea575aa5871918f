# KIND=bench: the library as the stm32f103 firmware compiles it, around the benchmark's own start-up. Links
# $(OUT)/image.elf and .bin, with BENCH_SOURCES beside the application.
CROSS ?= arm-none-eabi-
PORT := $(ROOT)/Hardware/STM32
IMAGE_CC := $(CROSS)gcc
IMAGE_AR := $(CROSS)ar
IMAGE_CFLAGS := -std=c11 -g -Os -mcpu=cortex-m3 -mthumb --specs=nano.specs -ffunction-sections -fdata-sections \
	-I$(PORT) -I$(PORT)/stm32f103 -I$(ROOT)/Tests

.PHONY: image
image: $(OUT)/image.bin

$(OUT)/image.elf: $(call image_objects,$(ROOT)/Tests/bench/start.c $(BENCH_SOURCES)) $(APP_OBJECTS) $(OUT)/libupanel.a \
		$(ROOT)/Tests/bench/image.ld
	$(IMAGE_CC) $(IMAGE_CFLAGS) -nostartfiles -T$(filter %.ld,$^) -Wl,--gc-sections,-n $(filter-out %.ld,$^) -o $@

$(OUT)/image.bin: $(OUT)/image.elf
	$(CROSS)objcopy -O binary $< $@
