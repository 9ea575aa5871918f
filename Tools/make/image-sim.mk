# A firmware image for the PC: $(OUT)/sim. FLAVOUR is one of FLAVOURS.
FIRMWARE_BRIDGES := $(call image_objects,$(wildcard $(ROOT)/Simulator/web/image/*.c))
include $(ROOT)/Tools/make/image-host.mk

image: $(OUT)/sim$(EXE)

$(OUT)/sim$(EXE): $(call image_objects,$(wildcard $(ROOT)/Simulator/host/image/*.c)) $(HOST_FIRMWARE)
	$(link_apart)
