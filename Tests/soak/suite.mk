# make soak, and a few virtual minutes of the same in make check. docs/fuzzing.md describes it.
HOURS ?= 24
SEED ?= 1

# $(call soak,APPLICATION,PANEL,TRAFFIC_FILE,HOURS_IN_CHECK)
define soak_rules
SOAKED += $(1)
.PHONY: soak-$(1)
soak-$(1): $(TEST_OUT)/soak-$(1)/test
	@result=$$$$($$< $$(call quote,$$(HOURS)) $$(call quote,$$(SEED))); status=$$$$?; echo "$(1) $$$$result"; exit $$$$status
endef
soak = $(call firmware_program,fast,soak-$(1),$(2),$(addprefix $(ROOT)/Tests/soak/,soak.c $(3).c),$(ROOT)/Applications/$(1))$\
	$(call script_test,check,soak-$(1),$(TEST_OUT)/soak-$(1)/test $(4),$(TEST_OUT)/soak-$(1)/test)$\
	$(eval $(call soak_rules,$(1)))

$(call soak,lcd_demo,hd44780-16x2,demo,0.5)
$(call soak,glcd_demo,t6963c-160x80,demo,0.25)
$(call soak,colour_demo,ssd1329-96x96,demo,0.1)
$(call soak,lcd117,hd44780-20x4,lcd117,0.25)
$(call soak,vt_term,st7565-128x64,vt_term,0.25)
$(call soak,lcdterm,st7735-128x160,lcdterm,0.1)

.PHONY: soak
soak: $(addprefix soak-,$(SOAKED))

HELP += 'soak [HOURS=] [SEED=]|run each application for 24 virtual hours of random input'
