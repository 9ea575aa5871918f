$(call firmware_test,test,parameters,hd44780-16x2,$(ROOT)/Tests/parameters/test_parameters.c)
$(call firmware_test,check,parameters-5-pages,hd44780-16x2,$(ROOT)/Tests/parameters/test_parameters.c,,-DPARAMETER_PAGES=5)
