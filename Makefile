# SPDX-License-Identifier: GPL-2.0-only
#
# Each file in mk/ holds one group of targets. "make help" lists them.

VERSION := 0.1.0
BUILD ?= build

.DEFAULT_GOAL := tools
.DELETE_ON_ERROR:

quote = '$(subst ','\'',$1)'

# $(call stamp,TEXT): the target changes only when the text does.
stamp = mkdir -p $(@D) && { echo $(call quote,$1) | cmp -s - $@ || echo $(call quote,$1) >$@; }

include $(sort $(wildcard mk/*.mk))

.PHONY: help clean
help: ## list the targets
	@sed -n 's/^\([a-z0-9-]*\):.*## /\1\t/p' Makefile mk/*.mk | sort | expand -t 20

# Build systems call this unasked, and their environment may have a BUILD of its own.
BUILD_IS_OURS = $(or $(filter-out environment,$(origin BUILD)),$(wildcard $(BUILD)/obj/machine), \
	$(wildcard $(BUILD)/overlays/settings))

clean: ## remove what was built, but not the cached kernels
	rm -rf $(if $(BUILD_IS_OURS),$(BUILD)) Module.symvers modules.order
	find . -path ./.git -prune -o -type f \( -name '*.o' -o -name '*.ko' -o -name '*.mod' \
		-o -name '*.mod.c' -o -name '.*.cmd' \) -exec rm -f {} +
