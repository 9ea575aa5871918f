# uPanel. 'make help' lists the targets; docs/development.md explains the parts.
ROOT := $(patsubst %/,%,$(dir $(lastword $(MAKEFILE_LIST))))
BUILD ?= build

.DEFAULT_GOAL := help

include $(ROOT)/Tools/make/common.mk
include $(ROOT)/Tools/make/libraries.mk
include $(ROOT)/Tools/make/applications.mk
include $(sort $(wildcard $(ROOT)/Tools/*/part.mk))
-include $(ROOT)/Tests/tests.mk
