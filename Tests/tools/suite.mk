TOOLS_TESTS := $(ROOT)/Tests/tools
CHECKED_FILECREATE := $(BUILD)/tools-checked/uTaskerFileCreate
CHECKED_FONT_TOOL := $(BUILD)/tools-checked/upanel-font

$(call host_test,test,tools-images,$(addprefix $(TOOLS_TESTS)/,test_images.c sample_files.c) $(COMMON_SOURCES) $(PICTURE_SOURCES),$$(PICTURE_LIBS))
$(call host_objects,checked,$(TOOLS_TESTS)/sample_files.c): | need-pictures
$(call script_test,test,tools-bmpsuite,python3 -B $(TOOLS_TESTS)/bmpsuite.py,$(CHECKED_FILECREATE))

# $(call tool_test,NAME,TOOL). The search for leaks costs more than a tool's short run, so it waits for make check-all.
tool_test = $(call script_test,test,tools-$(1),env ASAN_OPTIONS=detect_leaks=0 python3 -B $(TOOLS_TESTS)/$(1).py,$(2))$\
	$(call script_test,all,tools-$(1)-leaks,python3 -B $(TOOLS_TESTS)/$(1).py,$(2))
$(call tool_test,pictures,$(CHECKED_FILECREATE))
$(call tool_test,view_pictures,$(CHECKED_FILECREATE))
$(call tool_test,lists,$(CHECKED_FILECREATE))
$(call tool_test,fonts,$(CHECKED_FONT_TOOL))

# From files to the simulated glass, through an application folder that the test makes.
GLASS_APP := $(TEST_OUT)/tools-glass/application
$(call firmware_test,check,tools-glass,t6963c-160x80,$(TOOLS_TESTS)/test_glass.c,$(GLASS_APP),-DGLCD_FONT_LATIN1 -DGLCD_FONT_CYRILLIC)
$(TEST_OUT)/tools-glass/test: $(BUILD)/tools/uTaskerFileCreate $(GLASS_APP)/user_pics.txt
$(GLASS_APP)/user_pics.txt: $(addprefix $(TOOLS_TESTS)/,glass_application.py support.py) $(CHECKED_FONT_TOOL) | need-test
	$(Q)python3 -B $< $(@D) $(CHECKED_FONT_TOOL)

$(call script_test,check,tools-real-fonts,python3 -B $(TOOLS_TESTS)/real_fonts.py,$(CHECKED_FONT_TOOL) need-font-data need-font-samples)
$(call script_test,check,tools-smooth-fonts,env ASAN_OPTIONS=detect_leaks=0 python3 -B $(TOOLS_TESTS)/smooth_fonts.py,\
	$(CHECKED_FONT_TOOL) $(BUILD)/tools/upanel-font need-font-data need-font-samples need-smooth-fonts)
$(call script_test,check,tools-make,python3 -B $(TOOLS_TESTS)/widgets.py,$(BUILD)/tools/uTaskerFileCreate $(BUILD)/obj/fast/libsim.a)
