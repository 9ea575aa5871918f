# upanel-term. Every .c file here is part of it, and it shares vt_term's stored and wire formats with the firmware.
TERM_SOURCES := $(wildcard $(ROOT)/Tools/term/*.c) $(ROOT)/uTaskerCore/crc32.c \
	$(addprefix $(ROOT)/Applications/vt_term/,loader_frame.c picture_format.c)
$(call all_flavours,$(TERM_SOURCES)): private OBJECT_FLAGS = -I$(ROOT)/uTaskerCore -I$(ROOT)/Applications
$(call tool,upanel-term,$(TERM_SOURCES) $(COMMON_SOURCES) $(PICTURE_SOURCES),$$(PICTURE_LIBS) $$(COMMON_LIBS))
