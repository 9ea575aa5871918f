$(call firmware_test,test,kernel,hd44780-16x2,$(wildcard $(ROOT)/Tests/kernel/*.c))
