FIXTURE := $(ROOT)/Tests/window/fixture
FIXTURE_SIM := $(TEST_OUT)/sims/fixture/sim
$(call checked_sim,fixture,$(FIXTURE),t6963c-128x64)

WRAP_TOUCH := -Wl,--wrap=board_has_touch
$(BUILD)/obj/checked/Tests/window/test_input.o: private PACKAGES = sdl2
$(call host_test,test,view,$(wildcard $(ROOT)/Tests/window/*.c),$(WRAP_TOUCH))

$(call script_test,test,view-outputs,python3 -B Tests/window/test_outputs.py $(FIXTURE_SIM),$(FIXTURE_SIM) need-window-test)
$(call script_test,check,window,python3 -B Tests/window/test_window.py $(FIXTURE_SIM),$(FIXTURE_SIM) need-window-check)
