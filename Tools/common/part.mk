# What the tools share. A tool links COMMON_SOURCES, and the picture or typeface part if it needs one.
common_sources = $(patsubst %,$(ROOT)/Tools/common/%.c,$(1))
all_flavours = $(foreach flavour,$(FLAVOURS),$(call host_objects,$(flavour),$(1)))

COMMON_SOURCES := $(call common_sources,buffer c_source failure files image image_encode options system unicode)
COMMON_LIBS = $(call package_libs,libpng zlib)
$(call all_flavours,$(COMMON_SOURCES)): private PACKAGES = libpng

TYPEFACE_SOURCES := $(call common_sources,typeface)
TYPEFACE_LIBS = $(call package_libs,freetype2)
$(call all_flavours,$(TYPEFACE_SOURCES)): private PACKAGES = freetype2 zlib
$(call all_flavours,$(TYPEFACE_SOURCES)): | need-typefaces
