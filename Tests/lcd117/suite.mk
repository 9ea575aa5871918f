lcd117_test = $(call firmware_test,$(1),$(2),$(3),$(wildcard $(ROOT)/Tests/lcd117/*.c),$(ROOT)/Applications/lcd117,$(4))
$(call lcd117_test,test,lcd117,hd44780-20x4)
$(call lcd117_test,check,lcd117-i2c,hd44780-20x4-pcf8574,-DLCD117_J_IS_DOWN=1 -DLCD117_BAUD=19200)
