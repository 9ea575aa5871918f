$(call host_test,test,colour-models,$(wildcard $(ROOT)/Tests/colour_models/*.c))
$(call script_test,all,whole-bytes-long,env UPANEL_ROUNDS=200 $(TEST_OUT)/colour-models/test,$(TEST_OUT)/colour-models/test)
