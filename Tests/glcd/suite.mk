$(call firmware_test,test,glcd-t6963c,t6963c-160x80,$(GLCD_TESTS))
$(call firmware_test,test,glcd-ks0108,ks0108-128x64,$(GLCD_TESTS))

DRAWING_GROUPS := random drawing blinking events
drawing_rounds = $(call many_rounds,glcd-$(1),$(2),$(GLCD_TESTS),$(3),$(DRAWING_GROUPS),$(4))
$(call drawing_rounds,t6963c-160x80,t6963c-160x80,2000)
$(call drawing_rounds,ks0108-128x64,ks0108-128x64,2000)
$(foreach panel,t6963c-240x128-fs6 ks0108-192x64-cscoded ks0108-192x64-cslow ks0108-64x64 st7565-128x64 \
	st7565-128x64-nhd ssd1306-128x32 ssd1306-128x64-i2c,$(call drawing_rounds,$(panel),$(panel),200))

# Settings at their limits: no glass copy, sizes that fill no word, a buffer smaller than the glass, the least burst.
$(call drawing_rounds,t6963c-lean,t6963c-131x67-fs6,300,-DGLCD_GLASS_COPY=0 -DMAX_GLCD_WRITE_BURST=1)
$(call drawing_rounds,ks0108-lean,ks0108-192x64,300,-DGLCD_GLASS_COPY=0 -DGLCD_X=131 -DGLCD_Y=61)

# Faults at 1,000 instants: those that reading finds, and then all of them with the refresh.
$(foreach panel,t6963c-128x64 ks0108-128x64,$(call many_rounds,faults-$(panel),$(panel),$(GLCD_TESTS),1000,faults))
$(foreach panel,t6963c-64x32 ks0108-128x16,\
	$(call many_rounds,faults-$(panel)-refresh,$(panel),$(GLCD_TESTS),1000,faults,-DLCD_REFRESH_PERIOD=SEC))
$(foreach panel,st7565-128x32 ssd1306-128x32-i2c,\
	$(call many_rounds,faults-$(panel)-refresh,$(panel),$(GLCD_TESTS),50,faults events,-DLCD_REFRESH_PERIOD=SEC))
