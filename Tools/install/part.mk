# make install, make uninstall and make dist.
PREFIX ?= /usr/local
STRIP ?= strip

installer = python3 -B $(ROOT)/Tools/install/install.py --prefix=$(call quote,$(PREFIX)) --destdir=$(call quote,$(DESTDIR))

.PHONY: install uninstall dist
install: tools $(BUILD)/obj/fast/libsim.a $(BUILD)/obj/checked/libsim.a | need-packaging
	@$(installer) install --version $(VERSION) --build $(BUILD) --strip $(call quote,$(STRIP)) \
		--compiler "$$(sh $(ROOT)/Tools/install/compiler_name.sh $(CC))" $(TOOLS)

uninstall: | need-packaging
	@$(installer) uninstall

dist: | need-packaging
	@python3 -B $(ROOT)/Tools/install/dist.py upanel-$(VERSION) $(BUILD)

# In a clone the script must stay beside its templates, so this only calls it.
tools: $(BUILD)/tools/upanel-new
$(BUILD)/tools/upanel-new: FORCE
	@mkdir -p $(@D)
	@printf '#!/bin/sh\nexec sh %s "$$@"\n' $(call quote,$(call quote,$(abspath $(ROOT))/Tools/install/upanel-new)) >$@
	@chmod +x $@

HELP += 'install [PREFIX=] [DESTDIR=]|install the tools, upanel-new and the sources under $(PREFIX)' \
	'uninstall [PREFIX=] [DESTDIR=]|remove them again' 'dist|pack $(BUILD)/upanel-$(VERSION).tar.gz'
