/* SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause */
/* 50-inch open cell, 8 bits */

#define PANEL_COMPATIBLE	"innolux,v500hk2-ps1"
#define PANEL_LINKS		2
#define PANEL_MAPPING_24	"jeida-24"
#define PANEL_HAS_I2C
#define PANEL_HAS_I2C_EN
#define PANEL_BOTH_RATES_AT_148_5
