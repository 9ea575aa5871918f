# make bench. docs/benchmark.md gives the method. A job of bench.py is KIND/IMAGE, and bench_needs_KIND says what to build.
BENCH := $(ROOT)/Tests/bench
BENCH_OUT := $(BUILD)/bench

# ---- The two programs that run images ----

$(call host_objects,fast,$(BENCH)/count.c $(BENCH)/measure.c): private OBJECT_FLAGS = $(TEST_FLAGS)
$(call host_objects,fast,$(BENCH)/count.c): | need-elf-runner
$(BENCH_OUT)/count: $(call host_objects,fast,$(BENCH)/count.c)
	@mkdir -p $(@D)
	$(Q)$(CC) $^ $(UNICORN_LIBS) -o $@

$(BENCH_OUT)/measure: $(call host_objects,fast,$(BENCH)/measure.c $(filter-out %/main.c,$(ELF_RUNNER_SOURCES))) \
		$(BUILD)/obj/fast/libsim.a
	@mkdir -p $(@D)
	$(Q)$(CC) $(FLAGS_fast) $^ $(SIMULATOR_LIBS) $(UNICORN_LIBS) -o $@

# ---- Whole firmware, measured end to end. An image is named <controller>[_<variant>...]. ----

END_TO_END := ks0108 ssd1306 ssd1306_polled ili9341 ili9341_polled ili9341_f405 ili9341_views ili9341_views_polled \
	ssd1306_views ssd1329_views
variant = $(filter $(1),$(subst _, ,$*))
end_to_end_panel = $(firstword $(subst _, ,$*))-$(if $(call variant,ili9341),240x320,128x$(if $(call variant,ssd1329),128,64))
end_to_end_defines = $(if $(call variant,polled),-DGLCD_BACKGROUND_TRANSFERS=0 -DHW_SPI_SHORT_WRITES=0) $(if $(call variant,views),-DBENCH_VIEWS)
bench_needs_end_to_end = $(BENCH_OUT)/measure $(BENCH_OUT)/end_to_end/$(1)/firmware.elf
$(BENCH_OUT)/end_to_end/%/firmware.elf: FORCE | need-firmware
	+@$(call image,board,$(@D),$(abspath $(BENCH)/end_to_end),$(end_to_end_panel),$\
		BOARD=stm32$(or $(call variant,f405),f103) DEFINES='$(TEST_FLAGS) $(end_to_end_defines) $(DEFINES)') >/dev/null

.PHONY: $(END_TO_END:%=bench-%)
$(END_TO_END:%=bench-%): bench-%: $(call bench_needs_end_to_end,%) | need-test
	@BUILD=$(BUILD) python3 -B $(BENCH)/end_to_end.py $*

# ---- Whole programs, for their sizes ----

bench_needs_program = $(BENCH_OUT)/measure $(BENCH_OUT)/program/$(1)/firmware.elf
$(BENCH_OUT)/program/%/firmware.elf: FORCE | need-firmware
	@mkdir -p $(@D)
	+@$(call image,board,$(@D),$(abspath $(BENCH)/programs),$(if $(call variant,colour),ili9341-240x320,ssd1306-128x64),$\
		BOARD=stm32f103 DEFINES='$(if $(call variant,colour),-DBENCH_COLOUR) $(if $(call variant,menu),-DBENCH_MENU)') >$(@D)/sizes.txt

# ---- Parts of the library, around the benchmark's own start-up ----

# $(call bench_image,NAME,FOLDER,PANEL,SOURCES,DEFINES)
define bench_image_rules
$(BENCH_OUT)/$(1)/image.bin: FORCE | need-firmware
	+@$$(call image,bench,$(BENCH_OUT)/$(1),$(abspath $(BENCH)/$(2)),$(3),BENCH_SOURCES='$(4)' DEFINES='$(5)')
endef
bench_image = $(eval $(call bench_image_rules,$(1),$(2),$(3),$(4),$(5)))

DRAWING_SOURCES := $(BENCH)/probe.c $(ROOT)/Tests/glcd/reference.c
$(call bench_image,vertical,drawing,ks0108-128x64,$(DRAWING_SOURCES))
$(call bench_image,horizontal,drawing,t6963c-128x64,$(DRAWING_SOURCES))
$(call bench_image,vertical_x10,drawing,ks0108-128x64,$(DRAWING_SOURCES),-DGLCD_X=640 -DGLCD_Y=128)
$(call bench_image,horizontal_x10,drawing,t6963c-640x128,$(DRAWING_SOURCES))
bench_needs_drawing = $(BENCH_OUT)/count $(BENCH_OUT)/$(1)/image.bin
bench_needs_growth = $(bench_needs_drawing) $(BENCH_OUT)/$(1)_x10/image.bin

EVENT_SOURCES := $(BENCH)/probe.c $(ROOT)/Hardware/STM32/tick.c
$(call bench_image,pair,events,hd44780-16x2,$(EVENT_SOURCES))
$(call bench_image,crowd,events,hd44780-16x2,$(EVENT_SOURCES),-DBENCH_CROWD)
$(call bench_image,statistics,events,hd44780-16x2,$(EVENT_SOURCES),-DUTASKER_STATISTICS=1)
$(call bench_image,four_bytes,events,hd44780-16x2,$(EVENT_SOURCES),-DBENCH_WRITE)
bench_needs_kernel = $(bench_needs_drawing)

