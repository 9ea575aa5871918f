COLOUR_TESTS := $(wildcard $(ROOT)/Tests/colour/*.c)

# $(call colour_test,TIER,NAME,PANEL,DEFINES)
colour_test = $(call firmware_test,$(1),colour-$(2),$(3),$(COLOUR_TESTS),,$(4))

$(foreach panel,st7735-128x160 ssd1329-128x96 tft-96x72 s1d15g10-130x130 hx8347-320x240 st7637-128x128 ili9341-240x320,$(call colour_test,check,$(panel),$(panel)))
