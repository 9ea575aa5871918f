FONT_TOOL_SOURCES := $(wildcard $(ROOT)/Tools/font/*.c) $(COMMON_SOURCES) $(TYPEFACE_SOURCES)
$(call tool,upanel-font,$(FONT_TOOL_SOURCES),$$(TYPEFACE_LIBS) $$(COMMON_LIBS))
$(call all_flavours,$(ROOT)/Tools/font/smooth_font.c): private OBJECT_FLAGS = -I$(ROOT)/uGLCDLIB

HELP += 'built-in-fonts|remake uGLCDLIB/fonts, with preview sheets'
.PHONY: built-in-fonts
built-in-fonts: $(BUILD)/tools/upanel-font | need-font-data need-smooth-fonts
	$(Q)python3 $(ROOT)/Tools/font/built_in.py $< $(ROOT)/uGLCDLIB/fonts --previews $(BUILD)/font-previews
	$(Q)python3 $(ROOT)/Tools/font/smooth.py $< $(ROOT)/uGLCDLIB/fonts/smooth --previews $(BUILD)/font-previews
	$(Q)python3 $(ROOT)/Tools/font/icons.py $(ROOT)/uGLCDLIB/fonts/smooth
