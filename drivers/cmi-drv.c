// SPDX-License-Identifier: GPL-2.0-only
/* Chi Mei (CMI, now Innolux) LVDS TV panels: binding to the device */

#include <linux/backlight.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>

#include "cmi-panel.h"

/* Claims everything and switches nothing, so that a deferred probe leaves a boot splash alone. */
static int cmi_get_hardware(struct cmi_panel *cmi)
{
	int i, err;

	err = cmi_supply_get(cmi->dev, &cmi->supply, "power", "vcc");
	for (i = 0; i < CMI_NUM_PINS && !err; i++)
		err = cmi_pin_get(cmi->dev, cmi_pin_names[i], &cmi->pins[i]);
	if (err)
		return err;

	if (cmi->config.has_inverter)
		return cmi_inverter_probe(cmi);

	cmi->backlight = devm_of_find_backlight(cmi->dev);
	if (IS_ERR(cmi->backlight))
		return dev_err_probe(cmi->dev, PTR_ERR(cmi->backlight),
				     "backlight: cannot get the device\n");

	return 0;
}

static void cmi_remove(void *data)
{
	struct cmi_panel *cmi = data;

	drm_panel_remove(&cmi->base);
	cmi_power_remove(cmi);
	cmi_drm_release(cmi);
}

static int cmi_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct cmi_panel *cmi;
	int i, err;

	cmi = devm_drm_panel_alloc(dev, struct cmi_panel, base, &cmi_drm_funcs,
				   DRM_MODE_CONNECTOR_LVDS);
	if (IS_ERR(cmi))
		return PTR_ERR(cmi);

	cmi->dev = dev;
	cmi->model = device_get_match_data(dev);
	if (!cmi->model)
		return -ENODEV;

	mutex_init(&cmi->lock);
	mutex_init(&cmi->status_lock);
	for (i = 0; i < ARRAY_SIZE(cmi->status.interval_us); i++)
		cmi->status.interval_us[i] = -1;
	platform_set_drvdata(pdev, cmi);

	err = cmi_of_parse(cmi) ?: cmi_get_hardware(cmi);
	if (!err && cmi->config.has_gate)
		err = cmi_gate_probe(cmi);
	if (err)
		return err;

	err = cmi_power_adopt(cmi);
	if (err) {
		cmi_power_remove(cmi);
		return err;
	}

	cmi_drm_init(cmi);
	drm_panel_add(&cmi->base);

	return devm_add_action_or_reset(dev, cmi_remove, cmi);
}

static void cmi_shutdown(struct platform_device *pdev)
{
	cmi_power_shutdown(platform_get_drvdata(pdev));
}

static int cmi_suspend(struct device *dev)
{
	cmi_power_suspend(dev_get_drvdata(dev));
	return 0;
}

static int cmi_resume(struct device *dev)
{
	cmi_power_resume(dev_get_drvdata(dev));
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(cmi_pm_ops, cmi_suspend, cmi_resume);

static struct platform_driver cmi_driver = {
	.probe = cmi_probe,
	.shutdown = cmi_shutdown,
	.driver = {
		.name = "panel-cmi",
		.of_match_table = cmi_of_match,
		.dev_groups = cmi_groups,
		.pm = pm_sleep_ptr(&cmi_pm_ops),
	},
};
module_platform_driver(cmi_driver);

MODULE_AUTHOR("cmi-panel");
MODULE_DESCRIPTION("Chi Mei (CMI) LVDS TV panels");
MODULE_LICENSE("GPL");
