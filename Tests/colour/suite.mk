# One program for each panel holds the mono groups of Tests/glcd and the colour groups.
COLOUR_TESTS := $(GLCD_TESTS) $(wildcard $(ROOT)/Tests/colour/*.c)
NATIVE_GROUPS := colour emulation panel
COLOUR_GROUPS := random drawing blinking events $(NATIVE_GROUPS)

# $(call colour_quick,PANEL,ROUNDS), under the sanitizers.
colour_quick = $(call firmware_program,checked,colour-$(1),$(1),$(COLOUR_TESTS),,-DWITH_COLOUR_TESTS)$\
	$(call script_test,test,colour-$(1),env UPANEL_ROUNDS=$(2) $(TEST_OUT)/colour-$(1)/test random $(NATIVE_GROUPS),$\
	$(TEST_OUT)/colour-$(1)/test)
$(call colour_quick,st7735-128x160,20)
$(call colour_quick,ssd1329-128x96,20)
$(call colour_quick,tft-96x72,20)

# $(call colour_rounds,NAME,PANEL,ROUNDS,GROUPS,DEFINES). Those of SHORT_COLOURS also have a short pass in make check.
SHORT_COLOURS := s1d15g10-mounted st7637-128x128 hx8347-lean ili9341-240x320 st7735-80x160-greentab st7735-lean \
	ssd1329-copy st7735-80x160-refresh
colour_rounds = $(call $(if $(filter $(1),$(SHORT_COLOURS)),many,long)_rounds,colours-$(1),$(2),$(COLOUR_TESTS),$(3),$(4),$\
	-DWITH_COLOUR_TESTS $(5))
$(foreach panel,ssd1329-128x96 st7735-128x160 s1d15g10-130x130 st7637-128x128,\
	$(call colour_rounds,$(panel),$(panel),300,$(COLOUR_GROUPS)))
$(foreach panel,hx8347-320x240 ili9341-240x320 tft-320x240 tft-480x272 ssd1329-96x96 ssd1329-128x128 \
	st7735-128x160-redtab st7735-128x160-greentab st7735-128x128 st7735-128x128-redtab st7735-80x160 \
	st7735-80x160-greentab st7735-132x162 s1d15g10-132x132,\
	$(call colour_rounds,$(panel),$(panel),40,$(COLOUR_GROUPS)))
$(call colour_rounds,tft-1280x800,tft-1280x800,8,random colour)

# Settings at their limits: no glass copy, the least burst, odd sizes, a mono picture that is not the glass's size.
$(call colour_rounds,st7735-lean,st7735-67x45,40,random $(NATIVE_GROUPS),-DGLCD_GLASS_COPY=0 -DMAX_GLCD_WRITE_BURST=1)
$(call colour_rounds,s1d15g10-lean,s1d15g10-67x45,40,random $(NATIVE_GROUPS),-DMAX_GLCD_WRITE_BURST=2 -DGLCD_X=61 -DGLCD_Y=70)
$(call colour_rounds,hx8347-lean,hx8347-99x71,40,random $(NATIVE_GROUPS),-DGLCD_GLASS_COPY=0 -DMAX_GLCD_WRITE_BURST=3)
$(call colour_rounds,ssd1329-lean,ssd1329-99x71,40,random $(NATIVE_GROUPS),$\
	-DGLCD_GLASS_COPY=0 -DMAX_GLCD_WRITE_BURST=1 -DGLCD_X=61 -DGLCD_Y=45)
$(foreach burst,2 3 100 65535,$(foreach panel,st7735-67x45 ili9488-67x45 ssd1329-99x71,\
	$(call colour_rounds,$(panel)-burst-$(burst),$(panel),40,random $(NATIVE_GROUPS),-DMAX_GLCD_WRITE_BURST=$(burst))))
$(foreach panel,st7735-128x160 ili9488-67x45 ssd1329-128x96,\
	$(call colour_rounds,$(panel)-polled,$(panel),40,random $(NATIVE_GROUPS),-DGLCD_BACKGROUND_TRANSFERS=0))
$(call colour_rounds,ssd1329-copy,ssd1329-127x95,100,$(NATIVE_GROUPS),-DGLCD_GREY_COPY=1 -DPANEL_ROTATION=3 -DPANEL_MIRRORED=1)
$(call colour_rounds,s1d15g10-mounted,s1d15g10-129x131,40,$(NATIVE_GROUPS),$\
	-DPANEL_ROTATION=1 -DPANEL_MIRRORED=1 -DMAX_GLCD_WRITE_BURST=1000)
$(call colour_rounds,st7735-mounted,st7735-128x128,40,$(NATIVE_GROUPS),-DPANEL_ROTATION=1 -DPANEL_MIRRORED=1)

$(foreach panel,ssd1329-128x96 st7735-80x160 s1d15g10-64x48 hx8347-64x48 st7637-64x48 ili9341-64x48,\
	$(call colour_rounds,$(panel)-refresh,$(panel),20,refresh faults,-DLCD_REFRESH_PERIOD=SEC))

# Images for the STM32F103, each named <application>_<panel>.
COLOUR_APP_strain := Tests/colour/strain
COLOUR_APP_demo := Applications/colour_demo
COLOUR_APP_mono := Applications/glcd_demo
COLOUR_IMAGES := $(addprefix strain_,st7735-128x160 ssd1329-128x96 hx8347-320x240) demo_st7735-128x160 \
	demo_ssd1329-128x96 mono_ili9341-240x320
colour_image_word = $(word $(1),$(subst _, ,$*))
$(TEST_OUT)/colour-images/%/firmware.elf: $(BUILD)/tools/uTaskerFileCreate FORCE | need-firmware
	+@$(call image,board,$(@D),$(abspath $(ROOT)/$(COLOUR_APP_$(call colour_image_word,1))),$(call colour_image_word,2),BOARD=stm32f103)
$(call script_test,all,colours-on-target,python3 Tests/colour/on_target.py,$\
	$(BUILD)/tools/upanel-run $(COLOUR_IMAGES:%=$(TEST_OUT)/colour-images/%/firmware.elf))

$(foreach panel,st7735-80x160 ssd1329-96x96,$(call checked_sim,colour_demo-$(panel),Applications/colour_demo,$(panel))$\
	$(call script_test,$(if $(filter st7735%,$(panel)),check,all),colours-demo-$(panel),python3 Tests/colour/tour.py $(TEST_OUT)/sims/colour_demo-$(panel)/sim,$\
	$(TEST_OUT)/sims/colour_demo-$(panel)/sim))
