# upanel-term. Every .c file here is part of it.
TERM_SOURCES := $(wildcard $(ROOT)/Tools/term/*.c)
$(call tool,upanel-term,$(TERM_SOURCES))
