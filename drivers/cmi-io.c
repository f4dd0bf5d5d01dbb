// SPDX-License-Identifier: GPL-2.0-only
/*
 * Every edge that the driver makes passes through here, to be retried, traced
 * and, if it fails, logged. A caller on the way off may ignore the result.
 */

#include <linux/backlight.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/jiffies.h>
#include <linux/regulator/consumer.h>
#include <linux/string_helpers.h>

#include "cmi-compat.h"
#include "cmi-io.h"

#define CREATE_TRACE_POINTS
#include "cmi-trace.h"

/*
 * The encoder starts and stops LVDS whether or not an edge was made, so one
 * lost transfer to a GPIO expander or PMIC must not lose the edge.
 */
#define CMI_TRIES	3

#define CMI_SLACK_US	50

/*
 * Deadlines are on the monotonic clock, which stands still in system sleep. The
 * boot clock would count a sleep, but on many boards only in the RTC's whole
 * seconds, and so could cut T4 short after an instant wake.
 */
void cmi_sleep_until(ktime_t deadline)
{
	s64 us;

	while (ktime_before(ktime_get(), deadline)) {
		us = max_t(s64, ktime_us_delta(deadline, ktime_get()), 0) + 1;
		usleep_range(us, us + CMI_SLACK_US);
	}
}

/* A delay for a work item that must not run before @deadline */
unsigned long cmi_jiffies_until(ktime_t deadline)
{
	return usecs_to_jiffies(max_t(s64, ktime_us_delta(deadline, ktime_get()), 0)) + 1;
}

static int cmi_edge_made(struct device *dev, const char *name, int level, int err)
{
	if (err)
		dev_err_ratelimited(dev, "cannot switch %s %s: %pe\n", name,
				    str_on_off(level > 0), ERR_PTR(err));
	else
		trace_cmi_edge(dev, name, level);

	return err;
}

static int cmi_supply_event(struct notifier_block *notifier, unsigned long event, void *data)
{
	struct cmi_supply *supply = container_of(notifier, struct cmi_supply, notifier);

	/* The first event holds back a power-on while another consumer's switch is under way. */
	if (event & (REGULATOR_EVENT_PRE_DISABLE | REGULATOR_EVENT_DISABLE)) {
		atomic64_set(&supply->off_at, ktime_get());
		WRITE_ONCE(supply->going_off, event & REGULATOR_EVENT_PRE_DISABLE);
	}

	return NOTIFY_OK;
}

/**
 * cmi_supply_get() - claim a supply, if the device tree names it, and switch nothing
 * @dev: the panel
 * @supply: the result
 * @id: the property's name without "-supply"
 * @name: the datasheet's name for it
 *
 * Return: 0, or a negative error code.
 */
int cmi_supply_get(struct device *dev, struct cmi_supply *supply, const char *id, const char *name)
{
	struct device_node *node;
	char property[32];
	int err;

	supply->dev = dev;
	supply->name = name;

	snprintf(property, sizeof(property), "%s-supply", id);
	if (!of_property_present(dev->of_node, property))
		return 0;

	/* Unlike devm_regulator_get(), this never hands out a dummy that switches nothing. */
	supply->regulator = devm_regulator_get_optional(dev, id);
	if (IS_ERR(supply->regulator))
		return dev_err_probe(dev, PTR_ERR(supply->regulator),
				     "%s: cannot get the regulator\n", property);

	/* The consumer interface does not tell this. Without it the driver only waits longer. */
	node = of_parse_phandle(dev->of_node, property, 0);
	if (of_property_read_u32(node, "regulator-enable-ramp-delay", &supply->waited_us))
		of_property_read_u32(node, "startup-delay-us", &supply->waited_us);
	of_node_put(node);

	/* The bootloader, or this module before a reload, may only just have switched it off. */
	atomic64_set(&supply->off_at, ktime_get());
	supply->notifier.notifier_call = cmi_supply_event;
	supply->notifier.priority = INT_MAX;
	err = devm_regulator_register_notifier(supply->regulator, &supply->notifier);
	if (err)
		return dev_err_probe(dev, err, "%s: cannot watch the regulator\n", property);

	return 0;
}

/* Holds a supply that is already on, so that nothing else cuts it out of order. */
int cmi_supply_adopt(struct cmi_supply *supply)
{
	int on = supply->regulator ? regulator_is_enabled(supply->regulator) : 0;

	if (on < 0)
		return dev_err_probe(supply->dev, on, "cannot tell whether %s is on\n",
				     supply->name);

	return on ? cmi_supply_set(supply, true) : 0;
}

/*
 * The core also reports the failure of a regulator further up the chain. By then
 * it has dropped the vote, and a second call would drop another consumer's.
 */
static int cmi_supply_drop(struct cmi_supply *supply)
{
	int err;

	WRITE_ONCE(supply->going_off, false);
	err = regulator_disable(supply->regulator);

	return READ_ONCE(supply->going_off) ? err : 0;
}

/* A failure leaves the vote as it was, so the counts stay balanced. */
int cmi_supply_set(struct cmi_supply *supply, bool on)
{
	int err, tries = CMI_TRIES;

	if (!supply->regulator || supply->held == on)
		return 0;

	do {
		err = on ? regulator_enable(supply->regulator) : cmi_supply_drop(supply);
	} while (err && --tries);

	if (!err)
		supply->held = on;

	return cmi_edge_made(supply->dev, supply->name, on, err);
}

/* Claims a pin, if the board wires it, and leaves its level alone. */
int cmi_pin_get(struct device *dev, const char *name, struct gpio_desc **pin)
{
	*pin = devm_gpiod_get_optional(dev, name, GPIOD_ASIS);
	if (IS_ERR(*pin))
		return dev_err_probe(dev, PTR_ERR(*pin), "%s-gpios: cannot get the GPIO\n", name);

	return 0;
}

/* Setting the direction too suits a pin claimed as it was, and reports errors on every kernel. */
int cmi_pin_set(struct device *dev, struct gpio_desc *pin, const char *name, int level)
{
	int err, tries = CMI_TRIES;

	if (!pin)
		return 0;

	do {
		err = level == CMI_FLOAT ? gpiod_direction_input(pin) :
					   gpiod_direction_output(pin, level);
	} while (err && --tries);

	return cmi_edge_made(dev, name, level, err);
}

/* An unpowered panel's inputs may be low or floating, so if one level fails the other will do. */
int cmi_pin_release(struct device *dev, struct gpio_desc *pin, const char *name, int level)
{
	int err = cmi_pin_set(dev, pin, name, level);

	if (err)
		cmi_pin_set(dev, pin, name, level == CMI_FLOAT ? 0 : CMI_FLOAT);

	return err;
}

int cmi_pwm_set(struct device *dev, struct pwm_device *pwm, const struct pwm_state *state)
{
	int err, tries = CMI_TRIES;

	do {
		err = pwm_apply_might_sleep(pwm, state);
	} while (err && --tries);

	return cmi_edge_made(dev, "pwm", state->enabled, err);
}

int cmi_backlight_set(struct device *dev, struct backlight_device *backlight, bool on)
{
	int err, tries = CMI_TRIES;

	if (!backlight)
		return 0;

	do {
		err = on ? backlight_enable(backlight) : backlight_disable(backlight);
	} while (err && --tries);

	return cmi_edge_made(dev, "backlight", on, err);
}
