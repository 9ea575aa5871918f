$(call firmware_test,test,lcd-demo,hd44780-16x2,$(ROOT)/Tests/demos/test_lcd_demo.c,$(ROOT)/Applications/lcd_demo)
$(call firmware_test,check,glcd-demo,t6963c-160x80,$(ROOT)/Tests/demos/test_glcd_demo.c,$(ROOT)/Applications/glcd_demo)
