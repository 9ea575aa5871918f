WINDOWS_SIMS := $(TEST_OUT)/windows-sims

# $(call both_sims,NAME,APP_FOLDER,PANEL,DEFINES): the same firmware for this system and for Windows.
define both_sims_rules
WINDOWS_TEST_NEEDS += $(WINDOWS_SIMS)/$(1)/sim $(WINDOWS_SIMS)/$(1)-windows/sim.exe
$(WINDOWS_SIMS)/$(1)/sim: $(BUILD)/obj/fast/libsim.a $(BUILD)/tools/uTaskerFileCreate FORCE
	+@$$(call image,sim,$$(@D),$(abspath $(2)),$(3),FLAVOUR=fast DEFINES='$(4)')
$(WINDOWS_SIMS)/$(1)-windows/sim.exe: $(WINDOWS_IMAGE_NEEDS) $(BUILD)/tools/uTaskerFileCreate FORCE
	+@$$(call windows_image,$$(@D),$(abspath $(2)),$(3),DEFINES='$(4)')
endef
both_sims = $(eval $(call both_sims_rules,$(1),$(2),$(3),$(4)))

$(call both_sims,glcd_demo,$(ROOT)/Applications/glcd_demo,t6963c-160x80)
$(call both_sims,colour_demo,$(ROOT)/Applications/colour_demo,st7735-128x160)
$(call both_sims,vt_term,$(ROOT)/Applications/vt_term,st7565-128x64)

# Two of its functions take names that the simulator and zlib also have.
$(call both_sims,probe,$(ROOT)/Tests/simulator/probe,hd44780-16x2,$(TEST_FLAGS) -DfnSerialGet=clock_set -DfnDebugDec=crc32)

$(call script_test,check,windows,env PYTHONPATH=$(ROOT)/Tests python3 -B $(ROOT)/Tests/windows/under_wine.py,\
	$(WINDOWS_TEST_NEEDS) $(WINDOWS_TOOLS:%=$(WINDOWS_OUT)/%.exe) $(WINDOWS_TOOLS:%=$(BUILD)/tools/%) need-wine need-font-samples)

$(call script_test,test,sim-tcp,env PYTHONPATH=$(ROOT)/Tests python3 -B $(ROOT)/Tests/windows/tcp_port.py,$(PROBE))
