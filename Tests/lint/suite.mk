# Static checks. 'make lint FILES="a.c b.h"' runs them on some files only.
$(BUILD)/lint/widgets.h: $(wildcard $(ROOT)/Applications/glcd_demo/user_pics.txt) | $(BUILD)/tools/uTaskerFileCreate
	@mkdir -p $(@D)
	$(Q)$(BUILD)/tools/uTaskerFileCreate -fb $< $@

.PHONY: lint lint-inputs
lint-inputs: $(if $(filter Applications/glcd_demo/%,$(or $(FILES),Applications/glcd_demo/)),$(BUILD)/lint/widgets.h) | need-lint
lint: lint-inputs
	@BUILD=$(BUILD) python3 $(ROOT)/Tests/lint/lint.py $(FILES)

$(call script_test,check,lint,python3 Tests/lint/lint.py,lint-inputs)
$(call script_test,check,layers,python3 Tests/lint/layers.py)

HELP += 'lint [FILES=]|clang-format, clang-tidy and cppcheck'
