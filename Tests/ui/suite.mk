UI_TESTS := $(wildcard $(ROOT)/Tests/ui/*.c)
$(call firmware_test,test,ui-character,hd44780-20x4,$(UI_TESTS))
$(call firmware_test,check,ui-mono,ssd1306-128x64,$(UI_TESTS))
$(call firmware_test,check,ui-colour,st7735-128x128,$(UI_TESTS))
$(call script_test,check,ui-manual,python3 -B Tests/ui/manual.py,need-compiler)
$(call script_test,all,ui-manual-long,python3 -B Tests/ui/manual.py --run,$(BUILD)/obj/fast/libsim.a)

# $(call gallery_test,TIER,SUFFIX,PANELS)
gallery_test = $(call script_test,$(1),ui-gallery$(2),python3 -B Tests/ui/gallery.py $(3),\
	$(RUNNER) $(call images,gallery,$(3),stm32f103))
$(call gallery_test,check,,ili9341-240x320)
$(call gallery_test,all,-long,hd44780-16x1 hd44780-40x4-cyrillic ssd1306-128x32 ks0108-128x64 gc9a01-240x240 st7796-320x480)

HELP += 'widget-pictures|remake the pictures of docs/widgets.md'
.PHONY: widget-pictures
widget-pictures: $(BUILD)/obj/fast/libsim.a
	+@BUILD=$(abspath $(BUILD)) python3 -B Tests/ui/manual.py --run --write
