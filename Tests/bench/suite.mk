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
	$(Q)$(CC) $^ $(call package_libs,unicorn) -o $@
