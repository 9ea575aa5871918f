$(call host_test,test,colour-models,$(wildcard $(ROOT)/Tests/colour_models/*.c))
