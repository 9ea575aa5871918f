$(call script_test,check,install,python3 -B Tests/install/test_install.py,\
	tools $(BUILD)/obj/fast/libsim.a $(BUILD)/obj/checked/libsim.a need-firmware need-install-test)
$(call script_test,check,install-cmake,python3 -B Tests/install/test_cmake.py,\
	$(BUILD)/tools/upanel-run need-firmware need-install-test)
SIZES_TOOLS := $(BUILD)/tools/upanel-run $(BUILD)/tools/uTaskerFileCreate
$(call script_test,check,sizes,python3 -B Tests/install/test_sizes.py Quick,$(SIZES_TOOLS) need-firmware)
$(call script_test,all,sizes-long,python3 -B Tests/install/test_sizes.py Long,$(SIZES_TOOLS) $(BUILD)/obj/fast/libsim.a need-firmware)
$(call script_test,test,upanel-new,python3 -B Tests/install/test_new.py)

# The templates include their pictures.
lint-inputs: $(if $(filter Tools/install/%,$(or $(FILES),Tools/install/)),$(patsubst %,$(BUILD)/lint/%/widgets.h,graphic character))
$(BUILD)/lint/%/widgets.h: $(ROOT)/Tools/install/template/%/user_pics.txt | $(BUILD)/tools/uTaskerFileCreate
	@mkdir -p $(@D)
	$(Q)$(BUILD)/tools/uTaskerFileCreate -fb $< $@
