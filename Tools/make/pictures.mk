# Part of image.mk: makes widgets.h from the application's user_pics.txt.
# Every build runs the converter, which rewrites the header only if it would differ. Make's own dependencies could not
# name pictures with spaces or in another letter case, and would miss one that is replaced by an older file.
PICTURE_LIST := $(if $(APP_DIR),$(wildcard $(APP_DIR)/user_pics.txt))
ifneq ($(PICTURE_LIST),)

# An application of the user's own gets the header in its folder, where an editor or another build system finds it.
IS_BUILT_IN := $(if $(UPANEL_PROJECT),,$(filter $(abspath $(ROOT))/Applications/%,$(abspath $(APP_DIR))))
WIDGETS := $(if $(IS_BUILT_IN)$(shell test -w $(APP_DIR)/. || echo read-only),$(OUT)/generated,$(APP_DIR))/widgets.h

$(WIDGETS): FORCE
	@mkdir -p $(@D)
	$(BUILD)/tools/uTaskerFileCreate -fb --if-changed $(PICTURE_LIST) $@
	@test ! -e $(APP_DIR)/widgets.h || cmp -s $(APP_DIR)/widgets.h $@ || { echo $(call quote,$(IMAGE_APP)/widgets.h) \
		"is out of date, and the compiler would take it in place of $@: remove it" >&2; exit 1; }

# Whatever is compiled waits for the flags, and so for this.
$(OUT)/flags: | $(WIDGETS)
$(APP_OBJECTS): $(WIDGETS)

endif
