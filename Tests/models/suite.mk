MODEL_TESTS := $(ROOT)/Tests/models

$(call host_test,test,models,$(wildcard $(MODEL_TESTS)/test_*.c $(MODEL_TESTS)/*bench.c))
$(call host_test,test,traces,$(MODEL_TESTS)/traces.c)

$(TEST_OUT)/write-trace: $(call host_objects,checked,$(MODEL_TESTS)/write_trace.c) $(BUILD)/obj/checked/libsim.a
	@mkdir -p $(@D)
	$(Q)$(CC) $(FLAGS_checked) $^ $(SIMULATOR_LIBS) -o $@
$(call script_test,test,replay,python3 -B $(MODEL_TESTS)/replay.py,\
	$(TEST_OUT)/write-trace $(BUILD)/tools-checked/upanel-replay need-waveforms)
