# What image-sim.mk and image-test.mk share.
include $(ROOT)/Tools/make/simulator.mk
.PHONY: image

IMAGE_CC := $(CC)
IMAGE_AR := $(AR)
IMAGE_CFLAGS := $(HOST_CFLAGS) $(FLAGS_$(FLAVOUR)) -pipe -fno-common -I$(ROOT)/Simulator/host/port
SIMULATOR_INCLUDES := $(HOST_INCLUDES) -I$(ROOT)/Simulator/harness
$(OUT)/obj/Simulator/%.o: private OBJECT_FLAGS = $(SIMULATOR_INCLUDES)

# The order matters: a restart restores the statics of all that is linked between the two markers.
marker = $(BUILD)/obj/$(FLAVOUR)/Simulator/host/markers/$(1).o
HOST_FIRMWARE := $(call image_objects,$(ROOT)/Hardware/board_description.c) $(call marker,first) $(APP_OBJECTS) \
	$(FIRMWARE_BRIDGES) $(OUT)/libupanel.a $(call marker,last) $(BUILD)/obj/$(FLAVOUR)/libsim.a

link_for_host = $(CC) $(FLAGS_$(FLAVOUR)) $^ $(SIMULATOR_LIBS) -o $@

# A user's names, such as crc32 or clock_set, must not meet those of the simulator and its libraries. So all that is
# theirs becomes one object, which shows only what the simulator calls.
ifneq ($(filter Linux Windows,$(HOST_SYSTEM)),)
OBJCOPY ?= objcopy
SHOWN := main host_image upanel_board_description host_data_first host_data_last host_bss_first host_bss_last
KEEP_ORDER := $(if $(EXE)$(filter Windows,$(HOST_SYSTEM)),,-T $(ROOT)/Simulator/host/markers/keep_order.ld)
link_apart = $(CC) -r -nostdlib $(KEEP_ORDER) $(1) $(filter-out %/libsim.a,$^) -o $@.o && \
	$(OBJCOPY) $(addprefix --keep-global-symbol=,$(SHOWN)) $@.o && \
	$(CC) $(FLAGS_$(FLAVOUR)) $@.o $(filter %/libsim.a,$^) $(SIMULATOR_LIBS) -o $@
else
link_apart = $(link_for_host)
endif
