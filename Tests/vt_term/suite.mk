VT_TERM_TESTS := $(ROOT)/Tests/vt_term
vt_term_test = $(call firmware_test,$(1),$(2),$(3),$(wildcard $(VT_TERM_TESTS)/*.c),$(ROOT)/Applications/vt_term,$(4))
$(call vt_term_test,test,vt_term,st7565-128x64)
$(call vt_term_test,check,vt_term-rows,t6963c-131x67-fs6,-DGLCD_GLASS_COPY=0)
$(call vt_term_test,check,vt_term-i2c,ssd1306-128x64-i2c)
