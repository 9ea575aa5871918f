$(call tool,upanel-replay,$(wildcard $(ROOT)/Tools/replay/*.c),$$(SIMULATOR_LIBS),libsim.a)
