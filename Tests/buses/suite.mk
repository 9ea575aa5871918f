# A short pass over each bus that the other quick tests leave out, on a small glass.
# $(call bus_test,NAME,PANEL,SOURCES,GROUPS,DEFINES)
bus_test = $(call firmware_program,fast,bus-$(1),$(2),$(3),,-O0 -g0 $(5))$\
	$(call script_test,test,bus-$(1),env UPANEL_ROUNDS=4 $(TEST_OUT)/bus-$(1)/test $(4),$(TEST_OUT)/bus-$(1)/test)

$(call bus_test,backpack,hd44780-16x2-pcf8574,$(CHARACTER_TESTS),text raw faults)
$(call bus_test,i2c,ssd1306-64x32-i2c,$(GLCD_TESTS),random drawing faults,-DGLCD_GLASS_COPY=0 -DLCD_REFRESH_PERIOD=SEC)
$(call bus_test,16-bit,hx8347-64x48,$(GLCD_TESTS),random)
$(call bus_test,9-bit,s1d15g10-64x48,$(GLCD_TESTS),random)
$(call bus_test,sync,st7920-64x32-serial,$(GLCD_TESTS),random)
$(call bus_test,no-select,st7789-64x48-nocs,$(GLCD_TESTS),random events)
$(call bus_test,no-read,st7920-64x32,$(GLCD_TESTS),random,-DLCD_PIN_RW=HW_PIN_NONE)
$(call long_rounds,glcd-ks0108-no-read,ks0108-128x64,$(GLCD_TESTS),20,random drawing,-DLCD_PIN_RW=HW_PIN_NONE)

# A flash chip that another task uses, on the panel's SPI: with background transfers, with a burst that limits them,
# without them, and on a port that has none. $(call shared_test,TIER,NAME,PANEL,SOURCES,GROUPS,DEFINES)
shared_test = $(call firmware_program,fast,shared-$(2),$(3),$(4),Tests/buses/shared,-O0 -g0 -DLCD_REFRESH_PERIOD=SEC $(6))$\
	$(call script_test,$(1),shared-$(2),env UPANEL_ROUNDS=$(if $(filter test,$(1)),2,6) $(TEST_OUT)/shared-$(2)/test $\
	transfers random faults $(5),$(TEST_OUT)/shared-$(2)/test)
shared_colour_test = $(call shared_test,$(1),$(2),ili9341-64x48,$(GLCD_TESTS) $(wildcard $(ROOT)/Tests/colour/*.c),$\
	emulation,-DWITH_COLOUR_TESTS $(3))

$(call shared_test,test,mono,ssd1306-128x64,$(GLCD_TESTS))
$(call shared_test,check,mono-burst,ssd1306-128x64,$(GLCD_TESTS),,-DMAX_GLCD_WRITE_BURST=45)
$(call shared_test,check,mono-polled,ssd1306-128x64,$(GLCD_TESTS),,-DRIG_POLLS -DHW_SPI_BACKGROUND=0 -DGLCD_GLASS_COPY=0)
$(call shared_colour_test,check,colour)
$(call shared_colour_test,check,colour-burst,-DMAX_GLCD_WRITE_BURST=101)
$(call shared_colour_test,all,colour-polled,-DRIG_POLLS -DGLCD_BACKGROUND_TRANSFERS=0)

# I2C from the glass copy: by long transfers, by short ones within a burst, and polled.
i2c_test = $(call firmware_program,fast,i2c-$(2),ssd1306-128x32-i2c,$(GLCD_TESTS),,-O0 -g0 -DLCD_REFRESH_PERIOD=SEC $(3))$\
	$(call script_test,$(1),i2c-$(2),env UPANEL_ROUNDS=4 $(TEST_OUT)/i2c-$(2)/test random faults,$(TEST_OUT)/i2c-$(2)/test)
$(call i2c_test,check,long)
$(call i2c_test,all,burst,-DMAX_GLCD_WRITE_BURST=5)
$(call i2c_test,check,polled,-DGLCD_BACKGROUND_TRANSFERS=0)
