# make sim and make run: finds the application and its panel, and hands them to image.mk.
APP ?= glcd_demo

app_path = $(if $(shell test -d $(call quote,$(ROOT)/Applications/$(APP)) && case $(call quote,$(APP)) in (*/* | . | ..) ;; \
	(*) echo built-in ;; esac),$(ROOT)/Applications/$(APP),$(APP))
APP_FOLDER = $(eval APP_FOLDER := $$(shell cd $$(call quote,$$(patsubst ~/%,$$(HOME)/%,$$(app_path))) 2>/dev/null && pwd))$\
	$(or $(APP_FOLDER),$(error APP=$(APP): no such application or folder; 'make help' lists the applications))
folder_name = $(shell basename $(call quote,$(1)) | tr -c 'A-Za-z0-9_.+\n\200-\377-' _)
APP_NAME = $(call folder_name,$(APP_FOLDER))
APP_PANEL = $(or $(PANEL),$(eval APP_PANEL := $$(shell sh $(ROOT)/Tools/setup/need.sh compiler && \
	sh $(ROOT)/Tools/make/default_panel.sh $$(CC) -I$$(call quote,$$(APP_FOLDER)) $$(FIRMWARE_INCLUDES) $$(DEFINES)))$\
	$(APP_PANEL),$(error the settings of $(APP) choose no panel))
APP_OUT = $(BUILD)/$(APP_NAME)-$(APP_PANEL)

# $(call image,KIND,OUT,APP_FOLDER,PANEL,SETTINGS): a recipe that builds one firmware image; see image.mk.
image = $(MAKE) -s -f $(ROOT)/Tools/make/image.mk ROOT=$(ROOT) BUILD=$(BUILD) KIND=$(1) OUT=$(call quote,$(2)) \
	IMAGE_APP=$(call quote,$(3)) IMAGE_PANEL=$(call quote,$(4)) $(5)

# Pictures are converted by uTaskerFileCreate, which only an application that has some needs.
.PHONY: sim run test-app picture-converter
picture-converter:
	+@test ! -f $(call quote,$(APP_FOLDER)/user_pics.txt) || $(MAKE) -s -f $(firstword $(MAKEFILE_LIST)) $(BUILD)/tools/uTaskerFileCreate

# Likewise fonts, by upanel-term. It comes second, as the two tools share objects.
.PHONY: pack-builder
firmware: pack-builder
pack-builder: picture-converter
	+@test ! -f $(call quote,$(APP_FOLDER)/font_pack.txt) || $(MAKE) -s -f $(firstword $(MAKEFILE_LIST)) $(PACK_BUILDER)

sim: $(BUILD)/obj/fast/libsim.a pack-builder
	+@$(call image,sim,$(APP_OUT),$(APP_FOLDER),$(PANEL),FLAVOUR=fast)
	@echo $(call quote,built $(APP_OUT)/sim) >&2

run: sim
	@$(call quote,$(APP_OUT)/sim) --without-display $(call quote,$(APP_OUT)/screenshot.png) $(ARGS)

test-app: $(BUILD)/obj/checked/libsim.a picture-converter | need-test
	+@$(call image,test,$(APP_OUT)/tests,$(APP_FOLDER),$(PANEL),FLAVOUR=checked)

HELP += 'run [APP=] [PANEL=] [ARGS=]|build the simulator and open its window' \
	'sim [APP=] [PANEL=]|build $(BUILD)/<app>-<panel>/sim' \
	'test-app APP= [PANEL=]|build and run the test_*.c files in an application folder'
