// SPDX-License-Identifier: GPL-2.0-only
/*
 * The hardware under the kernel's own bridge drivers. A transmitter sends LVDS
 * while the signals "video" and "bridge_en" are both 1. That is all there is to
 * a plain one, for lvds-codec.
 *
 * With virtual,sn65dsi84 it also needs its PLL on, and its node is an I2C bus
 * with the chip at 0x2c. When the PLL starts, "dsi84" records what the
 * registers say of the links. They are laid out as ti-sn65dsi83.c has them.
 */

#include <linux/component.h>
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/notifier.h>
#include <linux/of.h>

#include <drm/drm_mipi_dsi.h>

#include "sim.h"

#define DSI84_ADDRESS		0x2c
#define DSI84_PLL_STATUS	0x0a
#define DSI84_PLL_LOCKED	BIT(7)
#define DSI84_PLL		0x0d
#define DSI84_FORMAT		0x18
#define DSI84_SINGLE_LINK	BIT(4)
#define DSI84_JEIDA		BIT(1)
#define DSI84_LANES		0x1a
#define DSI84_SWAPPED		BIT(6)
#define DSI84_ERRORS		0xe5

struct sim_transmitter {
	struct notifier_block watcher;
	bool dsi84;
	struct i2c_adapter bus;
	u8 regs[256];
	u8 pointer;
};

static void sim_transmitter_update(struct sim_transmitter *tx)
{
	bool enabled = sim_level("bridge_en") == 1;

	if (!enabled)
		memset(tx->regs, 0, sizeof(tx->regs));

	sim_set("lvds", enabled && sim_level("video") && (!tx->dsi84 || tx->regs[DSI84_PLL]));
}

static int sim_transmitter_edge(struct notifier_block *watcher, unsigned long level, void *signal)
{
	if (!strcmp(signal, "video") || !strcmp(signal, "bridge_en"))
		sim_transmitter_update(container_of(watcher, struct sim_transmitter, watcher));

	return NOTIFY_OK;
}

static void sim_dsi84_write(struct sim_transmitter *tx, u8 reg, u8 value)
{
	/* Its error bits clear when written, and the simulated link has no errors. */
	if (reg != DSI84_ERRORS)
		tx->regs[reg] = value;
	if (reg != DSI84_PLL)
		return;

	if (value) {
		tx->regs[DSI84_PLL_STATUS] |= DSI84_PLL_LOCKED;
		sim_record("dsi84", "%s %s %s",
			   tx->regs[DSI84_FORMAT] & DSI84_SINGLE_LINK ? "single" : "dual",
			   tx->regs[DSI84_LANES] & DSI84_SWAPPED ? "swapped" : "straight",
			   tx->regs[DSI84_FORMAT] & DSI84_JEIDA ? "jeida" : "vesa");
	}
	sim_transmitter_update(tx);
}

static int sim_dsi84_transfer(struct i2c_adapter *bus, struct i2c_msg *msgs, int count)
{
	struct sim_transmitter *tx = container_of(bus, struct sim_transmitter, bus);
	struct i2c_msg *msg;
	int i;

	for (msg = msgs; msg < msgs + count; msg++) {
		if (msg->addr != DSI84_ADDRESS || sim_level("bridge_en") != 1)
			return -ENXIO;

		for (i = 0; i < msg->len; i++) {
			if (msg->flags & I2C_M_RD)
				msg->buf[i] = tx->regs[tx->pointer++];
			else if (i)
				sim_dsi84_write(tx, tx->pointer++, msg->buf[i]);
			else
				tx->pointer = msg->buf[0];
		}
	}

	return count;
}

static u32 sim_dsi84_functionality(struct i2c_adapter *bus)
{
	return I2C_FUNC_I2C;
}

static const struct i2c_algorithm sim_dsi84_algorithm = {
	.master_xfer = sim_dsi84_transfer,
	.functionality = sim_dsi84_functionality,
};

static int sim_transmitter_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_transmitter *tx;
	int err;

	tx = devm_kzalloc(dev, sizeof(*tx), GFP_KERNEL);
	if (!tx)
		return -ENOMEM;

	tx->dsi84 = of_property_read_bool(dev->of_node, "virtual,sn65dsi84");
	tx->watcher.notifier_call = sim_transmitter_edge;
	err = sim_watch(dev, &tx->watcher);
	if (err || !tx->dsi84)
		return err;

	strscpy(tx->bus.name, "cmi-board bridge bus", sizeof(tx->bus.name));
	tx->bus.owner = THIS_MODULE;
	tx->bus.algo = &sim_dsi84_algorithm;
	tx->bus.dev.parent = dev;
	tx->bus.dev.of_node = dev->of_node;

	return devm_i2c_add_adapter(dev, &tx->bus);
}

static const struct of_device_id sim_transmitter_match[] = {
	{ .compatible = "virtual,cmi-transmitter" },
	{ }
};

struct platform_driver sim_transmitter_driver = {
	.probe = sim_transmitter_probe,
	.driver = { .name = "cmi-board-transmitter", .of_match_table = sim_transmitter_match },
};

/* The SN65DSI84 takes no DSI commands. Its host has only to tell a display that waits for it. */
static const struct component_ops sim_dsi_component;

static int sim_dsi_attach(struct mipi_dsi_host *host, struct mipi_dsi_device *device)
{
	return component_add(host->dev, &sim_dsi_component);
}

static int sim_dsi_detach(struct mipi_dsi_host *host, struct mipi_dsi_device *device)
{
	component_del(host->dev, &sim_dsi_component);
	return 0;
}

static const struct mipi_dsi_host_ops sim_dsi_ops = {
	.attach = sim_dsi_attach,
	.detach = sim_dsi_detach,
};

static int sim_dsi_host_probe(struct platform_device *pdev)
{
	struct mipi_dsi_host *host = devm_kzalloc(&pdev->dev, sizeof(*host), GFP_KERNEL);

	if (!host)
		return -ENOMEM;

	host->dev = &pdev->dev;
	host->ops = &sim_dsi_ops;

	return mipi_dsi_host_register(host);
}

static const struct of_device_id sim_dsi_host_match[] = {
	{ .compatible = "virtual,cmi-dsi-host" },
	{ }
};

struct platform_driver sim_dsi_host_driver = {
	.probe = sim_dsi_host_probe,
	.driver = {
		.name = "cmi-board-dsi-host",
		.of_match_table = sim_dsi_host_match,
		.suppress_bind_attrs = true,
	},
};
