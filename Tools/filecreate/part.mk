FILECREATE_SOURCES := $(wildcard $(ROOT)/Tools/filecreate/*.c) $(COMMON_SOURCES) $(PICTURE_SOURCES)
$(call tool,uTaskerFileCreate,$(FILECREATE_SOURCES),$$(PICTURE_LIBS) $$(COMMON_LIBS))