DESCRIPTION_SOURCES := $(ROOT)/Hardware/board_description.c $(ROOT)/Hardware/STM32/image_description.c
$(call bench_image,small_kernel,small_kernel,hd44780-16x2)
$(call bench_image,small_glcd,small_glcd,ks0108-128x64,$(DESCRIPTION_SOURCES),-DBENCH_TICKS)
bench_needs_sizes = $(bench_needs_drawing) $(BENCH_OUT)/measure

# ---- Bus writes, on the PC ----

$(foreach panel,ks0108-128x64 t6963c-128x64 st7735-128x160,$(call firmware_program,fast,traffic-$(firstword $(subst -, ,$(panel))),$\
	$(panel),$(BENCH)/traffic.c $(ROOT)/Tests/display/rig.c $(ROOT)/Tests/glcd/reference.c))
bench_needs_traffic = $(TEST_OUT)/traffic-$(1)/test

# ---- Whole firmware for the longest run. An image is named <commands>_<panel>. ----

STRAINED_PIXEL_PANELS := ssd1329-128x128 st7735-128x160 s1d15g10-130x130 hx8347-320x240 st7637-128x128 ili9341-240x320
STRAINED := $(addprefix text_hd44780-,40x4 40x4-writeonly 20x4-pcf8574) \
	$(addprefix mono_,t6963c-240x128-fs6 ks0108-192x64 st7565-128x64 ssd1306-128x64 ssd1306-128x64-i2c $(STRAINED_PIXEL_PANELS)) \
	$(addprefix colour_,$(STRAINED_PIXEL_PANELS))
strain_app = $(abspath $(if $(filter colour_%,$*),$(ROOT)/Tests/colour,$(BENCH))/strain)
bench_needs_strain = $(BUILD)/tools/upanel-run $(BENCH_OUT)/strain/$(1)/firmware.elf
$(BENCH_OUT)/strain/%/firmware.elf: FORCE | need-firmware
	+@$(call image,board,$(@D),$(strain_app),$(lastword $(subst _, ,$*)),BOARD=stm32f103 DEFINES='$(TEST_FLAGS)') >/dev/null

# ---- The speed of the simulator and of upanel-run ----

timed_app = $(abspath $(firstword $(wildcard $(BENCH)/$* $(ROOT)/Applications/$*)))
bench_needs_timed = $(BENCH_OUT)/timed/$(1)/sim \
	$(if $(filter-out glcd_demo,$(1)),$(BUILD)/tools/upanel-run $(BENCH_OUT)/timed/$(1)/board/firmware.elf)
$(BENCH_OUT)/timed/%/sim: $(BUILD)/obj/fast/libsim.a $(BUILD)/tools/uTaskerFileCreate FORCE
	+@$(call image,sim,$(@D),$(timed_app),$(if $(filter-out glcd_demo,$*),ili9341-240x320),FLAVOUR=fast)
$(BENCH_OUT)/timed/%/board/firmware.elf: $(BUILD)/tools/uTaskerFileCreate FORCE | need-firmware
	+@$(call image,board,$(@D),$(timed_app),ili9341-240x320,BOARD=stm32f103) >/dev/null

# ---- The jobs ----

COUNTED_JOBS := $(END_TO_END:%=end_to_end/%) $(addprefix program/,widgets_colour widgets_mono menu_mono) \
	$(addprefix kernel/,pair crowd statistics four_bytes) sizes/small_kernel sizes/small_glcd \
	$(addprefix drawing/,vertical horizontal) $(addprefix growth/,vertical horizontal) \
	$(addprefix traffic/,ks0108 t6963c st7735) $(STRAINED:%=strain/%)
QUICK_JOBS := $(addprefix end_to_end/,ks0108 ssd1306 ili9341 ili9341_views) kernel/crowd kernel/statistics \
	sizes/small_kernel sizes/small_glcd drawing/horizontal traffic/t6963c \
	$(addprefix strain/,text_hd44780-20x4-pcf8574 mono_ks0108-192x64 mono_hx8347-320x240 colour_ssd1329-128x128)
BENCH_JOBS ?= $(COUNTED_JOBS) $(addprefix timed/,glcd_demo colour_demo fills)

bench_needs = $(foreach job,$(1),$(call bench_needs_$(patsubst %/,%,$(dir $(job))),$(notdir $(job))))
RUN_BENCH := python3 -B $(BENCH)/bench.py
.PHONY: bench bench-accept
bench bench-accept: $(call bench_needs,$(BENCH_JOBS)) | need-test
	@BUILD=$(BUILD) $(RUN_BENCH) $(if $(filter bench-accept,$@),--accept) \
		$(if $(filter file,$(origin BENCH_JOBS)),,--some) $(BENCH_JOBS)
$(call script_test,check,bench,$(RUN_BENCH) --check --some $(QUICK_JOBS),$(call bench_needs,$(QUICK_JOBS)))
$(call script_test,all,bench-long,$(RUN_BENCH) --check $(COUNTED_JOBS),$(call bench_needs,$(COUNTED_JOBS)) t-bench)

HELP += 'bench|instructions, times, bus writes and sizes, beside those of other libraries'
