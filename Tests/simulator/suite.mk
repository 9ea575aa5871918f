SIMULATOR_TESTS := $(ROOT)/Tests/simulator
simulator_script = python3 -B $(SIMULATOR_TESTS)/$(1).py

$(call firmware_test,test,board,hd44780-16x2,$(wildcard $(SIMULATOR_TESTS)/test_*.c),$(SIMULATOR_TESTS)/probe)

$(call checked_sim,probe,$(SIMULATOR_TESTS)/probe,hd44780-16x2)
PROBE := $(TEST_OUT)/sims/probe/sim
$(call script_test,test,sim-options,$(call simulator_script,options),$(PROBE) $(BUILD)/tools-checked/upanel-replay need-waveforms)
$(call script_test,test,sim-scripts,$(call simulator_script,scripts),$(PROBE))
$(call script_test,test,sim-serial,$(call simulator_script,serial_and_nvram),$(PROBE))

# These run make themselves, so what they share with other tests is built first.
$(call script_test,test,sim-applications,$(call simulator_script,applications),\
	$(BUILD)/obj/fast/libsim.a $(BUILD)/obj/checked/libsim.a $(BUILD)/tools-checked/upanel-replay)
$(call script_test,check,sim-builds,$(call simulator_script,builds),$(BUILD)/tools/upanel-replay need-waveforms)
