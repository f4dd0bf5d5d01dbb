# SPDX-License-Identifier: GPL-2.0-only
#
# panel-cmi.ko for a kernel of your own. ARCH, CROSS_COMPILE and O go to its build system.

# KERNEL_SRC is Yocto's name for it.
KDIR ?= $(or $(KERNEL_SRC),/lib/modules/$(shell uname -r)/build)
KBUILD = -C $(call quote,$(KDIR)) M=$(call quote,$(CURDIR))

.PHONY: module
module: ## build panel-cmi.ko for the kernel in KDIR
	@test -e $(call quote,$(KDIR))/Makefile || { echo >&2 There is no kernel in \
		$(call quote,$(KDIR)): install its headers, or set KDIR to its build directory.; exit 1; }
	$(MAKE) $(KBUILD) modules
