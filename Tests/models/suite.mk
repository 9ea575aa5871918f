MODEL_TESTS := $(ROOT)/Tests/models

$(call host_test,test,models,$(wildcard $(MODEL_TESTS)/test_*.c $(MODEL_TESTS)/*bench.c))
$(call host_test,test,traces,$(MODEL_TESTS)/traces.c)
$(call script_test,test,replay,python3 -B $(MODEL_TESTS)/replay.py,$(BUILD)/tools-checked/upanel-replay need-waveforms)
