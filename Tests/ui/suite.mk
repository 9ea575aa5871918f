UI_TESTS := $(wildcard $(ROOT)/Tests/ui/*.c)
$(call firmware_test,test,ui-character,hd44780-20x4,$(UI_TESTS))
$(call firmware_test,check,ui-mono,ssd1306-128x64,$(UI_TESTS))
$(call firmware_test,check,ui-colour,st7735-128x128,$(UI_TESTS))
$(call script_test,check,ui-manual,python3 -B Tests/ui/manual.py,$(BUILD)/obj/fast/libsim.a)

HELP += 'widget-pictures|remake the pictures of docs/widgets.md'
.PHONY: widget-pictures
widget-pictures: $(BUILD)/obj/fast/libsim.a
	+@BUILD=$(abspath $(BUILD)) python3 -B Tests/ui/manual.py --write
