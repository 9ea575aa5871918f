FONT_TOOL_SOURCES := $(wildcard $(ROOT)/Tools/font/*.c) $(COMMON_SOURCES) $(TYPEFACE_SOURCES)
$(call tool,upanel-font,$(FONT_TOOL_SOURCES),$$(TYPEFACE_LIBS) $$(COMMON_LIBS))

HELP += 'built-in-fonts|remake uGLCDLIB/fonts, with preview sheets'
.PHONY: built-in-fonts
built-in-fonts: $(BUILD)/tools/upanel-font | need-font-data
	$(Q)python3 $(ROOT)/Tools/font/built_in.py $< $(ROOT)/uGLCDLIB/fonts --previews $(BUILD)/font-previews
