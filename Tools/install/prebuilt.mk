# Part of project.mk: takes what an installation has compiled already, in place of compiling it.
INSTALLED_PREFIX := $(ROOT)/../..
PREBUILT := $(INSTALLED_PREFIX)/lib/upanel

# $(call take,FROM,TO): by content, since another installation's file may be the older one.
take = mkdir -p $(dir $(2)) && { cmp -s $(1) $(2) || { rm -f $(2) && cp $(1) $(2); }; }

PACK_BUILDER := $(BUILD)/tools/upanel-term need-font-pack
$(BUILD)/tools/uTaskerFileCreate $(BUILD)/tools/upanel-term: FORCE
	@$(call take,$(INSTALLED_PREFIX)/bin/$(@F),$@)

# Objects from another compiler may not link, least of all with its sanitizers. Then the simulator is built here.
ifeq ($(shell sh $(ROOT)/Tools/install/compiler_name.sh $(CC) 2>/dev/null),$(shell cat $(PREBUILT)/compiler 2>/dev/null))

$(if $(filter 1,$(words $(BUILD))),,$(error BUILD=$(BUILD): make needs a folder with no space in its path))

$(BUILD)/obj/%/libsim.a: FORCE | need-simulator
	@$(foreach marker,first.o last.o,$(call take,$(PREBUILT)/$*/$(marker),$(@D)/Simulator/host/markers/$(marker)) &&) \
		$(call take,$(PREBUILT)/$*/libsim.a,$@) && rm -f $(@D)/flags

else
include $(ROOT)/Tools/make/libraries.mk
endif
