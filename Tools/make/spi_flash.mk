# Part of image.mk. An application with a font_pack.txt gets that pack, and the content of an SPI flash that holds it.
# The simulator has the content built in, and upanel-run finds it beside the ELF file.
ifneq ($(and $(APP_DIR),$(filter sim board,$(KIND)),$(wildcard $(APP_DIR)/font_pack.txt)),)

# Every build runs the tool, as the font files that the list names may have changed.
$(OUT)/spi-flash.bin: FORCE
	@mkdir -p $(@D)
	$(BUILD)/tools/upanel-term pack-build $(APP_DIR)/font_pack.txt $(OUT)/fonts.pack --flash $@.new
	cmp -s $@.new $@ && rm $@.new || mv $@.new $@

$(OUT)/spi_flash.o: $(OUT)/spi-flash.bin $(OUT)/flags
	{ echo '#include "session/session.h"'; echo 'static const uint8_t bytes[] = {'; \
		od -An -v -tu1 $< | sed 's/  */,/g; s/^,//; s/$$/,/'; echo '};'; \
		echo '__attribute__((constructor)) static void supply(void) { session_supply_spi_flash(bytes, sizeof(bytes)); }'; \
		} >$(@:.o=.c)
	$(IMAGE_CC) $(IMAGE_CFLAGS) $(SIMULATOR_INCLUDES) -c $(@:.o=.c) -o $@

image: $(OUT)/spi-flash.bin
$(OUT)/sim$(EXE): $(OUT)/spi_flash.o

endif
