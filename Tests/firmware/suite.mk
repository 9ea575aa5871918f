FIRMWARE_TESTS := $(ROOT)/Tests/firmware
IMAGES := $(TEST_OUT)/images
RUNNER := $(BUILD)/tools/upanel-run
firmware_script = python3 -B $(FIRMWARE_TESTS)/$(1).py

# $(IMAGES)/APP/PANEL/TARGET/built, where TARGET is host, a board, or a processor that the code is only compiled for.
image_app = $(abspath $(firstword $(wildcard $(addsuffix /$(word 1,$(1)),$(FIRMWARE_TESTS) $(ROOT)/Applications))))
image_settings_host := sim FLAVOUR=fast
image_settings_stm32f103 := board BOARD=stm32f103
image_settings_stm32f405 := board BOARD=stm32f405
image_settings_cortex-m0 := portable CROSS=arm-none-eabi- CPU_FLAGS='-mcpu=cortex-m0 -mthumb -Wcast-align'
image_settings_rv32 := portable CROSS=riscv64-unknown-elf- CPU_FLAGS='-march=rv32imc -mabi=ilp32 -Wcast-align'
image_settings_avr := portable CROSS=avr- CPU_FLAGS=-mmcu=atmega1284p
test_image = $(call image,$(firstword $(2)),$(@D),$(call image_app,$(1)),$(word 2,$(1)),$(wordlist 2,99,$(2)))
$(IMAGES)/%/built: $(BUILD)/obj/fast/libsim.a $(BUILD)/tools/uTaskerFileCreate FORCE | need-firmware
	@mkdir -p $(@D)
	+@$(call test_image,$(subst /, ,$*),$(image_settings_$(notdir $*))) >$@

# $(call images,APP,PANELS,TARGETS)
images = $(foreach panel,$(2),$(foreach target,$(3),$(IMAGES)/$(1)/$(panel)/$(target)/built))
EVERY_RUNNER := host stm32f103 stm32f405

CHARACTER_PANELS := hd44780-16x2 hd44780-20x4-8bit hd44780-40x4-writeonly hd44780-16x2-pcf8574
MONO_PANELS := t6963c-160x80 ks0108-128x64 st7565-128x64 ssd1306-128x64 ssd1306-128x64-i2c
PIXEL_PANELS := ssd1329-128x96 st7735-128x160 s1d15g10-130x130 hx8347-320x240 st7637-128x128 ili9341-240x320

# $(call same_glass_test,APP,PANELS,THOSE_FOR_MAKE_CHECK)
same_glass = $(call script_test,$(1),firmware-$(2)$(3),$(call firmware_script,same_glass) $(2) $(4),\
	$(RUNNER) $(call images,$(2),$(4),$(EVERY_RUNNER)))
same_glass_test = $(call same_glass,check,$(1),,$(3))$(call same_glass,all,$(1),-long,$(filter-out $(3),$(2)))
$(call same_glass_test,lcd_demo,$(CHARACTER_PANELS),hd44780-16x2 hd44780-16x2-pcf8574)
$(call same_glass_test,glcd_demo,$(MONO_PANELS) $(PIXEL_PANELS),t6963c-160x80 ks0108-128x64 ssd1306-128x64-i2c s1d15g10-130x130)
$(call same_glass_test,colour_demo,$(PIXEL_PANELS),hx8347-320x240)

EXERCISERS := $(call images,exerciser,ssd1306-128x64 hd44780-16x2-pcf8574,$(EVERY_RUNNER))
MISTAKES := $(call images,mistakes,ssd1306-128x64,stm32f103 stm32f405)
$(call script_test,check,firmware-port,$(call firmware_script,port),$(RUNNER) $(EXERCISERS))
$(call script_test,check,firmware-runner,$(call firmware_script,runner),$(BUILD)/tools-checked/upanel-run $(MISTAKES) $(EXERCISERS))
$(call script_test,check,firmware-boards,$(call firmware_script,boards),$(RUNNER) $(EXERCISERS) $(MISTAKES))
$(call script_test,check,firmware-units,$(call firmware_script,units),$(RUNNER) $(EXERCISERS))
$(call script_test,check,firmware-transfers,$(call firmware_script,transfers) quick,$(RUNNER) need-firmware)
$(call script_test,all,firmware-transfers-long,$(call firmware_script,transfers) all,$(RUNNER) need-firmware)
$(call script_test,check,firmware-dma,$(call firmware_script,dma),$(BUILD)/tools-checked/upanel-run $(EXERCISERS))
$(call script_test,check,firmware-first-contract,$(call firmware_script,first_contract))
$(call script_test,check,firmware-shapes,$(call firmware_script,shapes) quick,$(RUNNER) need-firmware)
$(call script_test,all,firmware-every-shape,$(call firmware_script,shapes) all,$(RUNNER) need-firmware)
$(call script_test,check,firmware-qemu,$(call firmware_script,qemu),$(EXERCISERS) $(MISTAKES) need-qemu)
$(call script_test,check,firmware-builds,$(call firmware_script,builds),$(RUNNER) $(BUILD)/obj/fast/libsim.a need-firmware)
$(call host_test,check,firmware-core,$(FIRMWARE_TESTS)/test_core.c $(ELF_CORE_SOURCES) $(ROOT)/Simulator/elf/image.c,\
	$$(UNICORN_LIBS),$(MISTAKES))

# Warnings are errors, so building is the test. These pairs reach every driver, bus and application. The AVR, with its
# 16-bit int, finds most.
portable = $(call images,lcd_demo,hd44780-40x4,$(1)) $(call images,lcd117,hd44780-20x4-pcf8574,$(1)) \
	$(call images,vt_term,st7565-128x64,$(1)) $(call images,lcdterm,st7735-128x160,$(1)) \
	$(call images,glcd_demo,t6963c-160x80 ks0108-128x64 sh1106-128x64-i2c st7920-128x64-serial s1d15g10-130x130,$(1)) \
	$(call images,colour_demo,ssd1329-128x96 hx8347-320x240 ili9488-240x320 tft-320x240,$(1))
OTHER_PROCESSORS := cortex-m0 rv32 avr
PORTABLE := $(call portable,avr) $(call images,gallery,ili9341-240x320,avr) \
	$(call images,lcdterm,st7735-128x160,cortex-m0 rv32)
PORTABLE_LONG := $(call portable,cortex-m0 rv32) $(call images,glcd_demo,ssd1306-128x64-i2c st7920-128x64 st7637-128x128 \
	ili9341-240x320 st7789-240x240-nocs gc9a01-240x240 st7796-240x320,$(OTHER_PROCESSORS)) \
	$(call images,gallery,hd44780-20x4 ssd1306-128x64 ssd1329-128x96,$(OTHER_PROCESSORS))
$(sort $(PORTABLE) $(PORTABLE_LONG)): | need-portable
$(call script_test,check,firmware-portable,$(call firmware_script,portable) $(PORTABLE),$(PORTABLE))
$(call script_test,all,firmware-portable-long,$(call firmware_script,portable) $(PORTABLE_LONG),$(PORTABLE_LONG))
