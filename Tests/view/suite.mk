# One program for each panel holds every group of Tests/view; main.c lists them. UPANEL_ROUNDS counts random views.
VIEW_TESTS := $(wildcard $(ROOT)/Tests/display/*.c $(ROOT)/Tests/view/*.c)
VIEW_GROUPS := frames random shapes text

# $(call view_rounds,TIER,NAME,PANEL,ROUNDS,DEFINES): on the host, and in the tier "test" under the sanitizers.
view_program = $(call firmware_program,$(if $(filter test,$(1)),checked,fast),view-$(2),$(3),$(VIEW_TESTS),,$(5))
view_rounds = $(call view_program,$(1),$(2),$(3),$(4),$(5))$\
	$(call script_test,$(1),view-$(2),env UPANEL_ROUNDS=$(4) $(TEST_OUT)/view-$(2)/test $(VIEW_GROUPS),$(TEST_OUT)/view-$(2)/test)

# $(call view_twice,TIER,NAME,PANEL,ROUNDS,DEFINES): on the host, and then as many views again from an STM32F103 ELF.
define view_image_rule
$(TEST_OUT)/view-$(1)/elf/firmware.elf: FORCE | need-firmware
	+@$$(call image,board,$$(@D),$(abspath $(ROOT)/Tests/view/target),$(2),BOARD=stm32f103 DEFINES='$(TEST_FLAGS) $(3)')
endef
view_twice = $(call view_program,$(1),$(2),$(3),$(4),$(5))$(eval $(call view_image_rule,$(2),$(3),$(5)))$\
	$(call script_test,$(1),view-$(2),env UPANEL_ROUNDS=$(4) python3 Tests/view/on_target.py $(TEST_OUT)/view-$(2)/test $\
	$(TEST_OUT)/view-$(2)/elf/firmware.elf $(VIEW_GROUPS),$\
	$(TEST_OUT)/view-$(2)/test $(TEST_OUT)/view-$(2)/elf/firmware.elf $(BUILD)/tools/upanel-run)
view_mounted = -DPANEL_ROTATION=$(1) -DPANEL_MIRRORED=$(2)

$(call view_rounds,test,quick,st7735-67x49,3)

$(call view_twice,check,colour,st7789-70x50,8)
$(call view_rounds,check,grey,ssd1329-65x67,16,$(call view_mounted,1,1))
$(call view_rounds,check,columns,ssd1306-128x64,16)
$(call view_rounds,check,rows,t6963c-61x67-fs6,16,$(call view_mounted,3,0) -DGLCD_GLASS_COPY=0)

# Faults in mid-frame, where the chip tells of them and where only a refresh mends them.
$(call firmware_test,check,view-characters,hd44780-20x4,$(wildcard $(ROOT)/Tests/display/*.c) $(addprefix $(ROOT)/Tests/view/,main.c test_frames.c))
view_faults = $(call view_program,$(1),$(2),$(3),,$(4))$(call script_test,$(1),view-$(2),$(TEST_OUT)/view-$(2)/test frames faults,$(TEST_OUT)/view-$(2)/test)
$(call view_faults,check,faults-colour,st7735-67x49,-DLCD_REFRESH_PERIOD=SEC)
$(call view_faults,all,faults-grey,ssd1329-99x71,-DLCD_REFRESH_PERIOD=SEC)
$(call view_faults,all,faults-mono,ks0108-128x64)

# Grey and colour panels take every rotation at run time. A mono panel needs a build for each.
$(foreach panel,ssd1306-128x64 t6963c-131x67 ssd1329-127x95 st7735-128x160,$(call view_twice,all,$(panel)-elf,$(panel),100))
$(foreach turns,1 2 3,$(call view_twice,all,turned-$(turns)-elf,st7565-69x64,30,$(call view_mounted,$(turns),0)))
$(call view_twice,all,ili9341-240x320-elf,ili9341-240x320,16)
$(foreach panel,ssd1329-66x50 ssd1329-67x49 st7735-67x49 s1d15g10-67x49 st7637-64x48 hx8347-67x49 ili9341-64x48 st7789-64x48 \
	gc9a01-64x64 st7796-64x48 ili9488-67x49 tft-96x72,$(call view_rounds,all,$(panel),$(panel),200))
$(foreach panel,ssd1329-67x65 st7735-65x67 s1d15g10-65x67,\
	$(call view_rounds,all,$(panel)-mirrored,$(panel),200,$(call view_mounted,3,1)))
$(foreach panel,ks0108-128x64 st7920-128x64 sh1106-128x64-i2c,$(call view_rounds,all,$(panel),$(panel),100))
$(foreach panel,t6963c-67x65-fs6 st7565-69x64,$(foreach turns,0 1 2 3,\
	$(call view_rounds,all,$(panel)-r$(turns),$(panel),200,$\
	$(call view_mounted,$(turns),$(if $(filter 1 2,$(turns)),1,0)) -DGLCD_GLASS_COPY=$(if $(filter 0 1,$(turns)),0,1))))
$(call view_rounds,all,short-list,st7735-67x49,200,-DVIEW_LIST_BYTES=1024 -DMAX_GLCD_WRITE_BURST=3)
$(call view_rounds,all,tft-480x272,tft-480x272,16)
