$(call firmware_test,test,lcd-20x4,hd44780-20x4,$(CHARACTER_TESTS))

# Every geometry and option is in at least one of these.
CHARACTER_PANELS := 8x1-8bit 16x1-a02 16x1-linear-pcf8574-cyrillic 16x2-writeonly 16x4-pcf8574-writeonly 24x2-8bit-writeonly \
	40x1 40x2-8bit 40x4
$(foreach panel,$(CHARACTER_PANELS),$(call many_rounds,lcd-$(panel),hd44780-$(panel),$(CHARACTER_TESTS),200))

# Both enables are high at power-up, and their fall counts as two writes.
$(call many_rounds,lcd-40x4-pcf8574,hd44780-40x4-pcf8574,$(CHARACTER_TESTS),50,,-DMAX_GLCD_WRITE_BURST=2)

# Faults at 1,000 instants. A wiring that cannot be read needs the refresh.
$(foreach panel,16x2 16x2-8bit 20x4-pcf8574 40x4-8bit,\
	$(call many_rounds,faults-lcd-$(panel),hd44780-$(panel),$(CHARACTER_TESTS),1000,faults))
$(foreach panel,20x4-writeonly 40x4-8bit-writeonly 16x2-pcf8574-writeonly,\
	$(call many_rounds,faults-lcd-$(panel),hd44780-$(panel),$(CHARACTER_TESTS),1000,faults events,-DLCD_REFRESH_PERIOD=SEC))
