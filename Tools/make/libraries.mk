# Host code that no setting of the firmware affects: compiled once for each flavour.
include $(ROOT)/Tools/make/simulator.mk

$(if $(filter 1,$(words $(BUILD))),,$(error BUILD=$(BUILD): make needs a folder with no space in its path))

# $(call host_objects,FLAVOUR,SOURCES)
host_objects = $(patsubst $(ROOT)/%.c,$(BUILD)/obj/$(1)/%.o,$(2))

# A part sets PACKAGES (pkg-config names) on the objects that need more than the C library.
define flavour_rules
$(BUILD)/obj/$(1)/flags: FORCE | need-simulator
	$$(call remember,$$(CC) $$(HOST_CFLAGS) $$(WARNINGS) $$(FLAGS_$(1))$$(UPANEL_PROJECT))

$(BUILD)/obj/$(1)/%.o: $(ROOT)/%.c $(BUILD)/obj/$(1)/flags
	@mkdir -p $$(@D)
	$$(Q)$$(CC) $$(HOST_CFLAGS) $$(WARNINGS) $$(FLAGS_$(1)) $$(HOST_INCLUDES) $$(OBJECT_FLAGS) \
		$$(call package_cflags,$$(PACKAGES)) -MMD -MP -c $$< -o $$@
	@echo '$$<:' >>$$(@:.o=.d) # so that the sources may move

$(BUILD)/obj/$(1)/Simulator/%.o: private PACKAGES = $$(SIMULATOR_PACKAGES)
$(BUILD)/obj/$(1)/Simulator/host/%.o $(BUILD)/obj/$(1)/Simulator/harness/%.o: private OBJECT_FLAGS = \
	$$(FIRMWARE_INCLUDES) -I$(ROOT)/Simulator/host/port -fno-common

$(BUILD)/obj/$(1)/model_list.o: $(BUILD)/obj/model_list.c $(BUILD)/obj/$(1)/flags
	$$(Q)$$(CC) $$(HOST_CFLAGS) $$(WARNINGS) $$(FLAGS_$(1)) -c $$< -o $$@

# The markers are no part of the archive, but every image needs them with it.
$(BUILD)/obj/$(1)/libsim.a: $$(call host_objects,$(1),$$(SIMULATOR_SOURCES) $$(MARKER_SOURCES)) $(BUILD)/obj/$(1)/model_list.o
	$$(Q)rm -f $$@ && $$(AR) rcs $$@ $$(call host_objects,$(1),$$(SIMULATOR_SOURCES)) $$(@D)/model_list.o
endef

# Each file controllers/NAME.c defines NAME_model. panel_name.c finds them in this list, in the firmware's order.
MODEL_SOURCES := $(wildcard $(ROOT)/Simulator/models/*.c $(ROOT)/Simulator/models/*/*.c)
MODELLED := $(sort $(basename $(notdir $(wildcard $(ROOT)/Simulator/models/controllers/*.c))))
LISTED := $(filter $(MODELLED),$(shell sed -n 's/^.include "\(.*\)\.h".*/\1/p' $(ROOT)/uGLCDLIB/controllers/list.h))
MODELS := $(addsuffix _model,$(LISTED) $(filter-out $(LISTED),$(MODELLED)))
MODEL_LIST := typedef struct model_type model_type; $(foreach model,$(MODELS),extern const model_type $(model);) \
	const model_type *const model_list[] = {$(foreach model,$(MODELS),&$(model),) 0};
$(BUILD)/obj/model_list.c: FORCE
	$(call remember,$(MODEL_LIST))

# The ELF runner is left out, for its licence.
SIMULATOR_SOURCES := $(sort $(MODEL_SOURCES) $(filter-out $(ROOT)/Simulator/elf/%,$(wildcard $(ROOT)/Simulator/*/*.c)))
MARKER_SOURCES := $(wildcard $(ROOT)/Simulator/host/markers/*.c)

$(foreach flavour,$(FLAVOURS),$(eval $(call flavour_rules,$(flavour))))
-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)

# $(call tool,NAME,SOURCES,LIBRARIES[,libsim.a]): builds $(BUILD)/tools/NAME, and $(BUILD)/tools-checked/NAME for
# the tests. Write LIBRARIES as $$(VARIABLE) where it asks pkg-config.
define tool_rules
TOOL_SOURCES_$(1) := $(2)
TOOL_ARCHIVES_$(1) := $(4)
TOOLS += $(BUILD)/tools/$(1)
tools: $(BUILD)/tools/$(1)
$(BUILD)/tools/$(1): $(call host_objects,fast,$(2)) $(addprefix $(BUILD)/obj/fast/,$(4))
	@mkdir -p $$(@D)
	$$(Q)$$(CC) $$(FLAGS_fast) $$^ $(3) -o $$@
$(BUILD)/tools-checked/$(1): $(call host_objects,checked,$(2)) $(addprefix $(BUILD)/obj/checked/,$(4))
	@mkdir -p $$(@D)
	$$(Q)$$(CC) $$(FLAGS_checked) $$^ $(3) -o $$@
endef
tool = $(eval $(call tool_rules,$(1),$(2),$(3),$(4)))

.PHONY: tools
HELP += 'tools|the command-line tools, in $(BUILD)/tools'
