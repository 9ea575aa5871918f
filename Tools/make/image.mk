# Builds one firmware image. The top Makefile runs this once for each, because settings reach every object.
#   KIND         sim, test or board: image-$(KIND).mk picks the compiler and links
#   OUT          the folder to build in
#   IMAGE_APP    the application's folder, if any
#   IMAGE_PANEL  a panel's name; without one the settings choose
#   DEFINES      more compiler flags
#   UPANEL_PROJECT  in a user's project, names the installation
include $(ROOT)/Tools/make/common.mk
.DEFAULT_GOAL := image

ifneq ($(IMAGE_PANEL),)
PANEL_FLAGS := $(shell PANEL=$(call quote,$(IMAGE_PANEL)) $(call panels,flags))
$(if $(filter -D%,$(firstword $(PANEL_FLAGS))),,$(error $(PANEL_FLAGS)))
endif

# Make cannot name a file with a space or a colon in it, so it reaches such a folder through a link.
ifneq ($(IMAGE_APP),)
APP_DIR := $(shell folder=$(call quote,$(IMAGE_APP)); case $$folder in (*[!A-Za-z0-9_./+-]*) \
	mkdir -p $(OUT) && ln -sfn "$$folder" $(OUT)/source && echo $(OUT)/source ;; (*) echo $$folder ;; esac)
APP_FILES := $(shell sh $(ROOT)/Tools/make/app_sources.sh $(APP_DIR) || echo :failed)
$(if $(filter :failed,$(APP_FILES)),$(error $(IMAGE_APP): $(filter-out :failed,$(APP_FILES))))
APP_TESTS := $(foreach file,$(APP_FILES),$(if $(filter test_%,$(notdir $(file))),$(file)))
APP_SOURCES := $(filter-out $(APP_TESTS),$(APP_FILES))
$(if $(APP_SOURCES)$(filter test,$(KIND)),,$(error $(IMAGE_APP) has no .c file))
endif

LIBRARY_SOURCES := $(wildcard $(addprefix $(ROOT)/,Hardware/parts/*.c uTaskerCore/*.c uGLCDLIB/*.c uGLCDLIB/*/*.c))
app_objects = $(patsubst $(APP_DIR)/%.c,$(OUT)/app/%.o,$(1))
APP_OBJECTS := $(call app_objects,$(APP_SOURCES))
image_objects = $(patsubst $(ROOT)/%.c,$(OUT)/obj/%.o,$(1))

# An application written from the guide is not held to the project's own warnings.
OWN_FOLDERS := $(addprefix Applications/,lcd_demo glcd_demo colour_demo gallery lcd117 vt_term lcdterm) Tests/%
IS_OWN := $(if $(UPANEL_PROJECT),,$(filter $(addprefix $(realpath $(ROOT))/,$(OWN_FOLDERS)),$(realpath $(APP_DIR))))
APP_WARNINGS := $(if $(IS_OWN),$(WARNINGS),-Wall -Werror=implicit-function-declaration)

# A program is spared compiling the views if its text has no sign of them, and it has no text elsewhere that might.
SIGNS_OF_VIEWS := glcd_(view|ui|fonts)\.h|glcd_smooth_reader$(if $(IS_OWN),,|include *["<]?(/|\.\.|[A-Z_]+ *$$))
PROGRAM_TEXT := $(if $(IS_OWN)$(if $(filter -I% -i%,$(filter-out -I$(ROOT)/Tests,$(DEFINES))),,whole),$(APP_DIR:%=%/) $(sort $(dir $(TEST_SOURCES))))
ifneq ($(and $(strip $(PROGRAM_TEXT)),$(shell grep -REqs --include='*.[ch]' --include='*.inc' '$(SIGNS_OF_VIEWS)' $(PROGRAM_TEXT) /dev/null || echo none)),)
LIBRARY_SOURCES := $(filter-out $(addprefix $(ROOT)/uGLCDLIB/,view/% ui/% fonts/smooth.c),$(LIBRARY_SOURCES))
endif

# A newer compiler's new warning about the library must not stop a user's project.
WARNINGS := $(if $(UPANEL_PROJECT),$(filter-out -Werror,$(WARNINGS)),$(WARNINGS))

# No dependency file, and no compiler cache, notices a header that appears. These flags make that a change.
OWN_HEADERS := $(if $(wildcard $(APP_DIR)/app_config.h),-DUPANEL_HAS_APP_CONFIG) \
	$(if $(wildcard $(APP_DIR)/app_hw_stm32.h),-DUPANEL_HAS_APP_HW) $(if $(wildcard $(APP_DIR)/config.h),-DUPANEL_HAS_CONFIG)
SETTINGS := $(addprefix -I,$(APP_DIR)) $(OWN_HEADERS) $(if $(APP_DIR),-I$(OUT)/generated) $(FIRMWARE_INCLUDES) $(PANEL_FLAGS) $(DEFINES)

include $(ROOT)/Tools/make/image-$(KIND).mk
-include $(ROOT)/Tools/make/pictures.mk
include $(ROOT)/Tools/make/spi_flash.mk

$(OUT)/flags: FORCE
	$(call remember,$(IMAGE_CC) $(IMAGE_CFLAGS) $(SETTINGS) $(IMAGE_APP) $(UPANEL_PROJECT))

# A source that is removed means a new link, but leaves the library as it is.
$(OUT)/app/sources: FORCE
	$(call remember,$(APP_SOURCES))

# One shell, as starting processes is much of the cost. The echo lets the sources move without a stale dependency.
compile = { test -d $(@D) || mkdir -p $(@D); } && $(IMAGE_CC) $(IMAGE_CFLAGS) $(1) $(SETTINGS) $(OBJECT_FLAGS) \
	-MMD -MP -c $< -o $@ && echo '$<:' >>$(@:.o=.d)

$(OUT)/obj/%.o: $(ROOT)/%.c $(OUT)/flags
	$(call compile,$(WARNINGS))

$(OUT)/app/%.o: $(APP_DIR)/%.c $(OUT)/flags $(OUT)/app/sources
	$(call compile,$(APP_WARNINGS))

# Should the preprocessor fail here, everything is compiled, and the compiler says why.
USED_SOURCES := $(or $(shell listed=$$(awk -f $(ROOT)/Tools/make/source_guards.awk $(LIBRARY_SOURCES) | \
	$(IMAGE_CC) $(IMAGE_CFLAGS) $(SETTINGS) -E -P -x c - 2>/dev/null) && \
	echo "$$listed" | sed -n 's/^upanel_source "\(.*\)"/\1/p'),$(LIBRARY_SOURCES))

# As an archive, so that only what the application reaches is linked.
$(OUT)/libupanel.a: $(call image_objects,$(USED_SOURCES)) $(OUT)/library_sources
	rm -f $@ && $(IMAGE_AR) rcs $@ $(filter %.o,$^)

$(OUT)/library_sources: FORCE
	$(call remember,$(USED_SOURCES:$(ROOT)/%=%))

-include $(shell find $(OUT) -name '*.d' 2>/dev/null)
