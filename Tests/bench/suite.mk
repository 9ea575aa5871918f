# make bench. docs/benchmark.md gives the method.
BENCH := $(ROOT)/Tests/bench
BENCH_OUT := $(BUILD)/bench

# $(call bench_image,NAME,FOLDER,PANEL,SOURCES,DEFINES)
define bench_image_rules
BENCH_INPUTS += $(BENCH_OUT)/$(1)/image.bin
$(BENCH_OUT)/$(1)/image.bin: FORCE | need-firmware
	+@$$(call image,bench,$(BENCH_OUT)/$(1),$(abspath $(BENCH)/$(2)),$(3),BENCH_SOURCES='$(4)' DEFINES='$(5)')
endef
bench_image = $(eval $(call bench_image_rules,$(1),$(2),$(3),$(4),$(5)))

DRAWING_SOURCES := $(BENCH)/probe.c $(ROOT)/Tests/glcd/reference.c
$(call bench_image,vertical,drawing,ks0108-128x64,$(DRAWING_SOURCES))
$(call bench_image,horizontal,drawing,t6963c-128x64,$(DRAWING_SOURCES))
$(call bench_image,vertical_x10,drawing,ks0108-128x64,$(DRAWING_SOURCES),-DGLCD_X=640 -DGLCD_Y=128)
$(call bench_image,horizontal_x10,drawing,t6963c-640x128,$(DRAWING_SOURCES))

EVENT_SOURCES := $(BENCH)/probe.c $(ROOT)/Hardware/STM32/tick.c
$(call bench_image,pair,events,hd44780-16x2,$(EVENT_SOURCES))
$(call bench_image,crowd,events,hd44780-16x2,$(EVENT_SOURCES),-DBENCH_CROWD)
$(call bench_image,statistics,events,hd44780-16x2,$(EVENT_SOURCES),-DUTASKER_STATISTICS=1)
$(call bench_image,small_kernel,small_kernel,hd44780-16x2)
$(call bench_image,small_glcd,small_glcd,ks0108-128x64)

$(call host_objects,fast,$(BENCH)/count.c): private OBJECT_FLAGS = $(TEST_FLAGS)
$(call host_objects,fast,$(BENCH)/count.c): | need-elf-runner
$(BENCH_OUT)/count: $(call host_objects,fast,$(BENCH)/count.c)
	@mkdir -p $(@D)
	$(Q)$(CC) $^ $(UNICORN_LIBS) -o $@

$(foreach panel,ks0108-128x64 t6963c-128x64 st7735-128x160,$(eval name := traffic-$(firstword $(subst -, ,$(panel))))$\
	$(call firmware_program,fast,$(name),$(panel),$(BENCH)/traffic.c $(ROOT)/Tests/display/rig.c $(ROOT)/Tests/glcd/reference.c)$\
	$(eval BENCH_INPUTS += $(TEST_OUT)/$(name)/test))

# Whole firmware images, measured end to end. Each is named <controller>[_<variant>...].
END_TO_END := ks0108 ssd1306 ssd1306_polled ili9341 ili9341_polled ili9341_f405
variant = $(filter $(1),$(subst _, ,$*))
end_to_end_panel = $(firstword $(subst _, ,$*))-$(if $(call variant,ili9341),240x320,128x64)
$(BENCH_OUT)/end_to_end/%/firmware.elf: FORCE | need-firmware
	+@$(call image,board,$(@D),$(abspath $(BENCH)/end_to_end),$(end_to_end_panel),$\
		BOARD=stm32$(or $(call variant,f405),f103) $\
		DEFINES='$(TEST_FLAGS) $(if $(call variant,polled),-DGLCD_BACKGROUND_TRANSFERS=0) $(DEFINES)') >/dev/null

$(call host_objects,fast,$(BENCH)/measure.c): private OBJECT_FLAGS = $(TEST_FLAGS)
$(BENCH_OUT)/measure: $(call host_objects,fast,$(BENCH)/measure.c $(filter-out %/main.c,$(ELF_RUNNER_SOURCES))) \
		$(BUILD)/obj/fast/libsim.a
	@mkdir -p $(@D)
	$(Q)$(CC) $(FLAGS_fast) $^ $(SIMULATOR_LIBS) $(UNICORN_LIBS) -o $@

.PHONY: $(END_TO_END:%=bench-%)
$(END_TO_END:%=bench-%): bench-%: $(BENCH_OUT)/measure $(BENCH_OUT)/end_to_end/%/firmware.elf | need-test
	@BUILD=$(BUILD) python3 -B $(BENCH)/end_to_end.py $*

# Whole firmware images for the longest run, each named <commands>_<panel>.
STRAINED_PIXEL_PANELS := ssd1329-128x128 st7735-128x160 s1d15g10-130x130 hx8347-320x240 st7637-128x128 ili9341-240x320
STRAINED := $(addprefix text_hd44780-,40x4 40x4-writeonly 20x4-pcf8574) \
	$(addprefix mono_,t6963c-240x128-fs6 ks0108-192x64 st7565-128x64 ssd1306-128x64 ssd1306-128x64-i2c $(STRAINED_PIXEL_PANELS)) \
	$(addprefix colour_,$(STRAINED_PIXEL_PANELS))
STRAINED_IN_CHECK := text_hd44780-20x4-pcf8574 mono_ks0108-192x64 mono_hx8347-320x240 colour_ssd1329-128x128 colour_st7735-128x160
BENCH_INPUTS += $(BENCH_OUT)/count $(BUILD)/tools/upanel-run
CHECK_INPUTS := $(BENCH_INPUTS) $(STRAINED_IN_CHECK:%=$(BENCH_OUT)/strain/%/firmware.elf)
BENCH_INPUTS += $(STRAINED:%=$(BENCH_OUT)/strain/%/firmware.elf)
strain_app = $(abspath $(if $(filter colour_%,$*),$(ROOT)/Tests/colour,$(BENCH))/strain)
$(BENCH_OUT)/strain/%/firmware.elf: FORCE | need-firmware
	+@$(call image,board,$(@D),$(strain_app),$(lastword $(subst _, ,$*)),BOARD=stm32f103 DEFINES='$(TEST_FLAGS)') >/dev/null

$(BENCH_OUT)/demo/sim: $(BUILD)/obj/fast/libsim.a $(BUILD)/tools/uTaskerFileCreate FORCE
	+@$(call image,sim,$(@D),$(abspath $(ROOT)/Applications/glcd_demo),,FLAVOUR=fast)

RUN_BENCH := env STRAINED='$(STRAINED)' python3 -B $(BENCH)/bench.py
.PHONY: bench bench-accept
bench: $(BENCH_INPUTS) $(BENCH_OUT)/demo/sim | need-test
	@BUILD=$(BUILD) $(RUN_BENCH)
bench-accept: $(BENCH_INPUTS) | need-test
	@BUILD=$(BUILD) $(RUN_BENCH) --accept
$(call script_test,check,bench,env STRAINED='$(STRAINED_IN_CHECK)' python3 -B $(BENCH)/bench.py --check,$(CHECK_INPUTS))
$(call script_test,all,bench-long,$(RUN_BENCH) --check,$(BENCH_INPUTS) t-bench)

HELP += 'bench|instructions, bus writes and sizes, beside those of other libraries'
